// The rows of the stack: a record as a card or as a line, and a fold of several.
import type { PictureCell, PictureRecord } from "../../../debug-adapter/picture-data";
import { firstIndex } from "../../../text/spans";
import { cellBoxes, cellsToShow, rankOf, type Scene, textOf } from "./cells";
import { activatable, element, labelled, send } from "./dom";
import { type Fold, LINE, WHOLE } from "./folding";

/** In pixels. It only bounds the search for how many cells fit. */
const NARROWEST_CELL = 24;

const titleOf = ({ name, call }: PictureRecord) => (call ? `${name} #${call}` : name);

export function foldRow({ isPlain }: Scene, { count, records, depth }: Fold, unfold: () => void): HTMLElement {
  const summary = `${count.toLocaleString("en")} more ${isPlain ? "call" : "record"}${count > 1 ? "s" : ""}`;
  const text = count <= 3 && records.length === count ? records.map(titleOf).join(" · ") : summary;
  return activatable(labelled(element("div", "fold", text), `${summary}. Unfold`), `depth${depth}`, unfold, false);
}

/** Draws a record in `stack`, with as many of its cells as go into `size` rows. */
export function recordRow(
  scene: Scene,
  record: PictureRecord,
  size: number,
  stack: HTMLElement,
  showAll: () => void,
): HTMLElement {
  const cells = element("div", "cells");
  const node = stack.appendChild(frame(scene, record, size === LINE, cells));
  const all = cellsToShow(scene, record, size === LINE);
  const ranks = new Map(all.map((cell) => [cell, rankOf(scene, cell)]));
  const ranked = all.toSorted((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
  const rows = Math.max(1, size);
  const overflowsWith = (count: number) => {
    cells.replaceChildren(
      ...cellBoxes(
        scene,
        record,
        all,
        ranked.slice(0, count).sort((a, b) => a.index - b.index),
      ),
    );
    return size !== WHOLE && countRows(cells) > rows;
  };
  const fewest = all.filter((cell) => ranks.get(cell) === 0).length;
  const most = Math.min(all.length, fewest + rows * Math.ceil(innerWidth / NARROWEST_CELL));
  if (most === all.length && !overflowsWith(most)) return node;

  overflowsWith(fewest + firstIndex(most - fewest, (more) => overflowsWith(fewest + more + 1)));
  for (const [at, gap] of [...cells.querySelectorAll<HTMLElement>(".gap")].entries()) {
    gap.addEventListener("click", (event) => event.stopPropagation());
    activatable(labelled(gap, "Show more cells"), `gap${record.depth}-${at}`, showAll, false);
  }
  return node;
}

function countRows(cells: HTMLElement): number {
  const boxes = [...cells.querySelectorAll(".cell, .gap")].map((each) => each.getBoundingClientRect());
  return 1 + boxes.filter(({ top }, at) => top >= (boxes[at - 1]?.bottom ?? Number.POSITIVE_INFINITY) - 1).length;
}

function frame(scene: Scene, record: PictureRecord, isLine: boolean, cells: HTMLElement): HTMLElement {
  const { chain, records } = scene.picture;
  const { bp, name, call, depth, level, range } = record;
  const isSelected = chain[0] === bp;
  const hasLevel = level !== undefined && !isLine && !scene.isPlain;
  const node = element(
    "div",
    [
      "record",
      isLine ? "folded" : "card",
      depth === 0 && "current",
      record === records.at(-1) && "outermost",
      isSelected && "selected",
      chain.includes(bp) && "in-chain",
    ],
    element(
      "div",
      "title",
      Object.assign(element("span", "name", name), { title: name }),
      call !== undefined &&
        Object.assign(element("span", "call", `#${call}`), {
          title: `Call ${call} of this procedure on the stack, counted from the oldest`,
        }),
    ),
    element("span", "place", `${hasLevel ? `level ${level} · ` : ""}line ${range.start.line + 1}`),
    cells,
  );
  node.setAttribute("aria-label", spoken(scene, record));
  node.setAttribute("aria-current", `${isSelected}`);
  return activatable(node, `depth${depth}`, () => send({ type: "select", record }), isSelected);
}

/** A record in words, for a screen reader. */
function spoken(scene: Scene, record: PictureRecord): string {
  const { records, chain, targetCell } = scene.picture;
  const { bp, range, staticLink, dynamicLink } = record;
  const titleAt = (base: number) => records.filter((each) => each.bp === base).map(titleOf)[0] ?? "a folded record";
  const nameOf = ({ kind, label, address }: PictureCell) =>
    label || (kind === "operand" ? kind : scene.isPlain ? "cell" : `cell ${address} holds`);
  const contents = cellsToShow(scene, record, false)
    .filter(({ kind, index }) => kind !== "header" || index === targetCell)
    .map((cell) => {
      const value = cell.isUnassigned ? "unassigned" : textOf(scene, cell);
      return `${nameOf(cell)} ${value}${cell.index === targetCell ? " (used now)" : ""}`;
    });
  return [
    `${titleOf(record)}, line ${range.start.line + 1}`,
    ...(chain.indexOf(bp) > 0 ? ["on the selected record's static chain"] : []),
    ...(dynamicLink > 0 ? [`static link to ${titleAt(staticLink)}`, `dynamic link to ${titleAt(dynamicLink)}`] : []),
    ...contents,
  ].join(", ");
}

// The stack as cards, the newest on top.
import type { Picture, PictureCell, PictureRecord } from "../../../debug-adapter/picture-data";
import { HEADER_MEANINGS, type HeaderCell } from "../../../machine/models";
import { activatable, element, labelled, send } from "./dom";

export const recordCards = (picture: Picture): HTMLElement[] =>
  picture.records.flatMap((record) => [card(picture, record), ...(record.foldedBelow > 0 ? [fold(record)] : [])]);

function fold({ depth, foldedBelow, bp }: PictureRecord): HTMLElement {
  const text = `${foldedBelow.toLocaleString("en")} more record${foldedBelow > 1 ? "s" : ""}`;
  const node = labelled(element("div", "fold", text), `${text}. Unfold`);
  return activatable(node, `below${bp}`, () => send({ type: "unfold", depth: depth + 1 }), false);
}

function card(picture: Picture, record: PictureRecord): HTMLElement {
  const { bp, name, depth, level, cells, range } = record;
  const isSelected = picture.chain[0] === bp;
  const boxes = cells.flatMap((cell, at) => [
    ...(cell.index > (cells[at - 1]?.index ?? cell.index) + 1 ? [element("div", "gap", "…")] : []),
    box(picture, cell, cells[at - 1]),
  ]);
  const place = `${level === undefined ? "" : `level ${level} · `}line ${range.start.line + 1}`;
  const node = element(
    "div",
    ["record", depth === 0 && "current", isSelected && "selected", picture.chain.includes(bp) && "in-chain"],
    element(
      "div",
      "title",
      Object.assign(element("span", "name", name), { title: name }),
      element("span", "place", place),
    ),
    element("div", "cells", ...boxes),
  );
  node.setAttribute("aria-label", spoken(picture, record));
  node.setAttribute("aria-current", `${isSelected}`);
  return activatable(node, `${bp}`, () => send({ type: "select", record }), isSelected);
}

/** A card in words, for a screen reader. */
function spoken({ records, chain, targetCell }: Picture, record: PictureRecord): string {
  const { name, bp, cells, range, staticLink, dynamicLink } = record;
  const nameAt = (base: number) => records.find((each) => each.bp === base)?.name ?? "a folded record";
  const contents = cells
    .filter(({ kind, index }) => kind !== "header" || index === targetCell)
    .map(({ kind, index, address, label, value, isUnassigned }) => {
      const what =
        label || `${kind === "operand" ? kind : "cell"} ${kind === "operand" ? "" : `${address} holds`}`.trim();
      return `${what} ${isUnassigned ? "unassigned" : value}${index === targetCell ? " (used now)" : ""}`;
    });
  return [
    `${name}, line ${range.start.line + 1}`,
    ...(chain.indexOf(bp) > 0 ? ["on the selected record's static chain"] : []),
    ...(dynamicLink > 0 ? [`static link to ${nameAt(staticLink)}`, `dynamic link to ${nameAt(dynamicLink)}`] : []),
    ...contents,
  ].join(", ");
}

function box(
  { bp, targetCell, records, pointers: { sp } }: Picture,
  { index, address, kind, label, value, isUnassigned, isChanged, pointsAt }: PictureCell,
  before: PictureCell | undefined,
): HTMLElement {
  const pointers = [index === bp && "BP", address === sp && "SP"].filter(Boolean).join(" ");
  const meaning = kind === "header" ? HEADER_MEANINGS[label as HeaderCell] : kind === "operand" ? "operand" : label;
  const home = records.find(({ cells }) => cells.some((cell) => cell.index === pointsAt));
  const referent = home && `refers to ${home.cells.find((cell) => cell.index === pointsAt)?.label} of ${home.name}`;
  const node = labelled(
    element(
      "div",
      [
        "cell",
        kind,
        kind === "header" && label,
        isUnassigned && "unassigned",
        isChanged && "changed",
        index === targetCell && "target",
        pointsAt !== undefined && "reference",
      ],
      element(
        "span",
        "index",
        pointers && element("b", "pointer", pointers),
        !(pointers && address > 999) && `${address}`,
      ),
      element("span", "label", shortened(label, before) || "\u00a0"),
      element("span", "value", `${value}${isUnassigned ? "?" : ""}`),
    ),
    [`Cell ${address}`, meaning, referent, isUnassigned && "not assigned yet", isChanged && "just changed"]
      .filter(Boolean)
      .join(", "),
  );
  node.dataset.cell = `${index}`;
  return node;
}

/** After its neighbour, an element goes by its index alone. */
function shortened(label: string, before: PictureCell | undefined): string {
  const [stem = ""] = /^[^[]+(?=\[)/.exec(label) ?? [];
  return stem && before?.label.split("[")[0] === stem ? label.slice(stem.length) : label;
}

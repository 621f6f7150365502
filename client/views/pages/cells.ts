// A record's cells, in order. The header and each array stay together, and a gap stands for what is left out.
import type { Picture, PictureCell, PictureRecord } from "../../../debug-adapter/picture-data";
import { HEADER_MEANINGS, type HeaderCell } from "../../../machine/models";
import type { References } from "./arrows";
import { element, labelled } from "./dom";

/** What all records of one drawing share. */
export interface Scene {
  readonly picture: Picture;
  readonly isPlain: boolean;
  readonly references: References;
}

/** The cells that a record shows if it has room. A line keeps to the variables and what the next instruction may use. */
export function cellsToShow(
  { picture, isPlain }: Scene,
  { cells, depth }: PictureRecord,
  isLine: boolean,
): PictureCell[] {
  const isVariable = ({ kind, isInternal }: PictureCell) => kind === "variable" && !isInternal;
  const isInUse = ({ kind, index }: PictureCell) => index === picture.targetCell || (kind === "operand" && depth === 0);
  return cells.filter((cell) => isVariable(cell) || (!isPlain && (!isLine || isInUse(cell))));
}

/** The lower, the sooner a cell gets room. One of rank 0 is never left out. */
export function rankOf({ picture, references }: Scene, cell: PictureCell): number {
  const { index, kind, array, isChanged, isInternal } = cell;
  const { targetCell } = picture;
  if (index === targetCell || kind === "header") return 0;
  if (references.drops.has(index)) return 1;
  if (kind === "operand" || isChanged) return 2;
  if (!array) return isInternal ? 4 : 3;
  const marked = [targetCell, ...references.drops.keys()].filter((each) => each >= array.first && each <= array.last);
  return 3 + Math.min(...(marked.length > 0 ? marked : [array.first]).map((each) => Math.abs(each - index)));
}

const gap = () => element("div", "gap", "…");

/** `kept` are some of `all`, in order. */
export function cellBoxes(
  scene: Scene,
  record: PictureRecord,
  all: readonly PictureCell[],
  kept: readonly PictureCell[],
): HTMLElement[] {
  const groupOf = ({ kind, array, index }: PictureCell) => (kind === "header" ? 0 : (array?.first ?? index));
  const groups = new Map<number, PictureCell[]>(all.map((cell) => [groupOf(cell), []]));
  for (const cell of kept) groups.get(groupOf(cell))?.push(cell);
  const nodes: HTMLElement[] = [];
  let previous: PictureCell | undefined;
  for (const cells of groups.values()) {
    const [first] = cells;
    const isMissing = !first || (previous && isUnsent(record, previous, first));
    if (isMissing && nodes.at(-1)?.className !== "gap") nodes.push(gap());
    if (first?.array) nodes.push(arrayBox(scene, first.array, cells));
    else if (first?.kind === "header") nodes.push(element("div", "joined", ...cells.map((cell) => box(scene, cell))));
    else if (first) nodes.push(box(scene, first));
    previous = cells.at(-1);
  }
  return nodes;
}

/** Whether the picture itself lacks some variable between two cells. */
function isUnsent({ cells }: PictureRecord, before: PictureCell, after: PictureCell): boolean {
  const [from, to] = [before.array?.last ?? before.index, after.array?.first ?? after.index];
  return cells.filter(({ index }) => index > from && index < to).length < to - from - 1;
}

function arrayBox(scene: Scene, array: NonNullable<PictureCell["array"]>, cells: readonly PictureCell[]): HTMLElement {
  const boxes = cells.flatMap((cell, at) => [
    cell.index > (cells[at - 1]?.index ?? array.first - 1) + 1 && gap(),
    box(scene, cell),
  ]);
  return element(
    "div",
    "array",
    Object.assign(element("span", "array-name", array.name), { title: array.name }),
    element("div", "joined", ...boxes, cells.at(-1)?.index !== array.last && gap()),
  );
}

/** A cell's value as it is drawn. Without addresses, a reference goes by what it stands for. */
export function textOf({ isPlain }: Scene, { text, referent, isUnassigned }: PictureCell): string {
  if (isUnassigned) return isPlain ? "?" : `${text}?`;
  return isPlain && referent ? `→${referent}` : text;
}

function box(scene: Scene, cell: PictureCell): HTMLElement {
  const { picture, isPlain, references } = scene;
  const { index, address, kind, label, value, text, array, referent, isUnassigned, isChanged } = cell;
  const pointers = [index === picture.bp && "BP", address === picture.pointers.sp && "SP"].filter(Boolean).join(" ");
  const node = element(
    "div",
    [
      "cell",
      kind,
      kind === "header" && label,
      isUnassigned && "unassigned",
      isChanged && "changed",
      index === picture.targetCell && "target",
      cell.pointsAt !== undefined && "reference",
    ],
    !isPlain &&
      element(
        "span",
        "index",
        pointers && element("b", "pointer", pointers),
        !(pointers && address > 999) && `${address}`,
      ),
    element("span", "label", label.slice(array?.name.length)),
    element("span", "value", textOf(scene, cell)),
  );
  node.dataset.cell = `${index}`;
  const drop = references.drops.get(index);
  if (drop) node.style.setProperty("--drop", `${drop}px`);
  const notes = [
    !isPlain && `Cell ${address}`,
    kind === "header" ? HEADER_MEANINGS[label as HeaderCell] : kind === "operand" ? "operand" : label,
    text !== `${value}` && `stored as ${value}`,
    referent && `stands for ${referent}`,
    isUnassigned && "not assigned yet",
    isChanged && "just changed",
  ];
  return labelled(node, notes.filter(Boolean).join(", "));
}

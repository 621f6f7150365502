// The stack, newest record on top. It is measured and folded anew for each picture, and whenever its room changes.
import type { Picture } from "../../../debug-adapter/picture-data";
import { drawArrows, planReferences } from "./arrows";
import type { Scene } from "./cells";
import { element, keepingFocus, region, scrollTo, send, withArrowKeys } from "./dom";
import { type Fold, foldToFit, LINE, type Row, recordHolding, WHOLE } from "./folding";
import { foldRow, recordRow } from "./records";

const UNFOLDED_AT_ONCE = 10;

const stack = withArrowKeys(region("stack", "Stack, newest record first"), ".record, .fold, .card .gap[data-key]");
export const stackBox = element("div", "main", stack);

let scene: Scene | undefined;
const opened = new Map<number, number>();
let drawnFor = "";
const boxSize = () => `${stackBox.clientWidth} ${stackBox.clientHeight}`;

export function showStack(picture: Picture, isPlain: boolean): void {
  const momentOf = ({ program, steps, chain }: Picture) => `${program} ${steps} ${chain[0]}`;
  if (scene && momentOf(scene.picture) !== momentOf(picture)) opened.clear();
  scene = { picture, isPlain, references: planReferences(picture) };
  draw(scene);
}

function open(depths: readonly number[], size: number): void {
  for (const depth of depths) opened.set(depth, size);
  redraw();
}

function unfold({ depth, count }: Fold): void {
  const depths = Array.from({ length: Math.min(count, UNFOLDED_AT_ONCE) }, (_, index) => depth + index);
  open(depths, LINE);
  send({ type: "unfold", depths });
}

const redraw = () => keepingFocus(stack, () => scene && draw(scene));

/** Folds the records into the room that the empty stack leaves, drawing them as they need to be measured. */
function layOut(scene: Scene, isTight: boolean) {
  const { picture } = scene;
  stack.replaceChildren();
  stack.classList.toggle("tight", isTight);
  const nodes = new Map<string, HTMLElement>();
  const heights = new Map<string, number>();
  const keyOf = (row: Row) => ("record" in row ? `${row.record.depth} ${row.size}` : `fold ${row.depth} ${row.count}`);
  const nodeOf = (row: Row) =>
    remembered(nodes, keyOf(row), () =>
      "record" in row
        ? recordRow(scene, row.record, row.size, stack, () => open([row.record.depth], WHOLE))
        : stack.appendChild(foldRow(scene, row, () => unfold(row))),
    );
  // Folds have one height, and so have lines. Only the last lacks a margin, and the cell in use may have to wrap.
  const unusual = [picture.records.at(-1), recordHolding(picture, picture.targetCell)];
  const shapeOf = (row: Row) =>
    "record" in row ? (row.size === LINE && !unusual.includes(row.record) ? "line" : keyOf(row)) : "fold";
  const heightOf = (row: Row) =>
    remembered(heights, shapeOf(row), () => {
      const node = nodeOf(row);
      return node.getBoundingClientRect().height + Number.parseFloat(getComputedStyle(node).marginBottom);
    });
  const { rows, unmet } = foldToFit(picture, opened, stackBox.clientHeight - stack.offsetHeight, heightOf);
  return { unmet, isTight, drawn: rows.map((row) => ({ row, node: nodeOf(row) })) };
}

function remembered<Value>(values: Map<string, Value>, key: string, make: () => Value): Value {
  const value = values.get(key) ?? make();
  values.set(key, value);
  return value;
}

function draw(scene: Scene): void {
  const { scrollTop } = stackBox;
  stack.style.setProperty("--reference-lanes", `${scene.references.lanes.size}`);
  const roomy = layOut(scene, false);
  const tight = roomy.unmet > 0 ? layOut(scene, true) : roomy;
  const { drawn, isTight } = tight.unmet < roomy.unmet ? tight : roomy;
  stack.classList.toggle("tight", isTight);
  stack.replaceChildren(...drawn.map(({ node }) => node));
  stack.append(drawArrows(stack, drawn, scene.picture, scene.references));
  drawnFor = boxSize();
  if (opened.size > 0) stackBox.scrollTop = scrollTop;
  else for (const selector of [".selected", ".cell.target"]) scrollTo(stackBox, stack.querySelector(selector), 4);
}

new ResizeObserver(() => boxSize() !== drawnFor && redraw()).observe(stackBox);

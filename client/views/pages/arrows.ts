// The links, drawn over the cards once they are laid out. A dynamic link always leads to the next
// card down, so it is a short dashed drop. A static link may skip cards, so it takes a lane on the left.
import type { Picture, PictureCell, PictureRecord } from "../../../debug-adapter/picture-data";
import { shape } from "./dom";

const LANE_WIDTH = 9;
const FIRST_LANE = 13;
const CORNER = 5;
const HEAD = 7;
/** How far below its card a static link runs to the left. */
const DROP = 6;

/** One lane for each record that is linked to. The lower the record, the further out, so that few lines cross. */
export function assignLanes({ records }: Picture): Map<number, number> {
  const lanes = new Map<number, number>();
  const busyUntil: number[] = [];
  for (const [position, { bp }] of records.entries()) {
    const firstSource = records.findIndex(({ staticLink }) => staticLink === bp);
    if (firstSource < 0 || firstSource >= position) continue;
    const lane = busyUntil.findLastIndex((until) => until > firstSource) + 1;
    busyUntil[lane] = position;
    lanes.set(bp, lane);
  }
  return lanes;
}

export const gutterWidth = (lanes: ReadonlyMap<number, number>): number =>
  FIRST_LANE + LANE_WIDTH * Math.max(0, ...lanes.values()) + 4;

export function drawArrows(stack: HTMLElement, picture: Picture): SVGElement {
  const origin = stack.getBoundingClientRect();
  const lanes = assignLanes(picture);
  const cardOf = (bp: number) => stack.querySelector(`[data-key="${bp}"]`);
  const boxOf = (node: Element) => {
    const { left, top, bottom, width } = node.getBoundingClientRect();
    return {
      left: left - origin.left,
      top: top - origin.top,
      bottom: bottom - origin.top,
      middle: left + width / 2 - origin.left,
    };
  };
  const arrow = (classes: string, line: string, head: string) => [
    shape("path", { class: `line ${classes}`, d: line }),
    shape("path", { class: `head ${classes}`, d: `${head} z` }),
  ];

  const dynamicLink = ({ bp, dynamicLink: caller }: PictureRecord) => {
    const [cell, below] = [cardOf(bp)?.querySelector(".DL"), cardOf(bp)?.nextElementSibling];
    if (!cell || !below || caller === 0) return [];
    const [{ middle, bottom }, { top }] = [boxOf(cell), boxOf(below)];
    return arrow("dynamic", `M${middle} ${bottom} V${top - HEAD}`, `M${middle} ${top} l-5 ${-HEAD} h10`);
  };

  const staticLink = (record: PictureRecord, isLit: boolean) => {
    const [card, lane] = [cardOf(record.bp), lanes.get(record.staticLink)];
    const [cell, target] = [card?.querySelector(".SL"), cardOf(record.staticLink)?.querySelector(".cell")];
    if (!card || !cell || !target || lane === undefined || record.staticLink >= record.bp) return [];
    const [from, own, to] = [boxOf(cell), boxOf(card), boxOf(target)];
    const [x, turn, y] = [own.left - FIRST_LANE - LANE_WIDTH * lane, own.bottom + DROP, (to.top + to.bottom) / 2];
    const line =
      `M${from.middle} ${from.bottom} V${turn - CORNER} q0 ${CORNER} ${-CORNER} ${CORNER} H${x + CORNER} ` +
      `q${-CORNER} 0 ${-CORNER} ${CORNER} V${y - CORNER} q0 ${CORNER} ${CORNER} ${CORNER} H${to.left - HEAD}`;
    return arrow(
      isLit ? "static lit" : "static",
      line,
      `M${to.left} ${y} l${-HEAD - 2} ${isLit ? -7 : -5} v${isLit ? 14 : 10}`,
    );
  };

  /** A reference drops from its cell to the variable that it stands for, which is always in an older record. */
  const reference = ({ index, pointsAt }: PictureCell) => {
    const [source, target] = [index, pointsAt].map((cell) => stack.querySelector(`[data-cell="${cell}"]`));
    if (!source || !target) return [];
    const [from, to] = [boxOf(source), boxOf(target)];
    const [y, bend] = [to.top - HEAD, Math.min(60, (to.top - from.bottom) / 2)];
    const line = `M${from.middle} ${from.bottom} C${from.middle} ${from.bottom + bend} ${to.middle} ${y - bend} ${to.middle} ${y}`;
    return arrow("reference", line, `M${to.middle} ${to.top} l-5 ${-HEAD} h10`);
  };

  const isOuterSelected = picture.chain[0] !== picture.bp;
  const followed = (isOuterSelected ? picture.chain : picture.route).slice(0, -1);
  const isLit = ({ bp }: PictureRecord) => followed.includes(bp);
  const { records } = picture;
  return shape(
    "svg",
    { class: followed.length > 0 ? "arrows following" : "arrows", "aria-hidden": "true" },
    ...records.flatMap(dynamicLink),
    ...records.flatMap(({ cells }) => cells.flatMap(reference)),
    ...records.filter((record) => !isLit(record)).flatMap((record) => staticLink(record, false)),
    ...records.filter(isLit).flatMap((record) => staticLink(record, true)),
  );
}

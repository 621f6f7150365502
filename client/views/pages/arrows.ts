// The links, drawn once the rows are laid out. They keep to where there is no text: static links to lanes on the left,
// references to lanes on the right, and dynamic links to the space between rows. A cell is left or entered from below.
import type { Picture, PictureRecord } from "../../../debug-adapter/picture-data";
import { shape } from "./dom";
import { type Row, recordHolding } from "./folding";

const CORNER = 5;
const HEAD = 7;
/** How far the nearest lane is from the rows. On the left, the others share `STATIC_LANES_WIDTH`. */
const FIRST_LANE = 12;
const STATIC_LANES_WIDTH = 14;
/** Between two references that run side by side. The style sheet makes room by the same number. */
const PITCH = 5;
const MAX_REFERENCES = 8;
const MAX_WITH_OTHER_RECORDS = 4;

type Point = readonly [x: number, y: number];

export interface References {
  /** By the cell that is pointed at. */
  readonly lanes: ReadonlyMap<number, number>;
  /** How far below a cell its reference runs. The cell keeps that much room free. */
  readonly drops: ReadonlyMap<number, number>;
}

/** The selected record's references get a lane each, and those of other records if there are few. */
export function planReferences({ records, chain }: Picture): References {
  const targetsOf = ({ cells }: PictureRecord) => cells.flatMap(({ pointsAt }) => pointsAt ?? []);
  const own = new Set(records.filter(({ bp }) => bp === chain[0]).flatMap(targetsOf));
  const most = Math.min(MAX_REFERENCES, Math.max(own.size, MAX_WITH_OTHER_RECORDS));
  const targets = [...new Set([...own, ...records.flatMap(targetsOf)])].slice(0, most).sort((a, b) => b - a);
  const drops = new Map<number, number>();
  for (const { cells } of records) {
    // The further left a cell is, the lower its line, which so passes under the others.
    const fromRight = cells.toReversed();
    for (const [at, { index }] of fromRight.filter(({ pointsAt }) => targets.includes(pointsAt ?? 0)).entries())
      drops.set(index, PITCH * (at + 1));
    for (const [at, { index }] of fromRight.filter(({ index }) => targets.includes(index)).entries())
      drops.set(index, HEAD + PITCH * (at + 1) - 1);
  }
  return { lanes: new Map(targets.map((cell, lane) => [cell, lane])), drops };
}

/** One lane for each row that is linked to. The lower the row, the further out, so that few lines cross. */
function assignLanes(links: readonly { from: number; to: number }[]): Map<number, number> {
  const lanes = new Map<number, number>();
  const busyUntil: number[] = [];
  for (const { from, to } of links.toSorted((a, b) => a.to - b.to || a.from - b.from)) {
    if (lanes.has(to)) continue;
    const lane = busyUntil.findLastIndex((until) => until > from) + 1;
    busyUntil[lane] = to;
    lanes.set(to, lane);
  }
  return lanes;
}

/** A line through some points with round corners, and a head at the last. */
function arrow(classes: string, points: readonly Point[]): SVGElement[] {
  const towards = ([x, y]: Point, [toX, toY]: Point, most: number, share = 0.5): Point => {
    const length = Math.hypot(toX - x, toY - y) || 1;
    const part = Math.min(most / length, share);
    return [x + (toX - x) * part, y + (toY - y) * part];
  };
  const [before = [0, 0], tip = before] = points.slice(-2);
  const base = towards(tip, before, HEAD, 1);
  // From the head backwards, so that the dots of two lines to one cell fall on each other.
  const corners = [base, ...points.slice(0, -1).reverse()];
  const line = corners.map((point, at) => {
    const [previous, next] = [corners[at - 1], corners[at + 1]];
    if (!previous || !next) return `${previous ? "L" : "M"}${point}`;
    return `L${towards(point, previous, CORNER)} Q${point} ${towards(point, next, CORNER)}`;
  });
  const [dx, dy] = [(tip[1] - base[1]) * 0.6, (tip[0] - base[0]) * 0.6];
  const head = `M${tip} L${base[0] + dx},${base[1] - dy} L${base[0] - dx},${base[1] + dy} z`;
  return [
    shape("path", { class: `line ${classes}`, d: line.join(" ") }),
    shape("path", { class: `head ${classes}`, d: head }),
  ];
}

export function drawArrows(
  stack: HTMLElement,
  drawn: readonly { readonly row: Row; readonly node: HTMLElement }[],
  picture: Picture,
  references: References,
): SVGElement {
  const origin = stack.getBoundingClientRect();
  const boxOf = (node: Element) => {
    const { x, y, width, height } = node.getBoundingClientRect();
    const [left, top] = [x - origin.x, y - origin.y];
    return { left, top, right: left + width, bottom: top + height, middle: left + width / 2, centre: top + height / 2 };
  };
  const rows = drawn.map(({ row, node }) => ({
    ...boxOf(node),
    node,
    record: "record" in row ? row.record : undefined,
    depth: "record" in row ? row.record.depth : row.depth,
    isCard: node.classList.contains("card"),
  }));
  type Placed = (typeof rows)[number];

  /** The position of the row that has a cell, which may be a fold. */
  const positionOf = (cell: number) => {
    const holder = recordHolding(picture, cell);
    const depth = (holder?.depth ?? -1) - (holder && cell > holder.top ? 1 : 0);
    return rows.findLastIndex((row) => row.depth <= depth);
  };
  const cellIn = ({ node, isCard }: Placed, selector: string) => {
    const cell = isCard && node.querySelector(selector);
    return cell ? boxOf(cell) : undefined;
  };
  const isInLastRow = ({ node }: Placed, bottom: number) =>
    [...node.querySelectorAll(".cell, .gap")].every((each) => boxOf(each).top < bottom);

  const dynamicLink = (row: Placed, position: number) => {
    const below = rows[position + 1];
    if (!row.isCard || !below) return [];
    const cell = cellIn(row, ".DL");
    const x = cell?.middle ?? row.left + 24;
    const start = cell && isInLastRow(row, cell.bottom) ? cell.bottom : row.bottom;
    return arrow("dynamic", [
      [x, start],
      [x, below.top],
    ]);
  };

  const links = rows.flatMap((source, from) => {
    const to = positionOf(source.record?.staticLink ?? 0);
    const target = rows[to];
    // Machine code can overwrite a link with a number that is no record's base.
    const isBroken = target?.record && target.record.bp !== source.record?.staticLink;
    return source.record && target && to > from && !isBroken
      ? [{ from, to, source, target, bp: source.record.bp }]
      : [];
  });
  const lanes = assignLanes(links);
  const laneWidth = STATIC_LANES_WIDTH / Math.max(2, ...lanes.values());
  const isOuterSelected = picture.chain[0] !== picture.bp;
  const followed = (isOuterSelected ? picture.chain : picture.route).slice(0, -1);
  const weightOf = ({ bp }: { bp: number }) => (followed.includes(bp) ? 2 : picture.chain.includes(bp) ? 1 : 0);
  const staticLink = (link: (typeof links)[number]) => {
    const { source, target, to } = link;
    const x = source.left - FIRST_LANE - laneWidth * (lanes.get(to) ?? 0);
    const cell = cellIn(source, ".SL");
    const below = cell && (isInLastRow(source, cell.bottom) ? source.bottom + 5 : cell.bottom + 4);
    const out = below ?? source.bottom - (source.isCard ? 8 : 4);
    const start: Point[] = cell
      ? [
          [cell.middle, cell.bottom],
          [cell.middle, out],
        ]
      : [[source.left, out]];
    const y = target.record ? target.top + (target.isCard ? 9 : 6) : target.centre;
    return arrow(`static ${["faint", "", "lit"][weightOf(link)]}`, [...start, [x, out], [x, y], [target.left, y]]);
  };

  /** The way from a cell to a lane on the right. If the cell is not on a card, it starts at the edge of its row. */
  const wayOut = (row: Placed, index: number, x: number): Point[] => {
    const cell = cellIn(row, `[data-cell="${index}"]`);
    if (!cell)
      return [
        [row.right, row.centre],
        [x, row.centre],
      ];
    const y = cell.bottom + (references.drops.get(index) ?? 0);
    return [
      [cell.middle, cell.bottom],
      [cell.middle, y],
      [x, y],
    ];
  };
  const referencesFrom = (source: Placed) =>
    (source.record?.cells ?? []).flatMap(({ index, pointsAt = 0 }) => {
      const [lane, target] = [references.lanes.get(pointsAt), rows[positionOf(pointsAt)]];
      const isWanted = source.record?.bp === picture.chain[0] || cellIn(source, `[data-cell="${index}"]`);
      if (lane === undefined || !target || !isWanted) return [];
      const x = source.right + HEAD + 2 + PITCH * lane;
      return arrow("reference", [...wayOut(source, index, x), ...wayOut(target, pointsAt, x).reverse()]);
    });

  return shape(
    "svg",
    { class: "arrows", "aria-hidden": "true" },
    ...rows.flatMap(dynamicLink),
    ...rows.flatMap(referencesFrom),
    ...links.toSorted((a, b) => weightOf(a) - weightOf(b)).flatMap(staticLink),
  );
}

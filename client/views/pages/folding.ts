// Shares the stack's height among its records. Each starts folded away, and the most needed grow first.
import type { Picture, PictureRecord } from "../../../debug-adapter/picture-data";

/** How many rows of cells a record's card may have. With none, the record is a line. */
export const LINE = 0;
export const WHOLE = Number.POSITIVE_INFINITY;

/** Neighbouring records that share one line. The picture may lack some of them. */
export interface Fold {
  readonly depth: number;
  readonly count: number;
  readonly records: readonly PictureRecord[];
}

export type Row = { readonly record: PictureRecord; readonly size: number } | Fold;

/** What the user has opened, by depth. It is shown even if the stack must then scroll. */
export type Opened = ReadonlyMap<number, number>;

export const recordHolding = ({ records }: Picture, cell: number): PictureRecord | undefined =>
  records.find(({ bp }) => bp <= cell);

/** A record, and those that its static links lead to. */
function chainOf({ records }: Picture, from: PictureRecord): PictureRecord[] {
  const chain = [from];
  for (const record of records) if (record !== from && record.bp === chain.at(-1)?.staticLink) chain.push(record);
  return chain;
}

function rowsOf({ records }: Picture, sizes: ReadonlyMap<PictureRecord, number>): Row[] {
  const rows: Row[] = [];
  const shown = records.filter((record) => sizes.has(record));
  const foldBetween = (depth: number, end: number) => {
    const inside = records.filter((record) => record.depth >= depth && record.depth < end);
    if (end > depth) rows.push({ depth, count: end - depth, records: inside });
  };
  for (const [at, record] of shown.entries()) {
    rows.push({ record, size: sizes.get(record) ?? LINE });
    foldBetween(record.depth + 1, shown[at + 1]?.depth ?? (records.at(-1)?.depth ?? 0) + 1);
  }
  return rows;
}

/** `unmet` counts the first needs that found no room: a card for the selected record, and each record of a static chain. */
export function foldToFit(
  picture: Picture,
  opened: Opened,
  room: number,
  heightOf: (row: Row) => number,
): { rows: Row[]; unmet: number } {
  const { records, chain, targetCell } = picture;
  const [current] = records;
  if (!current) return { rows: [], unmet: 0 };
  const selected = records.find(({ bp }) => bp === chain[0]) ?? current;
  const sizes = new Map<PictureRecord, number>();
  const outgrown = new Set<PictureRecord>();
  const grow = (some: readonly PictureRecord[], size: number) => {
    for (const record of some) {
      const before = sizes.get(record);
      if (before === undefined ? size !== LINE : before >= size || outgrown.has(record)) continue;
      sizes.set(record, size);
      if (rowsOf(picture, sizes).reduce((sum, row) => sum + heightOf(row), 0) <= room) continue;
      if (before === undefined) sizes.delete(record);
      else {
        sizes.set(record, before);
        outgrown.add(record);
      }
    }
  };

  for (const record of [current, selected, recordHolding(picture, targetCell)]) if (record) sizes.set(record, LINE);
  const chains = [...chainOf(picture, selected), ...chainOf(picture, current)];
  grow(chains, LINE);

  const referred = selected.cells.flatMap(({ pointsAt }) => recordHolding(picture, pointsAt ?? 0) ?? []);
  const needed = [...new Set([selected, ...referred, ...chains])];
  const distance = ({ depth }: PictureRecord) => Math.abs(depth - selected.depth);
  const others = records.filter((record) => !needed.includes(record)).sort((a, b) => distance(a) - distance(b));
  grow(needed, LINE);
  // A fold of one record would hide it and save next to nothing.
  grow(
    rowsOf(picture, sizes).flatMap((row) => ("count" in row && row.count === 1 ? row.records : [])),
    LINE,
  );
  for (const size of [1, 2]) grow(needed, size);
  grow(others.slice(0, 2), LINE);
  for (const size of [3, 4, WHOLE]) grow(needed, size);
  grow(others, LINE);
  for (const size of [1, 2, WHOLE]) if (others.every((record) => sizes.has(record))) grow(others, size);
  const unmet = chains.filter((record) => !sizes.has(record)).length + (sizes.get(selected) === LINE ? 1 : 0);

  for (const record of records) {
    const size = opened.get(record.depth);
    if (size !== undefined) sizes.set(record, Math.max(size, sizes.get(record) ?? LINE));
  }
  return { rows: rowsOf(picture, sizes), unmet };
}

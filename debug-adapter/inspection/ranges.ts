// An array that is too long for one answer is listed as ranges, each of which opens in turn.

/** Some adjacent elements, counted from 0. */
export interface ElementRange {
  readonly start: number;
  readonly length: number;
}

const MAX_UNPAGED = 10_000;
/** A client that pages gets what it asks for, as long as that fits a message. */
const MAX_PAGE = 200_000;

/** The part of a range that a `variables` request asks for. A count of 0 means all the rest. */
export function pageOf(whole: ElementRange, start: number, count: number): ElementRange {
  const rest = start < 0 ? 0 : whole.length - start;
  return { start: whole.start + start, length: Math.max(0, Math.min(count || rest, rest)) };
}

/** At most a hundred ranges of a round length, or nothing if the elements themselves can be listed. */
export function splitRange({ start, length }: ElementRange, isPage: boolean): ElementRange[] | undefined {
  if (length <= (isPage ? MAX_PAGE : MAX_UNPAGED)) return undefined;
  const size = 10 ** Math.ceil(Math.log10(length / 100));
  return Array.from({ length: Math.ceil(length / size) }, (_, at) => ({
    start: start + at * size,
    length: Math.min(size, length - at * size),
  }));
}

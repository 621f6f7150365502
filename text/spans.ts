/** A stretch of text, in UTF-16 offsets. The end is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface Edit extends Span {
  readonly text: string;
}

export const spanOf = ({ start, end }: Span): Span => ({ start, end });

export const replace = ({ start, end }: Span, text: string): Edit => ({ start, end, text });

export const insert = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });

/** A cursor just after a span still touches it. */
export const touches = (span: Span, offset: number): boolean => span.start <= offset && offset <= span.end;

/** Applies edits that do not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** The first index below `length` that passes a test which, once passed, is passed by all later ones. */
export function firstIndex(length: number, passes: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The first of some spans in source order that starts at or after `offset`, as an index. */
export function indexFrom(spans: readonly Span[], offset: number): number {
  return firstIndex(spans.length, (index) => (spans[index] as Span).start >= offset);
}

/** The last of some spans in source order that touches `offset`. */
export function findTouching<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const candidate = spans[indexFrom(spans, offset + 1) - 1];
  return candidate && touches(candidate, offset) ? candidate : undefined;
}

export function within<T extends Span>(spans: readonly T[], { start, end }: Span): T[] {
  return spans.slice(indexFrom(spans, start), indexFrom(spans, end));
}

/** As `startsWith`, which costs several times as much on the short words of a program. */
export function isAt(text: string, offset: number, word: string): boolean {
  for (let index = 0; index < word.length; index++) {
    if (text.charCodeAt(offset + index) !== word.charCodeAt(index)) return false;
  }
  return true;
}

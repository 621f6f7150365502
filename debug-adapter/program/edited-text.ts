import { diffArrays } from "diff";
import { Lines, type Position } from "../../text/lines";

const MAX_DIFF_MILLISECONDS = 200;
/** How many added lines are searched for the one that a removed line has become. */
const MAX_CANDIDATES = 20;

const trimmedLines = (lines: Lines): string[] =>
  Array.from({ length: lines.count }, (_, line) => lines.textOf(line).trim());

/** A file as it is now, matched line by line with the text that is running. */
export class EditedText {
  private readonly lines: Lines;
  /** For each line that is running, the line that it is now, or -1. */
  private readonly now: number[];

  constructor(
    private readonly running: Lines,
    readonly text: string,
  ) {
    this.lines = new Lines(text);
    this.now = matchLines(trimmedLines(running), trimmedLines(this.lines));
  }

  isDeleted(line: number): boolean {
    return this.now[line] === -1;
  }

  /** A deleted line is placed where it used to be. */
  toEdited({ line, character }: Position): Position {
    const moved = this.now[line] ?? -1;
    if (moved >= 0) return shifted(character, [this.running, line], [this.lines, moved]);
    const above = this.now.slice(0, line).findLast((each) => each >= 0) ?? -1;
    return { line: Math.min(above + 1, this.lines.count - 1), character: 0 };
  }

  /** There is none on a line that was added. */
  toRunning({ line, character }: Position): Position | undefined {
    const original = this.now.indexOf(line);
    return original < 0 ? undefined : shifted(character, [this.lines, line], [this.running, original]);
  }
}

type Line = readonly [lines: Lines, line: number];

function shifted(character: number, from: Line, to: Line): Position {
  const indentOf = ([lines, line]: Line) => lines.indentAt(lines.startOf(line)).length;
  return { line: to[1], character: character === 0 ? 0 : Math.max(0, character + indentOf(to) - indentOf(from)) };
}

function matchLines(before: string[], after: string[]): number[] {
  const now = before.map(() => -1);
  const changes = diffArrays(before, after, { timeout: MAX_DIFF_MILLISECONDS }) ?? [];
  let [from, to] = [0, 0];
  for (const [index, { count, added, removed }] of changes.entries()) {
    const next = changes[index + 1];
    if (removed && next?.added) {
      const likes = matchChanged(before.slice(from, from + count), next.value);
      for (const [offset, like] of likes.entries()) now[from + offset] = like < 0 ? -1 : to + like;
    } else if (!added && !removed) for (let offset = 0; offset < count; offset++) now[from + offset] = to + offset;
    if (!added) from += count;
    if (!removed) to += count;
  }
  return now;
}

/** Pairs each removed line with the added line that is most like it, in order. */
function matchChanged(removed: readonly string[], added: readonly string[]): number[] {
  if (removed.length === added.length) return removed.map((_, index) => index);
  let next = 0;
  return removed.map((line) => {
    const scores = added.slice(next, next + MAX_CANDIDATES).map((candidate) => likeness(line, candidate));
    const best = Math.max(...scores);
    if (2 * best < line.length || !(best > 0)) return -1;
    next += scores.indexOf(best) + 1;
    return next - 1;
  });
}

/** How many characters two lines share at their start and at their end. */
function likeness(a: string, b: string): number {
  const shortest = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shortest && a[head] === b[head]) head++;
  while (head + tail < shortest && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  return head + tail;
}

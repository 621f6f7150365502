// What formatting owes to comments: one of several lines moves whole, and those in a column stay in one.
import type { Analysis, Comment } from "../../compiler";
import { blanksBefore, Lines } from "../../text/lines";
import { applyEdits, type Edit, findTouching } from "../../text/spans";

/** A comment, with what precedes it on its line before and after formatting. */
interface Placed {
  readonly comment: Comment;
  readonly line: number;
  readonly before: string;
  readonly after: string;
  readonly isLast: boolean;
}

const TAB_SIZES = [4, 8];
/** How many lines apart two comments of one column may be. */
const MAX_DISTANCE = 3;

function widthOf(text: string, tabSize = 4): number {
  return [...text].reduce((width, character) => width + (character === "\t" ? tabSize - (width % tabSize) : 1), 0);
}

/** Completes the edits of the blanks between tokens, which are in source order. */
export function withCommentsInPlace(analysis: Analysis, edits: readonly Edit[]): readonly Edit[] {
  if (edits.length === 0 || analysis.tokens.comments.length === 0) return edits;
  const { source } = analysis;
  const placed = place(analysis, edits);
  const byEnd = new Map(edits.map((edit) => [edit.end, edit]));
  const targets = new Map(columnsOf(placed).flatMap(realigned));
  const inner = placed.flatMap((each) => {
    const { start } = each.comment;
    const target = targets.get(each);
    if (target === undefined) return shifted(source, each, each.after);
    const code = each.after.trimEnd();
    const gap = " ".repeat(target - widthOf(code));
    const edit = byEnd.get(start) ?? { start: start - (each.after.length - code.length), end: start, text: "" };
    byEnd.set(start, { ...edit, text: edit.text.replace(/[ \t]*$/, gap) });
    return shifted(source, each, code + gap);
  });
  const changes = [...byEnd.values(), ...inner].filter(({ start, end, text }) => source.slice(start, end) !== text);
  return changes.sort((a, b) => a.start - b.start);
}

function place({ source, tokens, programLength }: Analysis, edits: readonly Edit[]): Placed[] {
  const formatted = applyEdits(source, edits);
  const [oldLines, newLines] = [new Lines(source), new Lines(formatted)];
  let [next, shift] = [0, 0];
  return tokens.comments.flatMap((comment) => {
    for (let edit = edits[next]; edit && edit.end <= comment.start; edit = edits[++next])
      shift += edit.text.length - (edit.end - edit.start);
    if (comment.start > tokens.start(programLength)) return [];
    const [start, line] = [comment.start + shift, newLines.lineAt(comment.start + shift)];
    const lineStart = oldLines.startOf(oldLines.lineAt(comment.start));
    const startsInComment = (findTouching(tokens.comments, lineStart - 1)?.end ?? 0) > lineStart;
    return {
      comment,
      line,
      before: source.slice(lineStart, comment.start),
      after: formatted.slice(newLines.startOf(line), start),
      isLast: !startsInComment && comment.end + shift >= newLines.endOf(line),
    };
  });
}

const inOneColumn = (texts: readonly string[]): boolean =>
  TAB_SIZES.some((size) => new Set(texts.map((text) => widthOf(text, size))).size === 1);

/** The runs of comments that stood beside code in one column. One on a line of its own may continue the one above. */
function columnsOf(placed: readonly Placed[]): Placed[][] {
  const columns: Placed[][] = [];
  for (const each of placed.filter(({ isLast }) => isLast)) {
    const above = columns.at(-1)?.at(-1);
    const hasCode = each.after.trim() !== "";
    const isNear = above && each.line - above.line <= (hasCode ? MAX_DISTANCE : 1);
    if (isNear && inOneColumn([above.before, each.before])) columns.at(-1)?.push(each);
    else if (hasCode) columns.push([each]);
  }
  return columns;
}

/** They keep their column if the code still leaves room. */
function realigned(column: readonly Placed[]): [Placed, number][] {
  if (inOneColumn(column.map(({ after }) => after))) return [];
  const widest = column.reduce((width, { after }) => Math.max(width, widthOf(after.trimEnd()) + 1), 0);
  return column.map((each) => [each, Math.max(widest, widthOf(column[0]?.before ?? ""))]);
}

/** Moves a comment's later lines as far as its first. */
function shifted(source: string, { comment, before }: Placed, after: string): Edit[] {
  const distance = widthOf(after) - widthOf(before);
  if (before === after) return [];
  const ownsLine = blanksBefore(source, comment.start) !== undefined && after.trim() === "";
  const indents = source.slice(comment.start, comment.end).matchAll(/(?<=[\r\n])[ \t]*(?=[^ \t\r\n])/g);
  return [...indents].map(({ 0: blanks, index }) => ({
    start: comment.start + index,
    end: comment.start + index + blanks.length,
    text:
      ownsLine && blanks.startsWith(before)
        ? after + blanks.slice(before.length)
        : " ".repeat(Math.max(0, widthOf(blanks) + distance)),
  }));
}

// Edits of single tokens and comments. None lets two words run together.
import { lineEndOf } from "../../text/lines";
import { type Edit, insert, replace, type Span } from "../../text/spans";
import type { Dialect } from "../dialects/dialect";
import { isWordPart } from "./characters";
import { type Comment, commentBody, type Tokens } from "./tokens";

/** Replaces a span, with a blank wherever a word would touch a word. */
export function replaceApart(source: string, span: Span, text: string): Edit {
  const [before, after] = [source.charAt(span.start - 1), source.charAt(span.end)];
  const gap = (left: string, right: string) =>
    isWordPart(left.charCodeAt(left.length - 1) || 0) && isWordPart(right.charCodeAt(0) || 0) ? " " : "";
  return replace(span, text === "" ? gap(before, after) : gap(before, text) + text + gap(text, after));
}

export const respell = (tokens: Tokens, index: number, text: string): Edit =>
  replaceApart(tokens.source, tokens.span(index), text);

/** Removes some tokens, and their line if nothing else is on it. The comments between them stay. */
export function removal(tokens: Tokens, first: number, last = first): Edit[] {
  const { source, lines } = tokens;
  const span = { start: tokens.start(first), end: tokens.end(last) };
  const [top, bottom] = [lines.lineAt(span.start), lines.lineAt(span.end)];
  const indexes = Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  const gaps = indexes.slice(1).map((index) => source.slice(tokens.end(index - 1), tokens.start(index)));
  if (gaps.join("").trim() !== "") return indexes.map((index) => respell(tokens, index, ""));
  const around = source.slice(lines.startOf(top), span.start) + source.slice(span.end, lines.endOf(bottom));
  if (around.trim() === "") return [replace({ start: lines.startOf(top), end: lines.startOf(bottom + 1) }, "")];
  const isSpaced =
    source[span.start - 1] === " " && /[ ,;.\r\n]/.test(source.charAt(span.end)) && !tokens.startsLine(first);
  return [replaceApart(source, isSpaced ? { start: span.start - 1, end: span.end } : span, "")];
}

/** Puts a line below the one that holds a token, after any comment that ends it. */
export function insertLineBelow(tokens: Tokens, index: number, text: string): Edit {
  const { source, lines, comments } = tokens;
  const lineEnd = lines.endOf(lines.lineAt(tokens.end(index)));
  const isInComment = comments.some(({ start, end }) => start < lineEnd && end > lineEnd);
  return insert(isInComment ? tokens.end(index) : lineEnd, lineEndOf(source) + text);
}

/** A comment in another dialect's marks, unless they cannot hold its text. */
export function respellComment(source: string, comment: Comment, dialect: Dialect): string | undefined {
  const body = commentBody(source, comment);
  const [line] = dialect.comments.line;
  if (line !== undefined && comment.close === "") return line + body;
  return commentBefore(source, comment.end, comment.close === "" ? `${body} ` : body, dialect);
}

/** A comment that can stand just before an offset. */
export function commentBefore(source: string, offset: number, body: string, dialect: Dialect): string | undefined {
  const text = writeComment(body, dialect);
  if (dialect.comments.block.length > 0 || text === undefined) return text;
  // A line comment would swallow the code after it.
  const restOfLine = /[ \t]*(?:$|[\r\n])/y;
  restOfLine.lastIndex = offset;
  return restOfLine.test(source) ? text : text + lineEndOf(source);
}

export function writeComment(body: string, { comments }: Dialect): string | undefined {
  const block = comments.block.find(([, close]) => !body.includes(close));
  if (block) return block[0] + body + block[1];
  const [line] = comments.line;
  if (line === undefined || comments.block.length > 0) return undefined;
  return line + body.trimEnd().replace(/(\r\n|\r|\n)([ \t]*)/g, (_, end, indent) => `${end}${indent}${line} `);
}

// Comments that hide code: one that is never closed, one that runs into the next, and braces that were meant as a block.
import { isLineBreak } from "../../../text/lines";
import { applyEdits, type Edit, insert, type Span } from "../../../text/spans";
import { Code } from "../../diagnostics/codes";
import { type Details, fix, type Reporter } from "../../diagnostics/reporter";
import { isWord, spell } from "../../dialects/dialect";
import type { Vocabulary } from "../../dialects/vocabulary";
import { replaceApart } from "../../scanner/edits";
import { precedesStatement } from "../../scanner/roles";
import { type Comment, commentBody } from "../../scanner/tokens";
import type { Reading } from "./mend";

interface Context extends Reading {
  readonly vocabulary: Vocabulary;
}

const MAX_PLACES = 6;
const MAX_BRACE_DEPTH = 20;
const MAX_BRACE_BLOCKS = 50;

/** `readsAsStatements` says whether a text would parse as the inside of a block. */
export function checkComments(
  reading: Context,
  end: number,
  readsAsStatements: (text: string) => boolean,
  reporter: Reporter,
): void {
  const { tokens, dialect, vocabulary } = reading;
  let blocks = 0;
  let skipTo = 0;
  for (const comment of tokens.comments) {
    const { start, open, close } = comment;
    if (start >= end) break;
    const mark = vocabulary.markAt(tokens.source, start)?.comment;
    if (mark?.close === undefined || start < skipTo) continue;
    const opening = { start, end: start + open.length };
    const mayBeBlock = open === "{" && blocks < MAX_BRACE_BLOCKS && standsForBody(reading, comment);
    const block = mayBeBlock
      ? new Braces(reading, readsAsStatements).blockAt(start, 0, keywordOwed(reading, comment))
      : undefined;
    const inner = commentBody(tokens.source, comment).indexOf(open);
    if (block) {
      [blocks, skipTo] = [blocks + 1, block.end];
      const [begin, ending] = [spell(dialect, "begin"), spell(dialect, "end")];
      const message = `Braces are C's block, but in PL/0 they make a comment, so these statements never run. Write '${begin}' and '${ending}'.`;
      const details = fix(`Replace the braces with '${begin}' and '${ending}'`, ...block.edits);
      reporter.report(mark.foreign ? "error" : "warning", Code.HiddenCode, opening, message, details);
    } else if (close === "") {
      const message = `This comment is never closed. End it with '${mark.close}'.`;
      reporter.error(Code.UnclosedComment, opening, message, closings(reading, comment, mark.close));
    } else if (inner >= 0) {
      const second = { start: opening.end + inner, end: opening.end + inner + open.length };
      const line = tokens.lines.lineAt(start) + 1;
      const message = `This '${open}' is inside the comment that starts on line ${line}. Does that one lack its '${close}'?`;
      const related = { ...opening, message: "The comment starts here." };
      reporter.warn(Code.HiddenCode, second, message, {
        ...closings(reading, { start, end: second.start }, close),
        related,
      });
    }
  }
}

/** The ends of lines within a span after which code or another comment seems to start. The first that proves right is offered. */
function closings({ tokens, dialect }: Reading, { start, end }: Span, close: string): Details {
  const { source, lines } = tokens;
  const keywords = new Set(
    Object.values(dialect.spellings)
      .flat()
      .map((text) => text.toLowerCase()),
  );
  const startsCode = (offset: number) => {
    const [, word = "", next = ""] = /^([\p{L}\d_]+|\S)\s*(:?=|\(|)/u.exec(source.slice(offset, offset + 80)) ?? [];
    return offset >= end || next !== "" || (keywords.has(word.toLowerCase()) && (isWord(word) || /[?!]/.test(word)));
  };
  const places: number[] = [];
  for (
    let line = lines.lineAt(start);
    lines.endOf(line) <= end && line < lines.count && places.length < MAX_PLACES;
    line++
  ) {
    if (lines.textOf(line).trim() === "") continue;
    let next = lines.endOf(line);
    while (next < end && /\s/.test(source.charAt(next))) next++;
    if (startsCode(next)) places.push(lines.startOf(line) + lines.textOf(line).trimEnd().length);
  }
  const isOneLine = ![...source.slice(start, end)].some((character) => isLineBreak(character.charCodeAt(0)));
  const edits = places.map((offset) => insert(offset, ` ${close}`));
  if (isOneLine && end < source.length && !/[;=]/.test(source.slice(start, end))) edits.push(insert(end, `${close} `));
  return { fixes: edits.map((edit) => ({ title: `Close the comment with '${close}'`, edits: [edit] })) };
}

/** Whether a comment stands where a body belongs. Between statements, code in a comment was put there on purpose. */
function standsForBody(reading: Reading, comment: Comment): boolean {
  const { tokens } = reading;
  const next = tokens.indexFrom(comment.end);
  const before = tokens.role(next - 1);
  const isNested = commentBody(tokens.source, comment).includes("{");
  const isAlone = isNested || /^(?:semicolon|period)$/.test(tokens.role(next));
  return (
    /^(?:then|do|else)$/.test(before) || keywordOwed(reading, comment) !== "" || (precedesStatement(before) && isAlone)
  );
}

/** C has no `then` or `do` between a condition and its brace. */
function keywordOwed({ tokens, dialect }: Reading, { start }: Comment): string {
  const next = tokens.indexFrom(start);
  if (tokens.role(next - 1) !== "rightParen" || /^(?:then|do)$/.test(tokens.role(next))) return "";
  let index = next - 1;
  while (!precedesStatement(tokens.role(index - 1))) index--;
  const role = tokens.role(index);
  return role === "if" || role === "while" ? `${spell(dialect, role === "if" ? "then" : "do")} ` : "";
}

class Braces {
  constructor(
    private readonly reading: Context,
    private readonly readsAsStatements: (text: string) => boolean,
  ) {}

  /** The edits that make a block of the braces that open at an offset, and of those inside, if they hold statements. */
  blockAt(open: number, depth: number, keyword = ""): { end: number; edits: Edit[] } | undefined {
    const { tokens, dialect, vocabulary } = this.reading;
    const { source } = tokens;
    const braces = /[{}]/g;
    const inner: Edit[] = [];
    braces.lastIndex = open + 1;
    for (let found = braces.exec(source); found && depth < MAX_BRACE_DEPTH; found = braces.exec(source)) {
      if (found[0] === "{") {
        const block = this.blockAt(found.index, depth + 1);
        inner.push(...(block?.edits ?? []));
        braces.lastIndex = block?.end ?? (source.indexOf("}", found.index) + 1 || source.length);
        continue;
      }
      const shifted = inner.map((edit) => ({ ...edit, start: edit.start - open - 1, end: edit.end - open - 1 }));
      if (!this.readsAsStatements(applyEdits(source.slice(open + 1, found.index), shifted))) return undefined;
      const end = found.index + 1;
      const [next = ""] = /^\s*(?:[\p{L}_]+|\S)/u.exec(source.slice(end, end + 200)) ?? [];
      const follows = vocabulary.keyword(next.trim())?.role ?? "name";
      const needsSemicolon = /[\p{L}_?!]/u.test(next) && !/^(?:else|elif|end|fi|elihw|until)$/.test(follows);
      const closing = spell(dialect, "end") + (needsSemicolon ? spell(dialect, "semicolon") : "");
      const opening = replaceApart(source, { start: open, end: open + 1 }, keyword + spell(dialect, "begin"));
      return { end, edits: [opening, ...inner, replaceApart(source, { start: found.index, end }, closing)] };
    }
    return undefined;
  }
}

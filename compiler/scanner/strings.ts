// Text in quotes. Double quotes take C's escapes. Single ones take Pascal's doubled quote, and `\n` and `\t`.

import { isLineBreak } from "../../text/lines";

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t" };

export const isQuote = (character: string | undefined): boolean => character === "'" || character === '"';

/** Where the text that a quote opens ends, if its line closes it. */
export function stringEnd(source: string, open: number): number | undefined {
  if (source.startsWith("'''", open) && source[open + 3] !== "'") return open + 3;
  const mark = source[open];
  for (let offset = open + 1; offset < source.length && !isLineBreak(source.charCodeAt(offset)); offset++) {
    const isEscape = mark === '"' ? source[offset] === "\\" : source.startsWith("''", offset);
    if (isEscape && !isLineBreak(source.charCodeAt(offset + 1))) offset++;
    else if (source[offset] === mark) return offset + 1;
  }
  return undefined;
}

export function contentOf(literal: string): string {
  const inside = literal.slice(1, -1);
  if (literal.startsWith('"')) return inside.replace(/\\([nt"'\\])/g, (_, letter) => ESCAPES[letter] ?? letter);
  return inside.replace(/''|\\([nt])/g, (_, letter) => ESCAPES[letter] ?? "'");
}

/** The code of the one character in single quotes. */
export function characterIn(literal: string): number | undefined {
  const [first, second] = literal.startsWith("'") ? contentOf(literal) : "";
  return second === undefined ? first?.codePointAt(0) : undefined;
}

// What other languages put around a program. These are looked for in the text, since `#` and `{` start comments here.
import { findTouching } from "../../text/spans";
import { quote } from "../../text/words";
import type { Finding } from "./signs";
import type { SuspectFile } from "./suspect-file";

const NAME = String.raw`[\p{L}_][\p{L}\d_.:]*`;
const MODIFIERS =
  "(?:(?:public|private|protected|static|final|abstract|export|default|async|pub|extern|unsigned|const) +)*";

/** A line that starts so. The pattern's group is the part to quote. */
const line = (pattern: string) => new RegExp(String.raw`^[ \t]*${pattern}`, "gimu");

// biome-ignore format: a table
const FRAMES: readonly (readonly [name: string, pattern: RegExp])[] = [
  ["Modules", line(String.raw`(?:(?:definition|implementation) +)?(module|unit|package|namespace|library) +${NAME} *(?:[;{]|$|(?:is|where)\b)`)],
  ["Imports", line(String.raw`(import|uses|using|use|include|require|from(?= +\S+ +import\b)) +(?:["<{*]|${NAME}(?: +${NAME})?? *(?:[;,*]|$|(?:import|as|from)\b))`)],
  ["Classes", line(String.raw`${MODIFIERS}(class|interface|object|trait|impl) +${NAME} *(?:[;{(:<=]|$|(?:extends|implements)\b)`)],
  ["C's directives", line(String.raw`(# *include(?= *[<"])|#(?:define|ifn?def|pragma)(?= +\w+(?: +\S+)? *$))`)],
  ["C's functions", line(String.raw`${MODIFIERS}(?=(?:void|int|long|char|bool|float|double)\b)(\w+[ *]+${NAME} *\()[\w\s,*&[\]]*\)\s*(?:\{|begin\b)`)],
  ["Other languages' functions", line(`${MODIFIERS}(def|fn|fun|func|sub|subroutine|proc|method) +${NAME} *(?:[(:{]|$)`)],
  ["Other languages' functions", line(String.raw`${MODIFIERS}(function) +${NAME} *\([\w, ]*\) *\{ *$`)],
  ["Scripts", line(String.raw`(#!)\S*(?: +|/)(?:(?:ba|z)?sh|python|perl|ruby|node)`)],
];

/** As far as the tokens are searched, roughly. */
const MAX_LENGTH = 100_000;

/** The first line of another language's frame. */
export function frameIn({ tokens, length, usedNames }: SuspectFile): Finding | undefined {
  const end = length === tokens.count - 1 ? tokens.source.length : tokens.end(length - 1);
  const text = tokens.source.slice(0, Math.min(end, MAX_LENGTH));
  const isCode = (offset: number) => {
    const comment = findTouching(tokens.comments, offset);
    return !comment || comment.start === offset || comment.end === offset;
  };
  const found = FRAMES.flatMap(([name, pattern]) => {
    const match = [...text.matchAll(pattern)].find(
      ({ index, 0: whole, 1: word = "" }) => isCode(index + whole.search(/\S/)) && !usedNames.has(word),
    );
    if (!match) return [];
    const { index, 0: whole, 1: word = "" } = match;
    const start = index + whole.indexOf(word);
    const shown = word.replace(/ *\($/, "");
    return { name: `${name} (${quote(shown)})`, start, end: start + shown.length };
  });
  return found.sort((a, b) => a.start - b.start)[0];
}

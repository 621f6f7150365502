// Beside their programs, students hand in notes and input data, all as `.txt`. A broken program must not pass for those.

import { type Analysis, Code, isWord } from "../compiler";
import { hasLevel, Op } from "../machine/instructions";
import type { Assembly } from "../tooling/loading/assemble";
import type { LoadedFile } from "../tooling/loading/loaded-file";

/** Why a text file is taken for something other than a program, if it is. */
export function whyNoProgram({ text, analysis, assembly }: LoadedFile): string | undefined {
  if (text.trim() === "") return "empty";
  if (analysis ? readsAsSource(analysis) : assembly && readsAsCode(assembly)) return undefined;
  return /\p{L}/u.test(text) ? "text, not a program" : "numbers, not a program";
}

/** It is looked for in the text, since a comment that is never closed leaves no tokens. */
const STATEMENT_LINE = /(?:^|;|\bbegin\b)[ \t]*\w+[ \t]*:=|^[ \t]*begin[ \t]*$|^(?:var|int)[ \t]+\w+[ \t]*[,;]/im;

/** In prose and in data, words and numbers follow each other. In a program, keywords and marks stand between them. */
function readsAsSource({ tokens, programLength, diagnostics, hasErrors, source }: Analysis): boolean {
  if (diagnostics.some(({ code }) => code === Code.SourceTooLarge)) return true;
  if (STATEMENT_LINE.test(source) || (!hasErrors && programLength > 1)) return true;
  const isOperand = (index: number) => tokens.role(index) === "name" || tokens.role(index) === "number";
  let [signs, neighbours] = [0, 0];
  for (let index = 0; index < programLength; index++) {
    const role = tokens.role(index);
    if (isOperand(index)) neighbours += isOperand(index + 1) ? 1 : 0;
    else if (isWord(tokens.text(index)) || ["becomes", "semicolon", "read", "write"].includes(role)) signs++;
  }
  const isWhole = tokens.role(programLength) === "eof";
  const isOneWrite = tokens.role(0) === "write" && tokens.role(programLength - 1) === "period" && isWhole;
  return signs > neighbours && (signs > 1 || isOneWrite) && (isWhole || signs > 3);
}

const SHOWS_PURPOSE = new Set([Op.Write, Op.Halt, Op.Return, Op.Allocate]);

/** Any three columns of small numbers assemble. In real code, most levels are 0. */
function readsAsCode({ code }: Assembly): boolean {
  const sound = code.filter(({ op, l, registers }) => op !== Op.Invalid && (l === 0 || hasLevel(op) || registers));
  return (
    code.length > 1 && 3 * sound.length > 2 * code.length && sound.some(({ op, l }) => l === 0 && SHOWS_PURPOSE.has(op))
  );
}

// A program's test cases, from its comments:
//   input: 6 7                          for the next expectation
//   expect: 42                          all that the program prints
//   expect: "sum:" 42                   text too; blanks and line ends only separate words
//   expect: 1 fault division-by-zero    some output, then a fault; the kind is optional
//   expect: error 11                    the program does not compile; the code is optional
import { contentOf } from "../compiler";
import { parseInteger } from "../machine/arithmetic";
import { wordsOf } from "../machine/output";
import { FAULT_KINDS, type FaultKind } from "../machine/stops";
import type { Span } from "../text/spans";
import { listOf, quote } from "../text/words";
import type { LoadedFile } from "../tooling/loading/loaded-file";

export type Ending =
  | { readonly kind: "halt" }
  | { readonly kind: "fault"; readonly fault: FaultKind | undefined }
  | { readonly kind: "error"; readonly code: number | undefined };

export interface TestCase extends Span {
  readonly name: string;
  readonly input: readonly number[];
  /** In words. */
  readonly output: readonly string[];
  readonly ending: Ending;
  /** Why the case cannot be run as written. It then fails, so that a slip cannot pass for a success. */
  readonly problem?: string | undefined;
}

export function casesOf({ analysis, text }: LoadedFile): TestCase[] {
  if (!analysis) return casesInText(text);
  const bodies = analysis.tokens.comments.map(({ start, end, open, close }) => ({
    start: start + open.length,
    end: end - close.length,
  }));
  return readCases(text, bodies);
}

/** The cases in a file that holds nothing else, or in machine code. Comment marks are optional there. */
export function casesInText(text: string): TestCase[] {
  return readCases(
    text.replace(/"(?:[^"\\\r\n]|\\.)*"|'.'|\/\*|\*\/|\(\*|\*\)|\/\/|[{}#;]/g, (mark) =>
      /^["']/.test(mark) ? mark : "\n".repeat(mark.length),
    ),
    [{ start: 0, end: text.length }],
  );
}

interface Directive extends Span {
  readonly isInput: boolean;
  readonly words: readonly string[];
}

function readCases(text: string, stretches: readonly Span[]): TestCase[] {
  const cases: TestCase[] = [];
  let input: Directive | undefined;
  const lacksExpect = ({ start, end }: Directive) =>
    cases.push({
      start,
      end,
      name: `case ${cases.length + 1}`,
      input: [],
      output: [],
      ending: { kind: "halt" },
      problem: "This 'input:' has no 'expect:' after it.",
    });
  for (const directive of stretches.flatMap((stretch) => directivesIn(text, stretch))) {
    if (!directive.isInput) cases.push(readCase(input, directive, cases.length + 1));
    else if (input) lacksExpect(input);
    input = directive.isInput ? directive : undefined;
  }
  if (input) lacksExpect(input);
  return cases;
}

function directivesIn(text: string, { start, end }: Span): Directive[] {
  const matches = [...text.slice(start, end).matchAll(/^[ \t*]*(input|expect)[ \t]*:(.*)$/gim)];
  const directives = matches.map(({ 0: whole, 1: keyword = "", 2: rest = "", index }) => ({
    start: start + index,
    end: start + index + whole.length,
    isInput: keyword.toLowerCase() === "input",
    words: rest.match(/"(?:[^"\\]|\\.)*"|'.'|[^\s,]+/gu) ?? [],
  }));
  // "Input: a number n" is prose for a human reader.
  return directives.filter(({ isInput, words }) => !isInput || /^(?:[+-]?\d|'.'$)/u.test(words[0] ?? ""));
}

const isQuoted = (word: string): boolean => /^(?:".*"|'.')$/u.test(word);

const inputOf = (word: string): number | undefined => (/^'.'$/u.test(word) ? word.codePointAt(1) : parseInteger(word));

/** A word of output, as an expectation states it. */
export const expectationOf = (word: string): string =>
  `${parseInteger(word)}` === word ? word : `"${word.replace(/["\\]/g, "\\$&")}"`;

function readCase(input: Directive | undefined, { words, start, end }: Directive, number: number): TestCase {
  const stop = words.findIndex((word) => word === "fault" || word === "error");
  const [keyword, detail, extra] = stop < 0 ? [] : words.slice(stop);
  const printed = stop < 0 ? words : words.slice(0, stop);
  const given = input?.words ?? [];
  const fault = FAULT_KINDS.find((kind) => kind === detail);
  const code = detail === undefined ? undefined : parseInteger(detail);

  const stray =
    given.find((word) => inputOf(word) === undefined) ??
    printed.find((word) => !isQuoted(word) && parseInteger(word) === undefined) ??
    extra;
  let problem = stray && `Expected an integer, text in quotes, 'fault' or 'error', but found ${quote(stray)}.`;
  if (keyword === "fault" && detail && !fault) problem = `A fault is one of ${listOf(FAULT_KINDS, "or")}.`;
  if (keyword === "error" && ((detail && code === undefined) || printed.length > 0))
    problem = "Write 'expect: error', and at most its code.";
  return {
    start: input?.start ?? start,
    end,
    name: `case ${number}${given.length > 0 ? ` (input ${given.join(" ").slice(0, 40)})` : ""}`,
    input: given.map((word) => inputOf(word) ?? 0),
    output: printed.flatMap((word) => (isQuoted(word) ? wordsOf(contentOf(word)) : `${Number(word)}`)),
    ending:
      keyword === "fault" ? { kind: "fault", fault } : keyword === "error" ? { kind: "error", code } : { kind: "halt" },
    problem,
  };
}

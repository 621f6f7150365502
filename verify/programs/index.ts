// The programs to check with.

import { casesOf } from "../../grading/cases";
import { applyEdits, replace } from "../../text/spans";
import { LoadedFile } from "../../tooling/loading/loaded-file";
import { settle } from "../../tooling/settings/settings";
import { lacking, loadSource, type Target } from "../target";
import type { Draft } from "./feature-programs";
import type { Mistake } from "./mistakes";
import { Random, randomDraft } from "./random";
import { inLines, spelled, withoutBlanks, wrapped } from "./spelling";
import { ANY_SIZE, prepare, prepareMistake, SMALL, type TestProgram, type ValidProgram } from "./test-program";

export interface OwnProgram {
  readonly name: string;
  readonly text: string;
}

export interface Skipped {
  readonly name: string;
  readonly reason: string;
}

/** There is none if the target lacks what the draft is about. */
export function programFrom(
  { name, text, input = [], isVerbatim, lacks = [] }: Draft,
  target: Target,
): ValidProgram | undefined {
  const source = spelled(isVerbatim ? text : inLines(text), lacking(target, lacks));
  const program = source && prepare(name, wrapped(source), input, target, ANY_SIZE);
  return typeof program === "object" ? program : undefined;
}

/** There is none if the target lacks what the mistake is about, or allows it. */
export function mistakeProgram({ name, kind, wrong, right }: Mistake, target: Target): TestProgram | undefined {
  const source = spelled(wrong, target);
  const twin = programFrom({ name, text: right, input: [1], isVerbatim: true }, target);
  const program = source && twin && prepareMistake(name, source, target);
  return program ? { ...program, input: twin.input, twin: twin.file.text, errorKind: kind } : undefined;
}

const MAX_DRAFTS = 200;
/** A longer draft would be too long for the smallest machines, and is not worth compiling to find that out. */
const MAX_WORDS = 165;

/** The same seed and number give the same program, whatever else is in the run. */
export function randomProgram(seed: number, number: number, target: Target): TestProgram | undefined {
  const random = new Random(Math.imul(seed, 0x9e3779b1) ^ Math.imul(number, 0x85ebca6b));
  for (let tries = 0; tries < MAX_DRAFTS; tries++) {
    const { draft, input } = randomDraft(random, target);
    const source = draft.split(" ").length <= MAX_WORDS && spelled(inLines(draft), target);
    if (!source) continue;
    const isDense = random.below(8) === 0 && !draft.includes("/*");
    const text = isDense ? withoutBlanks(wrapped(source)) : wrapped(source);
    const program = prepare(`random program ${number}`, text, input, target, SMALL);
    if (typeof program === "object") return program;
  }
  return undefined;
}

/** For a program that states no case. */
const SPARE_INPUT = Array.from({ length: 100 }, (_, index) => [5, 3, 2, 7, 1, 0][index % 6] ?? 0);

/** One for each of the program's cases. Comments that the dialect lacks are taken out, since cases are written in them. */
export function ownPrograms({ name, text }: OwnProgram, target: Target): (TestProgram | Skipped)[] {
  const strict = loadSource(text, target);
  const file = strict.hasErrors ? new LoadedFile(text, settle({ location: name, text }, {})) : strict;
  const comments = strict.hasErrors ? (file.analysis?.tokens.comments ?? []) : [];
  const source = applyEdits(
    text,
    comments.map((comment) => replace(comment, " ")),
  );
  const cases = casesOf(file);
  const mistake = cases.some(({ ending }) => ending.kind === "error") && prepareMistake(name, source, target);
  if (mistake) return [mistake];
  return (cases.length > 0 ? cases : [undefined]).map((test) => {
    const title = test && cases.length > 1 ? `${name}, ${test.name}` : name;
    const program = prepare(title, source, test?.input ?? SPARE_INPUT, target, ANY_SIZE);
    return typeof program === "string" ? { name: title, reason: program } : program;
  });
}

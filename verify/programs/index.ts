// The trials of one run.

import { casesOf } from "../../grading/cases";
import { applyEdits, replace } from "../../text/spans";
import { LoadedFile } from "../../tooling/loading/loaded-file";
import { settle } from "../../tooling/settings/settings";
import { loadSource, type Target } from "../target";
import { ANY_SIZE, prepare, prepareMistake, SMALL, type Trial } from "../trial";
import { ladder, type Rung } from "./ladder";
import { mistakes } from "./mistakes";
import { Dice, randomDraft } from "./random";
import { formatted, spelled, withoutBlanks } from "./spelling";

export interface OwnProgram {
  readonly name: string;
  readonly text: string;
}

export interface Skipped {
  readonly name: string;
  readonly reason: string;
}

/** There is none if the target lacks what the rung is about. */
export function trialOf({ name, draft, input = [], isVerbatim }: Rung, target: Target): Trial | undefined {
  const source = spelled(draft, target);
  const trial = source && prepare(name, isVerbatim ? source : formatted(source, target), input, target, ANY_SIZE);
  return typeof trial === "object" ? trial : undefined;
}

export const ladderTrials = (target: Target): Trial[] => ladder(target).flatMap((rung) => trialOf(rung, target) ?? []);

export const mistakeTrials = (target: Target): Trial[] =>
  mistakes(target).flatMap(({ name, draft }) => {
    const source = spelled(draft, target);
    return (source && prepareMistake(name, source, target)) || [];
  });

const MAX_DRAFTS = 200;

/** The same seed and number give the same program, whatever else is in the run. */
export function randomTrial(seed: number, number: number, target: Target): Trial | undefined {
  const dice = new Dice(Math.imul(seed, 0x9e3779b1) ^ Math.imul(number, 0x85ebca6b));
  for (let tries = 0; tries < MAX_DRAFTS; tries++) {
    const { draft, input } = randomDraft(dice, target);
    const source = spelled(draft, target);
    if (!source) continue;
    const isDense = dice.below(8) === 0 && !draft.includes("/*");
    const text = isDense ? withoutBlanks(formatted(source, target)) : formatted(source, target);
    const trial = prepare(`random program ${number}`, text, input, target, SMALL);
    if (typeof trial === "object") return trial;
  }
  return undefined;
}

/** For a program that states no case. */
const SPARE_INPUT = Array.from({ length: 100 }, (_, index) => [5, 3, 2, 7, 1, 0][index % 6] ?? 0);

/** One for each of the program's cases. Comments that the dialect lacks are taken out, since cases are written in them. */
export function ownTrials({ name, text }: OwnProgram, target: Target): (Trial | Skipped)[] {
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
    const trial = prepare(title, source, test?.input ?? SPARE_INPUT, target, ANY_SIZE);
    return typeof trial === "string" ? { name: title, reason: trial } : trial;
  });
}

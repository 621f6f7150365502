// Takes any simpler program that still fails in the same way, until there is none.
import { applyEdits, type Edit } from "../text/spans";
import { weightOf } from "./features";
import { formatted } from "./programs/spelling";
import { Reductions, smallerNumbers } from "./reductions";
import type { Flaw, Judge } from "./stages/flaw";
import type { Target } from "./target";
import { ANY_SIZE, prepare, type Trial } from "./trial";

export interface Failure {
  readonly trial: Trial;
  readonly flaw: Flaw;
}

/** In runs of the student's program. A hang costs its whole time limit, so it counts for many. */
const BUDGET = 1500;
const COST_OF_A_HANG = 40;

/** Doing without a feature is worth a few more tokens, so that failures of one cause shrink to one program. */
const TOKENS_PER_FEATURE = 3;

function sizeOf({ analysis, features, input, file }: Trial): number[] {
  const numbers = [...(file.text.match(/\b\d+/g) ?? []).map(Number), ...input];
  const total = numbers.reduce((sum, value) => sum + Math.abs(value), 0);
  return [
    analysis.programLength + TOKENS_PER_FEATURE * weightOf(features),
    analysis.names.length,
    file.text.replace(/\s/g, "").length,
    total,
  ];
}

/** Negative if the first is simpler. */
export function compareSizes(first: Trial, second: Trial): number {
  const other = sizeOf(second);
  return sizeOf(first).reduce((order, value, index) => order || value - (other[index] ?? 0), 0);
}

export class Shrinker {
  private budget = BUDGET;
  private readonly tried = new Set<string>();

  constructor(
    private best: Failure,
    private readonly judge: Judge,
    private readonly target: Target,
    private readonly width: number,
  ) {}

  async shrink(): Promise<Failure> {
    // After a success the search goes on where it was, and only then comes round to the start again.
    for (let from = 0; this.budget > 0; ) {
      const place = await this.firstThatFails(this.candidates(from));
      if (place === undefined && from === 0) break;
      from = place ?? 0;
    }
    const { name, file, input } = this.best.trial;
    const tidy = prepare(name, formatted(file.text, this.target), input, this.target, ANY_SIZE);
    if (typeof tidy === "object" && tidy.file.text !== file.text)
      await this.firstThatFails([[0, tidy] as const].values());
    return this.best;
  }

  /** Tries a few at a time, and takes the first in their order, so that the number of cores changes nothing. */
  private async firstThatFails(candidates: Iterator<readonly [number, Trial]>): Promise<number | undefined> {
    while (this.budget > 0) {
      const batch = Array.from({ length: this.width }, () => candidates.next().value).filter(Boolean) as [
        number,
        Trial,
      ][];
      if (batch.length === 0) break;
      const flaws = await Promise.all(batch.map(([, trial]) => this.judge.judge(trial, "quick")));
      for (const [index, [place, trial]] of batch.entries()) {
        const flaw = flaws[index];
        this.budget -= flaw?.kind === "hang" ? COST_OF_A_HANG : 1;
        this.tried.add(keyOf(trial.file.text, trial.input));
        if (flaw?.kind !== this.best.flaw.kind) continue;
        this.best = { trial, flaw };
        return place;
      }
    }
    return undefined;
  }

  private *candidates(from: number): Generator<readonly [number, Trial]> {
    const { trial } = this.best;
    const bounds = { ...ANY_SIZE, steps: 100 + 2 * (trial.run?.steps ?? 0) };
    let place = -1;
    for (const make of this.variations(trial)) {
      if (++place < from) continue;
      const [source, input] = make();
      if (this.tried.has(keyOf(source, input))) continue;
      const next = prepare(trial.name, source, input, this.target, bounds);
      if (typeof next === "object" && compareSizes(next, trial) < 0) yield [place, next];
      else this.tried.add(keyOf(source, input));
    }
  }

  private *variations({ analysis, run, input, file: { text } }: Trial): Generator<() => [string, readonly number[]]> {
    if (!run) return;
    const isCut = (edits: readonly Edit[], offset = 0) =>
      edits.some(({ start, end }) => start <= offset && offset < end);
    yield () => [formatted(text, this.target), input];
    for (const edits of new Reductions(analysis, run).all())
      yield () => [applyEdits(text, edits), input.filter((_, index) => !isCut(edits, run.readAt[index]))];
    for (const [index, value] of input.entries())
      for (const smaller of smallerNumbers(value)) yield () => [text, input.with(index, smaller)];
  }
}

const keyOf = (source: string, input: readonly number[]): string => `${input}\n${source}`;

import { firstIndex } from "../../text/spans";
import { Refusal } from "../host";

const MAX_RUNS = 1 << 20;

/**
 * A hit condition. Hits are numbered from the start of the run, so that "the third" is the same
 * moment whether it is reached forwards or backwards.
 */
export class HitCounter {
  /** The step up to which every hit has been counted. */
  countedTo = -1;
  private count = 0;
  /** Each stretch of consecutive hits that passed, as its first and last step. */
  private runs: [number, number][] = [];
  private lastPassed = false;
  private readonly passes: (count: number) => boolean;

  constructor(text: string) {
    const [, operator = "=", digits] = /^\s*(>=|<=|==?|>|<|%)?\s*(\d+)\s*$/.exec(text) ?? [];
    const n = Number(digits);
    if (!(n >= (operator === "%" ? 1 : 0)))
      throw new Refusal("A hit count is a number such as 5, or >= 5, or % 5 for every fifth.");
    const tests: Record<string, (count: number) => boolean> = {
      ">=": (count) => count >= n,
      "<=": (count) => count <= n,
      ">": (count) => count > n,
      "<": (count) => count < n,
      "%": (count) => count % n === 0,
    };
    this.passes = tests[operator] ?? ((count) => count === n);
  }

  /** Counts the hit at a step if it is new, and says whether it passes. */
  hit(step: number): boolean {
    const { runs } = this;
    if (step <= this.countedTo) {
      const run = runs[firstIndex(runs.length, (index) => (runs[index]?.[1] ?? 0) >= step)];
      return run !== undefined && run[0] <= step;
    }
    const passes = this.passes(++this.count);
    const last = runs.at(-1);
    if (passes && last && this.lastPassed) last[1] = step;
    else if (passes && runs.push([step, step]) > MAX_RUNS) runs.splice(0, MAX_RUNS / 2);
    this.lastPassed = passes;
    this.countedTo = step;
    return passes;
  }

  /** Starts over, once the past has been changed. */
  reset(): void {
    this.countedTo = -1;
    this.count = 0;
    this.runs = [];
    this.lastPassed = false;
  }
}

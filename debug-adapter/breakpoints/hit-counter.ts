import { MAX_INTEGER } from "../../machine/arithmetic";
import type { Tally } from "../../machine/breakpoints";
import { firstIndex } from "../../text/spans";
import { Refusal } from "../host";

const MAX_RUNS = 1 << 20;
const NEVER = Number.POSITIVE_INFINITY;

/**
 * A hit condition. Hits are numbered from the start of the run, so that "the third" is the same
 * moment whether it is reached forwards or backwards. The machine counts those that cannot qualify.
 */
export class HitCounter implements Tally {
  passes = 0;
  /** The step up to which every hit has been counted. */
  countedTo = -1;
  private count = 0;
  /** Each stretch of consecutive hits that qualified, as its first and last step. */
  private runs: [number, number][] = [];
  private lastQualified = false;
  /** What `passes` is while the machine has passed no new hit. Unset where all have been counted. */
  private allowed: number | undefined;
  /** The first number from this one on that qualifies. */
  private readonly firstFrom: (count: number) => number;

  constructor(text: string) {
    const [, operator = "=", digits] = /^\s*(>=|<=|==?|>|<|%)?\s*(\d+)\s*$/.exec(text) ?? [];
    const n = Number(digits);
    if (!(n >= (operator === "%" ? 1 : 0)))
      throw new Refusal("A hit count is a number such as 5, or >= 5, or % 5 for every fifth.");
    const ranges: Record<string, [number, number]> = {
      ">=": [n, NEVER],
      ">": [n + 1, NEVER],
      "<=": [0, n],
      "<": [0, n - 1],
    };
    const [low, high] = ranges[operator] ?? [n, n];
    this.firstFrom =
      operator === "%" ? (count) => Math.ceil(count / n) * n : (count) => (count > high ? NEVER : Math.max(count, low));
  }

  /** Counts the hit at a step if it is new, and says whether it qualifies. */
  hit(step: number): boolean {
    const { runs } = this;
    if (step <= this.countedTo) return (this.runFrom(step)?.[0] ?? NEVER) <= step;
    const qualifies = this.firstFrom(++this.count) === this.count;
    const last = runs.at(-1);
    if (qualifies && last && this.lastQualified) last[1] = step;
    else if (qualifies && runs.push([step, step]) > MAX_RUNS) runs.splice(0, MAX_RUNS / 2);
    this.lastQualified = qualifies;
    this.countedTo = step;
    return qualifies;
  }

  /** Readies it for a run from `step`, which may itself be a hit that has been counted. Returns how far that may go. */
  arm(step: number, isOnHit: boolean): number {
    if (step < this.countedTo) {
      const next = this.runFrom(step + 1)?.[0] ?? this.countedTo;
      this.allowed = undefined;
      this.passes = next <= step ? 0 : MAX_INTEGER;
      return (next <= step ? this.countedTo : next) - step;
    }
    this.allowed = Math.min(MAX_INTEGER - 1, this.firstFrom(this.count + 1) - this.count - 1);
    this.passes = this.allowed + (isOnHit ? 1 : 0);
    return NEVER;
  }

  /** Takes over the hits that the machine has passed on its way to `step`. */
  settle(step: number): void {
    const passed = (this.allowed ?? this.passes) - this.passes;
    if (passed <= 0) return;
    this.count += passed;
    this.lastQualified = false;
    this.countedTo = step - 1;
  }

  /** Starts over, once the past has been changed. */
  reset(): void {
    this.countedTo = -1;
    this.count = 0;
    this.runs = [];
    this.lastQualified = false;
  }

  private runFrom(step: number): [number, number] | undefined {
    const { runs } = this;
    return runs[firstIndex(runs.length, (index) => (runs[index]?.[1] ?? 0) >= step)];
  }
}

// What a run has done, in little memory: its output, and a few hundred samples of the rest.
import { firstIndex } from "../text/spans";
import { Op } from "./instructions";
import { type Output, textOfOutput } from "./output";
import type { State } from "./state";

export interface Printed extends Output {
  /** The moment just before its instruction. */
  readonly steps: number;
  /** Whether setting a variable has since replaced that part of the run. */
  isUndone?: boolean;
}

/** A stretch of the run. */
export interface Period {
  /** The deepest call that was sampled in it, with the main block at 0. */
  readonly depth: number;
  readonly hasInput: boolean;
  readonly hasOutput: boolean;
}

interface Sample {
  readonly depth: number;
  readonly inputs: number;
  readonly outputs: number;
}

const MAX_SAMPLES = 512;
const MAX_PRINTED = 1 << 18;
const MAX_LINKS_FOLLOWED = 1024;

/** Joins the characters of a literal text, each of which takes two instructions to print. */
export function piecesOf(outputs: readonly Printed[]): { text: string; first: Printed }[] {
  const pieces: { text: string; first: Printed }[] = [];
  for (const [index, printed] of outputs.entries()) {
    const [before, last] = [outputs[index - 1], pieces.at(-1)];
    const goesOn = printed.op === Op.PrintCharacter && before?.op === printed.op && printed.steps === before.steps + 2;
    if (goesOn && last && !last.text.endsWith("\n")) last.text += textOfOutput(printed);
    else pieces.push({ text: textOfOutput(printed), first: printed });
  }
  return pieces;
}

export class Timeline {
  /** The number of instructions from one sample to the next. */
  interval = 1;
  private samples: Sample[] = [{ depth: 0, inputs: 0, outputs: 0 }];
  private printed: Printed[] = [];
  /** How many of the oldest outputs have made room. */
  private dropped = 0;
  private inputs = 0;

  /** The moment of the next sample, at which a run must stop. */
  get dueAt(): number {
    return this.samples.length * this.interval;
  }

  get hasOutput(): boolean {
    return this.counts.outputs > 0;
  }

  get periods(): Period[] {
    return this.samples.map(({ depth, inputs, outputs }, index) => {
      const next = this.samples[index + 1] ?? this.counts;
      return { depth, hasInput: next.inputs > inputs, hasOutput: next.outputs > outputs };
    });
  }

  /** Call it whenever the run has got further than before. */
  note(state: State, printed: Printed | undefined): void {
    this.inputs = state.inputsRead;
    if (printed && this.printed.push(printed) > MAX_PRINTED)
      this.dropped += this.printed.splice(0, MAX_PRINTED / 2).length;
    if (state.steps < this.dueAt || state.halted) return;
    if (this.samples.push({ depth: depthOf(state), ...this.counts }) < MAX_SAMPLES) return;
    const { samples } = this;
    this.samples = samples.flatMap((sample, index) =>
      index % 2 === 0 ? { ...sample, depth: Math.max(sample.depth, samples[index + 1]?.depth ?? 0) } : [],
    );
    this.interval *= 2;
  }

  /** Forgets all that came after a state. */
  cutAt({ steps, inputsRead }: State): void {
    for (const printed of this.printed.splice(this.countBefore(steps))) printed.isUndone = true;
    this.samples.splice(Math.floor(steps / this.interval) + 1);
    this.inputs = inputsRead;
  }

  /** The last outputs before a moment, and whether there may be earlier ones. */
  outputBefore(steps: number, most: number): { printed: Printed[]; isCut: boolean } {
    const end = this.countBefore(steps);
    return { printed: this.printed.slice(Math.max(0, end - most), end), isCut: end > most || this.dropped > 0 };
  }

  private get counts(): Omit<Sample, "depth"> {
    return { inputs: this.inputs, outputs: this.dropped + this.printed.length };
  }

  private countBefore(steps: number): number {
    return firstIndex(this.printed.length, (index) => (this.printed[index] as Printed).steps >= steps);
  }
}

/** A very deep stack is judged by the size of its newest records, so that a sample stays cheap. */
function depthOf(state: State): number {
  let bp = state.bp;
  for (let depth = 0; depth < MAX_LINKS_FOLLOWED; depth++) {
    const caller = state.dynamicLinkOf(bp);
    if (caller < 1 || caller >= bp) return depth;
    bp = caller;
  }
  return Math.round((MAX_LINKS_FOLLOWED * state.bp) / (state.bp - bp));
}

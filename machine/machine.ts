import { type Breakpoints, holds, NO_BREAKPOINTS, stops } from "./breakpoints";
import { FastPath } from "./fast/fast-path";
import { Op } from "./instructions";
import { step } from "./interpreter";
import type { Program } from "./models";
import type { OutputBuffer } from "./output";
import { State, type StateOptions } from "./state";
import type { Stop } from "./stops";

export interface MachineOptions extends StateOptions {
  /** When to translate code to WebAssembly. The default is once it has run long enough to repay that. */
  readonly translate?: "whenHot" | "atOnce" | "never";
  /** Takes the output in place of a stop for each. A run then ends early, as if out of budget, when it is full. */
  readonly output?: OutputBuffer | undefined;
}

/** A state that can run. It never blocks or calls out: whatever it needs, it stops and says. */
export class Machine extends State {
  /** A run stops on arriving at one of these that holds. Replace the map to change it. */
  breakpoints: Breakpoints = NO_BREAKPOINTS;
  /** A run stops after a return from the record at this BP, or from one below it. */
  returnFloor = 0;
  readonly fastPath: FastPath | undefined;
  private readonly output: OutputBuffer | undefined;

  constructor(program: Program, options: MachineOptions = {}) {
    super(program, options);
    const { translate, output } = options;
    this.output = output;
    this.fastPath = translate === "never" ? undefined : new FastPath(this, translate === "atOnce", output);
  }

  /** Executes at most `budget` instructions. A breakpoint on the first of them does not stop it. */
  run(budget: number): Stop {
    const { fastPath, output } = this;
    if (this.halted || output?.isFull) return { reason: this.halted ? "halt" : "budget" };
    const end = this.steps + budget;
    const hasBreakpoints = this.breakpoints.size > 0;
    fastPath?.stopAt(this.breakpoints);
    while (this.steps < end) {
      if (fastPath?.run(end - this.steps, this.returnFloor)) {
        if (hasBreakpoints && this.isAtBreakpoint) return { reason: "breakpoint" };
        if (this.steps === end) break;
      }
      const returns = this.bp <= this.returnFloor && this.code[this.pc]?.op === Op.Return;
      const stop = hasBreakpoints ? this.stepAndTally() : step(this);
      if (output && stop?.reason === "output") output.add(stop);
      else if (stop) return stop;
      if (returns) return { reason: "returned" };
      if (hasBreakpoints && this.isAtBreakpoint) return { reason: "breakpoint" };
      if (stop && output?.isFull) break;
    }
    return { reason: "budget" };
  }

  /** Lets the next machine reuse the fast path's memory. This one keeps its state, and warms up anew if it runs on. */
  releaseMemory(): void {
    this.fastPath?.release();
  }

  private get isAtBreakpoint(): boolean {
    return this.breakpoints.get(this.pc)?.some((breakpoint) => stops(this, breakpoint)) === true;
  }

  private stepAndTally(): Stop | undefined {
    const { steps } = this;
    const passed = this.breakpoints.get(this.pc)?.filter((breakpoint) => breakpoint.tally && holds(this, breakpoint));
    const stop = step(this);
    if (passed && this.steps > steps) for (const { tally } of passed) if (tally) tally.passes--;
    return stop;
  }
}

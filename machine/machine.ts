import { FastPath } from "./fast/fast-path";
import { Op } from "./instructions";
import { step } from "./interpreter";
import type { Program } from "./models";
import { State, type StateOptions } from "./state";
import type { Stop } from "./stops";

export interface MachineOptions extends StateOptions {
  /** When to translate code to WebAssembly. The default is once it has run long enough to repay that. */
  readonly translate?: "whenHot" | "atOnce" | "never";
}

/** A state that can run. It never blocks or calls out: whatever it needs, it stops and says. */
export class Machine extends State {
  /** A run stops on arriving at one of these addresses. Replace the set to change it. */
  breakpoints: ReadonlySet<number> = new Set();
  /** A run stops after a return from the record at this BP, or from one below it. */
  returnFloor = 0;
  readonly fastPath: FastPath | undefined;

  constructor(program: Program, options: MachineOptions = {}) {
    super(program, options);
    this.fastPath = options.translate === "never" ? undefined : new FastPath(this, options.translate === "atOnce");
  }

  /** Executes at most `budget` instructions. A breakpoint on the first of them does not count. */
  run(budget: number): Stop {
    if (this.halted) return { reason: "halt" };
    const { breakpoints, fastPath } = this;
    const end = this.steps + budget;
    fastPath?.stopAt(breakpoints);
    while (this.steps < end) {
      if (fastPath?.run(end - this.steps, this.returnFloor)) {
        if (breakpoints.size > 0 && breakpoints.has(this.pc)) return { reason: "breakpoint" };
        if (this.steps === end) break;
      }
      const returns = this.bp <= this.returnFloor && this.code[this.pc]?.op === Op.Return;
      const stop = step(this);
      if (stop) return stop;
      if (returns) return { reason: "returned" };
      if (breakpoints.size > 0 && breakpoints.has(this.pc)) return { reason: "breakpoint" };
    }
    return { reason: "budget" };
  }
}

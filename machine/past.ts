import type { Fault } from "./stops";
import { Timeline } from "./timeline";

/** A value that the user set, which a replay must set again. */
export interface Edit {
  readonly steps: number;
  readonly cell: number;
  readonly value: number;
}

/** All that it takes to run a program again just as it ran. It is small, so it can outlive the machine. */
export class Past {
  readonly inputs: number[] = [];
  edits: readonly Edit[] = [];
  /** The furthest that the run has been, short of the instruction that halts it. Output before it has been seen. */
  frontier = 0;
  /** What keeps the run from going beyond the frontier. */
  fault: Fault | undefined;
  readonly timeline = new Timeline();

  /** The last time up to `steps` that the user set a cell. */
  lastEditOf(cell: number, steps: number): Edit | undefined {
    return this.edits.findLast((edit) => edit.cell === cell && edit.steps <= steps);
  }
}

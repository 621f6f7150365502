import type { State } from "./state";

/** One activation record on the stack. */
export interface Frame {
  readonly bp: number;
  /** The record's highest cell, operands included. */
  readonly top: number;
  /** The next instruction in the innermost frame, and the pending call in the others. */
  readonly pc: number;
}

/** The frames along the dynamic links, innermost first, held compactly enough for a million. */
export class CallChain {
  private readonly bases: number[] = [];

  constructor(private readonly state: State) {
    for (let bp = state.bp; bp >= 1; ) {
      this.bases.push(bp);
      const caller = state.dynamicLinkOf(bp);
      bp = caller < bp ? caller : 0;
    }
  }

  get length(): number {
    return this.bases.length;
  }

  at(depth: number): Frame | undefined {
    const { state } = this;
    const bp = this.bases[depth];
    if (bp === undefined) return undefined;
    const callee = this.bases[depth - 1];
    if (callee !== undefined) return { bp, top: callee - 1, pc: state.returnAddressOf(callee) - 1 };
    // Between CAL and INC the header is written but not yet below SP.
    const headerTop = bp > 1 ? bp + state.model.header.length - 1 : 0;
    return { bp, top: Math.max(state.sp, headerTop), pc: state.pc };
  }

  slice(start: number, end: number): Frame[] {
    const count = Math.max(0, Math.min(end, this.length) - start);
    return Array.from({ length: count }, (_, index) => this.at(start + index) as Frame);
  }

  /** The depth of the frame whose record starts at `bp`, or -1. */
  depthOf(bp: number): number {
    return this.bases.indexOf(bp);
  }
}

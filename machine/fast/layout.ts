// What the translated code and its driver agree on.

/** Code is translated in regions of 2048 instructions, each when it gets hot, each to one function. */
export const REGION_BITS = 11;
export const REGION_SIZE = 1 << REGION_BITS;

/** The engine swaps in optimised code only between calls, so no call may last long. */
export const MAX_FUEL = 1 << 21;

/** The first words of memory. Cells and registers are given in bytes. SP is not among them: PC and BP imply it. */
export enum Control {
  Pc,
  Bp,
  Rp,
  /** Instructions that may still run. */
  Fuel,
  Calls,
  /** The highest SP, and the first register, that would need more room than the banks have. */
  StackRoof,
  RegisterRoof,
  /** A return from this BP or below is left to the interpreter. */
  ReturnFloor,
  /** Where the next output goes, and where there is no more room. */
  OutputAt,
  OutputEnd,
  Tallies,
}

/** A region function keeps this many of those words in its first locals. More would crowd out the program's values. */
export const HELD_WORDS = Control.Calls;

export const MAX_TALLIES = 22;

/** Where each part of memory starts, in bytes. */
export interface Layout {
  readonly output: number;
  /** The plan's depths, by which a return checks where it lands. */
  readonly depths: number;
  /** For each instruction, where the call before it goes. */
  readonly callees: number;
  readonly cells: number;
  readonly marks: number;
  readonly registers: number;
}

// What the translated code and its driver agree on.

/** Code is translated in regions of 2048 instructions, each when it gets hot, each to one function. */
export const REGION_BITS = 11;
export const REGION_SIZE = 1 << REGION_BITS;

/** The first words of memory, and a region function's first locals, in the same order. */
export enum Control {
  Pc,
  Bp,
  Sp,
  Rp,
  /** Instructions that may still run. */
  Fuel,
  Calls,
  /** The highest SP, and the first register, that would need more room than the banks have. */
  StackRoof,
  RegisterRoof,
  /** A return from this BP or below is left to the interpreter. */
  ReturnFloor,
  Count,
}

/** Where each bank starts in memory, in bytes. */
export interface Layout {
  readonly cells: number;
  readonly marks: number;
  readonly registers: number;
}

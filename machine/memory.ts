export const DEFAULT_STACK_CELLS = 16 * 1024 * 1024;
export const MAX_STACK_CELLS = 128 * 1024 * 1024;

/** How far above SP an instruction may reach, as compilers do to pass arguments and fetch results. */
export const REACH = 32;

export interface Banks {
  /** The stack, indexed by cell number from 1. */
  cells: Int32Array;
  /**
   * The debugger's note on each cell: 1 on an argument and once a variable is stored to, and on a record's
   * static link the serial number of its activation. Empty unless tracked.
   */
  marks: Int32Array;
  registers: Int32Array;
}

const BANK_NAMES = ["cells", "marks", "registers"] as const;
type BankName = (typeof BANK_NAMES)[number];
const FIRST_LENGTH = 256;

/** A machine's storage. Each bank is only as long as the run has needed, so copying it is cheap. */
export class Memory implements Banks {
  cells: Int32Array = new Int32Array(FIRST_LENGTH);
  marks: Int32Array;
  registers: Int32Array;
  /** Full-length banks that the ones above are views of, once the fast path shares them. */
  private backing: Banks | undefined;

  constructor(
    /** The highest cell that SP may reach, and the number of registers. */
    readonly limit: number,
    readonly tracked: boolean,
    readonly hasRegisters: boolean,
  ) {
    this.marks = new Int32Array(tracked ? FIRST_LENGTH : 0);
    this.registers = new Int32Array(hasRegisters ? FIRST_LENGTH : 0);
  }

  /** The length that no bank outgrows. */
  get capacity(): number {
    return Math.max(FIRST_LENGTH, this.limit + REACH + 1);
  }

  get byteLength(): number {
    return this.cells.byteLength + this.marks.byteLength + this.registers.byteLength;
  }

  /** Makes every cell within reach of `sp` exist. */
  reserveStack(sp: number): void {
    if (sp + REACH < this.cells.length) return;
    this.grow("cells", sp + REACH);
    if (this.tracked) this.grow("marks", sp + REACH);
  }

  reserveRegister(index: number): void {
    if (index >= this.registers.length) this.grow("registers", index);
  }

  /** Moves into zeroed banks of `capacity` cells that someone else owns. */
  moveInto(backing: Banks): void {
    for (const name of BANK_NAMES) {
      backing[name].set(this[name]);
      this[name] = backing[name].subarray(0, this[name].length);
    }
    this.backing = backing;
  }

  /** Moves into banks of its own, and leaves the backing zeroed. Nothing is ever written past a bank's length. */
  moveOut(): void {
    for (const name of BANK_NAMES) {
      const shared = this[name];
      this[name] = shared.slice();
      shared.fill(0);
    }
    this.backing = undefined;
  }

  copy(): Banks {
    return { cells: this.cells.slice(), marks: this.marks.slice(), registers: this.registers.slice() };
  }

  restore(saved: Banks): void {
    for (const name of BANK_NAMES) {
      this[name].fill(0, saved[name].length);
      this[name] = this.resized(name, saved[name].length);
      this[name].set(saved[name]);
    }
  }

  private grow(name: BankName, index: number): void {
    this[name] = this.resized(name, Math.min(this.capacity, index + (index >> 2) + FIRST_LENGTH));
  }

  private resized(name: BankName, length: number): Int32Array {
    if (length === this[name].length) return this[name];
    if (this.backing) return this.backing[name].subarray(0, length);
    const bank = new Int32Array(length);
    bank.set(this[name].subarray(0, length));
    return bank;
  }
}

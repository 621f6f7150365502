import { type Instruction, Op } from "./instructions";
import type { Model, Program } from "./models";

/** The address of the instruction with an index. */
export const codeAddress = ({ codeStart, codeStep }: Model, index: number): number => codeStart + codeStep * index;

/** Why a jump or a call leads to no instruction. */
export function describeBadTarget({ model, code }: Program, { m, target }: Instruction): string {
  const [first, last] = [0, code.length - 1].map((index) => model.encode(Op.Jump, 0, 0, index).m) as [number, number];
  if (target >= 0 || m < first || m > last)
    return `Address ${m} is outside the code, which runs from ${first} to ${last}.`;
  return `No instruction starts at address ${m}: they are ${Math.abs(model.codeStep)} cells apart, from ${first}.`;
}

/**
 * Inside, every machine counts instructions from 0 and cells from 1, upwards. This turns those
 * indexes into a course's own addresses, which are what links hold and what people are shown.
 */
export class Addresses {
  /** Cell `index` is at `origin + direction * index`. */
  readonly origin: number;
  readonly direction: 1 | -1;
  /** How many cells the course's machine has for its stack, if it sets a number. */
  readonly room: number | undefined;
  private readonly model: Model;

  constructor({ model, code }: Program) {
    const { stackStart, memoryCells, codeStart, codeStep } = model;
    const afterCode = codeAddress(model, code.length);
    const start = stackStart === "afterCode" ? afterCode : stackStart;
    this.model = model;
    this.direction = model.stackGrows === "up" ? 1 : -1;
    this.origin = start - this.direction;
    if (memoryCells === null) return;

    const isShared = model.family === "one-array";
    const [low, high] = codeStep > 0 ? [codeStart, afterCode - 1] : [afterCode + 1, codeStart];
    const up = isShared ? (low > start ? low : memoryCells) - start : memoryCells;
    const down = start - (isShared && low < start ? high : -1);
    this.room = Math.max(0, this.direction > 0 ? up : down);
  }

  ofCode(index: number): number {
    return codeAddress(this.model, index);
  }

  /** The index of the instruction at an address, or -1 if none can start there. */
  codeAt(address: number): number {
    const index = (address - this.model.codeStart) / this.model.codeStep;
    return Number.isInteger(index) ? index + 0 : -1;
  }

  ofCell(index: number): number {
    return this.origin + this.direction * index;
  }

  cellAt(address: number): number {
    return (address - this.origin) * this.direction + 0;
  }

  /** What SP shows when the top cell has this index. */
  ofTop(index: number): number {
    return this.ofCell(this.model.stackPointer === "top" ? index : index + 1);
  }
}

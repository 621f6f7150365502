// Finds out how far code is regular. All of it is a prediction that the translated code checks as it
// runs, so irregular code is merely slow.
import {
  hasCodeTarget,
  hasLevel,
  hasResult,
  type Instruction,
  Op,
  operandCount,
  writesVariable,
} from "../instructions";
import { REACH } from "../memory";
import type { State } from "../state";
import { REGION_SIZE } from "./layout";

/** A run of instructions with one way in. Inside it, jumps go forward, or back to its start. */
export interface Unit {
  readonly start: number;
  readonly end: number;
}

const UNKNOWN = -1;
const MAX_UNIT_LENGTH = 256;
const MAX_OFFSET = 1 << 24;
const MAX_LEVEL = 512;

const ALWAYS_STOPS = new Set([
  Op.Invalid,
  Op.Read,
  Op.ReadInto,
  Op.ReadCharacter,
  Op.Write,
  Op.PrintNumber,
  Op.PrintCharacter,
  Op.Halt,
]);

/** Operations after which the locals of a unit are out of date. */
const endsUnit = (op: Op): boolean => op === Op.Call || op === Op.AdvanceRegisters || op === Op.RestoreRegisters;

export class Plan {
  /** Before each instruction, the number of cells from BP to SP, by the first path that reaches it. */
  readonly depths: Int32Array;
  /** For each address, the first jump to it, or -1 if it must start a unit whatever precedes it. */
  private readonly firstSources: Int32Array;

  constructor(readonly state: State) {
    const { length } = state.code;
    this.depths = new Int32Array(length).fill(UNKNOWN);
    this.firstSources = new Int32Array(length).fill(length);
    const pending: number[] = [];
    const reach = (pc: number, depth: number) => {
      if (this.depths[pc] !== UNKNOWN || depth < 0 || depth > MAX_OFFSET) return;
      this.depths[pc] = depth;
      pending.push(pc);
    };
    reach(0, 0);
    for (let pc = pending.pop(); pc !== undefined; pc = pending.pop()) {
      const { op, target } = state.code[pc] as Instruction;
      const depth = this.depthAfter(pc);
      if (hasCodeTarget(op) && this.isAddress(target)) {
        reach(target, op === Op.Call ? 0 : depth);
        this.firstSources[target] = Math.min(
          this.firstSources[target] as number,
          op === Op.Call || target <= pc ? -1 : pc,
        );
      }
      if (op !== Op.Jump && op !== Op.Return && op !== Op.Halt && op !== Op.Invalid) reach(pc + 1, depth);
    }
  }

  isAddress(pc: number): boolean {
    return pc >= 0 && pc < this.state.code.length;
  }

  isReached(pc: number): boolean {
    return (this.depths[pc] ?? UNKNOWN) !== UNKNOWN;
  }

  /** For a call, that is the depth once it has returned. */
  depthAfter(pc: number): number {
    const { op, m, registers } = this.state.code[pc] as Instruction;
    const depth = this.depths[pc] as number;
    if (op === Op.Allocate) return depth + m;
    return registers ? depth : depth - operandCount(op) + (hasResult(op) ? 1 : 0);
  }

  /** Cuts a region into units. An instruction that is left to the interpreter is in none. */
  unitsOf(regionStart: number, breakpoints: ReadonlySet<number>): Unit[] {
    const units: Unit[] = [];
    const regionEnd = Math.min(regionStart + REGION_SIZE, this.state.code.length);
    let start = regionStart;
    const cut = (end: number, next: number) => {
      if (end > start) units.push({ start, end });
      start = next;
    };
    for (let pc = regionStart; pc < regionEnd; pc++) {
      if (breakpoints.has(pc) || !this.isRegular(pc)) cut(pc, pc + 1);
      else {
        if ((this.firstSources[pc] as number) < start || pc - start === MAX_UNIT_LENGTH) cut(pc, pc);
        if (endsUnit((this.state.code[pc] as Instruction).op)) cut(pc + 1, pc + 1);
      }
    }
    cut(regionEnd, regionEnd);
    return units;
  }

  /** Whether, at its predicted depth, an instruction passes all the checks that a unit's guard leaves out. */
  private isRegular(pc: number): boolean {
    const { model, code, operandFloor } = this.state;
    const instruction = code[pc] as Instruction;
    const { op, l, m, target } = instruction;
    if (!this.isReached(pc) || ALWAYS_STOPS.has(op) || (writesVariable(op) && model.printsStores)) return false;
    if (target === 0 && model.endsAtStart) return false;
    const depth = this.depths[pc] as number;
    const after = this.depthAfter(pc);
    if (after < 0 || after > MAX_OFFSET || (hasCodeTarget(op) && !this.isAddress(target))) return false;

    if (instruction.registers) {
      if (registersOf(instruction).some((register) => register < 0 || register > MAX_OFFSET)) return false;
      if (op === Op.AdvanceRegisters && Math.abs(m) > MAX_OFFSET) return false;
    } else {
      if (operandCount(op) > 0 && depth - operandCount(op) < operandFloor) return false;
      // A unit walks the static chain once, so nothing in it may change a link.
      if (hasResult(op) && after - 1 === model.staticLink) return false;
    }
    if (!hasLevel(op)) return true;
    if (l < 0 || l > MAX_LEVEL || (op === Op.Store && m === model.staticLink)) return false;
    return op === Op.Call || (m >= 0 && m < (l === 0 ? depth + REACH : MAX_OFFSET));
  }
}

/** The registers that the interpreter checks for an instruction. */
export const registersOf = ({ registers }: Instruction): number[] => Object.values(registers ?? {});

// Finds out how far code is regular: whether each instruction always meets the stack at the same depth. Translated
// code is entered only at those depths, so irregular code is merely slow.
import {
  hasCodeTarget,
  hasLevel,
  hasResult,
  type Instruction,
  Op,
  operandCount,
  prints,
  takesInput,
  writesVariable,
} from "../instructions";
import { REACH } from "../memory";
import type { State } from "../state";

const MAX_OFFSET = 1 << 24;
/** The depth of what nothing reaches. No stack is so deep. */
const UNREACHED = 1 << 28;
const MAX_LEVEL = 512;

const ENDS_PATH = new Set([Op.Jump, Op.Return, Op.Halt, Op.Invalid]);

export const isJump = (op: Op): boolean => op === Op.Jump || op === Op.JumpIfFalse;

export const movesRegisters = (op: Op): boolean => op === Op.AdvanceRegisters || op === Op.RestoreRegisters;

/** The registers that the interpreter checks for an instruction. */
export const registersOf = ({ registers }: Instruction): number[] => Object.values(registers ?? {});

export class Plan {
  /** Before each instruction, the number of cells from BP to SP, by the first path that reaches it. */
  readonly depths: Int32Array;
  /** For each address, the jumps and calls that lead to it. */
  readonly sources = new Map<number, number[]>();

  constructor(
    readonly state: State,
    private readonly buffersOutput: boolean,
  ) {
    this.depths = new Int32Array(state.code.length).fill(UNREACHED);
    const pending: number[] = [];
    const reach = (pc: number, depth: number) => {
      if (this.depths[pc] !== UNREACHED || depth < 0 || depth > MAX_OFFSET) return;
      this.depths[pc] = depth;
      pending.push(pc);
    };
    reach(0, 0);
    for (let pc = pending.pop(); pc !== undefined; pc = pending.pop()) {
      const { op, target } = this.at(pc);
      const depth = this.depthAfter(pc);
      if (hasCodeTarget(op)) {
        reach(target, op === Op.Call ? 0 : depth);
        if (!this.sources.get(target)?.push(pc)) this.sources.set(target, [pc]);
      }
      if (this.fallsThrough(pc)) reach(pc + 1, depth);
    }
  }

  at(pc: number): Instruction {
    return this.state.code[pc] as Instruction;
  }

  depthAt(pc: number): number {
    return this.depths[pc] ?? UNREACHED;
  }

  /** For a call, that is the depth once it has returned. */
  depthAfter(pc: number): number {
    const { op, m, registers } = this.at(pc);
    const depth = this.depthAt(pc);
    if (op === Op.Allocate) return depth + m;
    return registers ? depth : depth - operandCount(op) + (hasResult(op) ? 1 : 0);
  }

  fallsThrough(pc: number): boolean {
    return this.depthAt(pc) !== UNREACHED && !ENDS_PATH.has(this.at(pc).op);
  }

  /** Where control can go next within the same record. */
  successorsOf(pc: number): number[] {
    const { op, target } = this.at(pc);
    return [...(this.fallsThrough(pc) ? [pc + 1] : []), ...(isJump(op) ? [target] : [])];
  }

  printsAt(pc: number): boolean {
    const { op } = this.at(pc);
    return prints(op) || (writesVariable(op) && this.state.model.printsStores);
  }

  /** Whether, at its depth, an instruction passes all the checks that a unit's guard leaves out. */
  isRegular(pc: number): boolean {
    const { model, operandFloor } = this.state;
    const instruction = this.at(pc);
    const { op, l, m, target } = instruction;
    const [depth, after] = [this.depthAt(pc), this.depthAfter(pc)];
    if (depth === UNREACHED || after > MAX_OFFSET || op === Op.Invalid || op === Op.Halt || takesInput(op))
      return false;
    if ((this.printsAt(pc) && !this.buffersOutput) || (target === 0 && model.endsAtStart)) return false;
    if (this.successorsOf(pc).some((next) => this.depthAt(next) !== after)) return false;
    if (op === Op.Call && this.depthAt(target) !== 0) return false;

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

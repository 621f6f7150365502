import { Addresses } from "./addresses";
import { compute } from "./arithmetic";
import { blockStart, type Instruction, isAccess, isIndirect, isTest, Op, operandCount } from "./instructions";
import { type Banks, DEFAULT_STACK_CELLS, Memory } from "./memory";
import type { Model, Program } from "./models";

export interface StateOptions {
  readonly stackCells?: number | undefined;
  /** Keep `Memory.marks`, for the debugger. */
  readonly tracked?: boolean;
  /** For the INC that makes a record, by address, how many cells after the header hold arguments. They get a mark. */
  readonly argumentCells?: ReadonlyMap<number, number>;
  /** The list to read input from, if it is shared. */
  readonly inputs?: number[];
}

type Counters = Pick<State, "pc" | "bp" | "sp" | "rp" | "steps" | "calls" | "inputsRead" | "halted">;

export interface Snapshot {
  readonly counters: Counters;
  readonly banks: Banks;
}

/** Everything that a running program is, and the ways to read it. */
export class State {
  pc = 0;
  bp = 1;
  sp = 0;
  rp = 0;
  /** Instructions executed. With the input, this number determines all the rest. */
  steps = 0;
  /** Calls executed, wrapping; it numbers the activations. Needs tracking. */
  calls = 0;
  inputsRead = 0;
  halted = false;
  /** All input so far, read or not. Going back in time keeps it. */
  readonly inputs: number[];
  readonly memory: Memory;
  readonly model: Model;
  readonly addresses: Addresses;
  readonly code: readonly Instruction[];
  /** How many cells of a record cannot be operands: its header, unless the program reserves none. */
  readonly operandFloor: number;
  private readonly argumentCells: StateOptions["argumentCells"];

  constructor({ model, code }: Program, options: StateOptions = {}) {
    this.model = model;
    this.code = code;
    this.argumentCells = options.argumentCells;
    this.inputs = options.inputs ?? [];
    this.addresses = new Addresses({ model, code });
    const limit = options.stackCells ?? this.addresses.room ?? DEFAULT_STACK_CELLS;
    this.memory = new Memory(limit, options.tracked ?? false, model.operands === "registers");
    const first = blockStart(code, 0);
    this.operandFloor = first?.op === Op.Allocate ? Math.max(0, Math.min(first.m, model.header.length)) : 0;
  }

  /** The instruction that runs next. */
  get instruction(): Instruction | undefined {
    return this.halted ? undefined : this.code[this.pc];
  }

  cell(index: number): number {
    return this.memory.cells[index] ?? 0;
  }

  /** PC, BP and SP as the course's machine would print them. Returning from main leaves its header's zeros. */
  get pointers(): { pc: number; bp: number; sp: number } {
    const { addresses, bp } = this;
    const pc = bp === 0 ? this.cell(1 + this.model.returnAddress) : addresses.ofCode(this.pc);
    return { pc, bp: bp === 0 ? 0 : addresses.ofCell(bp), sp: addresses.ofTop(this.sp) };
  }

  /** Where the links of the record at `bp` lead, as indexes. */
  staticLinkOf(bp: number): number {
    return this.addresses.cellAt(this.cell(bp + this.model.staticLink));
  }

  dynamicLinkOf(bp: number): number {
    return this.addresses.cellAt(this.cell(bp + this.model.dynamicLink));
  }

  returnAddressOf(bp: number): number {
    return this.addresses.codeAt(this.cell(bp + this.model.returnAddress));
  }

  /** Whether a return now would end the run. */
  get isInMain(): boolean {
    return this.bp === 1 && this.cell(1 + this.model.dynamicLink) === 0;
  }

  /** What the next instruction puts in a variable, if it does and the value is known yet. */
  get pendingValue(): number | undefined {
    const { instruction } = this;
    if (instruction?.op === Op.Store) return this.firstOperand(instruction);
    if (instruction?.op === Op.StoreIndirect) return this.secondOperand(instruction);
    return instruction?.op === Op.ReadInto ? this.inputs[this.inputsRead] : undefined;
  }

  /** The cell that the next instruction loads, stores or takes the address of, or 0. */
  get usedCell(): number {
    const { instruction } = this;
    if (instruction && isIndirect(instruction.op)) return this.addresses.cellAt(this.firstOperand(instruction));
    const base = instruction && isAccess(instruction.op) ? this.base(instruction.l) : 0;
    return instruction && base > 0 ? base + instruction.m : 0;
  }

  /** The cell that a store has just written. Its popped address is still there. */
  storedCell({ op, l, m, registers }: Instruction): number {
    if (op !== Op.StoreIndirect) return this.base(l) + m;
    return this.addresses.cellAt(registers ? this.register(registers.first) : this.cell(this.sp + 1));
  }

  /** What an operation gives, with this machine's values for true and false. */
  resultOf(instruction: Instruction): number {
    const result = compute(instruction.op, this.firstOperand(instruction), this.secondOperand(instruction));
    return this.model.trueIs === 0 && isTest(instruction.op) ? 1 - result : result;
  }

  /** A register, counted from RP. */
  register(index: number): number {
    return this.memory.registers[this.rp + index] ?? 0;
  }

  /** The record `levels` static links away from the one at `bp`, or 0 if the chain ends before it. */
  base(levels: number, bp = this.bp): number {
    if (levels < 0) return 0;
    let base = bp;
    for (let left = levels; left > 0; left--) {
      const link = this.staticLinkOf(base);
      if (link < 1 || link > base) return 0;
      // Code that calls before it reserves a record gets one that links to itself.
      if (link === base) break;
      base = link;
    }
    return base;
  }

  /** RP and the first registers from it on, if the machine has any. */
  registerFile(count: number): { rp: number; values: number[] } | undefined {
    if (!this.memory.hasRegisters) return undefined;
    return { rp: this.rp, values: Array.from({ length: count }, (_, index) => this.register(index)) };
  }

  firstOperand({ op, registers }: Instruction): number {
    return registers ? this.register(registers.first) : this.cell(this.sp + 1 - operandCount(op));
  }

  secondOperand({ op, registers }: Instruction): number {
    if (operandCount(op) < 2) return 0;
    return registers ? this.register(registers.second) : this.cell(this.sp);
  }

  /** Tells apart the activations that use the record at `bp` one after another. Needs tracking. */
  activationAt(bp: number): number {
    return this.memory.marks[bp + this.model.staticLink] ?? 0;
  }

  /** The offset in its record at which the cells that an INC leaves unassigned start. */
  firstUnassignedAt(pc: number): number {
    return this.model.header.length + (this.argumentCells?.get(pc) ?? 0);
  }

  /** Whether a cell is an argument, or was stored to since its record was allocated. Needs tracking. */
  isAssigned(index: number): boolean {
    return this.memory.marks[index] !== 0;
  }

  assign(index: number, value: number): void {
    this.memory.cells[index] = value;
    if (this.memory.tracked) this.memory.marks[index] = 1;
  }

  snapshot(): Snapshot {
    const { pc, bp, sp, rp, steps, calls, inputsRead, halted } = this;
    return { counters: { pc, bp, sp, rp, steps, calls, inputsRead, halted }, banks: this.memory.copy() };
  }

  restore({ counters, banks }: Snapshot): void {
    Object.assign(this, counters);
    this.memory.restore(banks);
  }
}

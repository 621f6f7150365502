/** What an instruction does, whichever numbers a machine model gives it. */
export enum Op {
  Invalid,
  Literal,
  Load,
  Store,
  Call,
  Return,
  Allocate,
  Jump,
  JumpIfFalse,
  Write,
  Newline,
  Read,
  ReadInto,
  Halt,
  Negate,
  Odd,
  Even,
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  AdvanceRegisters,
  RestoreRegisters,
  SaveRegisterPointer,
}

/** The numbers of one line of machine code. `r` is 0 on the stack machines. */
export interface Fields {
  readonly opcode: number;
  readonly r: number;
  readonly l: number;
  readonly m: number;
}

/** The registers that an instruction names, counted from RP. */
export interface RegisterUse {
  readonly result: number;
  readonly first: number;
  /** 0 unless the operation is binary. */
  readonly second: number;
}

export interface Instruction extends Fields {
  readonly op: Op;
  /** The index of the instruction that a jump or a call goes to, or -1. M may be scaled. */
  readonly target: number;
  /** Unset where operands and results are on the stack. */
  readonly registers: RegisterUse | undefined;
}

export const isBinary = (op: Op): boolean => op >= Op.Add && op <= Op.GreaterEqual;

export const hasCodeTarget = (op: Op): boolean => op === Op.Jump || op === Op.JumpIfFalse || op === Op.Call;

export const writesVariable = (op: Op): boolean => op === Op.Store || op === Op.ReadInto;

export const takesInput = (op: Op): boolean => op === Op.Read || op === Op.ReadInto;

/** Whether L and M name a variable. */
export const isAccess = (op: Op): boolean => op === Op.Load || writesVariable(op);

export const hasLevel = (op: Op): boolean => isAccess(op) || op === Op.Call;

/** Whether M is an operand, so that it cannot also select the operation. */
export const hasOperand = (op: Op): boolean =>
  op === Op.Literal || op === Op.Allocate || isAccess(op) || hasCodeTarget(op);

/** Whether the result is true or false. */
export const isTest = (op: Op): boolean => op === Op.Odd || op === Op.Even || (op >= Op.Equal && op <= Op.GreaterEqual);

/** How many values an operation takes from the stack or from registers. */
export function operandCount(op: Op): number {
  if (isBinary(op)) return 2;
  return op === Op.Store || op === Op.JumpIfFalse || op === Op.Write || (op >= Op.Negate && op <= Op.Even) ? 1 : 0;
}

export function registerUse(op: Op, r: number, l: number, m: number): RegisterUse {
  return { result: r, first: isBinary(op) || op === Op.Odd ? l : r, second: isBinary(op) ? m : 0 };
}

/** Whether an operation leaves a value on the stack or in register R. */
export function hasResult(op: Op): boolean {
  return op === Op.Literal || op === Op.Load || op === Op.Read || (op >= Op.Negate && op <= Op.GreaterEqual);
}

/** The instruction that a block starts with, past its opening jump. */
export function blockStart(code: readonly Instruction[], entry: number): Instruction | undefined {
  const first = code[entry];
  return first?.op === Op.Jump ? code[first.target] : first;
}

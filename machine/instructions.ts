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
  JumpIfZero,
  Write,
  Read,
  Halt,
  Negate,
  Odd,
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
  m: number;
}

export interface Instruction extends Fields {
  readonly op: Op;
}

export const isBinary = (op: Op): boolean => op >= Op.Add && op <= Op.GreaterEqual;

export const hasCodeTarget = (op: Op): boolean => op === Op.Jump || op === Op.JumpIfZero || op === Op.Call;

/** How many values an operation takes from the stack or from registers. */
export function operandCount(op: Op): number {
  if (isBinary(op)) return 2;
  return op === Op.Store || op === Op.JumpIfZero || op === Op.Write || op === Op.Negate || op === Op.Odd ? 1 : 0;
}

/** The register of an instruction's first operand. A second one is always in register M. */
export function firstOperandRegister({ op, r, l }: Instruction): number {
  return isBinary(op) || op === Op.Odd ? l : r;
}

/** Whether an operation leaves a value on the stack or in register R. */
export function hasResult(op: Op): boolean {
  return op === Op.Literal || op === Op.Load || op === Op.Read || (op >= Op.Negate && op <= Op.GreaterEqual);
}

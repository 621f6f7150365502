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
  // This product's additions, for arrays, references and text.
  Address,
  LoadIndirect,
  StoreIndirect,
  CheckIndex,
  PrintNumber,
  PrintCharacter,
  ReadCharacter,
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
  /** 0 unless the operation has two operands. */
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

export const writesVariable = (op: Op): boolean => op === Op.Store || op === Op.ReadInto || op === Op.StoreIndirect;

export const readsVariable = (op: Op): boolean => op === Op.Load || op === Op.LoadIndirect;

export const isIndirect = (op: Op): boolean => op === Op.LoadIndirect || op === Op.StoreIndirect;

export const prints = (op: Op): boolean => op === Op.Write || op === Op.PrintNumber || op === Op.PrintCharacter;

export const takesInput = (op: Op): boolean => op === Op.Read || op === Op.ReadInto || op === Op.ReadCharacter;

/** Whether L and M name a variable. */
export const isAccess = (op: Op): boolean =>
  op === Op.Load || op === Op.Store || op === Op.ReadInto || op === Op.Address;

export const hasLevel = (op: Op): boolean => isAccess(op) || op === Op.Call;

/** Whether M is an operand, so that it cannot also select the operation. */
export const hasOperand = (op: Op): boolean =>
  op === Op.Literal || op === Op.Allocate || isAccess(op) || hasCodeTarget(op);

/** Whether the result is true or false. */
export const isTest = (op: Op): boolean => op === Op.Odd || op === Op.Even || (op >= Op.Equal && op <= Op.GreaterEqual);

/** For each ordering, the one that holds when it does not. Where true is 0, that is the one which gives 1. */
export const OPPOSITES: ReadonlyMap<Op, Op> = new Map([
  [Op.Less, Op.GreaterEqual],
  [Op.GreaterEqual, Op.Less],
  [Op.Greater, Op.LessEqual],
  [Op.LessEqual, Op.Greater],
]);

/** The interpreter asks the next two of every instruction, so their answers are worked out once. */
const tabulate = (answer: (op: Op) => number | boolean) =>
  Uint8Array.from({ length: Op.ReadCharacter + 1 }, (_, op) => Number(answer(op)));

const isUnary = (op: Op): boolean => op >= Op.Negate && op <= Op.Even;

const OPERAND_COUNTS = tabulate((op) =>
  isBinary(op) || op === Op.StoreIndirect || op === Op.CheckIndex
    ? 2
    : isUnary(op) || prints(op) || [Op.Store, Op.JumpIfFalse, Op.LoadIndirect].includes(op),
);
const RESULT_COUNTS = tabulate(
  (op) =>
    isUnary(op) ||
    isBinary(op) ||
    readsVariable(op) ||
    [Op.Literal, Op.Read, Op.ReadCharacter, Op.Address, Op.CheckIndex].includes(op),
);

/** How many values an operation takes from the stack or from registers. */
export const operandCount = (op: Op): number => OPERAND_COUNTS[op] as number;

/** Whether an operation leaves a value on the stack or in register R. */
export const hasResult = (op: Op): boolean => RESULT_COUNTS[op] === 1;

export function registerUse(op: Op, r: number, l: number, m: number): RegisterUse {
  const hasTwo = operandCount(op) === 2;
  return { result: r, first: hasTwo || op === Op.Odd || op === Op.LoadIndirect ? l : r, second: hasTwo ? m : 0 };
}

/** The instruction that a block starts with, past its opening jump. */
export function blockStart(code: readonly Instruction[], entry: number): Instruction | undefined {
  const first = code[entry];
  return first?.op === Op.Jump ? code[first.target] : first;
}

/** Where the call goes that returns to an instruction, or -1 if there is no such call. */
export function calleeBefore(code: readonly Instruction[], index: number): number {
  const call = code[index] && code[index - 1];
  return call?.op === Op.Call ? call.target : -1;
}

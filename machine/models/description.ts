// A machine is data. Every field but the first three can be set in `pl0.json`.
import { Op } from "../instructions";

export interface Description {
  readonly summary: string;
  /** `one-array` machines keep their code in the stack's memory. The `manual` ones let a course number their I/O. */
  readonly family: "manual" | "one-array" | "p-code";
  readonly operands: "stack" | "registers";
  readonly name: string;

  /** For each operation that the machine has: its opcode, its mnemonic, and the M that selects it. */
  readonly instructions: Instructions;
  /** The cells that open every activation record, in order. */
  readonly header: readonly HeaderCell[];
  /** Whether a call sets FV to 0. */
  readonly clearsResult: boolean;
  /** What a comparison that holds gives. False is the other of 0 and 1, and JPC jumps on that. */
  readonly trueIs: 0 | 1;
  readonly printsStores: boolean;
  /** Whether a jump to the first instruction ends the run. */
  readonly endsAtStart: boolean;

  /** The address of the first instruction, and the distance to the next. */
  readonly codeStart: number;
  readonly codeStep: number;
  /** The address of the main block's record. */
  readonly stackStart: number | "afterCode";
  readonly stackGrows: "up" | "down";
  readonly stackPointer: "top" | "nextFree";
  /** The length of the array that holds the stack, or null for no set length. */
  readonly memoryCells: number | null;

  /** How a block gets past its procedures. */
  readonly blocks: (typeof BLOCK_SHAPES)[number];
  readonly callsEnter: "jump" | "allocation";
  readonly mainEnds: "halt" | "return";
  /** Whether a jump follows a `then` branch even with no `else`. */
  readonly jumpAfterThen: boolean;

  /** The roles of tokens, numbered from 1. An empty string leaves a number unused. */
  readonly tokens: readonly string[];
  readonly tokenFormat: (typeof TOKEN_FORMATS)[number];
  readonly listingFormat: (typeof LISTING_FORMATS)[number];
  readonly traceFormat: (typeof TRACE_STYLES)[number];
}

export const BLOCK_SHAPES = ["jumpEach", "jumpOnce", "allocateFirst"] as const;
export const TOKEN_FORMATS = ["pm0", "pm0-3", "table", "indexed"] as const;
export const LISTING_FORMATS = ["pm0", "pm0-3", "register", "pas", "pas-2021", "pas-200", "pcode"] as const;
export const TRACE_STYLES = ["pm0", "pm0-3", "register", "pas", "pas-down", "pas-top", "pas-2021", "pas-200"] as const;

export const HEADER_MEANINGS = {
  FV: "function value",
  SL: "static link",
  DL: "dynamic link",
  RA: "return address",
} as const;
export type HeaderCell = keyof typeof HEADER_MEANINGS;

/** The operations that a description can give a stack machine. */
// biome-ignore format: a table
export const STACK_OPERATIONS = {
  literal: Op.Literal, load: Op.Load, store: Op.Store, call: Op.Call, return: Op.Return, allocate: Op.Allocate,
  jump: Op.Jump, jumpIfFalse: Op.JumpIfFalse, write: Op.Write, newline: Op.Newline, read: Op.Read,
  readInto: Op.ReadInto, halt: Op.Halt, negate: Op.Negate, odd: Op.Odd, even: Op.Even, add: Op.Add,
  subtract: Op.Subtract, multiply: Op.Multiply, divide: Op.Divide, modulo: Op.Modulo, equal: Op.Equal,
  notEqual: Op.NotEqual, less: Op.Less, lessEqual: Op.LessEqual, greater: Op.Greater, greaterEqual: Op.GreaterEqual,
  address: Op.Address, loadIndirect: Op.LoadIndirect, storeIndirect: Op.StoreIndirect, checkIndex: Op.CheckIndex,
  printNumber: Op.PrintNumber, printCharacter: Op.PrintCharacter, readCharacter: Op.ReadCharacter,
};

/** What this product adds to any machine that lacks it, so that all of them run arrays, references and text. */
// biome-ignore format: a table
export const ADDITIONS: Instructions = {
  address: "40 ADR", loadIndirect: "41 LDP 0", storeIndirect: "42 STP 0", checkIndex: "43 BND 0",
  printNumber: "44 PRN 0", printCharacter: "44 PRN 1", readCharacter: "45 GCH 0",
};

export const OPERATIONS_BY_NAME = {
  ...STACK_OPERATIONS,
  advanceRegisters: Op.AdvanceRegisters,
  restoreRegisters: Op.RestoreRegisters,
  saveRegisterPointer: Op.SaveRegisterPointer,
};

export type OperationName = keyof typeof OPERATIONS_BY_NAME;
export type Instructions = Readonly<Partial<Record<OperationName, string | null>>>;

/** How a description spells an instruction: `1 LIT`, or `2 OPR 7`. */
export const ENCODING_PATTERN = /^(\d{1,3}) ([A-Za-z][A-Za-z_]{0,7})(?: (\d{1,3}))?$/;

export interface Encoding {
  readonly opcode: number;
  readonly mnemonic: string;
  /** Unset where M is an operand. */
  readonly selector: number | undefined;
}

export function parseEncoding(text: string | null | undefined): Encoding | undefined {
  const [, opcode, mnemonic, selector] = ENCODING_PATTERN.exec(text ?? "") ?? [];
  if (!mnemonic) return undefined;
  return {
    opcode: Number(opcode),
    mnemonic: mnemonic.toUpperCase(),
    selector: selector ? Number(selector) : undefined,
  };
}

/** Whether some line of code could mean either. */
export function collide(first: Encoding | undefined, second: Encoding | undefined): boolean {
  if (!first || first.opcode !== second?.opcode) return false;
  return first.selector === undefined || second.selector === undefined || first.selector === second.selector;
}

/** A description with changes. An operation whose numbers the changes give to another one is dropped. */
export function derive(base: Description, changes: Partial<Description>): Description {
  const taken = Object.values(changes.instructions ?? {}).map(parseEncoding);
  const isTaken = (own: Encoding | undefined) => taken.some((encoding) => collide(own, encoding));
  const kept = Object.entries(base.instructions).filter(
    ([, text]) => taken.length === 0 || !isTaken(parseEncoding(text)),
  );
  return { ...base, ...changes, instructions: { ...Object.fromEntries(kept), ...changes.instructions } };
}

import { type Fields, type Instruction, Op } from "./instructions";

export const MACHINE_NAMES = ["pm0", "pm0-3", "register"] as const;
export type MachineName = (typeof MACHINE_NAMES)[number];

/** What sets one PM/0 machine apart. Everything else in `machine/` reads this and serves them all. */
export interface Model {
  readonly name: MachineName;
  /** The cells that open every activation record, in order. */
  readonly header: readonly HeaderCell[];
  /** Offsets in the record. */
  readonly staticLink: number;
  readonly dynamicLink: number;
  readonly returnAddress: number;
  readonly hasRegisters: boolean;
  /** Indexed by opcode. */
  readonly mnemonics: readonly string[];
  decode(fields: Fields, io: IoEncoding): Op;
  encode(op: Op, r: number, l: number, m: number): Instruction;
}

export type HeaderCell = "FV" | "SL" | "DL" | "RA";

export const HEADER_MEANINGS: Readonly<Record<HeaderCell, string>> = {
  FV: "function value",
  SL: "static link",
  DL: "dynamic link",
  RA: "return address",
};

export interface Program {
  readonly model: Model;
  readonly code: readonly Instruction[];
}

/** How a course numbers write, read and halt: three opcodes, or opcode 9 with M counted from 0 or 1. */
export const IO_ENCODINGS = ["9-10-11", "9-from-0", "9-from-1"] as const;
export type IoEncoding = (typeof IO_ENCODINGS)[number];

/** The names of OPR's M values, which are also the register machine's mnemonics. */
export const OPR_NAMES = "RET NEG ADD SUB MUL DIV ODD MOD EQL NEQ LSS LEQ GTR GEQ".split(" ");

const OPR = 2;
const SIO = 9;
const IO_OPS = [Op.Write, Op.Read, Op.Halt];
const BASIC_OPS = [Op.Invalid, Op.Literal, Op.Return, Op.Load, Op.Store, Op.Call, Op.Allocate, Op.Jump, Op.JumpIfZero];
const COMPARISONS = [Op.Equal, Op.NotEqual, Op.Less, Op.LessEqual, Op.Greater, Op.GreaterEqual];
const ARITHMETIC = [Op.Negate, Op.Add, Op.Subtract, Op.Multiply, Op.Divide, Op.Odd, Op.Modulo, ...COMPARISONS];
const OPR_OPS = [Op.Return, ...ARITHMETIC];
const STACK_OPS = [...BASIC_OPS, ...IO_OPS];
const REGISTER_OPS = [...STACK_OPS, ...ARITHMETIC, Op.AdvanceRegisters, Op.RestoreRegisters, Op.SaveRegisterPointer];
const STACK_MNEMONICS = ["", ..."LIT OPR LOD STO CAL INC JMP JPC SIO SIO SIO".split(" ")];

function decodeWith(ops: readonly Op[], { opcode, m }: Fields, io: IoEncoding): Op {
  if (opcode === SIO && io !== "9-10-11") return IO_OPS[io === "9-from-0" ? m : m - 1] ?? Op.Invalid;
  return ops[opcode] ?? Op.Invalid;
}

function recordLayout(header: readonly HeaderCell[]) {
  return {
    header,
    staticLink: header.indexOf("SL"),
    dynamicLink: header.indexOf("DL"),
    returnAddress: header.indexOf("RA"),
  };
}

function stackModel(name: MachineName, header: readonly HeaderCell[]): Model {
  return {
    name,
    ...recordLayout(header),
    hasRegisters: false,
    mnemonics: STACK_MNEMONICS,
    decode: (fields, io) =>
      fields.opcode === OPR ? (OPR_OPS[fields.m] ?? Op.Invalid) : decodeWith(STACK_OPS, fields, io),
    encode(op, _r, l, m) {
      if (OPR_OPS.includes(op)) return { op, opcode: OPR, r: 0, l: 0, m: OPR_OPS.indexOf(op) };
      return { op, opcode: STACK_OPS.indexOf(op), r: 0, l, m: IO_OPS.indexOf(op) + 1 || m };
    },
  };
}

const registerModel: Model = {
  name: "register",
  ...recordLayout(["FV", "SL", "DL", "RA"]),
  hasRegisters: true,
  mnemonics: [...STACK_MNEMONICS.with(OPR, "RTN"), ...OPR_NAMES.slice(1), "REG_L", "REG_R", "REG_B"],
  decode: (fields, io) => decodeWith(REGISTER_OPS, fields, io),
  encode: (op, r, l, m) => ({ op, opcode: REGISTER_OPS.indexOf(op), r, l, m: op === Op.Halt ? 3 : m }),
};

export const MODELS: Readonly<Record<MachineName, Model>> = {
  pm0: stackModel("pm0", ["FV", "SL", "DL", "RA"]),
  "pm0-3": stackModel("pm0-3", ["SL", "DL", "RA"]),
  register: registerModel,
};

export const isMachineName = (name: unknown): name is MachineName => MACHINE_NAMES.some((known) => known === name);

export const hasResultCell = (model: Model): boolean => model.header.includes("FV");

export const mnemonicOf = (model: Model, { opcode }: Fields): string => model.mnemonics[opcode] || "???";

/** The fields after the opcode, as the model writes them. */
export const operandsOf = (model: Model, { r, l, m }: Fields): number[] => (model.hasRegisters ? [r, l, m] : [l, m]);

/** What the mnemonic alone leaves unsaid: which OPR or which SIO this is. */
export function variantOf(model: Model, { op, opcode, m }: Instruction): string | undefined {
  if (IO_OPS.includes(op)) return Op[op].toLowerCase();
  return opcode === OPR && !model.hasRegisters ? OPR_NAMES[m] : undefined;
}

/** An instruction for people: `LOD 1 4`, or `OPR 0 2 (ADD)`. */
export function disassemble(model: Model, instruction: Instruction): string {
  const text = [mnemonicOf(model, instruction), ...operandsOf(model, instruction)].join(" ");
  const variant = variantOf(model, instruction);
  return variant ? `${text} (${variant})` : text;
}

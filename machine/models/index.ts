// Descriptions made ready to use. Everything else in `machine/` reads a `Model`, and serves them all.
import {
  type Fields,
  hasCodeTarget,
  hasLevel,
  hasOperand,
  type Instruction,
  Op,
  operandCount,
  registerUse,
} from "../instructions";
import {
  ADDITIONS,
  type Description,
  derive,
  type Encoding,
  type Instructions,
  OPERATIONS_BY_NAME,
  type OperationName,
  parseEncoding,
} from "./description";
import { PRESETS, SIO_FROM_1 } from "./presets";

export { HEADER_MEANINGS, type HeaderCell } from "./description";

export type MachineName = keyof typeof PRESETS;
export const MACHINE_NAMES = Object.keys(PRESETS) as readonly MachineName[];
/** A preset, or a course's own machine. */
export type MachineChoice = MachineName | Model;

export interface Model extends Description {
  /** Offsets in the record. */
  readonly staticLink: number;
  readonly dynamicLink: number;
  readonly returnAddress: number;
  /** The names of the fields after the opcode. */
  readonly fields: readonly string[];
  readonly encodings: ReadonlyMap<Op, Encoding>;
  /** The operations that are this product's and not the course's. */
  readonly additions: ReadonlySet<Op>;
  /** Indexed by opcode, with holes. */
  readonly mnemonics: readonly (string | undefined)[];
  decode(fields: Fields): Instruction;
  /** For a jump or a call, `m` counts instructions. */
  encode(op: Op, r: number, l: number, m: number): Instruction;
}

export interface Program {
  readonly model: Model;
  readonly code: readonly Instruction[];
}

const encodingsOf = (instructions: Instructions): [OperationName, Encoding][] =>
  (Object.keys(instructions) as OperationName[]).flatMap((name) => {
    const encoding = parseEncoding(instructions[name]);
    return encoding ? [[name, encoding]] : [];
  });

/** They move up if a course has taken their numbers. */
function additionsTo({ instructions, operands, endsAtStart }: Description): [OperationName, Encoding][] {
  // A machine that can neither halt nor end by a jump still needs a way to run `exit`.
  const lacking = encodingsOf({ ...ADDITIONS, halt: endsAtStart ? null : "46 HLT 0" }).filter(
    ([name]) => !instructions[name],
  );
  const highest = Math.max(...encodingsOf(instructions).map(([, { opcode }]) => opcode));
  const shift = Math.max(0, highest + 1 - (lacking[0]?.[1].opcode ?? 0));
  return lacking.map(([name, { opcode, mnemonic, selector }]) => {
    const isRegister = operands === "registers" && operandCount(OPERATIONS_BY_NAME[name]) === 2;
    return [name, { opcode: opcode + shift, mnemonic, selector: isRegister ? undefined : selector }];
  });
}

export function modelFrom(description: Description): Model {
  const { header, instructions, family, codeStart, codeStep } = description;
  const hasRegisters = description.operands === "registers";
  const encodings = new Map<Op, Encoding>();
  const mnemonics: (string | undefined)[] = [];
  const byOpcode: Op[][] = [];
  const additions = additionsTo(description);
  for (const [name, encoding] of [...encodingsOf(instructions), ...additions]) {
    encodings.set(OPERATIONS_BY_NAME[name], encoding);
    mnemonics[encoding.opcode] = encoding.mnemonic;
    byOpcode[encoding.opcode] = [...(byOpcode[encoding.opcode] ?? []), OPERATIONS_BY_NAME[name]];
  }
  const usedBy: typeof registerUse | (() => undefined) = hasRegisters ? registerUse : () => undefined;
  // Where code runs down the array, a jump's M is the distance from its start.
  const [firstTarget, scale] = [codeStep > 0 ? codeStart : 0, Math.abs(codeStep)];

  return {
    ...description,
    staticLink: header.indexOf("SL"),
    dynamicLink: header.indexOf("DL"),
    returnAddress: header.indexOf("RA"),
    fields: hasRegisters ? ["R", "L", "M"] : ["L", "M"],
    encodings,
    additions: new Set(additions.map(([name]) => OPERATIONS_BY_NAME[name])),
    mnemonics,
    decode({ opcode, r, l, m }) {
      const ops = byOpcode[opcode] ?? [];
      const ignoresM = family === "manual" && ops.length === 1;
      const op = ops.find((each) => ignoresM || (encodings.get(each)?.selector ?? m) === m) ?? Op.Invalid;
      const target = (m - firstTarget) / scale;
      return {
        op,
        opcode,
        r,
        l,
        m,
        target: hasCodeTarget(op) && Number.isInteger(target) ? target | 0 : -1,
        registers: usedBy(op, r, l, m),
      };
    },
    encode(op, r, l, m) {
      const { opcode, selector } = encodings.get(op) as Encoding;
      const [operand, target] = hasCodeTarget(op) ? [firstTarget + scale * m, m] : [m, -1];
      const registers = usedBy(op, r, l, m);
      if (registers) return { op, opcode, r, l, m: selector ?? operand, target, registers };
      return {
        op,
        opcode,
        r: 0,
        l: hasLevel(op) ? l : 0,
        m: selector ?? (hasOperand(op) ? operand : 0),
        target,
        registers,
      };
    },
  };
}

const presetModels = new Map<MachineName, Model>();

export function modelOf(choice: MachineChoice): Model {
  if (typeof choice !== "string") return choice;
  const model = presetModels.get(choice) ?? modelFrom(PRESETS[choice]);
  presetModels.set(choice, model);
  return model;
}

export const isMachineName = (name: unknown): name is MachineName => MACHINE_NAMES.some((known) => known === name);

export const hasResultCell = (model: Model): boolean => model.header.includes("FV");

/** How a course numbers write, read and halt: three opcodes, or opcode 9 with M counted from 0 or 1. */
export const IO_ENCODINGS = ["9-10-11", "9-from-0", "9-from-1"] as const;
export type IoEncoding = (typeof IO_ENCODINGS)[number];

const SHARED_IO: Record<IoEncoding, Instructions | undefined> = {
  "9-10-11": undefined,
  "9-from-0": { write: "9 SIO 0", read: "9 SIO 1", halt: "9 SIO 2" },
  "9-from-1": SIO_FROM_1,
};

export function withIo(model: Model, io: IoEncoding): Model {
  const instructions = SHARED_IO[io];
  return instructions ? modelFrom(derive(model, { instructions })) : model;
}

/** What courses call the operations that share OPR. */
// biome-ignore format: a table
export const SHORT_NAMES: ReadonlyMap<Op, string> = new Map([
  [Op.Return, "RET"], [Op.Negate, "NEG"], [Op.Add, "ADD"], [Op.Subtract, "SUB"], [Op.Multiply, "MUL"],
  [Op.Divide, "DIV"], [Op.Odd, "ODD"], [Op.Even, "EVEN"], [Op.Modulo, "MOD"], [Op.Equal, "EQL"], [Op.NotEqual, "NEQ"],
  [Op.Less, "LSS"], [Op.LessEqual, "LEQ"], [Op.Greater, "GTR"], [Op.GreaterEqual, "GEQ"],
]);

/** The mnemonics of the additions that some code uses. */
export const additionsIn = ({ model, code }: Program): string[] => [
  ...new Set(code.filter(({ op }) => model.additions.has(op)).map((each) => mnemonicOf(model, each))),
];

/** By opcode, as the course knows them. */
export function ownMnemonics({ mnemonics, encodings, additions }: Model): (string | undefined)[] {
  return mnemonics.slice(0, Math.min(...[...additions].map((op) => encodings.get(op)?.opcode ?? 0), mnemonics.length));
}

export const mnemonicOf = (model: Model, { opcode }: Fields): string => model.mnemonics[opcode] ?? "???";

/** The fields after the opcode, as the model writes them. */
export const operandsOf = (model: Model, { r, l, m }: Fields): number[] => [r, l, m].slice(-model.fields.length);

/** What the mnemonic alone leaves unsaid: which OPR or which SIO this is. */
export function variantOf(model: Model, { op }: Instruction): string | undefined {
  if (op === Op.Write || op === Op.Read || op === Op.Halt || op === Op.Newline) return Op[op].toLowerCase();
  if (op === Op.PrintNumber || op === Op.PrintCharacter) return op === Op.PrintNumber ? "number" : "character";
  return model.encodings.get(op)?.mnemonic === "OPR" ? SHORT_NAMES.get(op) : undefined;
}

/** An instruction for people: `LOD 1 4`, or `OPR 0 2 (ADD)`. */
export function disassemble(model: Model, instruction: Instruction): string {
  const text = [mnemonicOf(model, instruction), ...operandsOf(model, instruction)].join(" ");
  const variant = variantOf(model, instruction);
  return variant ? `${text} (${variant})` : text;
}

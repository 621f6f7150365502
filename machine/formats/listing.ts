// Code as each machine's course prints it. Students compare these columns with their own compiler's.
import { codeAddress } from "../addresses";
import { type Instruction, Op } from "../instructions";
import { type Model, mnemonicOf, operandsOf, type Program, SHORT_NAMES } from "../models";

/** The machine-code file: integers, one instruction a line. */
export const codeLines = ({ model, code }: Program): string[] =>
  code.map((instruction) => [instruction.opcode, ...operandsOf(model, instruction)].join(" "));

/** What `-a` prints. */
export const listing = (program: Program): string[] => LISTINGS[program.model.listingFormat](program);

/** Right-aligned, always after a blank. */
export const right = (value: number | string, width: number): string => ` ${value}`.padStart(width);

/** Left-aligned, always before a blank. */
export const left = (value: number | string, width: number): string => `${value} `.padEnd(width);

export const underlined = (title: string): string[] => [title, "=".repeat(title.length)];

/** The one-array courses name an OPR by its operation, and some name write, read and halt too. */
export function operationName(model: Model, instruction: Instruction, ioNames: readonly string[] = []): string {
  const { op } = instruction;
  const name = op === Op.Return ? "RTN" : (SHORT_NAMES.get(op) ?? ioNames[[Op.Write, Op.Read, Op.Halt].indexOf(op)]);
  return name ?? mnemonicOf(model, instruction);
}

/** Columns between tabs, which end in L and M. */
const tabbed = (head: string, code: Program["code"], start: (each: Instruction, index: number) => unknown[]) => [
  `${head}\tL\tM`,
  ...code.map((each, index) => [...start(each, index), each.l, each.m].join("\t")),
];

const LISTINGS: Record<Model["listingFormat"], (program: Program) => string[]> = {
  pm0: ({ model, code }) => tabbed("Line\tOP", code, (each, index) => [index, mnemonicOf(model, each).toLowerCase()]),

  pas: ({ model, code }) => tabbed("Line\tOP", code, (each, index) => [index, mnemonicOf(model, each)]),

  "pas-2021": ({ model, code }) =>
    tabbed("Line\tOP Code\tOP Name", code, (each, index) => [
      index,
      each.opcode,
      operationName(model, each, ["WRT", "RED", "HAL"]),
    ]),

  "pas-200": ({ model, code }) =>
    tabbed("index\taddress\top", code, (each, index) => [index, codeAddress(model, index), operationName(model, each)]),

  pcode: ({ model, code }) =>
    code.map((each, index) => `${right(index, 5)}  ${mnemonicOf(model, each)}${right(each.l, 5)}${right(each.m, 5)}`),

  "pm0-3": ({ model, code }) => {
    const operand = ({ op, m }: Instruction) => (SHORT_NAMES.has(op) ? `OPR_${SHORT_NAMES.get(op)}` : m);
    return [
      ...underlined("Generated Code (Raw)"),
      "op  l  m",
      "--------",
      ...code.map(({ opcode, l, m }) => `${opcode}`.padStart(2) + right(l, 3) + right(m, 3)),
      "",
      "",
      ...underlined("Generated Code (Pretty)"),
      "  # | op   l       m",
      "--------------------",
      ...code.map(
        (each, address) =>
          `${`${address}`.padStart(3)} | ${mnemonicOf(model, each)}${right(each.l, 3)}${right(operand(each), 8)}`,
      ),
    ];
  },

  register: (program) => [
    "Generated Machine Code:",
    "----------",
    ...codeLines(program),
    "",
    "Decoded Machine Instructions:",
    "----------",
    "Line   OP     R  L  M",
    ...program.code.map(
      (each, address) =>
        left(address, 7) +
        left(mnemonicOf(program.model, each), 7) +
        left(each.r, 3) +
        left(each.l, 3) +
        left(each.m, 3),
    ),
  ],
};

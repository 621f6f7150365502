// Code as each machine's manual prints it. Students compare these columns with their own compiler's.
import type { Instruction } from "../instructions";
import { type MachineName, mnemonicOf, OPR_NAMES, operandsOf, type Program } from "../models";

/** The machine-code file: integers, one instruction a line. */
export const codeLines = ({ model, code }: Program): string[] =>
  code.map((instruction) => [instruction.opcode, ...operandsOf(model, instruction)].join(" "));

/** What `-a` prints. */
export const listing = (program: Program): string[] => LISTINGS[program.model.name](program);

/** Right-aligned, always after a blank. */
export const right = (value: number | string, width: number): string => ` ${value}`.padStart(width);

/** Left-aligned, always before a blank. */
export const left = (value: number | string, width: number): string => `${value} `.padEnd(width);

export const underlined = (title: string): string[] => [title, "=".repeat(title.length)];

const LISTINGS: Record<MachineName, (program: Program) => string[]> = {
  pm0: ({ model, code }) => [
    "Line\tOP\tL\tM",
    ...code.map((each, address) => [address, mnemonicOf(model, each).toLowerCase(), each.l, each.m].join("\t")),
  ],

  "pm0-3": ({ model, code }) => {
    const operand = ({ opcode, m }: Instruction) => (opcode === 2 ? `OPR_${OPR_NAMES[m]}` : m);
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

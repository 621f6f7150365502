// What a file's rows mean on one machine.

import type { Span } from "../../../text/spans";
import { count, listOf, quote } from "../../../text/words";
import { parseInteger } from "../../arithmetic";
import { hasLevel, type Instruction, Op } from "../../instructions";
import { type IoEncoding, type Model, ownMnemonics, SHORT_NAMES, withIo } from "../../models";
import type { Problem } from "./problem";
import { isComplaint, isNamed, type Row, type Word } from "./rows";

export interface Reading {
  readonly model: Model;
  readonly code: readonly Instruction[];
  /** By instruction. A jump that the listing leaves out has no row. */
  readonly rows: readonly (Row | undefined)[];
  readonly problems: readonly Problem[];
}

const NOTHING: Instruction = { op: Op.Invalid, opcode: 0, r: 0, l: 0, m: 0, target: -1, registers: undefined };

/** Names that listings print in place of OPR and SYS. */
// biome-ignore format: a table
const OPERATION_NAMES = new Map([
  ...[...SHORT_NAMES].map(([op, name]) => [name, op] as const), ["RTN", Op.Return],
  ["SOU", Op.Write], ["WRT", Op.Write], ["SIN", Op.Read], ["RED", Op.Read], ["EOP", Op.Halt], ["HAL", Op.Halt],
]);

const isIoName = (name = ""): boolean => /^s(?:io|ys)$/i.test(name);

/** The manuals' machines leave the numbers of write, read and halt to each file, unless a course has changed them. */
const hasOpenIo = ({ family, instructions }: Model): boolean =>
  family === "manual" && instructions.read?.startsWith("10 SIO") === true;

export function readAs(described: Model, found: readonly Row[], io: IoEncoding): Reading {
  const model = hasOpenIo(described) ? withIo(described, io) : described;
  const problems: Problem[] = [];
  const rows = model.family === "p-code" ? byLabel(found, problems) : withoutPadding(found, model);
  const code = rows.map((row) => {
    const read = row ? readRow(row, model) : NOTHING;
    if ("op" in read) return read;
    problems.push(read);
    return NOTHING;
  });
  restoreJumps(rows, code, model, problems);
  return { model, code, rows, problems };
}

/** Opcode 10 or 11 settles the encoding. Otherwise the user's choice counts, and last what the M values suggest. */
export function settleIo(
  rows: readonly Row[],
  operands: Model["operands"],
  chosen: IoEncoding | undefined,
): IoEncoding {
  const opcodeOf = ({ words }: Row) => (isIoName(words[0]?.text) ? 9 : Number(words[0]?.text));
  const isIo = (row: Row | undefined, m: number) => row && opcodeOf(row) === 9 && Number(row.words.at(-1)?.text) === m;
  const uses = (m: number) => rows.some((row) => isIo(row, m));
  if (rows.some((row) => opcodeOf(row) === 10 || opcodeOf(row) === 11)) return "9-10-11";
  // As a mnemonic, SIO stands for all three opcodes, so only M can tell them apart.
  const hasMnemonics = rows.some(({ words }) => isIoName(words[0]?.text));
  if (chosen && !(hasMnemonics && chosen === "9-10-11")) return chosen;
  if (uses(3) || (hasMnemonics && !uses(0))) return "9-from-1";
  if (uses(0) && (uses(1) || uses(2) || operands === "stack")) return "9-from-0";
  return !uses(2) ? "9-10-11" : isIo(rows.at(-1), 2) ? "9-from-0" : "9-from-1";
}

/** Some compilers print one entry too many of their zeroed array. */
function withoutPadding(rows: readonly Row[], { family }: Model): readonly Row[] {
  if (family !== "one-array") return rows;
  return rows.slice(0, rows.findLastIndex(({ words }) => words.some(({ text }) => text !== "0")) + 1);
}

/** Wirth's compiler lists each block as it finishes it, and may list the whole again. The last row for an address counts. */
function byLabel(found: readonly Row[], problems: Problem[]): readonly (Row | undefined)[] {
  if (found.some(({ label }) => label === undefined)) return found;
  const rows: Row[] = [];
  for (const row of found) {
    const label = row.label as number;
    if (label >= 0 && label <= 2 * found.length) rows[label] = row;
    else problems.push({ kind: "bad-line", span: row, message: `Address ${label} is far from the others.` });
  }
  return Array.from(rows);
}

/** Such a listing lacks each block's opening jump. The gaps pair with the blocks' first rows as brackets do. */
function restoreJumps(
  rows: readonly (Row | undefined)[],
  code: Instruction[],
  model: Model,
  problems: Problem[],
): void {
  const gaps: number[] = [];
  for (const [index, row] of rows.entries()) {
    const opensBlock = code[index]?.op === Op.Allocate && (!rows[index - 1] || code[index - 1]?.op === Op.Return);
    if (!row) gaps.push(index);
    else if (opensBlock && gaps.length > 0) code[gaps.pop() as number] = model.encode(Op.Jump, 0, 0, index);
  }
  const [gap] = gaps;
  if (gap === undefined) return;
  const message = `The listing has no row for address ${gap}, and no block that a jump there would lead to.`;
  problems.push({ kind: "bad-line", span: rows.slice(gap).find(Boolean) as Row, message });
}

function readRow(row: Row, model: Model): Instruction | Problem {
  const { words } = row;
  if (words.length !== model.fields.length + 1) return { kind: "bad-line", span: row, message: misshapen(row, model) };
  const [first, ...operands] = words as [Word, ...Word[]];
  const name = first.text.toUpperCase();
  const meant = model.family === "p-code" ? undefined : OPERATION_NAMES.get(name);
  const opcode = isNamed(row) ? opcodeNamed(name, meant, model) : parseInteger(first.text);
  if (opcode === undefined) return unknownName(row, model);

  const values = operands.map((word) => parseInteger(word.text) ?? selectorNamed(word, opcode, model));
  const bad = operands[values.indexOf(undefined)];
  if (bad) return { kind: "bad-line", span: bad, message: `Expected a 32-bit integer, but found ${quote(bad.text)}.` };
  const [r = 0, l = 0, m = 0] = [0, ...values].slice(-3);
  const instruction = model.decode({ opcode, r, l, m });

  const refuse = (span: Span | undefined, message: string): Problem => ({
    kind: "bad-instruction",
    span: span ?? row,
    message,
  });
  const mnemonic = model.mnemonics[opcode];
  if (!mnemonic) {
    const range = `${model.mnemonics.findIndex(Boolean)} to ${ownMnemonics(model).findLastIndex(Boolean)}`;
    return refuse(first, `The ${model.name} machine has no opcode ${opcode}: they run from ${range}.`);
  }
  if (instruction.op === Op.Invalid) return refuse(words.at(-1), `${mnemonic} has no operation ${m}.`);
  if (meant !== undefined && meant !== instruction.op)
    return refuse(row, `On the ${model.name} machine, ${mnemonic} ${m} is not ${name}.`);
  if (l < 0 && hasLevel(instruction.op))
    return refuse(words.at(-2), "A level counts static links, so it cannot be negative.");
  return instruction;
}

function opcodeNamed(name: string, meant: Op | undefined, { mnemonics, encodings }: Model): number | undefined {
  const opcode = mnemonics.findIndex((each) => each === name || (isIoName(name) && isIoName(each)));
  return opcode >= 0 ? opcode : encodings.get(meant ?? Op.Invalid)?.opcode;
}

/** The M that `OPR_ADD` stands for. */
function selectorNamed({ text }: Word, opcode: number, { encodings }: Model): number | undefined {
  const encoding = encodings.get(OPERATION_NAMES.get(text.toUpperCase().replace("OPR_", "")) ?? Op.Invalid);
  return encoding?.opcode === opcode ? encoding.selector : undefined;
}

function unknownName(row: Row, model: Model): Problem {
  const first = row.words[0] as Word;
  if (!isNamed(row) || isComplaint(row)) {
    const message = isComplaint(row)
      ? misshapen(row, model)
      : `Expected an opcode or a mnemonic, but found ${quote(first.text)}.`;
    return { kind: "bad-line", span: first, message };
  }
  const known = listOf(
    [...new Set(ownMnemonics(model))].filter((each) => each !== undefined),
    "and",
  );
  const message = `The ${model.name} machine has no instruction ${quote(first.text)}. It has ${known}.`;
  return { kind: "bad-instruction", span: first, message };
}

function misshapen(row: Row, { fields }: Model): string {
  if (isComplaint(row))
    return "This is a compiler's error message, not an instruction. The compiler refused its program.";
  const { words } = row;
  const [, level, rest] = /^(\d)(\d{3,}|-\d+)$/.exec(words.at(-1)?.text ?? "") ?? [];
  if (rest && words.length === fields.length)
    return `L and M have run together: '${level} ${rest}' needs its blank. Print one between fields, whatever their width.`;
  return `An instruction is 'OP ${fields.join(" ")}', but this line has ${count(words.length, "field")}.`;
}

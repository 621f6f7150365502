// Reads machine-code files. They come out of unfinished compilers, so anything may be in them.
import { parseInteger } from "../../machine/arithmetic";
import { type Fields, hasCodeTarget, type Instruction, Op } from "../../machine/instructions";
import { type IoEncoding, type MachineName, MODELS, type Model, OPR_NAMES } from "../../machine/models";
import type { Span } from "../../text/spans";
import { count, quote } from "../../text/words";
import type { Executable } from "../codegen/executable";
import { Code } from "../diagnostics/codes";
import { MAX_SOURCE_SIZE } from "../diagnostics/limits";
import { arrange, type Diagnostic, Reporter, TOO_LARGE } from "../diagnostics/reporter";

export interface Word extends Span {
  readonly text: string;
}

/** One instruction's line: its opcode, then its operands. */
export interface Row extends Span {
  readonly words: readonly Word[];
}

export interface Assembly extends Executable {
  readonly rows: readonly Row[];
  readonly diagnostics: readonly Diagnostic[];
  readonly hasErrors: boolean;
}

export function assemble(
  text: string,
  settings: { machine?: MachineName | undefined; io?: IoEncoding | undefined } = {},
): Assembly {
  const reporter = new Reporter();
  const isTooLarge = text.length > MAX_SOURCE_SIZE;
  const rows = isTooLarge ? [] : readRows(text);
  if (rows.length === 0) {
    if (isTooLarge) reporter.error(TOO_LARGE.code, TOO_LARGE, TOO_LARGE.message);
    else reporter.error(Code.BadCodeLine, { start: 0, end: 0 }, "There is no instruction in this file.");
  }
  const hasRegisters = rows.filter(({ words }) => words.length === 4).length * 2 > rows.length;
  const isThreeCell = settings.machine === "pm0-3" || (!settings.machine && /^Generated Code \(Raw\)/m.test(text));
  const model = MODELS[hasRegisters ? "register" : isThreeCell ? "pm0-3" : "pm0"];

  const fields = rows.map((row) => readFields(row, model, reporter));
  const io = settleIo(rows, fields, model, settings.io);
  const code = fields.map(
    (each): Instruction => ({ ...(each ?? NOTHING), op: each ? model.decode(each, io) : Op.Invalid }),
  );
  for (const [address, row] of rows.entries()) {
    if (fields[address]) check(code[address] as Instruction, row, code.length, model, reporter);
  }
  return {
    model,
    code,
    rows,
    origins: rows.map((span) => ({ span })),
    stops: new Map(rows.entries()),
    routines: new Map(),
    guards: new Map(),
    diagnostics: arrange(reporter.diagnostics),
    hasErrors: reporter.hasErrors,
  };
}

/** The column heads of a listing that `-a` printed. */
export const LISTING_HEAD = /^(?:(?:line|#)[ \t|]+)?op(?:[ \t]+r)?[ \t]+l[ \t]+m[ \t]*$/im;

const SYNONYMS = new Map([
  ["SYS", "SIO"],
  ["RET", "RTN"],
]);
const NOTHING: Fields = { opcode: 0, r: 0, l: 0, m: 0 };

/** In a listing, only the first table holds the code. Elsewhere every line does, comments aside. */
function readRows(text: string): Row[] {
  const head = /^Generated Machine Code:(?:\s+\(.*\))?/m.exec(text) ?? LISTING_HEAD.exec(text);
  const isNumbered = /^(?:line|#)/i.test(head?.[0] ?? "");
  const lines = /[^\r\n]+/g;
  lines.lastIndex = head ? head.index + head[0].length : 0;
  const rows: Row[] = [];
  for (let line = lines.exec(text); line; line = lines.exec(text)) {
    const { index: start } = line;
    const content = line[0].split(/[#;(]|\/[/*]/, 1)[0] ?? "";
    const found = [...content.matchAll(/[^\s,|:\u001a\u200b]+/g)];
    const words = found.map(({ 0: word, index }) => ({
      text: word,
      start: start + index,
      end: start + index + word.length,
    }));
    const [first, second] = words;
    if (!first || (head && /^-+$/.test(first.text))) continue;
    // After the table comes what the program printed.
    if (head && words.length === 1 && rows.length > 0) break;
    if (head && !/^\d+$/.test(first.text) && (isNumbered || words.length < 3 || !/^\d+$/.test(second?.text ?? "")))
      break;
    if (second && /^\d+$/.test(first.text) && (isNumbered || /^[a-z]/i.test(second.text)) && words.length > 3)
      words.shift();
    rows.push({ start: words[0]?.start ?? start, end: words.at(-1)?.end ?? start, words });
  }
  return rows;
}

function readFields({ words, start, end }: Row, model: Model, reporter: Reporter): Fields | undefined {
  const width = model.hasRegisters ? 4 : 3;
  if (words.length !== width) {
    const shape = model.hasRegisters ? "OP R L M" : "OP L M";
    reporter.error(
      Code.BadCodeLine,
      { start, end },
      `An instruction is '${shape}', but this line has ${count(words.length, "field")}.`,
    );
    return undefined;
  }
  const values: number[] = [];
  for (const word of words) {
    const value = parseInteger(word.text) ?? named(word.text, values, model);
    if (value === undefined) {
      const expected = values.length === 0 ? "an opcode or a mnemonic" : "a 32-bit integer";
      reporter.error(Code.BadCodeLine, word, `Expected ${expected}, but found ${quote(word.text)}.`);
      return undefined;
    }
    values.push(value);
  }
  const [opcode = 0] = values;
  return { opcode, r: model.hasRegisters ? (values[1] ?? 0) : 0, l: values.at(-2) ?? 0, m: values.at(-1) ?? 0 };
}

/** The number that a mnemonic, or the name of an OPR, stands for. */
function named(text: string, before: readonly number[], model: Model): number | undefined {
  const name = text.toUpperCase();
  const isOprName = before[0] === 2 && before.length === 2;
  const index = isOprName
    ? OPR_NAMES.indexOf(name.replace("OPR_", ""))
    : model.mnemonics.indexOf(SYNONYMS.get(name) ?? name);
  return index >= 0 && (isOprName || before.length === 0) ? index : undefined;
}

/** Opcode 10 or 11 settles the encoding. Otherwise the user's choice counts, and last what the M values suggest. */
function settleIo(
  rows: readonly Row[],
  fields: readonly (Fields | undefined)[],
  model: Model,
  chosen?: IoEncoding,
): IoEncoding {
  const uses = (m: number) => fields.some((each) => each?.opcode === 9 && each.m === m);
  if (fields.some((each) => each?.opcode === 10 || each?.opcode === 11)) return "9-10-11";
  // As a mnemonic, SIO stands for all three opcodes, so only M can tell them apart.
  const hasMnemonics = rows.some(({ words }) => /^s(?:io|ys)$/i.test(words[0]?.text ?? ""));
  if (chosen && !(hasMnemonics && chosen === "9-10-11")) return chosen;
  if (uses(3) || (hasMnemonics && !uses(0))) return "9-from-1";
  if (uses(0) && (uses(1) || uses(2) || !model.hasRegisters)) return "9-from-0";
  const last = fields.at(-1);
  return !uses(2) ? "9-10-11" : last?.opcode === 9 && last.m === 2 ? "9-from-0" : "9-from-1";
}

function check(
  { op, opcode, l, m }: Instruction,
  { words }: Row,
  length: number,
  model: Model,
  reporter: Reporter,
): void {
  const [first, level, last] = [words[0], words.at(-2), words.at(-1)] as [Word, Word, Word];
  if (op === Op.Invalid && (opcode === 2 || opcode === 9)) {
    reporter.error(Code.BadInstruction, last, `${model.mnemonics[opcode]} has no operation ${m}.`);
  } else if (op === Op.Invalid) {
    const message = `The ${model.name} machine has no opcode ${opcode}: they run from 1 to ${model.mnemonics.length - 1}.`;
    reporter.error(Code.BadInstruction, first, message);
  } else if (hasCodeTarget(op) && (m < 0 || m >= length)) {
    // It is a fault only if it is taken, and the rest of an unfinished compiler's code is worth running.
    reporter.warn(Code.BadTarget, last, `Address ${m} is outside the code, which runs from 0 to ${length - 1}.`);
  } else if (l < 0 && (op === Op.Load || op === Op.Store || op === Op.Call)) {
    reporter.error(Code.BadInstruction, level, "A level counts static links, so it cannot be negative.");
  }
}

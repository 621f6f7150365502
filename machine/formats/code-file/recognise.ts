// Which machine a file is for, and what is worth saying about that.
import { blockStart, hasCodeTarget, type Instruction, isTest, Op } from "../../instructions";
import { type IoEncoding, MACHINE_NAMES, type Model, modelFrom, modelOf, variantOf } from "../../models";
import { GRAVE, leastMisfit, misfit, ODD } from "./misfit";
import { type Reading, readAs } from "./reading";
import { isNamed, type Row } from "./rows";

export interface Recognition {
  readonly best: Reading;
  readonly misfit: number;
  /** The others that fit as well. */
  readonly rivals: readonly Reading[];
}

/** A commonplace bug that would otherwise pass for `pm0-3` code, with the wrong OPR table. */
const UNSCALED = "a one-array machine with its jumps left unscaled";

/** In a long file, this many rows rule out most machines. */
const SAMPLE_ROWS = 500;

/** Reads the rows on every stack machine, and keeps those that fit best. */
export function recognise(rows: readonly Row[], io: IoEncoding): Recognition {
  const oneArray = modelOf("pas-up");
  const presets = MACHINE_NAMES.map(modelOf).filter(({ operands }) => operands === "stack");
  // Courses that use p-code print its mnemonics.
  const isNumeric = !rows.some(isNamed);
  const handicap = ({ family }: Model) => (family === "p-code" && isNumeric ? GRAVE + 1 : 0);
  let least = Number.POSITIVE_INFINITY;
  let readings: Reading[] = [];
  for (const model of [...presets, modelFrom({ ...oneArray, name: UNSCALED, codeStep: 1 })]) {
    if (
      rows.length > SAMPLE_ROWS &&
      handicap(model) + leastMisfit(readAs(model, rows.slice(0, SAMPLE_ROWS), io)) > least
    )
      continue;
    const reading = readAs(model, rows, io);
    const score = misfit(reading) + handicap(model);
    if (score < least) [least, readings] = [score, []];
    if (score === least) readings.push(reading);
  }
  const [first, ...rivals] = readings as [Reading, ...Reading[]];
  const best = first.model.name === UNSCALED ? readAs(oneArray, rows, io) : first;
  return { best, misfit: least - handicap(first.model), rivals };
}

export const withoutRivals = (best: Reading): Recognition => ({ best, misfit: 0, rivals: [] });

/** `register-22` needs a halt with opcode 9, and is certain only if an opcode 10 or 11 does not look like SIO. */
export function recogniseRegisters(rows: readonly Row[], io: IoEncoding): Recognition {
  const usual = readAs(modelOf("register"), rows, io);
  if (rows.some(isNamed) || !rows.some(({ words }) => words[0]?.text === "9" && words[3]?.text === "3"))
    return withoutRivals(usual);
  const other = readAs(modelOf("register-22"), rows, io);
  const disputed = other.code.filter(({ opcode }) => opcode === 10 || opcode === 11);
  const looksLikeIo = ({ opcode, r, l, m }: Instruction) => (opcode === 10 ? m === 2 : r === 0 && l === 0 && m === 3);
  if (other.problems.length > 0 || disputed.some(looksLikeIo)) return withoutRivals(usual);
  return disputed.length > 0 ? withoutRivals(other) : { ...withoutRivals(usual), rivals: [other] };
}

export interface Doubt {
  /** The instruction that shows it. */
  readonly index: number;
  readonly reason: string;
}

/** Why the guess could give a wrong result, if it could. A layout alone changes only the addresses shown. */
export function doubtOf({ best, rivals, misfit }: Recognition): Doubt | undefined {
  const { model, code } = best;
  for (const rival of rivals) {
    const index = code.findIndex((each, at) => differs(best, each, rival, rival.code[at]));
    const theirs = rival.code[index];
    if (!theirs) continue;
    const [mine, other] = [variantOf(model, code[index] as Instruction), variantOf(rival.model, theirs)];
    const meaning = mine && other && mine !== other ? `is ${other}, not ${mine}` : "works differently";
    return { index, reason: `It also fits ${rival.model.name}, where this instruction ${meaning}` };
  }
  if (model.family === "manual") return undefined;
  if (misfit >= ODD) return { index: 0, reason: "It fits no known machine well" };
  const index = model.family === "p-code" ? code.findIndex(({ op }) => op >= Op.Equal && isTest(op)) : -1;
  return index < 0
    ? undefined
    : { index, reason: "Courses number the comparisons in several ways, and this is Wirth's" };
}

function differs({ model }: Reading, ours: Instruction, rival: Reading, theirs: Instruction | undefined): boolean {
  const { op } = ours;
  if (op === Op.Invalid || !theirs || theirs.op === Op.Invalid) return false;
  if (op !== theirs.op || (hasCodeTarget(op) && ours.target !== theirs.target && rival.code[theirs.target]))
    return true;
  if (op === Op.Store) return model.printsStores !== rival.model.printsStores;
  return (op === Op.JumpIfFalse || isTest(op)) && model.trueIs !== rival.model.trueIs;
}

/** The Fall 2021 machine gives the main block no header, so its variables are where the others have links. */
export function hasSplitStack({ model, code }: Reading): boolean {
  if (model.family !== "one-array" || model.codeStart !== 0 || code[0]?.op !== Op.Jump) return false;
  const start = blockStart(code, 0);
  const header = model.header.length;
  return (
    start?.op === Op.Allocate && (start.m < header || code.some(({ op, m }) => op === Op.Load && m >= 0 && m < header))
  );
}

/** Whether the jumps go astray as addresses, and all make sense as the numbers of instructions. */
export function hasUnscaledJumps(reading: Reading): boolean {
  const { model, code } = reading;
  const jumps = code.filter(({ op }) => hasCodeTarget(op));
  const opening = code[0]?.op === Op.Jump ? code[0] : undefined;
  const landsWell = (index: number | undefined) => index === undefined || code[index]?.op === Op.Allocate;
  const isAstray = jumps.some(({ target }) => !code[target]) || !landsWell(opening?.target);
  return model.codeStep !== 1 && isAstray && jumps.every(({ m }) => code[m]) && landsWell(opening?.m);
}

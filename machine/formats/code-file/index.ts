// Reads machine-code files. They come out of unfinished compilers, so anything may be in them.

import type { Span } from "../../../text/spans";
import { closest, quote } from "../../../text/words";
import { describeBadTarget } from "../../addresses";
import { hasCodeTarget, Op } from "../../instructions";
import {
  type IoEncoding,
  isMachineName,
  MACHINE_NAMES,
  type MachineChoice,
  type MachineName,
  modelOf,
  type Program,
} from "../../models";
import { GRAVE, misfit } from "./misfit";
import type { Problem } from "./problem";
import { type Reading, readAs, settleIo } from "./reading";
import {
  doubtOf,
  hasSplitStack,
  hasUnscaledJumps,
  type Recognition,
  recognise,
  recogniseRegisters,
  withoutRivals,
} from "./recognise";
import { type Row, readRows } from "./rows";

interface PlacedRow extends Row {
  /** Of its instruction. */
  readonly index: number;
}

export interface CodeFile extends Program {
  /** In the order of the text. */
  readonly rows: readonly PlacedRow[];
  /** Where each instruction is in the text. */
  readonly spans: readonly Span[];
  /** If the machine is a guess: all the presets that fit as well, with the guess first. */
  readonly guesses: readonly MachineName[];
  readonly problems: readonly Problem[];
}

export interface CodeFileOptions {
  readonly machine?: MachineChoice | undefined;
  /** Whether `machine` was given for this very run, so that it comes before the file's own comment. */
  readonly isMachineForced?: boolean;
  readonly io?: IoEncoding | undefined;
  /** Whether to try the other machines too, and warn if one fits better than `machine`. That is the default. */
  readonly triesOthers?: boolean;
}

const START: Span = { start: 0, end: 0 };
const HOW_TO_PIN = "Choose one with --machine, or in pl0.json.";
const EMPTY: Problem = { kind: "bad-line", span: START, message: "There is no instruction in this file." };
const SPLIT_STACK =
  "This looks like code for the split-stack machine of Fall 2021 (fa21), which is not supported: it keeps variables below offset 3. If it is for another machine, choose that with --machine.";

export function readCodeFile(text: string, options: CodeFileOptions = {}): CodeFile {
  const found = readRows(text);
  const operands = found.filter(({ words }) => words.length === 4).length * 2 > found.length ? "registers" : "stack";
  const io = settleIo(found, operands, options.io);
  const comment = options.isMachineForced ? {} : machineCommentIn(text);
  const chosen = comment.name ?? options.machine ?? (/^Generated Code \(Raw\)/m.test(text) ? "pm0-3" : undefined);
  // The number of columns outranks any choice.
  const pinned = chosen && modelOf(chosen).operands === operands ? modelOf(chosen) : undefined;
  const guess = () => (operands === "registers" ? recogniseRegisters : recognise)(found, io);
  const recognition = pinned ? withoutRivals(readAs(pinned, found, io)) : guess();
  const reading = recognition.best;

  const spans = spansOf(reading);
  const [first = START] = spans;
  const doubt = pinned
    ? operands === "stack" && options.triesOthers !== false && betterFit(reading, guess, first)
    : doubtfulGuess(recognition, spans);
  const inCode: Problem[] =
    !pinned && hasSplitStack(reading)
      ? [{ kind: "unknown-machine", span: first, message: SPLIT_STACK }]
      : [...reading.problems, ...badJumps(reading), ...(doubt ? [doubt] : [])];
  const guesses = pinned ? [] : [reading, ...recognition.rivals].map((each) => each.model.name);
  return {
    model: reading.model,
    code: reading.code,
    rows: reading.rows.flatMap((row, index) => (row ? { ...row, index } : [])).sort((a, b) => a.start - b.start),
    spans,
    guesses: guesses.filter(isMachineName),
    problems: [...(found.length === 0 ? [EMPTY] : []), ...(comment.problem ? [comment.problem] : []), ...inCode],
  };
}

/** A jump that the listing leaves out is shown at the row that it leads to. */
const spansOf = ({ code, rows }: Reading): Span[] =>
  code.map(({ target }, index) => rows[index] ?? rows[target] ?? START);

function machineCommentIn(text: string): { name?: MachineName; problem?: Problem } {
  const match = /^[ \t]*(?:#|;|\/\/|\/\*)[ \t]*machine[ \t]*:[ \t]*([\w-]+)[ \t*/]*$/im.exec(text);
  const name = match?.[1];
  if (!match || !name || isMachineName(name)) return { name: name as MachineName | undefined };
  const start = match.index + match[0].lastIndexOf(name);
  const meant = closest(name, MACHINE_NAMES);
  const message = `There is no machine ${quote(name)}, so this comment chooses none.${meant ? ` Did you mean '${meant}'?` : ""}`;
  return { problem: { kind: "unknown-machine", span: { start, end: start + name.length }, message, isWarning: true } };
}

function* badJumps(reading: Reading): Generator<Problem> {
  const { model, code, rows } = reading;
  const isUnscaled = hasUnscaledJumps(reading);
  for (const [index, instruction] of code.entries()) {
    const { op, m, target } = instruction;
    const operand = rows[index]?.words.at(-1);
    if (!operand || !hasCodeTarget(op)) continue;
    const scaled = model.encode(Op.Jump, 0, 0, m).m;
    if (isUnscaled && scaled !== m) {
      const message = `The jumps in this file count instructions, but on ${model.name} each takes ${Math.abs(model.codeStep)} cells. To reach instruction ${m}, M must be ${scaled}.`;
      yield { kind: "bad-target", span: operand, message };
      return;
    }
    // It is a fault only if it is taken, and the rest of an unfinished compiler's code is worth running.
    if (!code[target])
      yield { kind: "bad-target", span: operand, message: describeBadTarget(reading, instruction), isWarning: true };
  }
}

function doubtfulGuess(recognition: Recognition, spans: readonly Span[]): Problem | undefined {
  const doubt = doubtOf(recognition);
  if (!doubt) return undefined;
  const message = `The ${recognition.best.model.name} machine is assumed. ${doubt.reason}. ${HOW_TO_PIN}`;
  return { kind: "assumed-machine", span: spans[doubt.index] ?? START, message, isWarning: true };
}

/** A machine that was pinned for another file, or last term, would misread this one without a word. */
function betterFit(reading: Reading, guess: () => Recognition, span: Span): Problem | undefined {
  if (misfit(reading) < GRAVE) return undefined;
  const { best, misfit: least } = guess();
  if (least > 0 || best.model.name === reading.model.name || hasUnscaledJumps(best)) return undefined;
  const message = `This is read as ${reading.model.name} code, but fits ${best.model.name} better. ${HOW_TO_PIN}`;
  return { kind: "assumed-machine", span, message, isWarning: true };
}

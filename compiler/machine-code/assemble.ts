// Reads machine-code files. They come out of unfinished compilers, so anything may be in them.
import { describeBadTarget } from "../../machine/addresses";
import { hasCodeTarget, Op } from "../../machine/instructions";
import {
  type IoEncoding,
  isMachineName,
  MACHINE_NAMES,
  type MachineChoice,
  type MachineName,
  modelOf,
} from "../../machine/models";
import type { Span } from "../../text/spans";
import { closest, quote } from "../../text/words";
import type { Executable } from "../codegen/executable";
import { Code } from "../diagnostics/codes";
import { MAX_SOURCE_SIZE } from "../diagnostics/limits";
import { arrange, type Diagnostic, Reporter, TOO_LARGE } from "../diagnostics/reporter";
import { GRAVE, misfit } from "./misfit";
import { type Reading, readAs, settleIo } from "./reading";
import { doubtOf, hasSplitStack, hasUnscaledJumps, type Recognition, recognise } from "./recognise";
import { type Row, readRows } from "./rows";

export interface PlacedRow extends Row {
  /** Of its instruction. */
  readonly index: number;
}

export interface Assembly extends Executable {
  /** In the order of the text. */
  readonly rows: readonly PlacedRow[];
  /** If the machine is a guess: all the presets that fit as well, with the guess first. */
  readonly guesses: readonly MachineName[];
  readonly diagnostics: readonly Diagnostic[];
  readonly hasErrors: boolean;
}

export interface AssemblyOptions {
  readonly machine?: MachineChoice | undefined;
  /** Whether `machine` was given for this very run, so that it comes before the file's own comment. */
  readonly isMachineForced?: boolean;
  readonly io?: IoEncoding | undefined;
}

const START: Span = { start: 0, end: 0 };
const HOW_TO_PIN = "Choose one with --machine, or in pl0.json.";

export function assemble(text: string, options: AssemblyOptions = {}): Assembly {
  const reporter = new Reporter();
  const isTooLarge = text.length > MAX_SOURCE_SIZE;
  const found = isTooLarge ? [] : readRows(text);
  if (isTooLarge) reporter.error(TOO_LARGE.code, TOO_LARGE, TOO_LARGE.message);
  else if (found.length === 0) reporter.error(Code.BadCodeLine, START, "There is no instruction in this file.");

  const operands = found.filter(({ words }) => words.length === 4).length * 2 > found.length ? "registers" : "stack";
  const io = settleIo(found, operands, options.io);
  const named = options.isMachineForced ? undefined : machineNamedIn(text, reporter);
  const chosen = named ?? options.machine ?? (/^Generated Code \(Raw\)/m.test(text) ? "pm0-3" : undefined);
  // The number of columns outranks any choice.
  const pinned = chosen && modelOf(chosen).operands === operands ? modelOf(chosen) : undefined;
  const recognition = pinned || operands === "registers" ? undefined : recognise(found, io);
  const reading = recognition?.best ?? readAs(pinned ?? modelOf("register"), found, io);

  const { model, code } = reading;
  const origins = spansOf(reading).map((span) => ({ span }));
  const spanOf = (index: number) => origins[index]?.span ?? START;
  if (recognition && hasSplitStack(reading)) {
    const message = `This looks like code for the split-stack machine of Fall 2021 (fa21), which is not supported: it keeps variables below offset 3. If it is for another machine, choose that with --machine.`;
    reporter.error(Code.UnknownMachine, spanOf(0), message);
  } else {
    for (const problem of reading.problems) reporter.error(problem.code, problem.span, problem.message);
    checkJumps(reading, reporter);
    if (recognition) warnOfGuess(recognition, spanOf, reporter);
    else if (operands === "stack") warnOfBetterFit(reading, () => recognise(found, io), spanOf(0), reporter);
  }

  const rows = reading.rows.flatMap((row, index) => (row ? { ...row, index } : [])).sort((a, b) => a.start - b.start);
  const guesses = pinned ? [] : [reading, ...(recognition?.rivals ?? [])].map((each) => each.model.name);
  return {
    model,
    code,
    rows,
    guesses: guesses.filter(isMachineName),
    origins,
    stops: new Map(rows.map((row) => [row.index, row])),
    routines: new Map(),
    guards: new Map(),
    diagnostics: arrange(reporter.diagnostics),
    hasErrors: reporter.hasErrors,
  };
}

/** A jump that the listing leaves out is shown at the row that it leads to. */
const spansOf = ({ code, rows }: Reading): Span[] =>
  code.map(({ target }, index) => rows[index] ?? rows[target] ?? START);

function machineNamedIn(text: string, reporter: Reporter): MachineName | undefined {
  const match = /^[ \t]*(?:#|;|\/\/|\/\*)[ \t]*machine[ \t]*:[ \t]*([\w-]+)[ \t*/]*$/im.exec(text);
  const name = match?.[1];
  if (!match || !name || isMachineName(name)) return name as MachineName | undefined;
  const start = match.index + match[0].lastIndexOf(name);
  const meant = closest(name, MACHINE_NAMES);
  const message = `There is no machine ${quote(name)}, so this comment chooses none.${meant ? ` Did you mean '${meant}'?` : ""}`;
  reporter.warn(Code.UnknownMachine, { start, end: start + name.length }, message);
  return undefined;
}

function checkJumps(reading: Reading, reporter: Reporter): void {
  const { model, code, rows } = reading;
  const isUnscaled = hasUnscaledJumps(reading);
  for (const [index, instruction] of code.entries()) {
    const { op, m, target } = instruction;
    const operand = rows[index]?.words.at(-1);
    if (!operand || !hasCodeTarget(op)) continue;
    const scaled = model.encode(Op.Jump, 0, 0, m).m;
    if (isUnscaled && scaled !== m) {
      const message = `The jumps in this file count instructions, but on ${model.name} each takes ${Math.abs(model.codeStep)} cells. To reach instruction ${m}, M must be ${scaled}.`;
      reporter.error(Code.BadTarget, operand, message);
      return;
    }
    // It is a fault only if it is taken, and the rest of an unfinished compiler's code is worth running.
    if (!code[target]) reporter.warn(Code.BadTarget, operand, describeBadTarget(reading, instruction));
  }
}

function warnOfGuess(recognition: Recognition, spanOf: (index: number) => Span, reporter: Reporter): void {
  const doubt = doubtOf(recognition);
  if (!doubt) return;
  const message = `The ${recognition.best.model.name} machine is assumed. ${doubt.reason}. ${HOW_TO_PIN}`;
  reporter.warn(Code.AssumedMachine, spanOf(doubt.index), message);
}

/** A machine that was pinned for another file, or last term, would misread this one without a word. */
function warnOfBetterFit(reading: Reading, guess: () => Recognition, span: Span, reporter: Reporter): void {
  if (misfit(reading) < GRAVE) return;
  const { best, misfit: least } = guess();
  if (least > 0 || best.model.name === reading.model.name || hasUnscaledJumps(best)) return;
  const message = `This is read as ${reading.model.name} code, but fits ${best.model.name} better. ${HOW_TO_PIN}`;
  reporter.warn(Code.AssumedMachine, span, message);
}

// The student's machine gets our code, so nothing that the student's compiler does can count against it.

import { firstDifference } from "../../grading/judge";
import { describe } from "../../machine/explain";
import { compareTrace, type Departure } from "../../machine/formats/compare";
import { codeLines } from "../../machine/formats/listing";
import { parseTrace, type TraceRow } from "../../machine/formats/trace-rows";
import { hasLevel, type Instruction, Op } from "../../machine/instructions";
import { Machine } from "../../machine/machine";
import { disassemble, type Model } from "../../machine/models";
import { printable } from "../../text/words";
import type { Target } from "../target";
import type { Outcome, PacedTool, Patience } from "../tool";
import type { Run, Trial } from "../trial";
import { type Explanation, type Flaw, type Judge, misbehaviour, quoting } from "./flaw";
import type { OutputReader } from "./output";

/** How a machine tells what it does. */
export interface Habits {
  readonly printsTrace: boolean;
  /** Unset for one that prints a trace and nothing else. */
  readonly readOutput: OutputReader | undefined;
  /** Its exit status when all is well. A `void main` leaves any, and then it says nothing. */
  readonly status: number;
}

export const codeOf = ({ executable }: Run): string => `${codeLines(executable).join("\n")}\n`;

export function execute(tool: PacedTool, { input }: Trial, run: Run, patience: Patience): Promise<Outcome> {
  const maxBytes = 2 ** 18 + run.steps * (200 + 12 * run.peakCells);
  return tool.run({ text: codeOf(run), input: input.map((value) => `${value}\n`).join(""), maxBytes }, patience);
}

/** The rows of a trace, and the text around them. A run that was cut off may end in half a row. */
export function splitTrace({ stdout, stderr, ending }: Outcome, model: Model): { rows: TraceRow[]; rest: string } {
  const rowsIn = (text: string) =>
    parseTrace(ending === "exit" ? text : text.slice(0, text.lastIndexOf("\n") + 1), model);
  const rows = rowsIn(stdout);
  if (rows.length === 0) return { rows: rowsIn(stderr), rest: stdout.replaceAll("\r", "") };
  const taken = new Set(rows.map(({ line }) => line - 1));
  const others = stdout.split(/\r\n|\r|\n/).filter((line, at) => !taken.has(at) && !/^\s*stack\s*:/i.test(line));
  return { rows, rest: others.join("\n") };
}

export function departureOf(rows: readonly TraceRow[], { input }: Trial, run: Run): Departure | undefined {
  const machine = new Machine(run.executable, { translate: "never", stackCells: run.peakCells });
  for (const value of input) machine.inputs.push(value);
  return compareTrace(machine, rows, () => 0);
}

/** Instructions that one piece of a machine's code executes. */
const kindOf = ({ op, l }: Instruction): string => `${Op[op]}${hasLevel(op) ? ` ${Math.min(l, 2)}` : ""}`;

export class VmJudge implements Judge {
  readonly stage = "vm";
  /** For each kind of instruction, how the programs that have it fared. */
  private readonly records = new Map<string, { passed: number; failed: number }>();

  constructor(
    private readonly tool: PacedTool,
    private readonly target: Target,
    private readonly habits: Habits,
  ) {}

  async judge(trial: Trial, patience: Patience): Promise<Flaw | undefined> {
    const { run } = trial;
    if (!run) return undefined;
    const flaw = this.flawIn(await execute(this.tool, trial, run, patience), trial, run);
    for (const kind of new Set(run.executable.code.map(kindOf))) {
      const record = this.records.get(kind) ?? { passed: 0, failed: 0 };
      record[flaw ? "failed" : "passed"]++;
      this.records.set(kind, record);
    }
    return flaw;
  }

  private flawIn(outcome: Outcome, trial: Trial, run: Run): Flaw | undefined {
    const { printsTrace, readOutput, status } = this.habits;
    const code = codeOf(run);
    const { rows, rest } = printsTrace ? splitTrace(outcome, this.target.vmModel) : { rows: [], rest: outcome.stdout };
    const expected = run.output;
    const actual =
      readOutput?.(rest.replaceAll("\r", ""))
        .slice(0, expected.length + 20)
        .map(String) ?? [];
    const departure = printsTrace ? departureOf(rows, trial, run) : undefined;
    const shown = departure ? [...actual, `(wrong row ${departure.rowNumber})`] : actual;
    const wrong = (explain: () => Explanation): Flaw => ({ kind: "wrong", actual: shown, code, explain });

    if (departure?.row) return wrong(() => explainRow(departure, outcome));
    const accident = misbehaviour("machine", outcome, this.tool.seconds, code);
    if (accident) return accident;
    const hasFailed = outcome.status !== 0 && status === 0;
    const ended = hasFailed ? quoting(`The machine ended with status ${outcome.status}.`, outcome) : [];
    if (departure) return wrong(() => explainRow(departure, outcome, ended));
    // Text cannot be told from a banner, so it need only be there.
    const isText = run.executable.code.some(({ op }) => op === Op.PrintCharacter || op === Op.PrintNumber);
    const hasText = printsTrace || rest.replace(/\s/g, "").includes(expected.join(""));
    const difference = isText
      ? !hasText && "It lacks the text that the program prints."
      : readOutput && firstDifference(expected, actual);
    if (!difference) return hasFailed ? wrong(() => ({ lines: ended })) : undefined;
    const lines = [`The machine's output is wrong. ${difference}`, ...ended];
    if (printsTrace) return wrong(() => ({ lines: [...lines, "Its trace is right."], signature: "output" }));
    return wrong(() => this.withSuspect(lines, run));
  }

  /** With no trace to show the row, the best guess is the instruction whose programs fail most often. */
  private withSuspect(lines: readonly string[], { executable: { code, model } }: Run): Explanation {
    const share = (instruction: Instruction) => {
      const { passed = 0, failed = 0 } = this.records.get(kindOf(instruction)) ?? {};
      return failed / (passed + failed + 1);
    };
    // Where all fail alike, it is what they all need to show anything.
    const writing = code.find(({ op }) => op === Op.Write) ?? (code[0] as Instruction);
    const suspect = code.reduce((worst, each) => (share(each) > share(worst) ? each : worst), writing);
    const guess = `The likeliest culprit is ${disassemble(model, suspect)}. ${describe(model, suspect)}`;
    return {
      lines: [...lines, guess, "Print a trace, and the first wrong row will be named."],
      signature: kindOf(suspect),
    };
  }
}

function explainRow(departure: Departure, { stdout, stderr }: Outcome, more: readonly string[] = []): Explanation {
  const { rowNumber, row, difference, lesson, instruction } = departure;
  const shown = row && (stdout.split(/\r\n|\r|\n/)[row.line - 1] ?? stderr.split(/\r\n|\r|\n/)[row.line - 1]);
  return {
    lines: [
      `The machine's trace departs at row ${rowNumber}. ${difference}`,
      ...(shown ? [`yours  ${printable(shown.trim().replace(/\s+/g, " ").slice(0, 160))}`] : []),
      ...(lesson ? [`ours   ${lesson}`] : []),
      ...more,
    ],
    signature: instruction && (hasLevel(instruction.op) && instruction.l > 0 ? "static chain" : Op[instruction.op]),
  };
}

import { type Executable, explainFault, isError } from "../compiler";
import { breakpointsAt } from "../machine/breakpoints";
import type { Work } from "../machine/history";
import { Machine } from "../machine/machine";
import { textOfOutput, wordsOf } from "../machine/output";
import { END_OF_INPUT, type Fault, stepLimitFault } from "../machine/stops";
import type { Span } from "../text/spans";
import type { LoadedFile } from "../tooling/loading/loaded-file";
import type { Ending, TestCase } from "./cases";

export const DEFAULT_TEST_STEPS = 100_000_000;

export interface Verdict {
  /** Unset if the case passed. */
  readonly failure: string | undefined;
  /** One line for each word printed, and one for an error or a fault. */
  readonly expected: readonly string[];
  readonly actual: readonly string[];
  /** Where in the program it went wrong, if that is known. */
  readonly span?: Span | undefined;
  /** When it went wrong, in instructions: just before the first wrong output, or else at the run's last moment. */
  readonly steps?: number;
}

export interface JudgeOptions {
  readonly maxSteps?: number | undefined;
  /** Collects the addresses of the statements that ran. */
  readonly covered?: Set<number> | undefined;
}

/** A flood is cut off this many words past the expected ones. */
export const SPARE_OUTPUT = 20;
const SLICE = 1 << 21;
const MAX_TEXT = 1 << 24;

class Printed {
  text = "";
  /** How many have ended. */
  words = 0;
  /** The moment at which it first departed from the expected words. */
  wrongAt: number | undefined;
  private word = "";
  private wordGrewAt = 0;

  constructor(private readonly expected: readonly string[]) {}

  add(piece: string, steps: number): void {
    const content = piece.trim();
    this.text += piece;
    this.word += content;
    if (content !== "") this.wordGrewAt = steps;
    if (this.word === "") return;
    const [endsWord, expected] = [content !== piece, this.expected[this.words] ?? ""];
    if (this.wrongAt === undefined && !(endsWord ? expected === this.word : expected.startsWith(this.word)))
      this.wrongAt = this.wordGrewAt;
    if (endsWord) [this.word, this.words] = ["", this.words + 1];
  }
}

export function* judge(file: LoadedFile, test: TestCase, options: JudgeOptions = {}): Work<Verdict> {
  const { ending } = test;
  const expected = [...test.output, ...describeEnding(ending)];
  if (test.problem) return { failure: test.problem, expected: [], actual: [] };
  const at = (span: Span) => `line ${file.lines.lineAt(span.start) + 1}`;

  const { executable } = file;
  if (!executable) {
    const errors = file.diagnostics.filter(isError);
    const [first] = errors;
    const passes = ending.kind === "error" && errors.some(({ code }) => code === (ending.code ?? code));
    const failure = passes || !first ? undefined : `The program has an error on ${at(first)}: ${first.message}`;
    return { failure, expected, actual: errors.slice(0, 3).map(({ code }) => `error ${code}`), span: first };
  }
  if (ending.kind === "error") return { failure: "The program compiles, but should not.", expected, actual: [] };

  const machine = new Machine(executable, { stackCells: file.settings.stackCells });
  const output = new Printed(test.output);
  const fault = yield* execute(machine, executable, test, output, options);
  machine.releaseMemory();
  const span = fault && executable.origins[machine.pc]?.span;
  const isExpected =
    ending.kind === "fault" && (ending.fault ? fault?.kind === ending.fault : fault && fault.kind !== "step-limit");
  const actual = [
    ...wordsOf(output.text),
    ...describeEnding(isExpected ? ending : fault ? { kind: "fault", fault: fault.kind } : { kind: "halt" }),
  ];
  const steps = output.wrongAt ?? machine.steps - (machine.halted ? 1 : 0);
  if (fault && !isExpected)
    return { failure: `A fault${span ? ` on ${at(span)}` : ""}: ${fault.message}`, expected, actual, span, steps };
  return { failure: firstDifference(expected, actual), expected, actual, steps };
}

export function firstDifference(expected: readonly string[], actual: readonly string[]): string | undefined {
  const wrong = [...expected, ""].findIndex((line, index) => line !== (actual[index] ?? ""));
  if (wrong < 0) return undefined;
  return `Expected ${expected[wrong] ?? "nothing more"} as output ${wrong + 1}, but got ${actual[wrong] ?? "nothing"}.`;
}

function describeEnding(ending: Ending): string[] {
  if (ending.kind === "halt") return [];
  return [`${ending.kind} ${(ending.kind === "fault" ? ending.fault : ending.code) ?? ""}`.trimEnd()];
}

function* execute(
  machine: Machine,
  executable: Executable,
  test: TestCase,
  output: Printed,
  options: JudgeOptions,
): Work<Fault | undefined> {
  const { maxSteps = DEFAULT_TEST_STEPS, covered } = options;
  for (const value of test.input) machine.inputs.push(value);
  for (
    let yieldAt = 0;
    !machine.halted && output.words <= test.output.length + SPARE_OUTPUT && output.text.length < MAX_TEXT;
  ) {
    if (machine.steps >= maxSteps) return stepLimitFault(maxSteps);
    if (covered && executable.stops.has(machine.pc)) covered.add(machine.pc);
    if (machine.steps >= yieldAt) {
      // Only statements that have not run yet need to stop the machine.
      if (covered)
        machine.breakpoints = breakpointsAt([...executable.stops.keys()].filter((address) => !covered.has(address)));
      yieldAt += SLICE;
      yield;
    }
    const stop = machine.run(Math.min(yieldAt, maxSteps) - machine.steps);
    if (stop.reason === "output") output.add(textOfOutput(stop), machine.steps - 1);
    else if (stop.reason === "input") return END_OF_INPUT;
    else if (stop.reason === "fault") return explainFault(executable, machine.pc, stop.fault);
  }
  return undefined;
}

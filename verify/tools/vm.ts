// How one machine is called and read. It is learned once, from controls.
import { type Comparison, compareTrace } from "../../machine/formats/compare";
import { codeLines } from "../../machine/formats/listing";
import { parseTrace, type Trace } from "../../machine/formats/trace-lines";
import type { Model } from "../../machine/models";
import { programFrom } from "../programs";
import { startMachine } from "../programs/effects";
import { FIRST_PROGRAM } from "../programs/feature-programs";
import type { ValidProgram } from "../programs/test-program";
import { forMachineOnly, onMachine, type Target } from "../target";
import { type Call, CallFinder, runWith } from "./calls";
import { asRead, learnOutput, numbersIn, type OutputFormat, readOutput } from "./output";
import type { Limit, TimedTool } from "./timed-tool";
import { type CallOptions, codeFileOf, placesOf, STDERR, STDOUT, type ToolRun, textAt } from "./tool";
import type { Attempt } from "./unreadable";

export interface VmProfile {
  readonly call: Call;
  /** Where it prints a trace, if it does. */
  readonly tracePlace: string | undefined;
  /** Unset if its output was not found. */
  readonly output: { readonly place: string; readonly format: OutputFormat } | undefined;
  /** Whether it ends with status 0 when all is well. A `void main` leaves any status, which then says nothing. */
  readonly usesStatus: boolean;
}

export const codeOf = ({ reference }: ValidProgram): string => `${codeLines(reference.executable).join("\n")}\n`;

export async function execute(tool: TimedTool, call: Call, program: ValidProgram, limit: Limit): Promise<Attempt> {
  const { steps, peakCells } = program.reference;
  const [text, maxBytes] = [codeOf(program), 2 ** 18 + steps * (200 + 12 * peakCells)];
  return { text, run: await runWith(tool, call, text, program.input, limit, maxBytes) };
}

/** The machine is not known yet, so it is tried with the code of each. */
export async function findVmCall(
  tool: TimedTool,
  models: readonly Model[],
  target: Target,
  options: CallOptions,
): Promise<Call> {
  const kinds = new Map(models.map((model) => [`${model.family} ${model.fields}`, model]));
  const programs = [...kinds.values()].flatMap(
    (model) => programFrom(FIRST_PROGRAM, forMachineOnly(onMachine(target, model))) ?? [],
  );
  const call = await new CallFinder(tool, options, programs.map(codeOf)).machineCall(codeFileOf(options.code));
  tool.startStep();
  return call;
}

/** A run that was cut off may end in half a row. */
export function traceAt(run: ToolRun, place: string): Trace {
  const text = textAt(run, place) ?? "";
  return parseTrace(run.ending === "exit" ? text : text.slice(0, text.lastIndexOf("\n") + 1));
}

export function compareWithOurs(trace: Trace, { input, reference }: ValidProgram): Comparison {
  return compareTrace(startMachine(reference.executable, input, reference.peakCells), trace, () => 0, {
    hasLessons: false,
  });
}

const streamsFirst = (run: ToolRun): string[] => [...new Set([STDOUT, STDERR, ...placesOf(run)])];

/** A trace has a first row that is right, or else rows that name the instructions with which every program starts. */
export function findTrace(
  run: ToolRun,
  program: ValidProgram,
): { place: string; trace: Trace; comparison: Comparison } | undefined {
  for (const place of streamsFirst(run)) {
    const trace = traceAt(run, place);
    const comparison = compareWithOurs(trace, program);
    const { rows, departure, unreadable } = comparison;
    const startsRight = rows.length > 0 && departure?.rowNumber !== 1 && unreadable?.rowNumber !== 1;
    const named = trace.lines.filter(
      ({ name = "", numbers }) => /^(?:jmp|in[ct]|lit)$/i.test(name) && numbers.length > 3,
    );
    if (startsRight || named.length > 1) return { place, trace, comparison };
  }
  return undefined;
}

/** A row with words and a value in its middle, such as `5 OUT Output: 42  6 1 5`. */
const INTERRUPTED_ROW = /^[ \t]*\d+[ \t]+[a-z]{3}(?:[ \t]+\d+){0,3}\s+([a-z][^\d\n]*\d+)(?:[ \t]+\d+){3}[-\d \t|]*$/gim;

/** What a run has printed in a place, without the rows of its trace. */
export function textBeside(run: ToolRun, place: string, tracePlace: string | undefined): string {
  const text = (textAt(run, place) ?? "").replace(/\r\n?/g, "\n");
  if (place !== tracePlace) return text;
  const isRow = (line: string) =>
    /^\s*stack\s*:|$(?<=(?:\d[\s|]+-?\d*){3}\d[\s|]*|\b[a-z]{3}\s+\d+\s+\d+\s*)/i.test(line);
  return text
    .replace(INTERRUPTED_ROW, "$1")
    .split("\n")
    .filter((line) => !isRow(line))
    .join("\n");
}

/** Each prints its three values, with a read between the first two. */
const SAMPLES = [
  [7301, 4862, 5519],
  [2957, 8143, 6078],
] as const;
/** It prints fewer values than its code has, so that a listing of the code cannot pass for its output. */
const SECOND_CONTROL = "begin write 3100 + 44; write 2700 + 12 - 5 end.";

export async function learnVm(tool: TimedTool, call: Call, given: Target): Promise<VmProfile> {
  const target = forMachineOnly(given);
  const control = async (text: string) => {
    const program = programFrom({ name: "control", text, input: [9] }, target);
    return program && { program, ...(await execute(tool, call, program, "patient")) };
  };
  const second = await control(SECOND_CONTROL);
  const tracePlace = second && findTrace(second.run, second.program)?.place;
  // A machine may be unable to read, or fail in it.
  for (const read of ["read x;", ""]) {
    const samples = SAMPLES.map(([a, b, c]) => control(`var x; begin write ${a}; ${read} write ${b}; write ${c} end.`));
    const [first, other] = await Promise.all(samples);
    if (!first || !other || !second) continue;
    for (const place of streamsFirst(first.run)) {
      const [text = "", otherText = "", secondText = ""] = [first, other, second].map(({ run }) =>
        textBeside(run, place, tracePlace),
      );
      const format = learnOutput(text, SAMPLES[0]) ?? learnOutput(text, numbersThatDiffer(text, otherText));
      const expected = asRead(second.program.reference.output, format);
      if (!format || readOutput(secondText, format).length !== expected.length) continue;
      const usesStatus = [first, other, second].every(({ run }) => run.status === 0);
      return { call, tracePlace, output: { place, format }, usesStatus };
    }
  }
  return { call, tracePlace, output: undefined, usesStatus: second?.run.status === 0 };
}

/** A machine that prints wrong values still shows where it prints them. */
function numbersThatDiffer(text: string, other: string): number[] {
  const [numbers, others] = [numbersIn(text), numbersIn(other)];
  return numbers.length === others.length ? numbers.filter((value, index) => value !== others[index]) : [];
}

// A program with its input and its meaning. Only a program that leaves a right compiler no choice becomes one.
import { type Analysis, Code, type Decision, type Executable, type Node, walk } from "../../compiler";
import { overflows } from "../../machine/arithmetic";
import { hasResult, Op, readsVariable } from "../../machine/instructions";
import { Machine } from "../../machine/machine";
import { additionsIn } from "../../machine/models";
import { textOfOutput, wordsOf } from "../../machine/output";
import type { Span } from "../../text/spans";
import type { LoadedFile } from "../../tooling/loading/loaded-file";
import { firstError, loadSource, type Target } from "../target";
import { featuresOf, featuresOfInput } from "./features";

export interface TestProgram {
  readonly name: string;
  readonly file: LoadedFile;
  readonly analysis: Analysis;
  readonly features: ReadonlySet<string>;
  readonly input: readonly number[];
  /** Unset for a program that must be refused. */
  readonly reference: Reference | undefined;
  /** For one that must be refused: the same text without its error. */
  readonly twin?: string | undefined;
  /** And what it takes to find the error, if that is known. */
  readonly errorKind?: "lexical" | "disputed" | "syntax" | "names" | "uses";
}

export interface ValidProgram extends TestProgram {
  readonly reference: Reference;
}

export const isValid = (program: TestProgram): program is ValidProgram => program.reference !== undefined;

export interface Reference {
  readonly executable: Executable;
  /** In words. */
  readonly output: readonly string[];
  readonly steps: number;
  readonly peakCells: number;
  /** The size of the largest value that it computes. */
  readonly peakValue: number;
  /** For each input, where in the source it was read. */
  readonly readAt: readonly number[];
  /** The first value of each expression that was evaluated, by `keyOf`. */
  readonly values: ReadonlyMap<string, number>;
}

export interface Bounds {
  readonly steps: number;
  readonly instructions: number;
  readonly cells: number;
}

/** Well within the arrays that courses prescribe, also for a compiler whose code is a third longer than ours. */
export const SMALL: Bounds = { steps: 3000, instructions: 200, cells: 200 };
export const ANY_SIZE: Bounds = { steps: 200_000, instructions: Infinity, cells: Infinity };

export const keyOf = ({ start, end }: Span): string => `${start}:${end}`;

/** Gives the reason if the program is of no use. Input that is not read is dropped. */
export function prepare(
  name: string,
  source: string,
  given: readonly number[],
  target: Target,
  bounds: Bounds,
): ValidProgram | string {
  const file = loadSource(source, target);
  const { executable, analysis } = file;
  if (!executable || !analysis) return `it has an error on ${firstError(file)}`;
  if (file.diagnostics.some(({ code }) => code === Code.MissingResult)) return "a procedure may return no value";
  // A compiler that folds constants may refuse it, even where it is never run.
  if (file.diagnostics.some(({ code }) => code === Code.DivisionByZero)) return "it has a divisor that is always 0";
  if (target.lacks.has("write") && !target.model.printsStores) return "the language has no way to print";
  const features = featuresOf(analysis);
  const lacking = features.find((feature) => target.lacks.has(feature));
  if (lacking) return `the compiler's language has no ${lacking}`;
  const avoided = features.find((feature) => target.avoids.has(feature));
  if (avoided) return `the machine may have its own way for '${avoided}'`;
  const added = additionsIn(executable).find((mnemonic) => target.avoids.has(mnemonic));
  if (added) return `it needs the instruction ${added}, which the course's machine lacks`;
  const reference = watchedRun(executable, lastArmsOf(analysis, executable), given, target, bounds);
  if (typeof reference === "string") return reference;
  const input = given.slice(0, reference.readAt.length);
  if (input.length > 1 && target.lacks.has("several inputs")) return "the tool takes only one number as input";
  return { name, file, analysis, features: new Set([...featuresOfInput(input), ...features]), input, reference };
}

/** A program that has an error. */
export function prepareMistake(name: string, source: string, target: Target): TestProgram | undefined {
  const file = loadSource(source, target);
  const { analysis, hasErrors } = file;
  return analysis && hasErrors
    ? { name, file, analysis, features: new Set([name]), input: [], reference: undefined }
    : undefined;
}

/** Of each `case` that has no `else`. */
function lastArmsOf({ tree }: Analysis, { decisions }: Executable): Decision[] {
  const arms = new Set<Node | undefined>();
  walk(tree, (node) => node.kind === "if" && node.selector && !node.otherwise && arms.add(node.branches.at(-1)));
  return decisions.filter(({ statement }) => arms.has(statement));
}

function watchedRun(
  executable: Executable,
  lastArms: readonly Decision[],
  input: readonly number[],
  target: Target,
  bounds: Bounds,
): Reference | string {
  const { code, origins, model } = executable;
  const machine = new Machine(executable, { translate: "never", tracked: true, stackCells: target.stackCells });
  const shared = model.family === "one-array" && bounds.instructions < Infinity ? model.memoryCells : null;
  if (code.length > Math.min(bounds.instructions, (shared ?? Infinity) / 4)) return "it is too long";
  for (const value of input) machine.inputs.push(value);
  let printed = "";
  const readAt: number[] = [];
  const values = new Map<string, number>();
  let [peakCells, peakValue] = [0, 0];
  for (let instruction = machine.instruction; instruction; instruction = machine.instruction) {
    const { op, registers } = instruction;
    const { span, symbol } = origins[machine.pc] as Executable["origins"][number];
    if (machine.steps >= bounds.steps) return `it runs for more than ${bounds.steps} instructions`;
    if (overflows(op, machine.firstOperand(instruction), machine.secondOperand(instruction))) return "it overflows";
    const isLocal = symbol?.kind === "variable" && (!symbol.isParameter || op === Op.LoadIndirect);
    if (readsVariable(op) && isLocal && !machine.isAssigned(machine.usedCell))
      return `it reads '${symbol.name}' before assigning it`;

    const lastArm = lastArms.find(({ start, last }) => start <= machine.pc && machine.pc <= last);
    const stop = machine.run(1);
    if (lastArm && machine.pc > lastArm.last + 1)
      return "no label of a 'case' matches, which some courses make a fault";
    if (stop.reason === "fault") return `it has a fault: ${stop.fault.message}`;
    if (stop.reason === "input") return "it reads more input than it is given";
    if (stop.reason === "output") printed += textOfOutput(stop);
    if (machine.inputsRead > readAt.length) readAt.push(span.start);
    if (hasResult(op)) {
      const value = registers ? machine.register(registers.result) : machine.cell(machine.sp);
      if (!values.has(keyOf(span))) values.set(keyOf(span), value);
      peakValue = Math.max(peakValue, Math.abs(value));
    }
    peakCells = Math.max(peakCells, machine.sp + model.header.length);
    if (peakCells > bounds.cells) return "it needs too much stack";
  }
  return { executable, output: wordsOf(printed), steps: machine.steps, peakCells, peakValue, readAt, values };
}

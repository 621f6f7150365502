import { type Comparison, compareTrace } from "../../machine/formats/compare";
import { initialPointers, parseTrace, type Trace } from "../../machine/formats/trace-lines";
import { Machine } from "../../machine/machine";
import { MACHINE_NAMES, modelOf } from "../../machine/models";
import { count, printable } from "../../text/words";
import type { Call } from "../arguments";
import { ExitStatus, Failure } from "../exit";
import { executableOf, openFile, readText, type SourceFile } from "../files";
import { Input } from "../input";
import { stderr, stdout } from "../output";

const MAX_TRACE_SIZE = 256 * 2 ** 20;

interface Verdict extends Comparison {
  readonly machine: string;
}

export async function compare({ files, choices, maxSteps }: Call): Promise<ExitStatus> {
  const [programPath, tracePath] = files as [string, string];
  const file = await openFile(programPath, choices);
  if (file.hasErrors) executableOf(file);
  const { text } = readText(tracePath, MAX_TRACE_SIZE);
  if (text.length > MAX_TRACE_SIZE) throw new Failure(`${tracePath} is larger than ${MAX_TRACE_SIZE / 2 ** 20} MiB.`);

  const settled = settleLayout(file, initialPointers(text));
  const candidates = settled.length > 0 ? settled : [file];
  executableOf(candidates[0] as SourceFile);
  const inputs = rememberedInput();
  const trace = { path: tracePath, ...parseTrace(text) };
  const verdicts = candidates.map((each) => hold(each, trace, inputs, maxSteps));
  const reach = ({ departure }: Verdict) => departure?.rowNumber ?? Number.POSITIVE_INFINITY;
  const { machine, rows, departure, unreadable } = verdicts.reduce((best, each) =>
    reach(each) > reach(best) ? each : best,
  );
  const problem = departure ?? unreadable;
  if (!problem) {
    stdout.line(`The traces agree on ${count(rows.length, "row")}.`);
    return ExitStatus.Success;
  }
  const { rowNumber, line = rows.at(-1), difference, lesson } = problem;
  const what = departure ? `departs. ${difference}` : "cannot be read. The other rows agree.";
  stdout.line(`${printable(tracePath)}:${line?.line}: row ${rowNumber} ${what}`);
  if (lesson) stdout.line(`  ${lesson}`);
  if (settled.length > 0)
    stderr.lines([`The trace starts as on the ${machine} machine. If yours is another, give --machine.`]);
  return ExitStatus.Errors;
}

/** Where no machine is pinned: the file on each one-array machine that fits it and starts as the trace does. */
function settleLayout(file: SourceFile, initial: readonly number[]): SourceFile[] {
  const open = file.assembly?.guesses ?? (file.settings.machine ? [] : MACHINE_NAMES);
  // A trace that starts as the manuals' do needs no search.
  if (initial.length < 3 || initial.join() === "0,1,0") return [];
  return open
    .filter((name) => modelOf(name).family === "one-array")
    .map((name) => file.on(name))
    .filter(
      ({ executable }) => executable && Object.values(new Machine(executable).pointers).join() === initial.join(),
    );
}

/** Several machines may be tried, and each reads the input from its start. */
function rememberedInput(): (index: number) => number {
  const input = new Input();
  const values: number[] = [];
  return (index) => {
    const value = values[index] ?? input.next();
    if (typeof value !== "number")
      throw new Failure(`${value.message} The trace does not show it, so give it on standard input.`);
    values[index] = value;
    return value;
  };
}

function hold(
  file: SourceFile,
  trace: Trace & { readonly path: string },
  inputs: (index: number) => number,
  maxSteps: number | undefined,
): Verdict {
  const machine = new Machine(file.executable ?? executableOf(file), { stackCells: file.settings.stackCells });
  const { model } = machine;
  let asked = 0;
  const comparison = compareTrace(machine, trace, () => inputs(asked++), { maxRows: maxSteps });
  if (comparison.rows.length === 0 && comparison.departure && !comparison.departure.line) {
    const columns = `${model.family === "one-array" ? "" : "address, "}OP ${model.fields.join(" ")}`;
    throw new Failure(`${trace.path} has no trace rows. A row is: ${columns}, PC, BP, SP, and the stack.`);
  }
  return { machine: model.name, ...comparison };
}

// What `-l`, `-a`, `-v`, `-i` and `-debug` add to a run.
import type { Executable, Scope } from "../../compiler";
import { breakpointsAt } from "../../machine/breakpoints";
import { listing } from "../../machine/formats/listing";
import { TRACE_FORMATS } from "../../machine/formats/trace";
import { Op } from "../../machine/instructions";
import type { Machine } from "../../machine/machine";
import { textOfOutput } from "../../machine/output";
import type { Stop } from "../../machine/stops";
import type { Span } from "../../text/spans";
import { tokenListing } from "../../tooling/listings/token-listing";
import { cellOf, showStorage, storageOf } from "../../tooling/values/records";
import type { Call } from "../arguments";
import type { SourceFile } from "../files";
import { stdout } from "../output";

/** Runs some instructions, and may print what they did. */
export type Runner = (budget: number) => Stop;

export function withListings(
  file: SourceFile,
  executable: Executable,
  machine: Machine,
  options: Call["options"],
): Runner {
  if (options.tokens && file.analysis) stdout.lines([...tokenListing(file.analysis), ""]);
  if (options.code) stdout.lines([...listing(executable), ""]);
  const runner: Runner =
    options.trace || options.marks ? tracing(machine, options.marks === true) : (budget) => machine.run(budget);
  return options.variables && file.analysis ? showingVariables(runner, file, executable, machine) : runner;
}

function tracing(machine: Machine, marked: boolean): Runner {
  const format = TRACE_FORMATS[machine.model.traceFormat];
  stdout.lines(format.head(machine, marked));
  return () => {
    const { pointers, instruction, steps } = machine;
    const stop = machine.run(1);
    const isText = stop.reason === "output" && (stop.op === Op.PrintCharacter || stop.op === Op.PrintNumber);
    const worded = isText
      ? JSON.stringify(textOfOutput(stop))
      : stop.reason === "output"
        ? format.output?.(stop.value)
        : undefined;
    if (worded) stdout.line(worded);
    if (instruction && machine.steps > steps) stdout.lines(format.row(pointers.pc, instruction, machine, marked));
    return worded ? { reason: "budget" } : stop;
  };
}

/** Prints the visible variables on arriving at each statement, under the line of the one before. */
function showingVariables(runner: Runner, file: SourceFile, { stops, origins }: Executable, machine: Machine): Runner {
  machine.breakpoints = breakpointsAt(stops.keys());
  let previous: Span | undefined;
  let shownAt = -1;
  return (budget) => {
    const current = stops.get(machine.pc);
    const scope = origins[machine.pc]?.scope;
    if (current && scope && shownAt !== machine.steps) {
      if (previous)
        stdout.line(`line ${file.lines.lineAt(previous.start) + 1}: ${variablesOf(scope, machine)}`.trimEnd());
      [previous, shownAt] = [current, machine.steps];
    }
    return runner(budget);
  };
}

function variablesOf(scope: Scope, machine: Machine): string {
  const visible = [...scope.visibleAt(scope.end, false)].filter((symbol) => symbol.kind === "variable");
  return visible
    .map(
      (variable) =>
        `${variable.name} = ${showStorage(machine, storageOf(machine, variable, cellOf(machine, variable, scope, machine.bp)))}`,
    )
    .join(", ");
}

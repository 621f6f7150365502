import { Code, type Executable } from "../../compiler";
import { Op } from "../../machine/instructions";
import { Machine } from "../../machine/machine";
import { OutputBuffer, textOfOutput } from "../../machine/output";
import { type Fault, stepLimitFault } from "../../machine/stops";
import { listOf, printable } from "../../text/words";
import { renderFault } from "../../tooling/listings/problem-listing";
import type { Call } from "../arguments";
import { ExitStatus } from "../exit";
import { executableOf, openFile, type SourceFile } from "../files";
import { Input } from "../input";
import { isTerminal, stderr, stdout } from "../output";
import type { Runner } from "./run-listings";

/** How many instructions may pass before waiting output is shown. */
const FLUSH_INTERVAL = 20_000_000;

export async function run({ files, options, choices, maxSteps }: Call): Promise<ExitStatus> {
  stdout.endsWithReader = true;
  const file = await openFile(files[0] as string, choices);
  const executable = executableOf(file);
  const showsLayout = options.trace || options.marks;
  const output = showsLayout || options.variables ? undefined : new OutputBuffer();
  const machine = new Machine(executable, { stackCells: file.settings.stackCells, output });
  if (showsLayout && (file.assembly?.guesses.length ?? 0) > 1) noteGuess(file);
  let runner: Runner = (budget) => machine.run(budget);
  if (options.tokens || options.code || options.trace || options.marks || options.variables) {
    runner = (await import("./run-listings")).withListings(file, executable, machine, options);
  }
  const fault = execute(machine, executable, runner, output, maxSteps ?? Number.POSITIVE_INFINITY);
  // The shell's prompt, or the fault, would otherwise go on the program's last line.
  if (stdout.openLine !== "" && isTerminal(1)) stdout.print("\n");
  if (!fault) return ExitStatus.Success;
  stdout.endsWithReader = false;
  stdout.flush();
  stderr.lines(renderFault(file, executable, machine, fault));
  if (!showsLayout) noteGuess(file);
  return ExitStatus.Fault;
}

/** Machines that give the same result still differ in their addresses and in the room for their stack. */
function noteGuess({ name, assembly, diagnostics }: SourceFile): void {
  const [assumed, ...others] = assembly?.guesses ?? [];
  if (!assumed || assembly?.model.family === "manual" || diagnostics.some(({ code }) => code === Code.AssumedMachine))
    return;
  const rivals = others.length > 0 ? `, though it also fits ${listOf(others, "and")}` : "";
  stderr.lines([`${printable(name)} is run on the ${assumed} machine${rivals}. Choose one with --machine.`]);
}

function execute(
  machine: Machine,
  { origins }: Executable,
  runner: Runner,
  output: OutputBuffer | undefined,
  maxSteps: number,
): Fault | undefined {
  const input = new Input();
  for (let flushAt = FLUSH_INTERVAL; !machine.halted; ) {
    if (machine.steps >= maxSteps) return stepLimitFault(maxSteps);
    const stop = runner(Math.min(flushAt, maxSteps) - machine.steps);
    if (output?.length) stdout.printBytes(output.take());
    if (stop.reason === "fault") return stop.fault;
    if (stop.reason === "output") stdout.print(textOfOutput(stop));
    else if (stop.reason === "input") {
      const value = input.next(origins[machine.pc]?.symbol?.name, machine.instruction?.op === Op.ReadCharacter);
      if (typeof value !== "number") return value;
      machine.inputs.push(value);
    }
    if (machine.steps >= flushAt) {
      stdout.flush();
      flushAt += FLUSH_INTERVAL;
    }
  }
  return undefined;
}

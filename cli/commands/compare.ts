import { compareTrace, parseTrace } from "../../machine/formats/compare";
import { Machine } from "../../machine/machine";
import { count, printable } from "../../text/words";
import type { Call } from "../arguments";
import { ExitStatus, Failure } from "../exit";
import { executableOf, openFile, readText } from "../files";
import { Input } from "../input";
import { stdout } from "../output";

const MAX_TRACE_SIZE = 256 * 2 ** 20;

export async function compare({ files, choices, maxSteps }: Call): Promise<ExitStatus> {
  const [programPath, tracePath] = files as [string, string];
  const file = await openFile(programPath, choices);
  const machine = new Machine(executableOf(file), { stackCells: file.settings.stackCells });
  const { text } = readText(tracePath, MAX_TRACE_SIZE);
  if (text.length > MAX_TRACE_SIZE) throw new Failure(`${tracePath} is larger than ${MAX_TRACE_SIZE / 2 ** 20} MiB.`);
  const allRows = parseTrace(text, machine.model.hasRegisters);
  if (allRows.length === 0) {
    const columns = machine.model.hasRegisters ? "OP R L M" : "OP L M";
    throw new Failure(`${tracePath} has no trace rows. A row is: address, ${columns}, PC, BP, SP, and the stack.`);
  }
  const rows = allRows.slice(0, maxSteps);
  const input = new Input();
  const departure = compareTrace(machine, rows, () => {
    const value = input.next();
    if (typeof value === "number") return value;
    throw new Failure(`${value.message} The trace does not show it, so give it on standard input.`);
  });
  if (!departure || (!departure.row && rows.length < allRows.length)) {
    stdout.line(`The traces agree on ${count(rows.length, "row")}.`);
    return ExitStatus.Success;
  }
  const { rowNumber, row, difference, lesson } = departure;
  stdout.line(`${printable(tracePath)}:${(row ?? rows.at(-1))?.line}: row ${rowNumber} departs. ${difference}`);
  if (lesson) stdout.line(`  ${lesson}`);
  return ExitStatus.Errors;
}

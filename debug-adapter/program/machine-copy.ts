// Runs a watch's calls. The copy shares nothing with the run: not its memory, its input, its output or its history.
import { explainFault, type ProcedureSymbol } from "../../compiler";
import { Machine } from "../../machine/machine";
import { OutputBuffer } from "../../machine/output";
import type { Stop } from "../../machine/stops";
import { oneLine, quote } from "../../text/words";
import { hasResult } from "../../tooling/values/calls";
import { Refusal } from "../host";
import type { Debuggee } from "./debuggee";

const MILLION = 1_000_000;
/** For all the calls of one expression. Nothing else is heard meanwhile, so each takes well under a second. */
const MAX_STEPS = 100 * MILLION;
const MAX_INTERPRETED_STEPS = 10 * MILLION;
const MAX_PRINTED = 200;

export class MachineCopy {
  readonly machine: Machine;
  private readonly output = new OutputBuffer();
  private printed = "";
  private readonly withoutResult = new Set<string>();
  /** The first cell above all that a watch can name. */
  private readonly record: number;

  constructor(private readonly debuggee: Debuggee) {
    const { machine, executable, current } = debuggee;
    const { limit, tracked } = machine.memory;
    this.machine = new Machine(executable, { stackCells: limit, tracked, output: this.output });
    this.machine.restore(machine.snapshot());
    Object.assign(this.machine, { steps: 0, inputsRead: 0 });
    // At the start of a block, its variables are still above SP.
    this.record = Math.max(machine.sp + 1, current.bp + machine.model.header.length + (current.scope?.cells ?? 0));
  }

  /** What there is to say of the calls so far, besides their results. */
  get remarks(): string[] {
    const printed = oneLine(this.printed.trim(), MAX_PRINTED);
    return [
      ...[...this.withoutResult].map((name) => `${quote(name)} ended without a result`),
      ...(printed ? [`it would print: ${printed}`] : []),
    ];
  }

  /** Runs a procedure to its return, and gives its result. `cells` are those of its parameters. */
  call(procedure: ProcedureSymbol, staticLink: number, cells: readonly number[]): number {
    const { machine, record } = this;
    const { pc, bp, sp } = machine;
    this.enter(procedure, staticLink, cells);
    const stop = this.run();
    if (stop.reason !== "returned") throw new Refusal(this.explain(stop, quote(procedure.name)));
    // The rest of the expression may name a register.
    Object.assign(machine, { pc, bp, sp });
    if (hasResult(procedure) && !machine.isAssigned(record)) this.withoutResult.add(procedure.name);
    return machine.cell(record);
  }

  /** Does what the caller's code and its CAL would. */
  private enter({ inner }: ProcedureSymbol, staticLink: number, cells: readonly number[]): void {
    const { machine, record } = this;
    const { model, memory, addresses } = machine;
    const entry = this.debuggee.executable.routines.get(inner)?.entry ?? -1;
    memory.reserveStack(record + model.header.length + cells.length);
    memory.cells[record] = memory.marks[record] = 0;
    memory.cells[record + model.staticLink] = addresses.ofCell(staticLink);
    memory.cells[record + model.dynamicLink] = addresses.ofCell(machine.bp);
    memory.cells[record + model.returnAddress] = addresses.ofCode(entry);
    for (const [slot, value] of cells.entries()) memory.cells[record + model.header.length + slot] = value;
    Object.assign(machine, { pc: entry, bp: record, sp: record - 1, returnFloor: record });
  }

  private run(): Stop {
    const { machine, output } = this;
    for (;;) {
      const stop = machine.run(MILLION - (machine.steps % MILLION));
      if (this.printed.length <= MAX_PRINTED) this.printed += new TextDecoder().decode(output.take());
      output.length = 0;
      const interpreted = machine.steps - (machine.fastPath?.steps ?? 0);
      if (stop.reason !== "budget" || machine.steps >= MAX_STEPS || interpreted >= MAX_INTERPRETED_STEPS) return stop;
    }
  }

  private explain(stop: Stop, name: string): string {
    const { debuggee, machine } = this;
    const { executable } = debuggee;
    const span = executable.origins[machine.pc]?.span;
    const where = span ? ` on line ${debuggee.rangeOf(span).start.line + 1}` : "";
    switch (stop.reason) {
      case "fault":
        return `The call of ${name} fails${where}. ${explainFault(executable, machine.pc, stop.fault).message}`;
      case "input":
        return `The call of ${name} reads input${where}. Only the program itself can do that.`;
      case "halt":
        return `The call of ${name} would end the program, so it has no result.`;
      default:
        return `The call of ${name} was stopped${where}, at the limit of ${Math.floor(machine.steps / MILLION)} million instructions. Does a loop or a recursion never end?`;
    }
  }
}

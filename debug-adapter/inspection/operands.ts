// Finds what went into a value, by running its statement again and noting beside each operand where it came from.
import { breakpointsAt } from "../../machine/breakpoints";
import { NO_STOP_CONDITIONS, SLICE, type Work } from "../../machine/history";
import { hasResult, type Instruction, Op, operandCount, takesInput } from "../../machine/instructions";
import type { Span } from "../../text/spans";
import { oneLine } from "../../text/words";
import { showValue } from "../../tooling/values/records";
import type { Question } from "../custom-requests";
import type { Debuggee } from "../program/debuggee";

const MAX_TEXT = 80;
const MAX_TESTED = 80;
const NOWHERE = { start: 0, end: 0 };

const contains = (outer: Span, { start, end }: Span) => outer.start <= start && end <= outer.end;

export const textAt = ({ file }: Debuggee, { start, end }: Span): string =>
  oneLine(file.text.slice(start, end), MAX_TEXT);

/** The statement that the next instruction is part of, and its first address. */
export function statementOf({ machine: { pc }, executable, file }: Debuggee): {
  span: Span;
  start: number;
  isStep?: boolean;
} {
  const { code, origins, stops } = executable;
  const own = origins[pc]?.span ?? NOWHERE;
  let start = pc;
  if (file.analysis) {
    while (start > 0 && !stops.has(start)) start--;
    const span = stops.get(start);
    if (span && contains(span, own)) return { span, start };
  }
  // Machine code has no statements, and the step of a `for` loop is none.
  for (start = pc; hasResult(code[start - 1]?.op ?? Op.Invalid); ) start--;
  const heading = file.analysis && [...stops.values()].find((span) => span.start < own.start && own.end < span.end);
  return { span: heading || own, start, isStep: !!heading };
}

/** The operands of the next instruction, or for a call, those of the argument in a cell. The machine ends where it was. */
export function* operandsOf(debuggee: Debuggee, argumentCell?: number): Work<Question[]> {
  const { machine, history, file } = debuggee;
  const { steps, pc, bp } = machine;
  const { start } = statementOf(debuggee);
  if (!file.analysis) yield* history.seek(steps - (pc - start));
  else if (start < pc) {
    const breakpoints = breakpointsAt([start], [Op.Equal, ["index", 0, 0], bp]);
    yield* history.back({ breakpoints }, () => machine.bp === bp);
  }

  const sources = new Sources(debuggee);
  while (machine.steps < steps) yield* sources.step();
  const found = argumentCell === undefined ? sources.ofOperands().reverse().flat() : sources.at(argumentCell);
  const keyOf = ({ label, cell }: Question) => `${label} ${cell}`;
  return [...new Map(found.map((question) => [keyOf(question), question])).values()];
}

class Sources {
  /** By cell, or by register with a negative number. */
  private readonly slots = new Map<number, readonly Question[]>();
  /** What the jumps so far have tested. A condition that is used as a value ends in a jump to a literal. */
  private tested: readonly Question[] = [];
  private hasJumped = false;

  constructor(private readonly debuggee: Debuggee) {}

  at(slot: number): readonly Question[] {
    return this.slots.get(slot) ?? [];
  }

  ofOperands(): (readonly Question[])[] {
    const { sp, instruction } = this.debuggee.machine;
    const { op, registers } = instruction as Instruction;
    const count = operandCount(op);
    const slots = registers
      ? [registers.first, registers.second].map((register) => this.slotOf(register))
      : [sp - count + 1, sp];
    return slots.slice(0, count).map((slot) => this.at(slot));
  }

  *step(): Work {
    const { machine, history } = this.debuggee;
    const instruction = machine.instruction as Instruction;
    const { op, registers } = instruction;
    if (op === Op.Call) return yield* this.call();
    const operands = this.ofOperands().flat();
    if (op === Op.JumpIfFalse) this.tested = [...this.tested.slice(-MAX_TESTED), ...operands];
    else if (op === Op.Store) this.slots.set(machine.usedCell, operands);
    else if (op === Op.ReadInto) this.slots.set(machine.usedCell, this.input(op));
    else if (hasResult(op)) {
      const slot = registers ? this.slotOf(registers.result) : machine.sp - operandCount(op) + 1;
      this.slots.set(slot, [...this.own(instruction), ...operands]);
    }
    this.hasJumped = op === Op.Jump || op === Op.JumpIfFalse;
    history.run(1);
    yield;
  }

  /** What an instruction brings in itself. */
  private own({ op, m }: Instruction): readonly Question[] {
    const { debuggee } = this;
    const { pc, steps, usedCell: cell } = debuggee.machine;
    const symbol = debuggee.executable.origins[pc]?.symbol;
    if (takesInput(op)) return this.input(op);
    if (op === Op.Literal && symbol?.kind === "constant")
      return [{ label: `${symbol.name} = ${showValue(m, symbol.type)}`, steps }];
    if (op === Op.Literal) return this.hasJumped ? this.tested : [];
    if (op !== Op.Load && op !== Op.LoadIndirect) return [];
    const variable = symbol?.kind === "variable" ? symbol : undefined;
    // Loading a reference yields only an address.
    if (op === Op.Load && (variable?.isReference || this.slots.has(cell))) return this.at(cell);

    const owner = (variable && debuggee.ownerOf(cell)?.name) ?? `cell ${debuggee.machine.addresses.ofCell(cell)}`;
    const name = variable?.isReference && variable.dimensions.length === 0 ? `${variable.name} (${owner})` : owner;
    return [{ label: `${name} = ${showValue(debuggee.machine.cell(cell), variable?.type ?? "integer")}`, steps, cell }];
  }

  private input(op: Op): Question[] {
    const { inputs, inputsRead, steps } = this.debuggee.machine;
    return [{ label: showValue(inputs[inputsRead] ?? 0, op === Op.ReadCharacter ? "char" : "integer"), steps }];
  }

  /** Runs a whole call. Its result is left in the first cell of its record. */
  private *call(): Work {
    const { debuggee } = this;
    const { machine, history, executable } = debuggee;
    const { span = NOWHERE, symbol } = executable.origins[machine.pc] ?? {};
    const cell = machine.sp + 1;
    while (history.runWith(NO_STOP_CONDITIONS, SLICE, cell).reason !== "returned") yield;
    const value = showValue(machine.cell(cell), (symbol?.kind === "procedure" && symbol.node.result) || "integer");
    this.slots.set(cell, [{ label: `${textAt(debuggee, span)} = ${value}`, steps: machine.steps - 1, cell }]);
  }

  private slotOf(register: number): number {
    return -1 - this.debuggee.machine.rp - register;
  }
}

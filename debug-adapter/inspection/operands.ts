// Finds what went into a value, by running its statement again and noting beside each operand where it came from.
import { breakpointsAt } from "../../machine/breakpoints";
import { NO_STOP_CONDITIONS, SLICE, type Work } from "../../machine/history";
import { hasResult, type Instruction, isTest, Op, operandCount, takesInput } from "../../machine/instructions";
import { disassemble } from "../../machine/models";
import type { Span } from "../../text/spans";
import { oneLine } from "../../text/words";
import { showValue } from "../../tooling/values/records";
import type { Question } from "../custom-requests";
import type { Debuggee } from "../program/debuggee";

const MAX_TEXT = 80;
const MAX_TESTED = 80;
const NOWHERE = { start: 0, end: 0 };

export const contains = (outer: Span, { start, end }: Span) => outer.start <= start && end <= outer.end;

export const textAt = ({ file }: Debuggee, { start, end }: Span): string =>
  oneLine(file.text.slice(start, end), MAX_TEXT);

/** The statement that an instruction is part of, and its first address. */
export function statementOf(
  { machine, executable, file }: Debuggee,
  pc = machine.pc,
): { span: Span; start: number; isStep?: boolean } {
  const { code, origins, stops } = executable;
  const own = origins[pc]?.span ?? NOWHERE;
  let start = pc;
  if (file.analysis) {
    while (start > 0 && !stops.has(start)) start--;
    const span = stops.get(start);
    if (span && contains(span, own)) return { span, start };
    // The labels of a `case` have no stop.
    const arm = executable.decisions.find((each) => each.start <= pc && pc <= each.last);
    if (arm?.statement?.kind === "branch") return { span: arm.statement.condition, start: arm.start };
  }
  // Machine code has no statements, and the step of a `for` loop is none.
  for (start = pc; hasResult(code[start - 1]?.op ?? Op.Invalid); ) start--;
  const heading = file.analysis && [...stops.values()].find((span) => span.start < own.start && own.end < span.end);
  return { span: heading || own, start, isStep: !!heading };
}

/** What a row calls an instruction: its statement, or in machine code its mnemonic. */
export function statementText(debuggee: Debuggee, pc = debuggee.machine.pc): string {
  const { model, code } = debuggee.executable;
  if (!debuggee.file.analysis) return disassemble(model, code[pc] as Instruction);
  const { span, isStep } = statementOf(debuggee, pc);
  return `${isStep ? "the step of " : ""}${textAt(debuggee, span)}`;
}

/** The operands of the next instruction, or for a call, those of the argument in a cell. The machine ends where it was. */
export function* operandsOf(debuggee: Debuggee, argumentCell?: number): Work<Question[]> {
  const sources = yield* runAgain(debuggee);
  return distinct(argumentCell === undefined ? sources.ofOperands().reverse().flat() : sources.at(argumentCell));
}

/** The operands of a comparison or a test of parity. */
export interface Comparison {
  readonly op: Op;
  readonly span: Span;
  readonly first: number;
  readonly second: number;
}

/** What went into the condition that the next instruction, a jump, decides. The machine ends where it was. */
export function* testsOf(debuggee: Debuggee): Work<{ operands: Question[]; comparisons: readonly Comparison[] }> {
  const sources = yield* runAgain(debuggee);
  const { tested, comparisons } = sources;
  return { operands: distinct([...tested, ...sources.ofOperands().flat()]), comparisons };
}

const distinct = (questions: readonly Question[]): Question[] => [
  ...new Map(questions.map((question) => [`${question.label} ${question.cell}`, question])).values(),
];

/** Runs the present statement from its start up to where the machine is. */
function* runAgain(debuggee: Debuggee): Work<Sources> {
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
  return sources;
}

class Sources {
  /** By cell, or by register with a negative number. */
  private readonly slots = new Map<number, readonly Question[]>();
  /** What the jumps so far have tested. A condition that is used as a value ends in a jump to a literal. */
  tested: readonly Question[] = [];
  readonly comparisons: Comparison[] = [];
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
    const { machine, history, executable } = this.debuggee;
    const instruction = machine.instruction as Instruction;
    const { op, registers } = instruction;
    if (op === Op.Call) return yield* this.call();
    const operands = this.ofOperands().flat();
    if (isTest(op) && this.comparisons.length < MAX_TESTED) {
      const { span = NOWHERE } = executable.origins[machine.pc] ?? {};
      const [first, second] = [machine.firstOperand(instruction), machine.secondOperand(instruction)];
      this.comparisons.push({ op, span, first, second });
    }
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
    const { symbol, scope, span = NOWHERE } = debuggee.executable.origins[pc] ?? {};
    if (takesInput(op)) return this.input(op);
    if (op === Op.Literal && symbol?.kind === "constant")
      return [{ label: `${symbol.name} = ${showValue(m, symbol.type)}`, steps }];
    if (op === Op.Literal) return this.hasJumped ? this.tested : [];
    if (op !== Op.Load && op !== Op.LoadIndirect) return [];
    const variable = symbol?.kind === "variable" ? symbol : undefined;
    // Loading a reference yields only an address.
    if (op === Op.Load && (variable?.isReference || this.slots.has(cell))) return this.at(cell);

    // A cell without a name keeps the value of an expression, such as the limit of a `for` loop.
    const unnamed = scope ? textAt(debuggee, span) : `cell ${debuggee.machine.addresses.ofCell(cell)}`;
    const owner = (variable && debuggee.ownerOf(cell)?.name) ?? unnamed;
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

// Holds the trace of a student's machine against ours.
import { explain } from "../explain";
import { type Instruction, Op, takesInput } from "../instructions";
import type { Machine } from "../machine";
import { disassemble, mnemonicOf, operandsOf } from "../models";
import type { State } from "../state";
import type { TraceRow } from "./trace-rows";

export interface Departure {
  /** From 1. */
  readonly rowNumber: number;
  readonly row: TraceRow | undefined;
  readonly difference: string;
  readonly instruction: Instruction | undefined;
  /** That instruction, and what it should have done. */
  readonly lesson: string | undefined;
}

const FUSING_WIDTH = 3;

export const lessonOn = (state: State, next: Instruction): string =>
  `${state.pointers.pc}: ${disassemble(state.model, next)}. ${explain(state)}`;

/** Runs the machine along the rows. Input that it does not have yet is taken from the trace, or else from `ask`. */
export function compareTrace(machine: Machine, rows: readonly TraceRow[], ask: () => number): Departure | undefined {
  // Some machines print the unused cell 0. The first rows show whether this one does.
  let skips = [0, 1];
  const showsStack = rows.some(({ stack }) => stack.length > 0);
  for (const [index, row] of rows.entries()) {
    const { instruction, model } = machine;
    const { pc } = machine.pointers;
    const depart = (difference: string, lesson?: string) => ({
      rowNumber: index + 1,
      row,
      difference,
      instruction,
      lesson,
    });
    if (!instruction) return depart("The trace goes on, but the program has ended.");
    const lesson = lessonOn(machine, instruction);
    // Courses that scale addresses still number some lines by instruction.
    if (row.address !== undefined && row.address !== pc && row.address !== machine.pc)
      return depart(`It executes address ${row.address}, but should execute address ${pc}.`, lesson);
    const shown = unfused(row, operandsOf(model, instruction));
    if (!isSameInstruction(machine, instruction, shown)) {
      return depart(
        `It shows ${row.operation} ${row.operands.join(" ")}, which is not the instruction at address ${pc}.`,
        lesson,
      );
    }
    if (takesInput(instruction.op) && machine.inputsRead === machine.inputs.length)
      machine.inputs.push(inputShown(machine, instruction, shown) ?? ask());
    const testsNegative = instruction.op === Op.Odd && machine.firstOperand(instruction) < 0;
    const stop = machine.run(1);
    if (stop.reason === "fault") return depart(`The trace goes on, but this is a fault: ${stop.fault.message}`, lesson);
    if (testsNegative) followRemainder(machine, instruction, shown);
    if (hasFusedColumns(machine, instruction, row)) continue;

    // The three-cell machine's manual prints a read's row before it asks for the value.
    if (instruction.op === Op.Read && model.traceFormat === "pm0-3" && row.pointers[2] === machine.sp - 1) continue;
    const fitting = skips.filter((skip) => stackDifference(machine, shown.stack.slice(skip)) === undefined);
    const hasStack = showsStack && shown.pointers.length > 0;
    const stack = hasStack && fitting.length === 0 ? stackDifference(machine, shown.stack.slice(skips[0])) : undefined;
    const difference = pointerDifference(machine, shown) ?? stack ?? registerDifference(machine, shown);
    if (difference) return depart(difference, lesson);
    if (fitting.length > 0) skips = fitting;
  }
  if (!machine.instruction) return undefined;
  const lesson = lessonOn(machine, machine.instruction);
  return {
    rowNumber: rows.length + 1,
    row: undefined,
    difference: "The trace ends, but the program does not.",
    instruction: machine.instruction,
    lesson,
  };
}

/** A wide M in a fixed column runs into PC. With the operands known, it can be split off again. */
function unfused(row: TraceRow, operands: readonly number[]): TraceRow {
  const [m, shown] = [`${operands.at(-1)}`, `${row.operands.at(-1)}`];
  if (m.length < FUSING_WIDTH || shown === m || !shown.startsWith(m)) return row;
  const [bp = 0, sp = 0, ...cells] = [...row.pointers, ...row.stack];
  const pointers = [Number(shown.slice(m.length)), bp, sp];
  return { ...row, operands: row.operands.with(-1, Number(m)), pointers, stack: cells };
}

/** Whether a row has all the right digits, though wide values have left no blank between its columns. */
function hasFusedColumns(state: State, instruction: Instruction, { digits, stack }: TraceRow): boolean {
  if (stack.length >= state.sp) return false;
  const cells = Array.from({ length: state.sp }, (_, index) => state.cell(index + 1));
  const { pc, bp, sp } = state.pointers;
  return digits === [...operandsOf(state.model, instruction), pc, bp, sp, ...cells].join("");
}

/** In C, `x % 2` is -1 for a negative odd number. It is as true as 1, so the run goes on with it. */
function followRemainder(state: State, { r, registers: used }: Instruction, { stack, registers }: TraceRow): void {
  const { memory, model, sp, rp } = state;
  const [bank, index, shown] = used ? [memory.registers, rp + r, registers[rp + r]] : [memory.cells, sp, stack.at(-1)];
  if (shown === -1 && bank[index] === 1 && model.trueIs === 1) bank[index] = -1;
}

function isSameInstruction({ model }: State, instruction: Instruction, { operation, operands }: TraceRow): boolean {
  // One-array machines name each OPR as they please, and some leave the name of the row before.
  const isFreelyNamed = model.family === "one-array" && mnemonicOf(model, instruction) === "OPR";
  const isOtherMnemonic =
    !isFreelyNamed &&
    model.mnemonics.includes(operation.toUpperCase()) &&
    operation.toUpperCase() !== mnemonicOf(model, instruction);
  const isOtherOpcode = /^\d/.test(operation) && Number(operation) !== instruction.opcode;
  return (
    !isOtherMnemonic &&
    !isOtherOpcode &&
    operandsOf(model, instruction).every((value, index) => value === operands[index])
  );
}

/** The value that a read delivered: on top of the stack, in its variable, or in its register. */
function inputShown(
  state: State,
  { op, r, l, m, registers: used }: Instruction,
  { stack, registers }: TraceRow,
): number | undefined {
  if (op === Op.ReadInto) return stack.at(state.base(l) + m - 1 - state.sp);
  if (used) return registers[state.rp + r];
  return stack.length > state.sp ? stack.at(-1) : undefined;
}

function pointerDifference({ pointers: { pc, bp, sp } }: State, { pointers }: TraceRow): string | undefined {
  const expected = [pc, bp, sp];
  const wrong = pointers.findIndex((value, index) => value !== expected[index]);
  return wrong < 0
    ? undefined
    : `${["PC", "BP", "SP"][wrong]} is ${pointers[wrong]}, but should be ${expected[wrong]}.`;
}

/** Machines differ in whether they print a new record's header before its INC, so it counts only if shown. */
function stackDifference(state: State, shown: readonly number[]): string | undefined {
  if (shown.length < state.sp)
    return `The row shows ${shown.length} cells of the stack, but ${state.addresses.origin === 0 ? "SP is" : "there are"} ${state.sp}.`;
  const headerTop = state.bp > 1 ? state.bp + state.model.header.length - 1 : 0;
  for (let cell = 1; cell <= Math.max(state.sp, Math.min(headerTop, shown.length)); cell++) {
    if (shown[cell - 1] === state.cell(cell)) continue;
    const role = state.model.header[cell - state.bp];
    return `Stack cell ${state.addresses.ofCell(cell)}${role ? ` (${role}, which CAL writes)` : ""} is ${shown[cell - 1]}, but should be ${state.cell(cell)}.`;
  }
  return undefined;
}

function registerDifference(state: State, { registers }: TraceRow): string | undefined {
  const wrong = registers.findIndex((value, index) => value !== state.register(index - state.rp));
  return wrong < 0
    ? undefined
    : `Register ${wrong} is ${registers[wrong]}, but should be ${state.register(wrong - state.rp)}.`;
}

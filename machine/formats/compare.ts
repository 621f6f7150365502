// Holds the trace of a student's machine against ours.
import { explain } from "../explain";
import { type Instruction, Op } from "../instructions";
import type { Machine } from "../machine";
import { disassemble, mnemonicOf, operandsOf } from "../models";
import type { State } from "../state";

export interface TraceRow {
  /** In the trace file, from 1. */
  readonly line: number;
  readonly address: number;
  readonly operation: string;
  readonly operands: readonly number[];
  /** PC, BP and SP, which a halt's row may lack. */
  readonly pointers: readonly number[];
  stack: readonly number[];
  registers: readonly number[];
}

export interface Departure {
  /** From 1. */
  readonly rowNumber: number;
  readonly row: TraceRow | undefined;
  readonly difference: string;
  /** The instruction at fault, and what it should have done. */
  readonly lesson: string | undefined;
}

const numbersIn = (text: string): number[] => (text.match(/-?\d+/g) ?? []).map(Number);

/** Picks the rows out of a trace, whatever its spacing, and whatever listing or chatter surrounds them. */
export function parseTrace(text: string, hasRegisters: boolean): TraceRow[] {
  const width = hasRegisters ? 3 : 2;
  const rows: TraceRow[] = [];
  for (const [index, content] of text.split(/\r\n|\r|\n/).entries()) {
    const last = rows.at(-1);
    if (last && /^\s*stack\s*:/i.test(content)) [last.registers, last.stack] = [last.stack, numbersIn(content)];
    const [, address, operation, rest] = rowIn(content, last) ?? [];
    const numbers = numbersIn(rest ?? "");
    // Until the first full row, a short one belongs to the listing.
    if (!operation || (numbers.length < width + 3 && !(last && numbers.length === width))) continue;
    const [operands, pointers, stack] = [
      numbers.slice(0, width),
      numbers.slice(width, width + 3),
      numbers.slice(width + 3),
    ];
    rows.push({ line: index + 1, address: Number(address), operation, operands, pointers, stack, registers: [] });
  }
  return rows;
}

/** A prompt without a line end of its own leaves the next row behind it. */
function rowIn(line: string, last: TraceRow | undefined): RegExpExecArray | null {
  const plain = /^\s*(\d+)\s+([a-z_]+|\d+)(\s[-\d\s|]+)$/i.exec(line);
  if (plain || !last || /^\s*stack\s*:/i.test(line)) return plain;
  return /^\d/.test(last.operation)
    ? /^.*[^-\d\s|]\s*(\d+)\s+(\d+)(\s[-\d\s|]+)$/.exec(line)
    : /(?<!\d)(\d+)\s+([a-z_]+)(\s[-\d\s|]+)$/i.exec(line);
}

/** Runs the machine along the rows. `ask` gives input that the trace does not show. */
export function compareTrace(machine: Machine, rows: readonly TraceRow[], ask: () => number): Departure | undefined {
  // Some machines print the unused cell 0. The first rows show whether this one does.
  let skips = [0, 1];
  const showsStack = rows.some(({ stack }) => stack.length > 0);
  for (const [index, row] of rows.entries()) {
    const { instruction, pc, model } = machine;
    const depart = (difference: string, lesson?: string) => ({ rowNumber: index + 1, row, difference, lesson });
    if (!instruction) return depart("The trace goes on, but the program has ended.");
    const lesson = `${pc}: ${disassemble(model, instruction)}. ${explain(machine)}`;
    if (row.address !== pc)
      return depart(`It executes address ${row.address}, but should execute address ${pc}.`, lesson);
    if (!isSameInstruction(machine, instruction, row)) {
      return depart(
        `It shows ${row.operation} ${row.operands.join(" ")}, which is not the instruction at address ${pc}.`,
        lesson,
      );
    }
    if (instruction.op === Op.Read) machine.inputs.push(inputShown(machine, instruction, row) ?? ask());
    const stop = machine.run(1);
    if (stop.reason === "fault") return depart(`The trace goes on, but this is a fault: ${stop.fault.message}`, lesson);

    // The three-cell machine's manual prints a read's row before it asks for the value.
    if (instruction.op === Op.Read && model.name === "pm0-3" && row.pointers[2] === machine.sp - 1) continue;
    const fitting = skips.filter((skip) => stackDifference(machine, row.stack.slice(skip)) === undefined);
    const hasStack = showsStack && row.pointers.length > 0;
    const stack = hasStack && fitting.length === 0 ? stackDifference(machine, row.stack.slice(skips[0])) : undefined;
    const difference = pointerDifference(machine, row) ?? stack ?? registerDifference(machine, row);
    if (difference) return depart(difference, lesson);
    if (fitting.length > 0) skips = fitting;
  }
  if (!machine.instruction) return undefined;
  const lesson = `${machine.pc}: ${disassemble(machine.model, machine.instruction)}. ${explain(machine)}`;
  return {
    rowNumber: rows.length + 1,
    row: undefined,
    difference: "The trace ends, but the program does not.",
    lesson,
  };
}

function isSameInstruction({ model }: State, instruction: Instruction, { operation, operands }: TraceRow): boolean {
  const isOtherMnemonic =
    model.mnemonics.includes(operation.toUpperCase()) && operation.toUpperCase() !== mnemonicOf(model, instruction);
  const isOtherOpcode = /^\d/.test(operation) && Number(operation) !== instruction.opcode;
  return (
    !isOtherMnemonic &&
    !isOtherOpcode &&
    operandsOf(model, instruction).every((value, index) => value === operands[index])
  );
}

/** The value that a read delivered: on top of the stack, or in its register. */
function inputShown(state: State, { r }: Instruction, { stack, registers }: TraceRow): number | undefined {
  if (state.model.hasRegisters) return registers[state.rp + r];
  return stack.length > state.sp ? stack.at(-1) : undefined;
}

function pointerDifference({ pc, bp, sp }: State, { pointers }: TraceRow): string | undefined {
  const expected = [pc, bp, sp];
  const wrong = pointers.findIndex((value, index) => value !== expected[index]);
  return wrong < 0
    ? undefined
    : `${["PC", "BP", "SP"][wrong]} is ${pointers[wrong]}, but should be ${expected[wrong]}.`;
}

/** Machines differ in whether they print a new record's header before its INC, so it counts only if shown. */
function stackDifference(state: State, shown: readonly number[]): string | undefined {
  if (shown.length < state.sp) return `The row shows ${shown.length} cells of the stack, but SP is ${state.sp}.`;
  const headerTop = state.bp > 1 ? state.bp + state.model.header.length - 1 : 0;
  for (let cell = 1; cell <= Math.max(state.sp, Math.min(headerTop, shown.length)); cell++) {
    if (shown[cell - 1] === state.cell(cell)) continue;
    const role = state.model.header[cell - state.bp];
    return `Stack cell ${cell}${role ? ` (${role}, which CAL writes)` : ""} is ${shown[cell - 1]}, but should be ${state.cell(cell)}.`;
  }
  return undefined;
}

function registerDifference(state: State, { registers }: TraceRow): string | undefined {
  const wrong = registers.findIndex((value, index) => value !== state.register(index - state.rp));
  return wrong < 0
    ? undefined
    : `Register ${wrong} is ${registers[wrong]}, but should be ${state.register(wrong - state.rp)}.`;
}

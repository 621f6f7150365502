// A run as the list of what it does, without the jumps and allocations in which right compilers differ.
import type { Executable } from "../../compiler";
import { hasCodeTarget, hasResult, type Instruction, Op, prints, writesVariable } from "../../machine/instructions";
import { Machine } from "../../machine/machine";

/** An instruction at one moment of a run. */
export interface Moment {
  readonly pc: number;
  readonly steps: number;
  readonly instruction: Instruction;
}

export interface Effect extends Moment {
  /** Any way to end is a halt, any way to write a variable a store, and a fault is invalid. */
  readonly op: Op;
  readonly value: number | undefined;
  /** The calls and jumps by which control came here, if it did not just go on. */
  readonly via: readonly Moment[];
  /** The last allocation before it. */
  readonly allocation: Moment | undefined;
  /** The cells from BP to SP after it. */
  readonly size: number;
}

const AMPLE_STACK = 1 << 16;

export function startMachine(executable: Executable, input: readonly number[], stackCells = AMPLE_STACK): Machine {
  const machine = new Machine(executable, { translate: "never", stackCells });
  for (const value of input) machine.inputs.push(value);
  return machine;
}

export function machineAfter(executable: Executable, input: readonly number[], steps: number): Machine {
  const machine = startMachine(executable, input);
  for (let done = 0; done < steps; done++) machine.run(1);
  return machine;
}

export function effectsOf(executable: Executable, input: readonly number[], maxSteps: number): Effect[] {
  const machine = startMachine(executable, input);
  const effects: Effect[] = [];
  let via: Moment[] = [];
  let allocation: Moment | undefined;
  for (
    let instruction = machine.instruction;
    instruction && machine.steps < maxSteps;
    instruction = machine.instruction
  ) {
    const moment = { pc: machine.pc, steps: machine.steps, instruction };
    const { registers } = instruction;
    const taken = machine.pendingValue ?? machine.firstOperand(instruction);
    const { reason } = machine.run(1);
    const hasFailed = reason === "fault" || reason === "input";
    const op = hasFailed
      ? Op.Invalid
      : reason === "halt"
        ? Op.Halt
        : writesVariable(instruction.op)
          ? Op.Store
          : instruction.op;
    if (op === Op.Allocate) allocation = moment;
    else if (op !== Op.Jump && op !== Op.Newline) {
      const result = registers ? machine.register(registers.result) : machine.cell(machine.sp);
      const value = hasResult(op) ? result : op === Op.Store || prints(op) ? taken : undefined;
      effects.push({ ...moment, op, value, via, allocation, size: machine.sp - machine.bp + 1 });
      via = [];
    }
    if (hasFailed) break;
    if (hasCodeTarget(op) && machine.pc !== moment.pc + 1) via.push(moment);
  }
  return effects;
}

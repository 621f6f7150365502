// The reference semantics of every machine. Every check comes before the first change, so a
// fault leaves the state as it was.
import { describeBadTarget } from "./addresses";
import { dividesByZero } from "./arithmetic";
import {
  hasResult,
  type Instruction,
  isIndirect,
  Op,
  operandCount,
  type RegisterUse,
  readsVariable,
} from "./instructions";
import { REACH } from "./memory";
import type { State } from "./state";
import { faultStop, type Stop } from "./stops";

/** Executes one instruction. Returns nothing if the run can simply go on. */
export function step(state: State): Stop | undefined {
  const instruction = state.code[state.pc];
  if (!instruction) return faultStop("bad-jump", "The program ran past its last instruction without halting.");
  const refusal = instruction.registers ? checkRegisters(state, instruction.registers) : checkStack(state, instruction);
  if (refusal) return refusal;

  const { op, m } = instruction;
  switch (op) {
    case Op.Literal:
      return finish(state, instruction, m);
    case Op.Load:
    case Op.Store:
    case Op.ReadInto:
    case Op.Address:
    case Op.LoadIndirect:
    case Op.StoreIndirect:
      return access(state, instruction);
    case Op.CheckIndex:
      return checkIndex(state, instruction);
    case Op.Call:
      return call(state, instruction);
    case Op.Return:
      return leave(state);
    case Op.Allocate:
      return allocate(state, m) ?? finish(state, instruction);
    case Op.Jump:
    case Op.JumpIfFalse:
      return jump(state, instruction);
    case Op.Newline:
      return finish(state, instruction);
    case Op.Write:
    case Op.PrintNumber:
    case Op.PrintCharacter: {
      const value = state.firstOperand(instruction);
      finish(state, instruction);
      return { reason: "output", op, value };
    }
    case Op.Read:
    case Op.ReadCharacter:
      if (state.inputsRead === state.inputs.length) return { reason: "input" };
      return finish(state, instruction, state.inputs[state.inputsRead++]);
    case Op.Halt:
      finish(state, instruction);
      return halt(state);
    case Op.SaveRegisterPointer:
      return finish(state, instruction, state.rp);
    case Op.AdvanceRegisters:
      return moveRegisterPointer(state, state.rp + m) ?? finish(state, instruction);
    case Op.RestoreRegisters:
      return moveRegisterPointer(state, state.rp > 0 ? state.register(-1) : -1) ?? finish(state, instruction);
    case Op.Invalid:
      return faultStop("bad-instruction", `This is not an instruction of the ${state.model.name} machine.`);
    default: {
      const second = state.secondOperand(instruction);
      if (dividesByZero(op, second)) return faultStop("division-by-zero", "Division by zero.");
      return finish(state, instruction, state.resultOf(instruction));
    }
  }
}

/** Drops the operands, delivers the result and moves on. */
function finish(state: State, { op, registers }: Instruction, result = 0, next = state.pc + 1): undefined {
  const { memory } = state;
  if (!registers) {
    state.sp -= operandCount(op);
    if (hasResult(op)) {
      memory.reserveStack(++state.sp);
      memory.cells[state.sp] = result;
    }
  } else if (hasResult(op) || op === Op.SaveRegisterPointer) {
    memory.reserveRegister(state.rp + registers.result);
    memory.registers[state.rp + registers.result] = result;
  }
  state.pc = next;
  state.steps++;
}

function access(state: State, instruction: Instruction): Stop | undefined {
  const { op, l, m } = instruction;
  const base = isIndirect(op) ? 1 : state.base(l);
  if (base === 0) return badLevel(l);
  const cell = isIndirect(op) ? state.usedCell : base + m;
  if (cell < 1 || cell > state.sp + REACH) return badCell(state, cell);
  if (readsVariable(op)) return finish(state, instruction, state.cell(cell));
  if (op === Op.Address) return finish(state, instruction, state.addresses.ofCell(cell));
  const value = state.pendingValue;
  if (value === undefined) return { reason: "input" };
  if (op === Op.ReadInto) state.inputsRead++;
  state.assign(cell, value);
  finish(state, instruction);
  return state.model.printsStores && op !== Op.ReadInto ? { reason: "output", op, value } : undefined;
}

function checkIndex(state: State, instruction: Instruction): Stop | undefined {
  const range = [state.firstOperand(instruction), state.secondOperand(instruction)] as const;
  const [index, length] = range;
  if (index >= 0 && index < length) return finish(state, instruction, index);
  const message = `The index ${index} is outside 0 to ${length - 1}.`;
  return { reason: "fault", fault: { kind: "bad-index", message, range } };
}

function jump(state: State, instruction: Instruction): Stop | undefined {
  const { op, target } = instruction;
  const { trueIs, endsAtStart } = state.model;
  if (op === Op.JumpIfFalse && state.firstOperand(instruction) !== 1 - trueIs) return finish(state, instruction);
  if (!state.code[target]) return faultStop("bad-jump", describeBadTarget(state, instruction));
  finish(state, instruction, 0, target);
  return target === 0 && endsAtStart ? halt(state) : undefined;
}

function call(state: State, instruction: Instruction): Stop | undefined {
  const { model, memory, addresses } = state;
  const { l, target } = instruction;
  const staticLink = state.base(l);
  if (staticLink === 0) return badLevel(l);
  if (!state.code[target]) return faultStop("bad-jump", describeBadTarget(state, instruction));
  const refusal = checkRoom(state, model.header.length);
  if (refusal) return refusal;

  const record = state.sp + 1;
  if (model.clearsResult) memory.cells[record] = 0; // FV, on the machines that have one
  memory.cells[record + model.staticLink] = addresses.ofCell(staticLink);
  memory.cells[record + model.dynamicLink] = addresses.ofCell(state.bp);
  memory.cells[record + model.returnAddress] = addresses.ofCode(state.pc + 1);
  if (memory.tracked) {
    state.calls = (state.calls + 1) | 0;
    memory.marks[record + model.staticLink] = state.calls;
  }
  state.bp = record;
  state.pc = target;
  state.steps++;
  return undefined;
}

function leave(state: State): Stop | undefined {
  const { bp, model, isInMain: leavesMain } = state;
  const caller = leavesMain ? 0 : state.dynamicLinkOf(bp);
  const target = state.returnAddressOf(bp);
  if (!leavesMain && (caller < 1 || caller > bp)) {
    const link = state.cell(bp + model.dynamicLink);
    return faultStop("bad-address", `The dynamic link is ${link}, which is no record. Something overwrote it.`);
  }
  if (!leavesMain && !state.code[target]) {
    const last = state.addresses.ofCode(state.code.length - 1);
    const address = state.cell(bp + model.returnAddress);
    return faultStop(
      "bad-jump",
      `Address ${address} is outside the code, which runs from ${model.codeStart} to ${last}.`,
    );
  }
  state.sp = state.bp - 1;
  state.bp = caller;
  state.pc = target;
  state.steps++;
  return leavesMain ? halt(state) : undefined;
}

function allocate(state: State, count: number): Stop | undefined {
  const top = state.sp + count;
  if (top < state.bp - 1) return faultStop("stack-underflow", "This moves SP past the start of the current record.");
  const refusal = checkRoom(state, count);
  if (refusal) return refusal;
  const { memory } = state;
  memory.reserveStack(top);
  // The cells keep what they held, as on the real machine. Only the debugger's marks are set anew.
  if (memory.tracked) {
    const from = Math.max(state.sp + 1, state.bp + state.model.header.length);
    const unassigned = state.bp + state.firstUnassignedAt(state.pc);
    memory.marks.fill(0, from, top + 1);
    if (unassigned > from) memory.marks.fill(1, from, Math.min(unassigned, top + 1));
  }
  state.sp = top;
  return undefined;
}

function halt(state: State): Stop {
  state.halted = true;
  return { reason: "halt" };
}

function moveRegisterPointer(state: State, rp: number): Stop | undefined {
  const refusal = checkRegister(state, rp - state.rp);
  if (!refusal) state.rp = rp;
  return refusal;
}

function checkStack(state: State, { op }: Instruction): Stop | undefined {
  const needed = operandCount(op);
  if (needed === 0) return hasResult(op) ? checkRoom(state, 1) : undefined;
  if (state.sp - needed >= state.bp - 1 + state.operandFloor) return undefined;
  const operands = needed === 1 ? "an operand" : "two operands";
  return faultStop("stack-underflow", `Stack underflow: this instruction needs ${operands} on top of the record.`);
}

function checkRegisters(state: State, { result, first, second }: RegisterUse): Stop | undefined {
  return checkRegister(state, result) ?? checkRegister(state, first) ?? checkRegister(state, second);
}

function checkRegister(state: State, register: number): Stop | undefined {
  const index = state.rp + register;
  if (index >= 0 && index < state.memory.limit) return undefined;
  return faultStop("bad-register", `There is no register ${index}: they run from 0 to ${state.memory.limit - 1}.`);
}

function checkRoom(state: State, cells: number): Stop | undefined {
  if (state.sp + cells <= state.memory.limit) return undefined;
  const { limit } = state.memory;
  const lift =
    limit === state.addresses.room ? ` That is all that ${state.model.name} has; stackCells gives it more.` : "";
  return faultStop("stack-full", `The stack is full (${limit} cells). Does a recursion never end?${lift}`);
}

function badLevel(levels: number): Stop {
  return faultStop("bad-level", `Level ${levels} is beyond the end of the static chain.`);
}

function badCell({ addresses, sp }: State, cell: number): Stop {
  return faultStop(
    "bad-address",
    `Cell ${addresses.ofCell(cell)} is outside the stack, whose top is cell ${addresses.ofCell(sp)}.`,
  );
}

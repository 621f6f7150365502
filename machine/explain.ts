// Instructions in words: what one does in general, and what it is about to do in a given state.
import { count } from "../text/words";
import { codeAddress } from "./addresses";
import { dividesByZero } from "./arithmetic";
import { type Instruction, isBinary, isIndirect, Op } from "./instructions";
import type { Model } from "./models";
import { characterOf } from "./output";
import type { State } from "./state";

// biome-ignore format: a table
const SIGNS = new Map([
  [Op.Add, "+"], [Op.Subtract, "-"], [Op.Multiply, "*"], [Op.Divide, "/"], [Op.Modulo, "mod"], [Op.Equal, "="],
  [Op.NotEqual, "<>"], [Op.Less, "<"], [Op.LessEqual, "<="], [Op.Greater, ">"], [Op.GreaterEqual, ">="],
]);

const recordAt = (levels: number) =>
  levels === 0 ? "the current record" : `the record ${count(levels, "static link")} away`;

const destination = (model: Model, { m, target }: Instruction) => (target < 0 ? m : codeAddress(model, target));

/** What an instruction does, whatever the state. */
export function describe(model: Model, instruction: Instruction): string {
  const { op, l, m, registers } = instruction;
  const [yes, no] = [model.trueIs, 1 - model.trueIs];
  const [raise, lower] = model.stackGrows === "up" ? ["Raise", "Lower"] : ["Lower", "Raise"];
  const deliver = (what: string) => (registers ? `Put ${what} in R${registers.result}.` : `Push ${what}.`);
  const first = registers ? `R${registers.first}` : "the popped value";
  if (isBinary(op)) {
    const truth = op >= Op.Equal ? ` (${yes} for true, ${no} for false)` : "";
    if (registers) return deliver(`${first} ${SIGNS.get(op)} R${registers.second}${truth}`);
    return `Pop b, then a, and push a ${SIGNS.get(op)} b${truth}.`;
  }
  switch (op) {
    case Op.Literal:
      return deliver(`${m}`);
    case Op.Load:
      return deliver(`the cell at offset ${m} of ${recordAt(l)}`);
    case Op.Store:
      return `Store ${first} at offset ${m} of ${recordAt(l)}${model.printsStores ? ", and print it" : ""}.`;
    case Op.ReadInto:
      return `Store the next integer of the input at offset ${m} of ${recordAt(l)}.`;
    case Op.Newline:
      return "End the line of output.";
    case Op.Call:
      return `Call address ${destination(model, instruction)}. The new record's static link points at ${recordAt(l)}.`;
    case Op.Return:
      return "Return: drop the current record, and restore BP and PC from it.";
    case Op.Allocate:
      return m < 0 ? `${lower} SP by ${count(-m, "cell")}.` : `${raise} SP by ${count(m, "cell")}, without clearing.`;
    case Op.Jump:
      return `Jump to address ${destination(model, instruction)}.`;
    case Op.JumpIfFalse:
      return `Jump to address ${destination(model, instruction)} if ${first} is ${no}.`;
    case Op.Write:
      return `Print ${first}.`;
    case Op.Read:
      return deliver("the next integer of the input");
    case Op.Halt:
      return "Halt.";
    case Op.Negate:
      return deliver(`the negation of ${first}`);
    case Op.Odd:
    case Op.Even:
      return deliver(`${yes} if ${first} is ${Op[op].toLowerCase()}, or else ${no}`);
    case Op.Address:
      return deliver(`the address of offset ${m} of ${recordAt(l)}`);
    case Op.LoadIndirect:
      return deliver(`the cell whose address is ${first}`);
    case Op.StoreIndirect:
      return registers
        ? `Store R${registers.second} in the cell whose address is ${first}.`
        : "Pop a value, then an address, and store the value there.";
    case Op.CheckIndex:
      return `${registers ? `Fault unless ${first} is from 0 to below R${registers.second}` : "Pop a length, and fault unless the index under it is from 0 to below that"}.`;
    case Op.PrintNumber:
      return `Print ${first}, and stay on the line.`;
    case Op.PrintCharacter:
      return `Print the character whose code is ${first}.`;
    case Op.ReadCharacter:
      return deliver("the code of the next character of the input");
    case Op.AdvanceRegisters:
      return `Move RP up by ${count(m, "register")}.`;
    case Op.RestoreRegisters:
      return "Restore RP from the register below it.";
    case Op.SaveRegisterPointer:
      return deliver("RP");
    default:
      return `This is not an instruction of the ${model.name} machine.`;
  }
}

function nameCell({ addresses }: State, index: number, name: string | undefined): string {
  const cell = `cell ${addresses.ofCell(index)}`;
  return name ? `${name} (${cell})` : cell;
}

/** What a store has just done. */
export function explainStored(state: State, instruction: Instruction, name?: string): string {
  const cell = state.storedCell(instruction);
  const where = isIndirect(instruction.op) ? "" : `, in ${recordAt(instruction.l)}`;
  return `Stored ${state.cell(cell)} in ${nameCell(state, cell, name)}${where}.`;
}

/** What the next instruction will do, with the actual values. `name` is the variable or procedure that it means. */
export function explain(state: State, name?: string): string {
  const { instruction, model, addresses } = state;
  if (!instruction) return state.halted ? "The program has ended." : "PC is past the last instruction.";
  const { op, l, m, registers } = instruction;
  const first = state.firstOperand(instruction);
  const second = state.secondOperand(instruction);
  const deliver = (what: string) => (registers ? `put ${what} in R${registers.result}` : `push ${what}`);
  const take = registers ? "take" : "pop";
  const sentence = (text: string) => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;

  if (dividesByZero(op, second)) return `Divide ${first} by 0, which is a fault.`;
  if (isBinary(op)) {
    const result = state.resultOf(instruction);
    const outcome =
      op >= Op.Equal
        ? ` is ${result === model.trueIs ? "true" : "false"}, so ${deliver(`${result}`)}`
        : ` = ${result}, and ${deliver("that")}`;
    return sentence(`${take} ${first} and ${second}: ${first} ${SIGNS.get(op)} ${second}${outcome}`);
  }
  switch (op) {
    case Op.LoadIndirect:
      return sentence(
        `${take} the address ${first}, and ${deliver(`${state.cell(state.usedCell)} from ${nameCell(state, state.usedCell, name)}`)}`,
      );
    case Op.StoreIndirect:
      return sentence(
        `${take} ${second} and the address ${first}, and store it in ${nameCell(state, state.usedCell, name)}`,
      );
    case Op.CheckIndex:
      return `Check that position ${first} is among the ${second} of ${name ?? "the array"}: it is${first >= 0 && first < second ? "" : " not, which is a fault"}.`;
    case Op.PrintCharacter:
      return sentence(`${take} ${first} and print the character ${JSON.stringify(characterOf(first))}`);
    case Op.Load:
    case Op.Address:
    case Op.Store: {
      const base = state.base(l);
      if (base === 0) return `Follow ${count(l, "static link")}, but the chain is shorter than that.`;
      const route =
        l === 0
          ? "in the current record,"
          : `follow ${count(l, "static link")} to the record at ${addresses.ofCell(base)}, then`;
      const cell = nameCell(state, base + m, name);
      const loaded = op === Op.Load ? `${state.cell(base + m)} from` : "the address of";
      const action = op === Op.Store ? `store ${first} in ${cell}` : deliver(`${loaded} ${cell}`);
      return sentence(`${route} ${action}`);
    }
    case Op.Call:
      return `Call ${name ?? `address ${destination(model, instruction)}`}: start a record at ${addresses.ofCell(state.sp + 1)} with static link ${addresses.ofCell(state.base(l))}, dynamic link ${state.pointers.bp} and return address ${addresses.ofCode(state.pc + 1)}.`;
    case Op.Return: {
      const caller = state.cell(state.bp + model.dynamicLink);
      if (state.isInMain) return "Return from the main block, which ends the program.";
      return `Drop the record at ${state.pointers.bp}, follow its dynamic link to ${caller}, and go on at address ${state.cell(state.bp + model.returnAddress)}.`;
    }
    case Op.Allocate:
      return `Move SP from ${state.pointers.sp} to ${addresses.ofTop(state.sp + m)}.${m > 0 ? " The cells keep what they held." : ""}`;
    case Op.JumpIfFalse:
      return sentence(
        `${take} ${first}: ${first === 1 - model.trueIs ? `it is ${first}, so jump to address ${destination(model, instruction)}` : `it is not ${1 - model.trueIs}, so go on`}`,
      );
    case Op.Write:
    case Op.PrintNumber:
      return sentence(`${take} ${first} and print it`);
    case Op.Negate:
    case Op.Odd:
    case Op.Even:
      return sentence(
        `${take} ${first} and ${deliver(`${state.resultOf(instruction)}`)}${op !== Op.Negate ? `, since it is ${first & 1 ? "odd" : "even"}` : ""}`,
      );
    default:
      return describe(model, instruction);
  }
}

// How badly a reading fits what compilers emit. The score means something only beside another machine's.
import {
  blockStart,
  hasCodeTarget,
  hasResult,
  type Instruction,
  isAccess,
  Op,
  operandCount,
  prints,
  takesInput,
} from "../../instructions";
import { hasResultCell, type Program } from "../../models";
import type { Reading } from "./reading";

/** What no working compiler emits, what few do, and what merely tips a balance. */
export const [GRAVE, ODD] = [3, 2];
const SLIGHT = 1;

export function misfit(reading: Reading): number {
  const { code, problems } = reading;
  const strays = code.filter(({ op, target }) => hasCodeTarget(op) && !code[target]).length;
  return (
    GRAVE * (problems.length + strays) +
    entryMisfit(reading) +
    ODD * unbalanced(reading) +
    recordMisfit(reading) +
    habitMisfit(reading)
  );
}

/** What the whole file scores at least, if this reads only its start. */
export function leastMisfit({ code, problems }: Reading): number {
  const misaligned = code.filter(({ op, target }) => hasCodeTarget(op) && target < 0);
  return GRAVE * (misaligned.length + problems.filter(({ kind }) => kind === "bad-instruction").length);
}

/** The opening jump and every call lead to an allocation, which has room for the header. */
function entryMisfit({ code, model }: Program): number {
  const entries = new Set([0, ...code.filter(({ op }) => op === Op.Call).map(({ target }) => target)]);
  const starts = [...entries].flatMap((entry) => blockStart(code, entry) ?? []);
  return starts.reduce((sum, { op, m }) => sum + (op !== Op.Allocate ? GRAVE : m < model.header.length ? ODD : 0), 0);
}

/** Counts the places where operands are missing, or are left over when control moves. */
function unbalanced({ code, model }: Program): number {
  let [pending, faults] = [0, 0];
  for (const [index, { op, m }] of code.entries()) {
    if (op === Op.Allocate) {
      // After a call it takes up the result. A step back passes the arguments.
      if (m < 0) pending = Math.max(0, pending + m + model.header.length);
      else if (m === 1 && code[index - 1]?.op === Op.Call) pending++;
    }
    if (pending < operandCount(op)) faults++;
    pending = Math.max(0, pending - operandCount(op)) + (hasResult(op) ? 1 : 0);
    if (op !== Op.Jump && op !== Op.JumpIfFalse && op !== Op.Return && op !== Op.Halt) continue;
    if (pending > 0) faults++;
    pending = 0;
  }
  return faults;
}

/** The first variable lies just above the header. */
function recordMisfit({ code, model }: Program): number {
  const isResult = ({ op, m }: Instruction) => op === Op.Store && m === 0 && hasResultCell(model);
  const offsets = code.filter((each) => isAccess(each.op) && !isResult(each)).map(({ m }) => m);
  const lowest = offsets.reduce((least, offset) => Math.min(least, offset), offsets[0] ?? model.header.length);
  return lowest < model.header.length ? ODD : lowest > model.header.length ? SLIGHT : 0;
}

function habitMisfit({ code, model }: Program): number {
  if (model.family === "one-array") return code.some(({ op }) => op === Op.Halt) ? 0 : ODD;
  const isMute = !model.printsStores && !code.some(({ op }) => prints(op) || takesInput(op));
  return model.family === "p-code" && isMute ? SLIGHT : 0;
}

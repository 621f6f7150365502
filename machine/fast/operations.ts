// The instructions that neither jump nor call. Each has a check, which may leave for the interpreter, and an effect.
import { hasResult, isIndirect, isTest, Op, prints } from "../instructions";
import { type Cursor, cellsOf } from "./cursor";
import { Control } from "./layout";
import { fromBytes, toAddress, toBytes, toIndex } from "./links";
import { type Body, Wasm } from "./wasm";

// biome-ignore format: a table
export const BINARY = new Map([
  [Op.Add, Wasm.Add], [Op.Subtract, Wasm.Sub], [Op.Multiply, Wasm.Mul], [Op.Divide, Wasm.DivS], [Op.Modulo, Wasm.RemS],
  [Op.Equal, Wasm.Eq], [Op.NotEqual, Wasm.Ne], [Op.Less, Wasm.LtS], [Op.LessEqual, Wasm.LeS], [Op.Greater, Wasm.GtS],
  [Op.GreaterEqual, Wasm.GeS],
]);

const MAX_UNROLLED_MARKS = 12;

/** Pushes the index of the cell that an indirect instruction uses. */
export const addressedCell = (c: Cursor): Body => toIndex(c.operand(0), c.state.addresses);

/** The array that an indirect instruction is sure to stay within. */
function arrayOf({ elements, pc, frame, places, top }: Cursor) {
  const element = elements.get(pc);
  const cells = element && cellsOf(element, frame, Math.min(places.floor, top));
  return cells && { ...cells, addedAt: element.addedAt };
}

/** Pushes the address in bytes of an indirect instruction's cell, less a constant, which it returns. */
function pushAddress(c: Cursor): number {
  const array = arrayOf(c);
  if (!array) toBytes(addressedCell(c));
  else {
    // Naming its last cell has the guard check that the whole array is in its record.
    const { level } = c.places.at(array.level, array.offset + array.length - 1);
    toBytes(c.body.get(c.positions.get(array.addedAt) as number))
      .get(c.places.baseOf(level))
      .op(Wasm.Add);
  }
  return 4 * (array?.offset ?? 0);
}

/** What made the second operand, if it was the instruction just before. */
function sourceOfSecond({ previous, instruction }: Cursor) {
  return previous?.registers?.result === instruction.registers?.second ? previous : undefined;
}

export function hasPositiveLiteral(c: Cursor): boolean {
  const source = sourceOfSecond(c);
  return source?.op === Op.Literal && source.m > 0;
}

/** P checks its numbers by dividing them by a comparison. That is 0 or 1, so no division is needed. */
const dividesByTest = (c: Cursor): boolean =>
  c.instruction.op === Op.Divide && isTest(sourceOfSecond(c)?.op ?? Op.Invalid);

export function check(c: Cursor): void {
  const { body } = c;
  const { op } = c.instruction;
  if (c.region.plan.printsAt(c.pc)) {
    body.control(Control.OutputAt).control(Control.OutputEnd).op(Wasm.GeU);
    c.sideExit();
  }
  if (isIndirect(op) && !arrayOf(c)) checkAddress(c);
  else if (op === Op.CheckIndex) {
    c.operand(0);
    c.operand(1).op(Wasm.GeU);
    c.sideExit();
    if (hasPositiveLiteral(c)) return;
    c.operand(1).constant(0).op(Wasm.LtS);
    c.sideExit();
  } else if ((op === Op.Divide || op === Op.Modulo) && !hasPositiveLiteral(c)) {
    // WebAssembly traps on a divisor of 0, and on the one overflow that a divisor of -1 can cause.
    if (dividesByTest(c)) c.operand(1).op(Wasm.Eqz);
    else c.operand(1).plus(1).constant(2).op(Wasm.LtU);
    c.sideExit();
  }
}

/** The cell must be below the operands, which memory may not have yet. A store must spare the links that were followed. */
function checkAddress(c: Cursor): void {
  const { body, places } = c;
  addressedCell(c).plus(-1);
  fromBytes(body.get(Control.Bp))
    .plus(Math.min(places.floor, c.top) - 1)
    .op(Wasm.GeU);
  c.sideExit();
  for (let level = 0; c.instruction.op === Op.StoreIndirect && level < c.survey.deepestLevel; level++) {
    toBytes(addressedCell(c))
      .get(places.baseOf(level))
      .plus(4 * c.state.model.staticLink)
      .op(Wasm.Eq);
    c.sideExit();
  }
}

export function perform(c: Cursor): void {
  const { body, places, region } = c;
  const { op, l, m } = c.instruction;
  const { tracked } = c.state.memory;
  if (region.plan.printsAt(c.pc)) print(c);
  if (op === Op.Store) {
    const place = c.variable(l, m);
    c.operand(0);
    places.write(place);
    if (tracked) {
      c.marked.add(place);
      body
        .get(places.baseOf(place.level))
        .constant(1)
        .store(region.layout.marks + 4 * place.offset);
    }
  } else if (op === Op.StoreIndirect) {
    const offset = pushAddress(c);
    c.operand(1).store(region.layout.cells + offset);
    if (tracked) {
      pushAddress(c);
      body.constant(1).store(region.layout.marks + offset);
    }
    if (!arrayOf(c)) places.forgetVariables();
  } else if (op === Op.Allocate && tracked) resetMarks(c);
  else if (hasResult(op) || op === Op.SaveRegisterPointer) {
    value(c);
    places.write(c.resultAt(c.pc));
  }
}

function value(c: Cursor): void {
  const { body } = c;
  const { op, l, m } = c.instruction;
  if (op === Op.Literal) body.constant(m);
  else if (op === Op.Load) c.places.read(c.variable(l, m));
  else if (op === Op.Address) toAddress(c.indexOf(l, m), c.state.addresses);
  else if (op === Op.LoadIndirect) body.load(c.region.layout.cells + pushAddress(c));
  else if (op === Op.SaveRegisterPointer) fromBytes(body.get(Control.Rp));
  else if (op === Op.CheckIndex || dividesByTest(c)) c.operand(0);
  else if (op === Op.Negate) c.operand(0).constant(-1).op(Wasm.Mul);
  else if (op === Op.Odd) c.operand(0).constant(1).op(Wasm.And);
  else if (op === Op.Even) c.operand(0).constant(1).op(Wasm.And).op(Wasm.Eqz);
  else {
    c.operand(0);
    c.operand(1);
    if ([...c.elements.values()].some(({ addedAt }) => addedAt === c.pc)) {
      c.positions.set(c.pc, c.places.newLocal());
      body.tee(c.positions.get(c.pc) as number);
    }
    body.op(BINARY.get(op) as Wasm);
  }
  if (isTest(op) && c.state.model.trueIs === 0) body.op(Wasm.Eqz);
}

/** Adds the operation and its value to the output buffer. */
function print(c: Cursor): void {
  const { op } = c.instruction;
  const at = c.places.newLocal();
  c.body.control(Control.OutputAt).tee(at).constant(op).store(0).get(at);
  c.operand(prints(op) || op === Op.Store ? 0 : 1).store(4);
  c.body.setControl(Control.OutputAt, () => c.body.get(at).plus(8));
}

/** Of the cells that an INC adds, only the arguments have a mark. */
function resetMarks({ body, state, frame, top, pc, instruction, region, marked }: Cursor): void {
  for (const place of marked) if (place.level === 0 && place.offset >= top) marked.delete(place);
  const [from, end] = [Math.max(top, frame.offset + state.model.header.length), top + instruction.m];
  const unassigned = Math.max(from, Math.min(end, frame.offset + state.firstUnassignedAt(pc)));
  const isLong = end - unassigned > MAX_UNROLLED_MARKS;
  for (let offset = from; offset < (isLong ? unassigned : end); offset++)
    body
      .get(Control.Bp)
      .constant(offset < unassigned ? 1 : 0)
      .store(region.layout.marks + 4 * offset);
  if (isLong)
    body
      .get(Control.Bp)
      .plus(region.layout.marks + 4 * unassigned)
      .constant(0)
      .constant(4 * (end - unassigned))
      .fill();
}

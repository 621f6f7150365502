// Breakpoints' conditions and tallies, translated in line.
import { canOverflow, MAX_INTEGER, MIN_INTEGER } from "../arithmetic";
import type { Term } from "../breakpoints";
import { isAccess, isIndirect, Op, operandCount } from "../instructions";
import { REACH } from "../memory";
import type { Cursor } from "./cursor";
import { Control } from "./layout";
import { fromBytes, toBytes, toCodeIndex } from "./links";
import { addressedCell, BINARY, hasPositiveLiteral } from "./operations";
import { REGISTERS } from "./places";
import { type Body, Wasm } from "./wasm";

/** How many static links a term follows. */
export function levelOf(term: Term): number {
  if (typeof term !== "object") return 0;
  return term[0] === "index" ? term[1] : Math.max(...term.slice(1).map((part) => levelOf(part as Term)));
}

/** Stops before the instruction if a breakpoint says so. Otherwise it is sure to run, and the tallies count it. */
export function checkBreakpoints(c: Cursor): void {
  const { body, region } = c;
  const { op, l, m } = c.instruction;
  const counts: (() => void)[] = [];
  for (const { when, tally } of region.breakpoints.get(c.pc) ?? []) {
    push(c, when);
    if (tally) {
      const [holds, word] = [c.places.newLocal(), Control.Tallies + region.tallies.indexOf(tally)];
      body.constant(0).op(Wasm.Ne).tee(holds).control(word).constant(0).op(Wasm.LeS).op(Wasm.And);
      counts.push(() => body.setControl(word, () => body.control(word).get(holds).op(Wasm.Sub)));
    }
    c.sideExit();
    if (when === "unassigned" && !tally && op === Op.Load) c.marked.add(c.variable(l, m));
  }
  for (const count of counts) count();
}

function push(c: Cursor, term: Term): Body {
  const { body } = c;
  const { op, l, m, registers } = c.instruction;
  if (typeof term === "number") return body.constant(term);
  switch (term) {
    case "pc":
      return body.constant(c.pc);
    case "rp":
      return fromBytes(body.get(Control.Rp));
    case "sp":
      return fromBytes(body.get(Control.Bp)).plus(c.top - 1);
    case "calls":
      return body.control(Control.Calls);
    case "usedCell":
      return isIndirect(op) ? addressedCell(c) : isAccess(op) ? c.indexOf(l, m) : body.constant(0);
    case "firstOperand":
      return registers || operandCount(op) > 0 ? c.operand(0) : push(c, ["cell", [Op.Add, "sp", 1]]);
    case "secondOperand":
      return operandCount(op) > 1 ? c.operand(1) : body.constant(0);
    case "unassigned":
      return isAccess(op) && c.marked.has(c.variable(l, m))
        ? body.constant(0)
        : load(c, "mark", "usedCell").op(Wasm.Eqz);
    case "overflows":
      return overflow(c);
  }
  switch (term[0]) {
    case "index": {
      const { level, offset } = c.frame.outer(term[1]);
      return fromBytes(body.get(c.places.baseOf(level))).plus(offset + term[2]);
    }
    case "register":
      return register(c, term[1]);
    case "cell":
    case "mark":
      return load(c, term[0], term[1]);
    case "callee": {
      // A wild address reads the entry of the first instruction, which no call comes before.
      const index = c.places.newLocal();
      toCodeIndex(push(c, term[1]), c.state.model).tee(index).constant(0);
      body.get(index).constant(c.state.code.length).op(Wasm.LtU).op(Wasm.Select);
      return toBytes(body).load(c.region.layout.callees);
    }
    case "if":
      push(c, term[2]);
      push(c, term[3]);
      return push(c, term[1]).op(Wasm.Select);
    default:
      return binary(c, ...term);
  }
}

function binary(c: Cursor, op: Op, first: Term, second: Term): Body {
  const { body, places } = c;
  push(c, first);
  const canTrap = (op === Op.Divide || op === Op.Modulo) && !(typeof second === "number" && second > 0);
  if (!canTrap) return push(c, second).op(BINARY.get(op) as Wasm);
  // For a divisor of 0 or -1, the quotient is the product, and the remainder is 0.
  const [dividend, divisor, isSpecial] = [places.newLocal(), places.newLocal(), places.newLocal()];
  body.set(dividend);
  push(c, second).tee(divisor).plus(1).constant(2).op(Wasm.LtU).set(isSpecial);
  body.get(dividend);
  if (op === Op.Divide) body.get(divisor).constant(1).get(isSpecial).op(Wasm.Select).op(Wasm.Mul);
  return body
    .constant(1)
    .get(divisor)
    .get(isSpecial)
    .op(Wasm.Select)
    .op(BINARY.get(op) as Wasm);
}

/** A variable of the current record is read where the unit has it. Any other index may be wild, and reads cell 0 then. */
function load(c: Cursor, bank: "cell" | "mark", given: Term): Body {
  const { body, places, region, state } = c;
  const { op, l, m } = c.instruction;
  if (bank === "mark" && !state.memory.tracked) return body.constant(0);
  const start = bank === "cell" ? region.layout.cells : region.layout.marks;
  const index = given === "usedCell" && isAccess(op) ? (["index", l, m] as const) : given;
  if (typeof index === "object" && index[0] === "index" && index[2] >= 0) {
    const { level, offset } = c.frame.outer(index[1]);
    const place = level > 0 || offset + index[2] < c.top + REACH ? places.at(level, offset + index[2]) : undefined;
    if (place)
      return bank === "cell" ? places.read(place) : body.get(places.baseOf(level)).load(start + 4 * place.offset);
  }
  if (bank === "cell") places.save();
  const cell = places.newLocal();
  push(c, index).tee(cell).constant(0).get(cell).constant(state.memory.capacity).op(Wasm.LtU).op(Wasm.Select);
  return toBytes(body).load(start);
}

/** One within reach of RP is read where the unit has it. A further one may lie beyond the bank, and is 0 then. */
function register(c: Cursor, index: number): Body {
  const { body, places, region, state } = c;
  if (!state.memory.hasRegisters) return body.constant(0);
  if (index < REACH) return places.read(places.at(REGISTERS, index));
  places.save();
  const [own, exists] = [places.newLocal(), places.newLocal()];
  push(c, [Op.Add, "rp", index]).tee(own).constant(state.memory.capacity).op(Wasm.LtU).tee(exists);
  return toBytes(body.get(own).op(Wasm.Mul)).load(region.layout.registers).get(exists).op(Wasm.Mul);
}

function overflow(c: Cursor): Body {
  const { body } = c;
  const { op } = c.instruction;
  if (!canOverflow(op)) return body.constant(0);
  if (op === Op.Negate || op === Op.Divide) {
    c.operand(0).constant(MIN_INTEGER).op(Wasm.Eq);
    return op === Op.Negate ? body : c.operand(1).constant(-1).op(Wasm.Eq).op(Wasm.And);
  }
  if (op !== Op.Multiply && hasPositiveLiteral(c)) {
    const [bound, opposite, beyond] =
      op === Op.Add ? [MAX_INTEGER, Wasm.Sub, Wasm.GtS] : [MIN_INTEGER, Wasm.Add, Wasm.LtS];
    c.operand(0).constant(bound);
    return c.operand(1).op(opposite).op(beyond);
  }
  // The result in 64 bits, against the wrapped one.
  c.operand(0).op(Wasm.Widen);
  c.operand(1)
    .op(Wasm.Widen)
    .op(op === Op.Add ? Wasm.Add64 : op === Op.Subtract ? Wasm.Sub64 : Wasm.Mul64);
  c.operand(0);
  return c
    .operand(1)
    .op(BINARY.get(op) as Wasm)
    .op(Wasm.Widen)
    .op(Wasm.Ne64);
}

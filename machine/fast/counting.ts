// P does all its arithmetic in loops that count one variable down and a few others up or down. Such a loop can be
// taken many passes at a time. One real pass always follows, and leaves the operands and marks as they should be.
import { MAX_INTEGER } from "../arithmetic";
import { isTest, OPPOSITES, Op, operandCount } from "../instructions";
import type { Cursor, Region } from "./cursor";
import { Control, MAX_FUEL } from "./layout";
import type { Unit } from "./partition";
import type { Place } from "./places";
import { Wasm } from "./wasm";

/** A variable's value at the start of a pass, after some SUCCs or, if `step` is negative, some PREDs. */
interface Count {
  readonly place: Place;
  readonly step: number;
  /** What it has been compared with, or `checked` once it has been divided by that. */
  readonly test?: string;
}

type Value = Count | number;

export function skipPasses(c: Cursor, unit: Unit): void {
  const { counter, counts = [] } = summarise(c, unit) ?? {};
  if (!counter) return;
  const { body, places } = c;
  const [passes, most, fewer] = [places.newLocal(), places.newLocal(), places.newLocal()];
  places
    .read(counter.place)
    .constant(-2 * counter.step)
    .op(Wasm.GtS);
  for (const { place, step } of counts)
    if (step > 0)
      places
        .read(place)
        .constant(MAX_INTEGER - MAX_FUEL)
        .op(Wasm.LtS)
        .op(Wasm.And);
  body.when(() => {
    places.read(counter.place).plus(-1).constant(-counter.step).op(Wasm.DivU).tee(passes);
    body.get(Control.Fuel).constant(unit.size).op(Wasm.DivU).plus(-1).tee(most);
    body.get(passes).get(most).op(Wasm.LtU).op(Wasm.Select).set(passes);
    for (const { place, step } of counts) {
      places.read(place).get(passes).constant(step).op(Wasm.Mul).op(Wasm.Add);
      if (step < 0) {
        // PRED stops at 0, and leaves a negative number alone.
        body.tee(fewer).constant(0).get(fewer).constant(0).op(Wasm.GtS).op(Wasm.Select);
        body.get(place.local).get(place.local).constant(0).op(Wasm.GtS).op(Wasm.Select);
      }
      places.write(place);
    }
    body.get(Control.Fuel).get(passes).constant(unit.size).op(Wasm.Mul).op(Wasm.Sub).set(Control.Fuel);
  });
}

/** Runs one pass on symbols. There is no result unless the unit is just such a loop, with no breakpoint. */
function summarise(c: Cursor, { start, addresses }: Unit): { counter: Count | undefined; counts: Count[] } | undefined {
  const { plan, breakpoints } = c.region;
  const stack: Value[] = [];
  const changed = new Map<Place, Count>();
  let tested: Place | undefined;
  for (const [index, pc] of addresses.entries()) {
    const { op, l, m, target } = plan.at(pc);
    if (breakpoints.has(pc) || plan.printsAt(pc) || pc !== start + index || !usesStackOrder(c.region, pc, stack.length))
      return undefined;
    const [first, second] = stack.splice(stack.length - operandCount(op));
    const count = typeof first === "object" ? first : undefined;
    const isExit = op === Op.JumpIfFalse && !addresses.includes(target);
    const place = op === Op.Load || op === Op.Store ? c.variable(l, m) : undefined;
    if (place && c.places.isOperand(place)) return undefined;
    if (op === Op.Literal) stack.push(m);
    else if (place && op === Op.Load) stack.push(changed.get(place) ?? { place, step: 0 });
    else if (place && count?.place === place && !count.test && stack.length === 0) changed.set(place, count);
    else if (isExit && count?.test === "NotEqual 0" && count.step === 0 && !tested) tested = count.place;
    else if (op === Op.Jump && target === start && stack.length === 0) {
      const counter = tested && changed.get(tested);
      return { counter: counter && counter.step < 0 ? counter : undefined, counts: [...changed.values()] };
    } else {
      const result = count && second !== undefined && combine(op, count, second, c.state.model.trueIs);
      if (!result) return undefined;
      stack.push(result);
    }
  }
  return undefined;
}

/** Whether an instruction finds its operands among `height` pending values. Compiled code uses registers as a stack too. */
function usesStackOrder({ plan }: Region, pc: number, height: number): boolean {
  const { op, registers } = plan.at(pc);
  const count = operandCount(op);
  if (count > height || !registers || op === Op.Jump) return count <= height;
  const lowest = height - count;
  return registers.result === lowest && registers.first === lowest && (count < 2 || registers.second === lowest + 1);
}

/** SUCC is `x / (x < MAX) + 1`, and PRED is `x - (x > 0)`. */
function combine(op: Op, { place, step, test }: Count, second: Value, trueIs: number): Count | undefined {
  if (typeof second === "number") {
    if (test === "checked") return op === Op.Add && second === 1 ? { place, step: step + 1 } : undefined;
    const meant = trueIs === 0 && op !== Op.NotEqual ? OPPOSITES.get(op) : op;
    return isTest(op) && meant && !test ? { place, step, test: `${Op[meant]} ${second}` } : undefined;
  }
  if (test || second.place !== place || second.step !== step) return undefined;
  if (op === Op.Subtract && second.test === "Greater 0" && step <= 0) return { place, step: step - 1 };
  return op === Op.Divide && second.test === `Less ${MAX_INTEGER}` && step >= 0
    ? { place, step, test: "checked" }
    : undefined;
}

import { DISPATCH, EXIT, type Region } from "./cursor";
import { Control, HELD_WORDS, REGION_BITS, REGION_SIZE } from "./layout";
import { unitsOf } from "./partition";
import { translateUnit } from "./unit";
import { Body, type Imports, instantiate, Wasm } from "./wasm";

/** Runs from the control block's PC. Returns 1 if it left for another region, and 0 if the interpreter must go on. */
export type RegionFunction = () => number;

export interface Translation {
  readonly run: RegionFunction;
  /** The addresses at which it can start. */
  readonly entries: ReadonlySet<number>;
}

export function translateRegion(given: Omit<Region, "body" | "entries">, start: number, imports: Imports): Translation {
  const units = unitsOf(given.plan, start, given.breakpoints);
  const [body, entries] = [new Body(), new Set(units.map((unit) => unit.start))];
  const region = { ...given, body, entries };
  for (let word = 0; word < HELD_WORDS; word++) body.control(word).set(word);

  body.open(Wasm.Block, EXIT).open(Wasm.Loop, DISPATCH);
  for (const unit of units.toReversed()) body.open(Wasm.Block, unit.start);
  dispatch(body, [...entries]);
  let locals: number = HELD_WORDS;
  for (const unit of units) {
    body.close();
    locals = Math.max(locals, translateUnit(region, unit));
  }
  body.close().close();

  for (let word = 0; word < HELD_WORDS; word++)
    if (word !== Control.Rp || given.plan.state.memory.hasRegisters) body.setControl(word, () => body.get(word));
  body.get(Control.Pc).plus(-start).constant(REGION_SIZE).op(Wasm.GeU);
  return { run: instantiate(body, locals, imports), entries };
}

/** Branches to the unit at PC by halving. Processors predict such a search better than one jump through a table. */
function dispatch(body: Body, starts: readonly number[]): void {
  if (starts.length <= 2) {
    for (const start of starts) body.get(Control.Pc).constant(start).op(Wasm.Eq).branch(start, Wasm.BrIf);
    body.branch(EXIT);
    return;
  }
  const half = starts.length >> 1;
  body
    .get(Control.Pc)
    .constant(starts[half] as number)
    .op(Wasm.LtU);
  body.when(() => dispatch(body, starts.slice(0, half)));
  dispatch(body, starts.slice(half));
}

/** The function that calls one region after another, through the table. */
export function makeTrampoline(imports: Imports): () => number {
  const body = new Body().open(Wasm.Loop, DISPATCH);
  body.control(Control.Pc).constant(REGION_BITS).append([Wasm.ShrU, Wasm.CallIndirect, 0, 0]);
  body.branch(DISPATCH, Wasm.BrIf).close().constant(0);
  return instantiate(body, 0, imports);
}

/** Stands in the table for a region that is not translated. */
export const makeDecliner = (imports: Imports): RegionFunction => instantiate(new Body().constant(0), 0, imports);

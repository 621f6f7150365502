import { Control, type Layout, REGION_BITS, REGION_SIZE } from "./layout";
import type { Plan, Unit } from "./plan";
import { DISPATCH, EXIT, UnitTranslator } from "./unit";
import { Body, type Imports, instantiate, Wasm } from "./wasm";

/** Runs from the control block's PC. Returns 1 if it left for another region, and 0 if the interpreter must go on. */
export type RegionFunction = () => number;

export function translateRegion(
  plan: Plan,
  start: number,
  units: readonly Unit[],
  layout: Layout,
  imports: Imports,
): RegionFunction {
  const body = new Body();
  const entries = new Set(units.map((unit) => unit.start));
  const length = Math.min(REGION_SIZE, plan.state.code.length - start);
  for (let word = 0; word < Control.Count; word++)
    body
      .constant(0)
      .load(4 * word)
      .set(word);

  body.open(Wasm.Block, EXIT).open(Wasm.Loop, DISPATCH);
  for (const unit of units.toReversed()) body.open(Wasm.Block, unit.start);
  const labels = Array.from({ length }, (_, offset) => (entries.has(start + offset) ? start + offset : EXIT));
  body.get(Control.Pc).plus(-start).branchTable(labels, EXIT);
  let locals: number = Control.Count;
  for (const unit of units) {
    body.close();
    locals = Math.max(locals, new UnitTranslator({ body, plan, layout, entries }, unit).translate());
  }
  body.close().close();

  for (let word = 0; word <= Control.Calls; word++)
    body
      .constant(0)
      .get(word)
      .store(4 * word);
  body.get(Control.Pc).plus(-start).constant(REGION_SIZE).op(Wasm.GeU);
  return instantiate(body, locals, imports);
}

/** The function that calls one region after another, through the table. */
export function makeTrampoline(imports: Imports): () => number {
  const body = new Body().open(Wasm.Loop, DISPATCH);
  body
    .constant(0)
    .load(4 * Control.Pc)
    .constant(REGION_BITS)
    .append([Wasm.ShrU, Wasm.CallIndirect, 0, 0]);
  body.branch(DISPATCH, Wasm.BrIf).close().constant(0);
  return instantiate(body, 0, imports);
}

/** Stands in the table for a region that is not translated. */
export const makeDecliner = (imports: Imports): RegionFunction => instantiate(new Body().constant(0), 0, imports);

// Cuts a region into units. An instruction that is left to the interpreter is in none.
import type { Breakpoints } from "../breakpoints";
import { Op } from "../instructions";
import { type Callee, Inliner, type Stretch } from "./inlining";
import { REGION_SIZE } from "./layout";
import { isJump, movesRegisters, type Plan } from "./plan";

/** Instructions with one way in. Inside it, jumps go forward, or back to its start. */
export interface Unit extends Stretch {
  readonly start: number;
  readonly addresses: number[];
  readonly callees: Map<number, Callee>;
  /** How many instructions it has, with those that run in place. */
  size: number;
  /** The last jump back to its start, or -1. */
  readonly loopEnd: number;
}

const MAX_UNIT_SIZE = 256;

export function unitsOf(plan: Plan, regionStart: number, breakpoints: Breakpoints): Unit[] {
  const regionEnd = Math.min(regionStart + REGION_SIZE, plan.state.code.length);
  const isTranslated = (pc: number) =>
    pc >= regionStart &&
    pc < regionEnd &&
    plan.isRegular(pc) &&
    !breakpoints.get(pc)?.some(({ when, tally }) => when === 1 && !tally);
  const inliner = new Inliner(plan, isTranslated);
  const units: Unit[] = [];
  /** For each instruction, the unit that may go on after it. */
  const openAfter = new Map<number, Unit>();
  let inlined = 0;

  for (let pc = regionStart; pc < regionEnd; pc++) {
    if (!isTranslated(pc)) continue;
    const { op } = plan.at(pc);
    const sources = plan.sources.get(pc) ?? [];
    const fallsIn = pc === 0 || plan.fallsThrough(pc - 1);
    const before = [...(fallsIn ? [pc - 1] : []), ...sources].map((source) => openAfter.get(source));
    let [unit] = before;
    // What follows a loop is kept out of it, since its variables would take up registers there.
    const isFull = unit && (unit.size >= MAX_UNIT_SIZE || (unit.loopEnd >= 0 && pc > unit.loopEnd));
    const isCalled = sources.some((source) => plan.at(source).op === Op.Call);
    if (!unit || isFull || isCalled || before.some((other) => other !== unit)) {
      const loopEnd = sources.reduce(
        (last, at) => (at >= pc && isJump(plan.at(at).op) ? Math.max(last, at) : last),
        -1,
      );
      unit = { start: pc, addresses: [], callees: new Map(), size: 0, loopEnd };
      units.push(unit);
    }
    const callee = op === Op.Call && inlined < REGION_SIZE ? inliner.calleeAt(pc) : undefined;
    if (callee) unit.callees.set(pc, callee);
    inlined += callee?.size ?? 0;
    unit.size += 1 + (callee?.size ?? 0);
    unit.addresses.push(pc);
    if (op === Op.Call ? callee : !movesRegisters(op)) openAfter.set(pc, unit);
  }
  return units;
}

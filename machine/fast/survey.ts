// What must be known of a unit before its first instruction is translated.
import { hasLevel, hasResult, Op } from "../instructions";
import { levelOf } from "./conditions";
import { calleeFrame, cellsOf, type Frame, OWN_FRAME, type Region, type Survey } from "./cursor";
import { type Element, elementsIn } from "./elements";
import type { Stretch } from "./inlining";
import type { Unit } from "./partition";
import type { Cells } from "./places";

export function survey({ plan, breakpoints }: Region, unit: Unit): Survey {
  let floor = Number.POSITIVE_INFINITY;
  for (const pc of unit.addresses) {
    const { op, registers } = plan.at(pc);
    if (op === Op.Call) floor = Math.min(floor, plan.depthAt(pc));
    else if (hasResult(op) && !registers) floor = Math.min(floor, plan.depthAfter(pc) - 1);
  }

  const elements = new Map<Stretch, Map<number, Element>>();
  const storedArrays: Cells[] = [];
  let [deepestLevel, storesAnywhere] = [0, false];
  const visit = (stretch: Stretch, frame: Frame) => {
    const own = elements.get(stretch) ?? elementsIn(plan, stretch.addresses);
    elements.set(stretch, own);
    for (const pc of stretch.addresses) {
      const { op, l } = plan.at(pc);
      const levels = [hasLevel(op) ? l : 0, ...(breakpoints.get(pc) ?? []).map(({ when }) => levelOf(when))];
      deepestLevel = Math.max(deepestLevel, frame.outer(Math.max(...levels)).level);
      const element = own.get(pc);
      const array = element && cellsOf(element, frame, Math.min(floor, frame.offset + plan.depthAt(pc)));
      if (op === Op.StoreIndirect && array) storedArrays.push(array);
      storesAnywhere ||= op === Op.StoreIndirect && !array;
      const callee = stretch.callees.get(pc);
      if (callee) visit(callee, calleeFrame(frame, plan.depthAt(pc), l));
    }
  };
  visit(unit, OWN_FRAME);
  const loops = unit.addresses.some((pc) => plan.successorsOf(pc).includes(unit.start));
  return { floor, deepestLevel, elements, storedArrays, storesAnywhere, loops };
}

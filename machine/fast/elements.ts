// Recognises an array's address plus a checked index. Such an access needs no check of its own, and cannot change a
// variable outside the array.
import { hasResult, isIndirect, Op, operandCount } from "../instructions";
import type { Plan } from "./plan";

/** Somewhere among `length` cells, from offset `m` of the record that is `levels` static links away. */
export interface Element {
  readonly levels: number;
  readonly m: number;
  readonly length: number;
  /** The instruction that adds the position to the array's address. */
  readonly addedAt: number;
}

/** What is certain of an operand: that it is from 0 to `most`, an array's address, or an element's. */
type Fact = { readonly most: number } | Pick<Element, "levels" | "m"> | Element;

const MAX_POSITION = 1 << 24;

/** By the address of the indirect load or store. Facts hold only along straight code. */
export function elementsIn(plan: Plan, addresses: readonly number[]): Map<number, Element> {
  const elements = new Map<number, Element>();
  const facts = new Map<number, Fact | undefined>();
  for (const pc of addresses) {
    const { op, registers } = plan.at(pc);
    if (plan.sources.has(pc) || op === Op.Store || op === Op.Call) facts.clear();
    const lowest = plan.depthAt(pc) - operandCount(op);
    const [first, second] = [registers?.first ?? lowest, registers?.second ?? lowest + 1].map((slot) =>
      facts.get(slot),
    );
    if (isIndirect(op) && first && "length" in first) elements.set(pc, first);
    if (hasResult(op) || op === Op.SaveRegisterPointer)
      facts.set(registers?.result ?? lowest, factAfter(plan, pc, first, second));
  }
  return elements;
}

function factAfter(plan: Plan, pc: number, first: Fact | undefined, second: Fact | undefined): Fact | undefined {
  const { op, l, m } = plan.at(pc);
  const { model, addresses } = plan.state;
  const upTo = (most: number) => (most >= 0 && most < MAX_POSITION ? { most } : undefined);
  if (op === Op.Literal) return upTo(m);
  if (op === Op.Address) return m >= model.header.length ? { levels: l, m } : undefined;
  if (!second || !("most" in second)) return undefined;
  if (op === Op.CheckIndex) return upTo(second.most - 1);
  if (first && "most" in first)
    return op === Op.Add
      ? upTo(first.most + second.most)
      : op === Op.Multiply
        ? upTo(first.most * second.most)
        : undefined;
  const advances = op === (addresses.direction > 0 ? Op.Add : Op.Subtract);
  return first && !("length" in first) && advances ? { ...first, length: second.most + 1, addedAt: pc } : undefined;
}

// Chooses the calls that run in place. The callee's record is then just more cells of the caller's.
import { hasResult, isAccess, Op } from "../instructions";
import { hasResultCell } from "../models";
import { movesRegisters, type Plan } from "./plan";

/** A unit's own instructions, or those of a procedure that runs in place. */
export interface Stretch {
  /** In ascending order. */
  readonly addresses: readonly number[];
  /** The procedures that run in place of their calls, by the address of the call. */
  readonly callees: ReadonlyMap<number, Callee>;
}

/** A short procedure without loops, whose own calls all run in place too. */
export interface Callee extends Stretch {
  readonly size: number;
  /** For each level from 1, the highest offset that it uses. */
  readonly reach: readonly (number | undefined)[];
  /** The nearest level of which it takes a cell's address. */
  readonly addressedLevel: number;
}

const MAX_SIZE = 96;
const MAX_NESTING = 8;

export class Inliner {
  private readonly known = new Map<number, Callee | undefined>();

  constructor(
    private readonly plan: Plan,
    private readonly isTranslated: (pc: number) => boolean,
  ) {}

  calleeAt(call: number, nesting = 0): Callee | undefined {
    const { plan, known } = this;
    const { target, l } = plan.at(call);
    if (!known.has(target) && nesting < MAX_NESTING) {
      // A recursion finds this, and so is not run in place.
      known.set(target, undefined);
      known.set(target, this.examine(target, nesting));
    }
    const [callee, depth] = [known.get(target), plan.depthAt(call)];
    const staysInCaller = l > 0 || (callee?.reach[1] ?? 0) < depth;
    return staysInCaller && depth >= plan.state.model.header.length ? callee : undefined;
  }

  private examine(entry: number, nesting: number): Callee | undefined {
    const { plan } = this;
    const addresses = new Set([entry]);
    const callees = new Map<number, Callee>();
    const reach: (number | undefined)[] = [];
    const use = (level: number, offset = 0) => {
      reach[level] = Math.max(reach[level] ?? 0, offset);
    };
    let [size, addressedLevel] = [0, Number.POSITIVE_INFINITY];
    for (const pc of addresses) {
      if (!this.isTranslated(pc) || !this.sparesHeader(pc) || ++size > MAX_SIZE) return undefined;
      const { op, l, m } = plan.at(pc);
      const successors = plan.successorsOf(pc);
      if (movesRegisters(op) || successors.some((next) => next <= pc)) return undefined;
      for (const next of successors) addresses.add(next);
      if (isAccess(op)) use(l, m);
      if (op === Op.Address) addressedLevel = Math.min(addressedLevel, l);
      if (op !== Op.Call) continue;

      const inner = this.calleeAt(pc, nesting + 1);
      if (!inner) return undefined;
      callees.set(pc, inner);
      size += inner.size;
      use(l);
      for (let level = 1; level < inner.reach.length; level++) use(l + level - 1, inner.reach[level]);
      addressedLevel = Math.min(addressedLevel, l + inner.addressedLevel - 1);
    }
    // Its own cells are not kept in memory, where an address would lead.
    if (addressedLevel === 0 || size > MAX_SIZE) return undefined;
    return { addresses: [...addresses].sort((a, b) => a - b), callees, size, reach, addressedLevel };
  }

  /** A return in place does not look at its links, so nothing may have changed them. */
  private sparesHeader(pc: number): boolean {
    const { model } = this.plan.state;
    const { op, m, registers } = this.plan.at(pc);
    if (op === Op.Store) return m >= model.header.length || (m === 0 && hasResultCell(model));
    return !!registers || !hasResult(op) || this.plan.depthAfter(pc) > model.header.length;
  }
}

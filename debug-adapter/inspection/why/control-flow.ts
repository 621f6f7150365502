// Which code each decision controls. It is read off the jumps, so `break`, `return` and machine code are no special cases.
import type { Decision, Executable } from "../../../compiler";
import type { Term } from "../../../machine/breakpoints";
import { type Instruction, Op } from "../../../machine/instructions";
import type { Site } from "../../execution/search";

/** One of the two ways that a decision can go. */
export interface Outcome {
  readonly decision: Decision;
  readonly isTrue: boolean;
}

export const isLoop = ({ statement }: Decision): boolean => statement !== undefined && statement.kind !== "branch";

export const endsLoop = ({ decision, isTrue }: Outcome): boolean =>
  isLoop(decision) && isTrue === (decision.statement?.kind === "repeat");

export class ControlFlow {
  readonly outcomes: readonly Outcome[];
  /** Stands for the end of any procedure. */
  private readonly end: number;
  private readonly decisions = new Map<number, Decision>();
  /** For each address, the first one that every way from there must pass: its immediate post-dominator. */
  private readonly joins: Int32Array;
  /** For each address, the outcomes that make it certain to run: its control dependences. */
  private readonly controls = new Map<number, Outcome[]>();

  constructor(private readonly executable: Executable) {
    const { code, decisions } = executable;
    this.end = code.length;
    for (const decision of decisions)
      for (let address = decision.start; address <= decision.last; address++) this.decisions.set(address, decision);
    this.joins = postDominators(this.end, (address) => this.successorsOf(address));
    this.outcomes = decisions.flatMap((decision) => [true, false].map((isTrue) => ({ decision, isTrue })));
    for (const outcome of this.outcomes) {
      const join = this.joins[outcome.decision.last];
      for (let at = this.destinationOf(outcome); at !== join && at !== this.end; at = this.joins[at] as number)
        this.controls.set(at, [...(this.controls.get(at) ?? []), outcome]);
    }
  }

  decisionAt(address: number): Decision | undefined {
    return this.decisions.get(address);
  }

  /** The outcomes that can directly lead to an instruction. Those of the `passed` decisions give way to their own. */
  leadingTo(address: number, passed: ReadonlySet<Decision>): Outcome[] {
    const found = new Set<Outcome>();
    const addresses = new Set([address]);
    for (const each of addresses) {
      for (const outcome of this.controls.get(each) ?? []) {
        if (passed.has(outcome.decision)) addresses.add(outcome.decision.start);
        else found.add(outcome);
      }
    }
    return [...found];
  }

  /** What the other outcome could have run before the two ways meet, the nearest first. */
  skippedBy({ decision, isTrue }: Outcome): number[] {
    return this.reachableFrom(this.destinationOf({ decision, isTrue: !isTrue }), this.joins[decision.last]);
  }

  /** Within one procedure. */
  reachableFrom(start: number, until = this.end): number[] {
    const reached = new Set([start]);
    const isInside = (address: number) => address !== until && address !== this.end;
    for (const address of reached)
      if (isInside(address)) for (const next of this.successorsOf(address)) reached.add(next);
    return [...reached].filter(isInside);
  }

  /** The jumps that leave a condition with an outcome. With `and` and `or` there are several. */
  exitsOf(outcome: Outcome): Site[] {
    const { code, model } = this.executable;
    const destination = this.destinationOf(outcome);
    const exits: Site[] = [];
    for (let address = outcome.decision.start; address <= outcome.decision.last; address++) {
      const { op, target } = code[address] as Instruction;
      const operandIs = (relation: Op): Term => [relation, "firstOperand", 1 - model.trueIs];
      if (op === Op.Jump && target === destination) exits.push({ address, when: 1 });
      if (op !== Op.JumpIfFalse) continue;
      if (target === destination) exits.push({ address, when: operandIs(Op.Equal) });
      if (address + 1 === destination) exits.push({ address, when: operandIs(Op.NotEqual) });
    }
    return exits;
  }

  private destinationOf({ decision: { last }, isTrue }: Outcome): number {
    return isTrue ? last + 1 : this.targetOf(last);
  }

  private targetOf(jump: number): number {
    const { code, model } = this.executable;
    const { target } = code[jump] as Instruction;
    return !code[target] || (target === 0 && model.endsAtStart) ? this.end : target;
  }

  /** A condition counts as straight code with one branch at its end. */
  private successorsOf(address: number): number[] {
    const { op } = this.executable.code[address] as Instruction;
    const last = this.decisions.get(address)?.last;
    if (last !== undefined && address < last) return [address + 1];
    if (last !== undefined || op === Op.JumpIfFalse) return [address + 1, this.targetOf(address)];
    if (op === Op.Jump) return [this.targetOf(address)];
    return [op === Op.Return || op === Op.Halt ? this.end : address + 1];
  }
}

/** Cooper, Harvey and Kennedy's dominators, of the reversed graph. A node that never gets to `end` is given `end`. */
function postDominators(end: number, successorsOf: (node: number) => number[]): Int32Array {
  const predecessors = Array.from({ length: end + 1 }, (): number[] => []);
  for (let node = 0; node < end; node++) for (const next of successorsOf(node)) predecessors[next]?.push(node);

  const postorder: number[] = [];
  const ranks = new Int32Array(end + 1);
  const seen = new Set([end]);
  for (const path = [end]; path.length > 0; ) {
    const node = path.at(-1) as number;
    const next = predecessors[node]?.pop();
    if (next === undefined) ranks[node] = postorder.push(path.pop() as number);
    else if (!seen.has(next)) {
      seen.add(next);
      path.push(next);
    }
  }

  const joins = new Int32Array(end + 1).fill(-1);
  joins[end] = end;
  const meet = (first: number, second: number) => {
    let [a, b] = [first, second];
    while (a !== b) {
      if ((ranks[a] as number) < (ranks[b] as number)) a = joins[a] as number;
      else b = joins[b] as number;
    }
    return a;
  };
  const order = postorder.reverse().slice(1);
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    for (const node of order) {
      const join = successorsOf(node)
        .filter((next) => joins[next] !== -1)
        .reduce(meet);
      hasChanged ||= join !== joins[node];
      joins[node] = join;
    }
  }
  return joins.map((join) => (join === -1 ? end : join));
}

// Where a run stops. A condition is data, so that the fast path can translate it along with the code.
import { compute, dividesByZero, overflows } from "./arithmetic";
import { calleeBefore, type Op } from "./instructions";
import type { State } from "./state";

/** A number that is read off the state before an instruction. Cells go by their indexes, and dividing by 0 gives 0. */
export type Term =
  | number
  | "pc"
  | "sp"
  | "rp"
  | "calls"
  | "usedCell"
  | "firstOperand"
  | "secondOperand"
  | "overflows"
  /** Whether the used cell lacks its mark. */
  | "unassigned"
  /** The index of a cell of the record that is some static links away. */
  | readonly ["index", levels: number, offset: number]
  /** Counted from RP. */
  | readonly ["register", index: number]
  | readonly ["cell" | "mark", index: Term]
  /** Where the call goes that returns to an address, or -1. */
  | readonly ["callee", returnAddress: Term]
  | readonly ["if", test: Term, then: Term, otherwise: Term]
  | readonly [binary: Op, first: Term, second: Term];

/** Lets a breakpoint be passed a number of times. Each time that it is, `passes` goes down. */
export interface Tally {
  passes: number;
}

export interface Breakpoint {
  /** It holds where this is not 0. */
  readonly when: Term;
  readonly tally?: Tally | undefined;
}

/** By address. */
export type Breakpoints = ReadonlyMap<number, readonly Breakpoint[]>;

export const NO_BREAKPOINTS: Breakpoints = new Map();

export const breakpointsAt = (addresses: Iterable<number>, when: Term = 1): Breakpoints =>
  new Map([...addresses].map((address) => [address, [{ when }]]));

/** These two take and give 0 or 1. */
export const allOf = (...terms: Term[]): Term =>
  terms.includes(0)
    ? 0
    : terms.filter((term) => term !== 1).reduceRight((rest, term) => (rest === 1 ? term : ["if", term, rest, 0]), 1);

export const anyOf = (...terms: Term[]): Term =>
  terms.filter((term) => term !== 0).reduceRight((rest, term) => (rest === 0 ? term : ["if", term, 1, rest]), 0);

export const holds = (state: State, { when }: Breakpoint): boolean => evaluate(state, when) !== 0;

export const stops = (state: State, breakpoint: Breakpoint): boolean =>
  (breakpoint.tally?.passes ?? 0) <= 0 && holds(state, breakpoint);

function evaluate(state: State, term: Term): number {
  if (typeof term === "number") return term;
  if (term === "pc" || term === "sp" || term === "rp" || term === "calls" || term === "usedCell") return state[term];
  if (term === "unassigned") return Number(evaluate(state, ["mark", "usedCell"]) === 0);
  if (typeof term === "string") {
    const { instruction } = state;
    if (!instruction) return 0;
    if (term !== "overflows") return state[term](instruction);
    return Number(overflows(instruction.op, state.firstOperand(instruction), state.secondOperand(instruction)));
  }
  switch (term[0]) {
    case "index":
      return state.base(term[1]) + term[2];
    case "register":
      return state.register(term[1]);
    case "cell":
      return state.cell(evaluate(state, term[1]));
    case "mark":
      return state.memory.marks[evaluate(state, term[1])] ?? 0;
    case "callee":
      return calleeBefore(state.code, state.addresses.codeAt(evaluate(state, term[1])));
    case "if":
      return evaluate(state, evaluate(state, term[1]) === 0 ? term[3] : term[2]);
    default: {
      const [first, second] = [evaluate(state, term[1]), evaluate(state, term[2])];
      return dividesByZero(term[0], second) ? 0 : compute(term[0], first, second);
    }
  }
}

// Every kind of breakpoint is a trap: some addresses to stop the machine at, and a test of its state
// there. A test reads nothing else, so it answers alike whichever way time is moving.
import { type Breakpoint, type Breakpoints, holds, NO_BREAKPOINTS, type Term } from "../../machine/breakpoints";
import type { StopConditions } from "../../machine/history";
import { Op } from "../../machine/instructions";
import type { Program } from "../../machine/models";
import type { Debuggee } from "../program/debuggee";
import type { HitCounter } from "./hit-counter";

export type TrapKind =
  "breakpoint" | "function breakpoint" | "instruction breakpoint" | "data breakpoint" | "exception";

export interface TrapCondition {
  readonly when: Term;
  /** Where the test throws. */
  readonly fails?: Term;
  /** Whether `when` may also hold where there is no hit. The machine then cannot count the hits. */
  readonly isInexact?: boolean | undefined;
}

export interface Trap {
  readonly id: number;
  readonly kind: TrapKind;
  readonly addresses: readonly number[];
  /** Says, before the instruction, whether this is a hit. It may throw a `Refusal`, which is a hit too. */
  readonly test?: (() => boolean) | undefined;
  /** The test at an address as terms, so that the machine stops only for a likely hit. */
  readonly conditionAt?: ((address: number) => TrapCondition | undefined) | undefined;
  readonly counter?: HitCounter | undefined;
  /** Makes the trap print this instead of stopping. */
  readonly log?: (() => string) | undefined;
  /** What happened, for the user. */
  readonly describe?: (() => string) | undefined;
}

export interface Hit {
  readonly kind: TrapKind;
  readonly ids: readonly number[];
  readonly text: string | undefined;
}

export class Traps implements StopConditions {
  /** Replaced, never changed, so that the machine notices. */
  breakpoints: Breakpoints = NO_BREAKPOINTS;
  counters: readonly HitCounter[] = [];
  private readonly groups = new Map<string, readonly Trap[]>();
  private byAddress = new Map<number, Trap[]>();

  constructor(private readonly debuggee: Debuggee) {}

  /** Replaces one group of traps. */
  set(group: string, traps: readonly Trap[]): void {
    const all = [...this.groups.set(group, traps).values()].flat();
    this.byAddress = new Map();
    for (const trap of all) {
      for (const address of trap.addresses) this.byAddress.set(address, [...(this.byAddress.get(address) ?? []), trap]);
    }
    this.breakpoints = new Map(
      [...this.byAddress].map(([address, here]) => [address, here.flatMap((trap) => breakpointsOf(trap, address))]),
    );
    this.counters = all.flatMap(({ counter }) => counter ?? []);
  }

  arm(): number {
    const { machine } = this.debuggee;
    const here = this.breakpoints.get(machine.pc) ?? [];
    const isOnHit = (counter: HitCounter) => here.some((each) => each.tally === counter && holds(machine, each));
    return Math.min(...this.counters.map((counter) => counter.arm(machine.steps, isOnHit(counter))));
  }

  settle(): void {
    for (const counter of this.counters) counter.settle(this.debuggee.machine.steps);
  }

  /** Tries the traps at the next instruction, or those of one kind. Log points go to `log`, if there is one. */
  check(log?: (message: string) => void, only?: Trap["kind"]): Hit | undefined {
    const { pc, steps } = this.debuggee.machine;
    let hit: Hit | undefined;
    for (const trap of this.byAddress.get(pc) ?? []) {
      if (only && trap.kind !== only) continue;
      let text: string | undefined;
      try {
        if (trap.test?.() === false || trap.counter?.hit(steps) === false) continue;
        if (trap.log) {
          log?.(trap.log());
          continue;
        }
        text = trap.describe?.();
      } catch (error) {
        text = `The breakpoint's condition failed: ${(error as Error).message}`;
      }
      hit = { kind: hit?.kind ?? trap.kind, ids: [...(hit?.ids ?? []), trap.id], text: hit?.text ?? text };
    }
    return hit;
  }
}

/** Tells the user if the machine must pause for a trap far more often than the trap stops the program. */
export function slownessOf({ addresses, test, conditionAt, counter }: Trap, { code }: Program): string | undefined {
  // The machine pauses for input in any case.
  const filters = test ? addresses.filter((at) => code[at]?.op !== Op.ReadInto).map((at) => conditionAt?.(at)) : [];
  if (filters.includes(undefined))
    return "This breakpoint can make the program very slow. A shorter or simpler condition is faster.";
  if (counter && filters.some((filter) => filter?.isInexact))
    return "This data breakpoint can make the program very slow. Without its hit count it is fast.";
  return undefined;
}

function breakpointsOf({ test, conditionAt, counter }: Trap, address: number): Breakpoint[] {
  const filter = test ? conditionAt?.(address) : { when: 1 };
  if (!filter) return [{ when: 1 }];
  return [
    { when: filter.when, tally: filter.isInexact ? undefined : counter },
    ...(filter.fails ? [{ when: filter.fails }] : []),
  ];
}

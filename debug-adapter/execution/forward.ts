// The ways to move forwards. Each is a generator that the scheduler runs a little at a time.
import { explainFault, type Scope } from "../../compiler";
import { Op } from "../../machine/instructions";
import type { Fault } from "../../machine/stops";
import type { Printed } from "../../machine/timeline";
import type { Task } from "../../tooling/scheduling/scheduler";
import { type Hit, Traps } from "../breakpoints/traps";
import type { Debuggee } from "../program/debuggee";

export type MoveResult =
  | { readonly reason: "entry" | "restart" | "pause" | "exit" }
  | { readonly reason: "step"; readonly text?: string }
  /** `setCell` is one that the user set at this moment. */
  | { readonly reason: "goto"; readonly text?: string | undefined; readonly setCell?: number }
  | { readonly reason: "hit"; readonly hit: Hit; readonly firedAt: number }
  | { readonly reason: "fault"; readonly fault: Fault };

/** What there is to say of a stop. */
export function describeStop(result: MoveResult): string | undefined {
  if (result.reason === "fault") return result.fault.message;
  return result.reason === "hit" ? result.hit.text : "text" in result ? result.text : undefined;
}

export type Move<Result = MoveResult> = Task<Result>;

export interface OutputSink {
  output(printed: Printed): void;
  log(message: string): void;
}

export interface ReturnedValue {
  readonly scope: Scope;
  readonly value: number;
}

/** The one call of a statement that a step is to enter. */
export interface StepTarget {
  readonly address: number;
  readonly label: string;
}

const STEP: MoveResult = { reason: "step" };
/** A pause runs on to a statement's start, unless that is further than this. */
const MAX_SETTLING = 10_000;

export class Forward {
  /** The result of the procedure that the last move stepped out of. */
  returned: ReturnedValue | undefined;
  /** Where the user really is while hits are being recounted in the past. */
  present: number | undefined;

  constructor(
    private readonly debuggee: Debuggee,
    private readonly traps: Traps,
    private readonly sink: OutputSink,
  ) {}

  /** Runs to the first statement. */
  *toEntry(): Move {
    return (yield* this.settle()) ?? { reason: "entry" };
  }

  /** Goes to a moment, whether or not the run has been there, and heeds no trap on the way. */
  *toMoment(steps: number, text?: string): Move {
    const { machine, history, run } = this.debuggee;
    yield* history.seek(steps);
    const result = yield* this.run(steps - machine.steps, 0, new Traps(this.debuggee));
    const fault = machine.steps === run.past.frontier && run.past.fault;
    return result ?? (fault ? { reason: "fault", fault } : { reason: "goto", text });
  }

  /** `fromHere` also tries the traps at the current instruction, which no stop has been made for. */
  *resume(fromHere: boolean): Move {
    yield* this.catchUp(fromHere ? 1 : 0);
    const hit = fromHere ? this.traps.check(this.sink.log) : undefined;
    return hit ? yield* this.arrive(hit) : ((yield* this.run(Number.POSITIVE_INFINITY)) ?? STEP);
  }

  /** Runs one statement or instruction. `enters` says which calls to stop inside. */
  *step(byInstruction: boolean, enters: (callAddress: number) => boolean): Move {
    const { debuggee } = this;
    const { machine } = debuggee;
    do {
      const op = machine.instruction?.op;
      const skipsCall = op === Op.Call && !enters(machine.pc);
      let result = op === Op.Return ? yield* this.leave() : yield* this.run(1);
      if (skipsCall) result ??= yield* this.run(Number.POSITIVE_INFINITY, machine.bp);
      if (result) return result;
      if (op === Op.Return && this.awaitsResult()) break;
    } while (!byInstruction && !debuggee.isAtStop);
    return STEP;
  }

  /** An `and` or an `or` may skip the call, and then this is a step over the statement. */
  *stepInto({ address, label }: StepTarget): Move {
    let isEntered = false;
    const result = yield* this.step(false, (call) => {
      isEntered ||= call === address;
      return call === address;
    });
    if (isEntered || result.reason !== "step") return result;
    return { reason: "step", text: `${label} was not called: the condition was decided before it.` };
  }

  *stepOut(byInstruction: boolean): Move {
    const result = yield* this.leave();
    if (result || byInstruction || this.awaitsResult() || this.debuggee.isAtStop) return result ?? STEP;
    return yield* this.step(false, () => false);
  }

  /** Finds a good place to stop after an abandoned move. */
  *pause(): Move {
    if (this.present !== undefined) yield* this.debuggee.history.seek(this.present);
    this.present = undefined;
    return (yield* this.settle()) ?? { reason: "pause" };
  }

  /** Completes a hit: a procedure is entered up to its first statement, and a watched store is let happen. */
  *arrive(hit: Hit): Move {
    const { debuggee } = this;
    const { machine, history } = debuggee;
    const firedAt = machine.steps;
    if (hit.kind === "function breakpoint") yield* this.settle();
    else if (hit.kind === "data breakpoint" && machine.pendingValue !== undefined) {
      debuggee.justStored = machine.pc;
      const stop = history.run(1);
      if (stop.reason === "output") this.sink.output(stop);
    }
    return { reason: "hit", hit, firedAt };
  }

  /** Counts the hits that a hit condition has missed, by replaying the past. */
  *catchUp(except = 0): Move<void> {
    const { traps } = this;
    const { machine, history } = this.debuggee;
    const now = machine.steps;
    const counted = Math.min(...traps.counters.map(({ countedTo }) => countedTo));
    if (counted >= now - except) return;
    const { counters } = traps;
    this.present = now;
    yield* history.seek(counted + 1);
    yield* history.replay(now, traps, () => traps.check());
    traps.check();
    for (const counter of counters) counter.countedTo = Math.max(counter.countedTo, now);
    this.present = undefined;
  }

  /** Runs until the current procedure has returned, and notes its result. */
  private *leave(): Move<MoveResult | undefined> {
    const { machine } = this.debuggee;
    const { bp, scope } = this.debuggee.current;
    const result = yield* this.run(Number.POSITIVE_INFINITY, bp);
    if (!result && scope?.returnsValue) this.returned = { scope, value: machine.cell(bp) };
    return result;
  }

  /** Whether a return has come back into the middle of an expression. */
  private awaitsResult(): boolean {
    const { machine, executable } = this.debuggee;
    const { scope, span } = executable.origins[machine.pc - 1] ?? {};
    return (
      scope?.calls.some(({ call, usesResult }) => usesResult && call.start === span?.start && call.end === span.end) ??
      false
    );
  }

  /** Runs on to a statement's start, heeding no trap and waiting for no input. */
  private *settle(): Move<MoveResult | undefined> {
    const { debuggee } = this;
    for (let left = MAX_SETTLING; left > 0 && !debuggee.isAtStop; left--) {
      const stop = debuggee.history.run(1);
      if (stop.reason === "output") this.sink.output(stop);
      else if (stop.reason === "halt") return { reason: "exit" };
      else if (stop.reason === "fault") return this.faulted(stop.fault);
      else if (stop.reason === "input") break;
    }
    yield;
    return undefined;
  }

  /** Returns nothing once the budget is spent or the record at `returnFloor` has returned. */
  private *run(budget: number, returnFloor = 0, traps = this.traps): Move<MoveResult | undefined> {
    const { sink } = this;
    const { machine, history } = this.debuggee;
    const end = machine.steps + budget;
    while (machine.steps < end) {
      if (traps.counters.length > 0) yield* this.catchUp();
      // A write may have been watched, or have got its input, since the machine arrived at it.
      const watched = machine.pendingValue === undefined ? undefined : traps.check(undefined, "data breakpoint");
      if (watched) return yield* this.arrive(watched);
      const before = machine.steps;
      const stop = history.runWith(traps, end - before, returnFloor);
      if (stop.reason === "halt") return { reason: "exit" };
      if (stop.reason === "fault") return this.faulted(stop.fault);
      if (stop.reason === "output") sink.output(stop);

      const hit = machine.steps > before ? traps.check(sink.log) : undefined;
      for (const counter of traps.counters)
        if (counter.countedTo >= before) counter.countedTo = Math.max(counter.countedTo, machine.steps);
      if (hit) return yield* this.arrive(hit);
      if (stop.reason === "returned") break;
      yield stop.reason === "input" ? "input" : undefined;
    }
    return undefined;
  }

  private faulted(fault: Fault): MoveResult {
    const { executable, machine } = this.debuggee;
    return { reason: "fault", fault: explainFault(executable, machine.pc, fault) };
  }
}

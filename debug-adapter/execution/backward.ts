// The ways to move backwards. Each is a search of the past for the last time that something held.
import { breakpointsAt, holds } from "../../machine/breakpoints";
import type { StopConditions } from "../../machine/history";
import { Op } from "../../machine/instructions";
import type { ActivationCell } from "../breakpoints/data";
import type { Hit, Traps } from "../breakpoints/traps";
import { watchpoint } from "../breakpoints/watchpoints";
import type { Debuggee } from "../program/debuggee";
import type { Forward, Move, OutputSink } from "./forward";
import { atActivationStart, findLastWrite } from "./last-write";

/** The most log messages that one stretch of a reverse run prints. */
const MAX_LOGS = 1000;

export class Backward {
  private readonly statements: StopConditions;

  constructor(
    private readonly debuggee: Debuggee,
    private readonly traps: Traps,
    private readonly forward: Forward,
    private readonly sink: OutputSink,
  ) {
    this.statements = { breakpoints: breakpointsAt(debuggee.executable.stops.keys()) };
  }

  /** Goes to the start of the statement that ran last, or back one instruction. */
  *step(byInstruction: boolean): Move {
    const { history, machine } = this.debuggee;
    if (byInstruction) yield* history.seek(machine.steps - 1);
    else if (!(yield* history.back(this.statements, () => true))) return yield* this.forward.toEntry();
    return { reason: "step" };
  }

  *to(steps: number): Move {
    yield* this.debuggee.history.seek(steps);
    return { reason: "step" };
  }

  /** Goes to the last hit before `steps`, or to the start. */
  *resume(steps: number): Move {
    const { traps, sink, forward } = this;
    const { history, machine } = this.debuggee;
    yield* forward.catchUp();
    yield* history.seek(steps);
    let hit: Hit | undefined;
    let logs: string[] = [];
    const log = (message: string) => {
      if (logs.push(message) > 2 * MAX_LOGS) logs = logs.slice(-MAX_LOGS);
    };
    const matches = () => {
      const found = traps.check(log);
      // A stretch is searched forwards, so what it logged before a hit is never passed.
      if (found) [hit, logs] = [found, []];
      return found !== undefined;
    };
    yield* history.back(traps, matches, () => {
      for (const message of logs.splice(0).reverse()) sink.log(message);
    });
    return hit && traps.breakpoints.has(machine.pc) ? yield* forward.arrive(hit) : yield* forward.toEntry();
  }

  /** Goes back to the first statement of the activation at `bp`. */
  *restartFrame(bp: number): Move {
    yield* this.toCallOf(bp);
    if (this.debuggee.machine.instruction?.op === Op.Call && this.debuggee.machine.steps > 0)
      this.debuggee.history.run(1);
    const result = yield* this.forward.toEntry();
    return result.reason === "entry" ? { reason: "restart" } : result;
  }

  /**
   * Goes back to just after the last store into a cell before `steps`, or to the last time up to `setBy` that the
   * user set it, or for an argument, to the call that passed it.
   */
  *lastWrite(target: ActivationCell, steps: number, setBy: number): Move {
    const { debuggee } = this;
    const now = debuggee.machine.steps;
    const lastWrite = yield* findLastWrite(debuggee, target, steps, setBy);
    if (lastWrite === "store") {
      const text = watchpoint(debuggee, target, "write").describe();
      return yield* this.forward.arrive({ kind: "data breakpoint", ids: [], text });
    }
    if (lastWrite === "argument") return { reason: "goto", text: `${target.name} is an argument of this call.` };
    if (lastWrite !== "nothing")
      return { reason: "goto", text: `You set ${target.name} to ${lastWrite.value} here.`, setCell: lastWrite.cell };
    yield* debuggee.history.seek(now);
    return { reason: "goto", text: `The program has not assigned ${target.name} before this.` };
  }

  private *toCallOf(bp: number): Move<void> {
    const { history, machine } = this.debuggee;
    const activation = machine.activationAt(bp);
    const call = machine.returnAddressOf(bp) - 1;
    const [calls, starting] = [activation === 0 ? [] : [call], atActivationStart(bp, activation)];
    yield* history.back({ breakpoints: breakpointsAt(calls, starting.when) }, () => holds(machine, starting));
  }
}

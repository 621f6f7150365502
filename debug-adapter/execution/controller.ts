import { Op } from "../../machine/instructions";
import { END_OF_INPUT, type Fault } from "../../machine/stops";
import { renderFault } from "../../tooling/listings/problem-listing";
import { Scheduler } from "../../tooling/scheduling/scheduler";
import type { ActivationCell } from "../breakpoints/data";
import { Traps } from "../breakpoints/traps";
import type { LaunchAttributes } from "../custom-requests";
import { Refusal } from "../host";
import type { Debuggee } from "../program/debuggee";
import type { StartPoint } from "../program/run";
import { Backward } from "./backward";
import { type ProgramConsole, TypedInput } from "./console";
import { Forward, type Move, type MoveResult, type StepTarget } from "./forward";

export interface ControllerListener {
  stopped(result: MoveResult): void;
  exited(status: number): void;
}

const FAULT_STATUS = 3;
const LAST_MOMENT = "The program ends here.";
const MAX_UNDO = 10_000;

/** Turns the user's commands into moves, and reports where each one ends. */
export class Controller {
  readonly traps: Traps;
  readonly forward: Forward;
  /** Why it last stopped. */
  result: MoveResult = { reason: "entry" };
  private readonly backward: Backward;
  private readonly scheduler: Scheduler<MoveResult>;
  /** Where each of the latest forward steps began, so that Step Back undoes a step over a call in one go. */
  private undo: number[] = [];
  private readonly typed = new TypedInput();
  private stopsOnExit = false;
  private movedFrom = -1;
  private resumedFromFaultAt = -1;

  constructor(
    readonly debuggee: Debuggee,
    private readonly console: ProgramConsole,
    private readonly listener: ControllerListener,
    private readonly isDebugging: boolean,
  ) {
    this.traps = new Traps(debuggee);
    this.forward = new Forward(debuggee, this.traps, console);
    this.backward = new Backward(debuggee, this.traps, this.forward, console);
    this.scheduler = new Scheduler<MoveResult>({
      flush: () => console.flush(),
      isFlooded: () => console.isFlooded,
      wantsInput: () => this.feed(),
      finished: (result) => this.finish(result),
      failed: (error) => {
        console.error([`Internal error: ${error}`]);
        listener.exited(2);
      },
    });
  }

  get isRunning(): boolean {
    return this.scheduler.isRunning;
  }

  begin({ stopOnEntry, stopOnExit }: LaunchAttributes, startPoint: StartPoint | undefined): void {
    const { forward, isDebugging } = this;
    this.stopsOnExit = isDebugging && (stopOnExit === true || startPoint !== undefined);
    if (startPoint) this.move(forward.toMoment(startPoint.steps, startPoint.text));
    else this.move(stopOnEntry === true && isDebugging ? forward.toEntry() : forward.resume(true));
    this.movedFrom = -1;
  }

  /** Going on from a fault ends the run, unless a changed variable has cured it. */
  resume(): void {
    const { result, debuggee, forward } = this;
    this.move(forward.resume(debuggee.justStored !== undefined));
    if (result.reason === "fault") this.resumedFromFaultAt = debuggee.machine.steps;
  }

  step(kind: "in" | "over" | "out", byInstruction: boolean, target?: StepTarget): void {
    const { debuggee, forward } = this;
    const { steps } = debuggee.machine;
    // After a watched store the machine is already at the next statement; only the display lags.
    const hasArrived = debuggee.justStored !== undefined && debuggee.isAtStop && kind !== "out";
    const enters = (address: number) => kind === "in" && (target === undefined || address === target.address);
    const undo = hasArrived ? this.undo : [...this.undo.slice(-MAX_UNDO), steps];
    if (hasArrived) this.move(this.backward.to(steps));
    else if (kind === "out") this.move(forward.stepOut(byInstruction));
    else if (target && !byInstruction) this.move(forward.stepInto(target));
    else this.move(forward.step(byInstruction, enters));
    this.undo = byInstruction ? [] : undo;
  }

  stepBack(byInstruction: boolean): void {
    const undo = this.undo.filter((steps) => steps < this.debuggee.machine.steps);
    const target = byInstruction || this.result.reason !== "step" ? undefined : undo.pop();
    this.move(target === undefined ? this.backward.step(byInstruction) : this.backward.to(target));
    if (target !== undefined) this.undo = undo;
  }

  reverse(): void {
    this.move(this.backward.resume(this.hitTime()));
  }

  /** It may interrupt any move, a recount of hits too, whose place is then no longer to be returned to. */
  seek(steps: number): void {
    this.forward.present = undefined;
    this.move(this.forward.toMoment(Math.max(0, Math.min(steps, this.debuggee.run.past.frontier))));
  }

  restartFrame(depth: number): void {
    this.move(this.backward.restartFrame(this.debuggee.frameAt(depth).bp));
  }

  goToLastWrite(target: ActivationCell): void {
    const { machine, justStored } = this.debuggee;
    const { result } = this;
    // Asked again at its own answer, it looks further back.
    const isAtOwnEdit = result.reason === "goto" && result.setCell === target.bp + target.offset;
    const steps = machine.steps - (justStored === undefined ? 0 : 1);
    this.move(this.backward.lastWrite(target, steps, machine.steps - (isAtOwnEdit ? 1 : 0)));
  }

  pause(): void {
    if (this.isRunning) this.move(this.forward.pause());
  }

  end(): void {
    this.scheduler.stop();
  }

  assign(cell: number, value: number): void {
    if (this.isRunning) throw new Refusal("Pause the program first.");
    this.debuggee.assign(cell, value);
    if (this.result.reason === "goto") this.result = { reason: "goto" };
    for (const counter of this.traps.counters) counter.reset();
  }

  /** Takes a line of input, which may be typed ahead. Returns what is wrong with it. */
  provide(line: string): string | undefined {
    const { machine } = this.debuggee;
    const takesCharacters = machine.code.some(({ op }) => op === Op.ReadCharacter);
    const problem = this.typed.add(line, takesCharacters);
    for (
      let value = takesCharacters ? undefined : this.typed.take(false);
      typeof value === "number";
      value = this.typed.take(false)
    )
      machine.inputs.push(value);
    this.scheduler.inputArrived();
    return problem;
  }

  /** Gives the waiting program what was typed for it, or asks. */
  private feed(): void {
    const { machine, executable } = this.debuggee;
    const isCharacter = machine.instruction?.op === Op.ReadCharacter;
    const value = this.typed.take(isCharacter);
    if (typeof value === "number") {
      machine.inputs.push(value);
      this.scheduler.inputArrived();
      return;
    }
    if (value) this.console.error([value]);
    this.console.prompt(executable.origins[machine.pc]?.symbol?.name, isCharacter);
  }

  endInput(): void {
    if (!this.scheduler.isWaitingForInput) return;
    this.scheduler.stop();
    this.finish({ reason: "fault", fault: END_OF_INPUT });
  }

  /** When the trap of the current stop fired, which for two kinds is a little before now. */
  private hitTime(): number {
    return this.result.reason === "hit" ? this.result.firedAt : this.debuggee.machine.steps;
  }

  private move(move: Move): void {
    this.undo = [];
    this.movedFrom = this.debuggee.machine.steps;
    this.resumedFromFaultAt = -1;
    this.debuggee.justStored = undefined;
    this.forward.returned = undefined;
    this.scheduler.start(move);
  }

  private finish(result: MoveResult): void {
    const isStuck = this.resumedFromFaultAt === this.debuggee.machine.steps;
    this.result = result;
    if (result.reason === "fault") this.report(result.fault);
    const { frontier } = this.debuggee.run.past;
    // Only a move from the last moment goes over the end.
    if (result.reason === "exit" && this.stopsOnExit && this.movedFrom < frontier)
      this.move(this.forward.toMoment(frontier, LAST_MOMENT));
    else if (result.reason === "exit") this.listener.exited(0);
    else if (result.reason === "fault" && (isStuck || !this.isDebugging)) this.listener.exited(FAULT_STATUS);
    else this.listener.stopped(result);
  }

  private report(fault: Fault): void {
    const { machine, executable, name, file, run } = this.debuggee;
    if (!run.past.fault) this.console.error(renderFault({ name, lines: file.lines }, executable, machine, fault));
    run.past.fault = fault;
  }
}

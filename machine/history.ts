// Time travel. The machine is deterministic, so a few copies of its state and a replay from the
// nearest one reach any instruction of the run.
import { type Breakpoints, NO_BREAKPOINTS } from "./breakpoints";
import type { Machine } from "./machine";
import { Past } from "./past";
import type { Snapshot } from "./state";
import type { Stop } from "./stops";
import type { Printed } from "./timeline";

export const DEFAULT_HISTORY_BYTES = 256 * 2 ** 20;

/** Long work yields often, so that its caller can stay responsive or abandon it. The state is valid throughout. */
export type Work<Result = void> = Generator<undefined, Result, void>;

export interface HistoryOptions {
  readonly budgetBytes?: number | undefined;
  /** The fewest instructions between checkpoints. */
  readonly spacing?: number;
  /** The run so far, if there is one. The machine must read its input. */
  readonly past?: Past;
}

/** A stop whose output is new, and has its moment. */
export type Progress = Exclude<Stop, { reason: "output" }> | ({ readonly reason: "output" } & Printed);

/** What to stop at. One with tallies is told before and after each stretch that the machine runs. */
export interface StopConditions {
  readonly breakpoints: Breakpoints;
  /** Returns how many instructions the stretch may have. */
  arm?(): number;
  settle?(): void;
}

export const NO_STOP_CONDITIONS: StopConditions = { breakpoints: NO_BREAKPOINTS };

interface Checkpoint {
  readonly steps: number;
  readonly bytes: number;
  readonly snapshot: Snapshot;
}

/** The most instructions between two yields. */
export const SLICE = 1 << 20;
/** Copying a byte takes about as long as an instruction, so this keeps copying to an eighth of the time. */
const STEPS_PER_BYTE = 8;
const MAX_CHECKPOINTS = 2048;
/** How far before a distant target to leave a checkpoint, for the small steps back that tend to follow. */
const NEARBY = 1 << 16;
/** In slices or stops. */
const SHORT_WAY = 4;

export class History {
  readonly past: Past;
  private checkpoints: Checkpoint[] = [];
  private readonly start: Checkpoint;
  private nearby: Checkpoint | undefined;
  private frontierBreakpoints = NO_BREAKPOINTS;
  private checkpointBytes = 0;
  private spacing: number;
  private readonly budgetBytes: number;

  constructor(
    readonly machine: Machine,
    options: HistoryOptions = {},
  ) {
    this.past = options.past ?? new Past();
    this.budgetBytes = options.budgetBytes ?? DEFAULT_HISTORY_BYTES;
    this.spacing = options.spacing ?? SLICE;
    this.start = this.capture();
    this.keep(this.start);
    this.applyEdits();
  }

  /** The memory that the checkpoints hold. */
  get bytes(): number {
    return this.checkpointBytes + (this.nearby?.bytes ?? 0);
  }

  /** As `Machine.run`, but it may stop short, and an output that was seen before counts as `budget`. */
  run(budget: number): Progress {
    const { machine, past } = this;
    const editAt = past.edits.find(({ steps }) => steps > machine.steps)?.steps ?? Number.POSITIVE_INFINITY;
    const until = Math.min(this.checkpointDue(), past.timeline.dueAt, editAt);
    const stop = machine.run(Math.min(budget, Math.max(1, until - machine.steps)));
    const reached = machine.steps - (machine.halted ? 1 : 0);
    const isNew = reached > past.frontier;
    const printed = stop.reason === "output" && isNew ? { ...stop, steps: reached - 1 } : undefined;
    if (isNew) {
      past.frontier = reached;
      past.fault = undefined;
      past.timeline.note(machine, printed);
      this.frontierBreakpoints = machine.breakpoints;
    }
    if (editAt === machine.steps) this.applyEdits();
    if (machine.steps >= this.checkpointDue()) this.checkpoint();
    return stop.reason === "output" ? (printed ?? { reason: "budget" }) : stop;
  }

  /** Runs a slice at most, and stops for one of the conditions, or after a return from the record at `returnFloor`. */
  runWith(conditions: StopConditions, budget: number, returnFloor = 0): Progress {
    this.machine.breakpoints = conditions.breakpoints;
    this.machine.returnFloor = returnFloor;
    const stop = this.run(Math.min(SLICE, budget, conditions.arm?.() ?? SLICE));
    conditions.settle?.();
    return stop;
  }

  /** Sets a cell. What happened after this point is forgotten, except the input, which is read again. */
  assign(cell: number, value: number): void {
    const { machine, past } = this;
    const { steps } = machine;
    past.frontier = steps;
    past.fault = undefined;
    past.edits = [...past.edits.filter((edit) => edit.steps <= steps), { steps, cell, value }];
    past.timeline.cutAt(machine);
    this.replaceCheckpoints(this.checkpoints.filter((checkpoint) => checkpoint.steps <= steps));
    this.nearby = undefined;
    machine.assign(cell, value);
  }

  /** Shares the checkpoints that another machine has made of the same past, and goes to its start. */
  borrowFrom(other: History): void {
    this.replaceCheckpoints([...other.checkpoints]);
    this.nearby = other.nearby;
    this.spacing = other.spacing;
    this.machine.restore(this.start.snapshot);
    this.applyEdits();
  }

  /** Goes to the point after `target` instructions, at most as far as the run has been. */
  *seek(target: number): Work {
    const { machine } = this;
    const goal = Math.max(0, Math.min(target, this.past.frontier));
    const start = this.latestUpTo(goal);
    if (goal < machine.steps || start.steps > machine.steps) {
      machine.restore(start.snapshot);
      this.applyEdits();
    }
    if (goal - machine.steps > 4 * NEARBY) {
      yield* this.skipTo(goal - NEARBY);
      this.nearby = undefined;
      this.thinOut();
      if (this.hasRoom) this.nearby = this.capture();
    }
    yield* this.skipTo(goal);
  }

  /** The code is already translated for the breakpoints that the run had, so a short way is run with those. */
  private *skipTo(goal: number): Work {
    const { machine } = this;
    for (let tries = 0; tries < SHORT_WAY && machine.steps < goal; tries++)
      this.runWith({ breakpoints: this.frontierBreakpoints }, goal - machine.steps);
    yield* this.replay(goal, NO_STOP_CONDITIONS);
  }

  /** Runs on to `goal`, calling `visit` wherever one of the conditions may hold. */
  *replay(goal: number, conditions: StopConditions, visit?: () => void): Work {
    const { machine } = this;
    for (let sinceYield = 0; machine.steps < goal; sinceYield++) {
      if (conditions.breakpoints.has(machine.pc)) visit?.();
      const before = machine.steps;
      this.runWith(conditions, goal - before);
      if (machine.steps === before) return;
      sinceYield += (machine.steps - before) >> 10;
      if (sinceYield < 1024) continue;
      sinceYield = 0;
      yield;
    }
  }

  /**
   * Goes back to the latest earlier point where one of the conditions and `matches` hold, or to the start.
   * It searches ever longer stretches, each forwards, and calls `searched` after each.
   */
  *back(conditions: StopConditions, matches: () => boolean, searched?: () => void): Work<boolean> {
    const { machine } = this;
    let end = conditions.breakpoints.size > 0 ? machine.steps : 0;
    for (let length = 256; end > 0; length *= 8) {
      const start = length > NEARBY ? this.latestUpTo(end - 1).steps : Math.max(0, end - length);
      let found = -1;
      yield* this.seek(start);
      yield* this.replay(end, conditions, () => {
        if (matches()) found = machine.steps;
      });
      searched?.();
      if (found >= 0) {
        yield* this.seek(found);
        return true;
      }
      end = start;
      yield;
    }
    yield* this.seek(0);
    return false;
  }

  private latestUpTo(steps: number): Checkpoint {
    const regular = this.checkpoints.findLast((checkpoint) => checkpoint.steps <= steps) ?? this.start;
    const { nearby } = this;
    return nearby && nearby.steps <= steps && nearby.steps > regular.steps ? nearby : regular;
  }

  private applyEdits(): void {
    for (const { steps, cell, value } of this.past.edits)
      if (steps === this.machine.steps) this.machine.assign(cell, value);
  }

  private checkpointDue(): number {
    const { memory } = this.machine;
    if (2 * memory.byteLength > this.budgetBytes) return Number.POSITIVE_INFINITY;
    const forCopying = this.spacing < SLICE ? 0 : STEPS_PER_BYTE * memory.byteLength;
    return (this.checkpoints.at(-1)?.steps ?? 0) + Math.max(this.spacing, forCopying);
  }

  private checkpoint(): void {
    this.thinOut();
    if (!this.hasRoom) this.nearby = undefined;
    // Thinning has widened the spacing, so this one may no longer be due.
    if (this.machine.steps < this.checkpointDue()) return;
    if (this.hasRoom) this.keep(this.capture());
    else this.spacing *= 2;
  }

  private get hasRoom(): boolean {
    return this.bytes + this.machine.memory.byteLength <= this.budgetBytes && this.checkpoints.length < MAX_CHECKPOINTS;
  }

  /** Drops every other checkpoint until one more fits. The first always stays. */
  private thinOut(): void {
    const canEverFit = 2 * this.machine.memory.byteLength <= this.budgetBytes;
    while (canEverFit && !this.hasRoom && this.checkpoints.length > 1) {
      this.replaceCheckpoints(this.checkpoints.filter((_, index) => index % 2 === 0));
      this.spacing = Math.max(this.spacing, Math.floor(this.past.frontier / (this.checkpoints.length + 1)));
    }
  }

  private capture(): Checkpoint {
    const { machine } = this;
    return { steps: machine.steps, bytes: machine.memory.byteLength, snapshot: machine.snapshot() };
  }

  private keep(checkpoint: Checkpoint): void {
    this.checkpoints.push(checkpoint);
    this.checkpointBytes += checkpoint.bytes;
  }

  private replaceCheckpoints(kept: Checkpoint[]): void {
    this.checkpoints = kept;
    this.checkpointBytes = kept.reduce((sum, { bytes }) => sum + bytes, 0);
  }
}

// The conditions that led to the current statement. A second machine runs the last instructions again, so the answer
// is what really happened, however the user came to this moment, and Continue pays nothing for it.
import type { Analysis, Scope } from "../../compiler";
import { SLICE, type Work } from "../../machine/history";
import { Op } from "../../machine/instructions";
import type { Span } from "../../text/spans";
import { oneLine } from "../../text/words";
import { runInSlices } from "../../tooling/scheduling/work";
import { showBriefly } from "../../tooling/values/records";
import type { Controller } from "../execution/controller";
import type { DecidedCondition } from "../just-decided-data";
import { type Condition, type ConditionPart, conditionPartsOf } from "../program/condition-parts";
import { Debuggee } from "../program/debuggee";
import { depthOf } from "./queries";

/** How many instructions to look back. The last decision is only a few away, whatever its condition called. */
const LOOK_BACK = 2000;
const MAX_TEXT = 40;

interface Decision {
  readonly condition: Condition;
  readonly result: boolean;
  readonly values: string | undefined;
}

export function answerJustDecided(controller: Controller) {
  const { debuggee } = controller;
  const finder = new DecisionFinder(controller);
  return async ({ frameId }: { frameId?: number }): Promise<{ conditions: DecidedCondition[] }> => {
    const decisions = controller.isRunning || depthOf(frameId) > 0 ? [] : await finder.find();
    const conditions = decisions
      .filter(({ condition }) => !debuggee.isDeleted(condition.node))
      .map(({ condition: { node, text }, result, values }) => ({
        range: debuggee.rangeOf(node),
        text: oneLine(text, MAX_TEXT),
        result,
        values,
      }));
    return { conditions };
  };
}

class DecisionFinder {
  private replay: Debuggee | undefined;
  /** The user's edits, as they were when the second machine took its checkpoints. */
  private edits: unknown;
  private readonly parts = new Map<Scope, ReadonlyMap<Span, ConditionPart>>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly controller: Controller) {}

  find(): Promise<readonly Decision[]> {
    const work = this.whileStill();
    const answer = this.queue.then(() => runInSlices(work, new AbortController().signal));
    this.queue = answer.catch(() => {});
    return answer;
  }

  /** Gives up as soon as the user moves on or sets a value, which may cut off the past that is being searched. */
  private *whileStill(): Work<readonly Decision[]> {
    const { controller } = this;
    const { machine, run } = controller.debuggee;
    const [{ steps }, { edits }] = [machine, run.past];
    const search = this.search();
    while (!controller.isRunning && machine.steps === steps && run.past.edits === edits) {
      const { done, value } = search.next();
      if (done) return value;
      yield;
    }
    return [];
  }

  private *search(): Work<readonly Decision[]> {
    const { debuggee } = this.controller;
    const { analysis } = debuggee.file;
    const { bp, scope } = debuggee.current;
    if (!analysis || !scope) return [];
    const parts = this.partsOf(analysis, scope);
    if (parts.size === 0) return [];
    // After a watched store, the user is shown the moment before.
    const now = debuggee.machine.steps - (debuggee.justStored === undefined ? 0 : 1);
    const activation = debuggee.machine.activationAt(bp);
    const replay = this.replayNear(now);
    const { machine, history } = replay;
    yield* history.seek(now - LOOK_BACK);
    const trail = new Trail(replay, parts);
    for (let left = now - machine.steps; left >= 0; left--) {
      const isOwn = machine.bp === bp && machine.activationAt(bp) === activation;
      if (isOwn) trail.arrive();
      if (left === 0) break;
      if (isOwn) trail.leave();
      history.run(1);
    }
    return trail.decisions;
  }

  private partsOf(analysis: Analysis, scope: Scope): ReadonlyMap<Span, ConditionPart> {
    const parts = this.parts.get(scope) ?? conditionPartsOf(analysis, scope);
    this.parts.set(scope, parts);
    return parts;
  }

  /** From step to step it keeps its own checkpoints, which are nearer than those of the user's machine. */
  private replayNear(steps: number): Debuggee {
    const { run, history } = this.controller.debuggee;
    this.replay ??= new Debuggee(run);
    if (this.edits !== run.past.edits || Math.abs(steps - this.replay.machine.steps) > SLICE)
      this.replay.history.borrowFrom(history);
    this.edits = run.past.edits;
    return this.replay;
  }
}

/** Follows the instructions of one activation, and keeps what it has decided since it last finished a statement. */
class Trail {
  decisions: Decision[] = [];
  private isInStatement = false;
  /** Those of the instruction before. */
  private operands: readonly number[] | undefined;
  private readonly conditions: ReadonlySet<Span>;

  constructor(
    private readonly debuggee: Debuggee,
    private readonly parts: ReadonlyMap<Span, ConditionPart>,
  ) {
    this.conditions = new Set([...parts.values()].map(({ condition }) => condition.stop));
  }

  arrive(): void {
    const { executable, machine } = this.debuggee;
    const stop = executable.stops.get(machine.pc);
    if (!stop) return;
    // Back at a condition, its old result and those before it belong to the last pass of the loop.
    const again = this.decisions.findLastIndex(({ condition }) => condition.stop === stop);
    this.decisions = this.isInStatement ? [] : this.decisions.slice(again + 1);
    this.isInStatement = !this.conditions.has(stop);
  }

  /** The next instruction is about to run. */
  leave(): void {
    const { executable, machine } = this.debuggee;
    const { instruction, model, pc } = machine;
    const origin = executable.origins[pc];
    if (!instruction || !origin) return;
    const part = instruction.op === Op.JumpIfFalse ? this.parts.get(origin.span) : undefined;
    const result = machine.firstOperand(instruction) === 1 - model.trueIs ? part?.ifFalse : part?.ifTrue;
    if (part && result !== undefined)
      this.decisions.push({ condition: part.condition, result, values: this.valuesOf(part.condition) });
    this.operands = [machine.firstOperand(instruction), machine.secondOperand(instruction)];
  }

  private valuesOf({ comparison }: Condition): string | undefined {
    return (
      comparison &&
      this.operands
        ?.map((value, side) => showBriefly(value, comparison.types[side] ?? "integer"))
        .join(` ${comparison.relation} `)
    );
  }
}

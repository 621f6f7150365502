// Chooses what the Machine view shows. However deep the stack, a picture stays small.
import { offsetOf } from "../../compiler";
import { explain, explainStored } from "../../machine/explain";
import { hasLevel, isIndirect } from "../../machine/instructions";
import { mnemonicOf, operandsOf, variantOf } from "../../machine/models";
import { piecesOf } from "../../machine/timeline";
import { storageOf } from "../../tooling/values/records";
import type { Controller } from "../execution/controller";
import { describeStop } from "../execution/forward";
import type { Picture, PictureCell, PictureInstruction, PictureOptions, PictureRecord } from "../picture-data";
import type { Debuggee, SourceFrame } from "../program/debuggee";
import { callNumbers } from "./call-numbers";
import { briefValue, cellAt, frameTitleOf, referentOf } from "./cells";

const UNFOLDED = 8;
const INNERMOST = 4;
const OUTERMOST = 2;
const MAX_STATIC_CHAIN = 64;
const MAX_NEARBY = 100;
const WHOLE_RECORD = 64;
const NEIGHBOURS = 4;
const FIRST_CELLS = 16;
const LAST_CELLS = 8;
const CODE_BEFORE = 16;
const CODE_LENGTH = 33;
const REGISTERS_SHOWN = 8;
const OUTPUTS_SHOWN = 400;

const range = (from: number, length: number) => Array.from({ length }, (_, index) => from + index);

export class PictureBuilder {
  /** What each shown cell held at the stop before and at this one, by activation and index. */
  private before = new Map<string, string>();
  private now = new Map<string, string>();
  private readonly debuggee: Debuggee;

  constructor(private readonly controller: Controller) {
    this.debuggee = controller.debuggee;
  }

  /** Call it at each stop, so that the next picture knows what has changed. */
  stopped(): void {
    if (this.now.size > 0) this.before = this.now;
    this.now = new Map();
  }

  picture({ selected = 0, unfolded = [], nearby = 0 }: PictureOptions): Picture {
    const { machine, run, executable, location, justStored, chain: calls } = this.debuggee;
    const { frontier, timeline, fault } = run.past;
    const { pc, bp, sp, steps, model } = machine;
    const shownIndex = justStored ?? pc;
    const instruction = justStored === undefined ? machine.instruction : executable.code[justStored];
    const usedCell = instruction && justStored !== undefined ? machine.storedCell(instruction) : machine.usedCell;
    const element = instruction && isIndirect(instruction.op) ? this.debuggee.ownerOf(usedCell)?.name : undefined;
    const name = element ?? executable.origins[shownIndex]?.symbol?.name;
    const { result } = this.controller;
    const levels = instruction && hasLevel(instruction.op) ? Math.min(instruction.l, MAX_STATIC_CHAIN) + 1 : 0;
    const setCell = result.reason === "goto" ? result.setCell : undefined;
    const targetCell = setCell ?? usedCell;
    const chain = this.staticChainOf(calls.at(selected)?.bp ?? bp);
    const reach = Math.min(nearby, MAX_NEARBY);
    const wanted = [
      ...range(selected - reach, 2 * reach + 1),
      ...chain.map((base) => calls.depthOf(base)),
      ...unfolded.map((height) => calls.length - 1 - height),
    ];
    const { printed, isCut } = timeline.outputBefore(steps, OUTPUTS_SHOWN);
    return {
      program: location,
      machine: model.name,
      steps,
      frontier,
      timeline: { interval: timeline.interval, periods: timeline.periods, endsInFault: fault !== undefined },
      output: { pieces: piecesOf(printed).map(({ text, first }) => ({ text, steps: first.steps })), isCut },
      pc,
      bp,
      sp,
      pointers: machine.pointers,
      registers: machine.registerFile(REGISTERS_SHOWN),
      records: this.records(targetCell, selected, wanted),
      code: this.code(shownIndex),
      shownAddress: machine.addresses.ofCode(shownIndex),
      explanation:
        instruction && justStored !== undefined ? explainStored(machine, instruction, name) : explain(machine, name),
      answer: result.reason === "fault" ? undefined : describeStop(result),
      fault: result.reason === "fault" ? result.fault.message : undefined,
      route: Array.from({ length: setCell ? 0 : levels }, (_, links) => machine.base(links)),
      chain,
      targetCell,
    };
  }

  private staticChainOf(bp: number): number[] {
    const bases = Array.from({ length: MAX_STATIC_CHAIN + 1 }, (_, links) => this.debuggee.machine.base(links, bp));
    return [...new Set(bases)].filter((base) => base > 0);
  }

  /** Deep recursion folds, but never a record that the current one can see, or one at the depths in `asked`. */
  private records(targetCell: number, selected: number, asked: readonly number[]): PictureRecord[] {
    const { machine, chain } = this.debuggee;
    const visible = this.staticChainOf(machine.bp).map((base) => chain.depthOf(base));
    const referred = [0, selected].flatMap((depth) =>
      chain.at(depth) ? this.referredBy(this.debuggee.frameAt(depth)) : [],
    );
    const owners = [targetCell, ...referred].map((cell) => chain.depthOf(this.debuggee.frameHolding(cell)?.bp ?? -1));
    const wanted =
      chain.length <= UNFOLDED
        ? range(0, chain.length)
        : [...range(0, INNERMOST), ...visible, ...asked, ...owners, ...range(chain.length - OUTERMOST, OUTERMOST)];
    const depths = [...new Set(wanted)].filter((depth) => chain.at(depth)).sort((a, b) => a - b);
    const marked = [targetCell, ...depths.flatMap((depth) => this.referredBy(this.debuggee.frameAt(depth)))];
    const calls = callNumbers(this.debuggee, depths);
    return depths.map((depth, index) => {
      const frame = this.debuggee.frameAt(depth);
      const isMain = depth === chain.length - 1;
      return {
        bp: frame.bp,
        name: frameTitleOf(this.debuggee, frame),
        call: calls.get(depth),
        depth,
        level: frame.scope?.level,
        staticLink: isMain ? 0 : machine.staticLinkOf(frame.bp),
        dynamicLink: isMain ? 0 : machine.dynamicLinkOf(frame.bp),
        top: frame.top,
        cells: this.offsets(frame, marked).map((offset) => this.cell(frame, offset)),
        range: this.debuggee.rangeOf(frame.span),
        foldedBelow: (depths[index + 1] ?? depth + 1) - depth - 1,
      };
    });
  }

  /** The cells that a frame's reference parameters stand for. */
  private referredBy({ bp, scope }: SourceFrame): number[] {
    const { machine } = this.debuggee;
    const references = scope?.variables.filter(({ isReference }) => isReference) ?? [];
    return references.map((each) => storageOf(machine, each, bp + offsetOf(each, machine.model)).cell);
  }

  /** Of a long record: its ends, the cells around those in `marked`, and some of each variable. */
  private offsets({ bp, top, scope }: SourceFrame, marked: readonly number[]): number[] {
    const size = top - bp + 1;
    if (size <= WHOLE_RECORD) return range(0, size);
    const variables = scope?.variables.slice(0, WHOLE_RECORD).flatMap((variable) => {
      const start = offsetOf(variable, this.debuggee.machine.model);
      return [...range(start, Math.min(variable.cells, NEIGHBOURS)), start + variable.cells - 1];
    });
    const around = marked.flatMap((cell) => range(cell - bp - NEIGHBOURS, 2 * NEIGHBOURS + 1));
    const all = [...range(0, FIRST_CELLS), ...range(size - LAST_CELLS, LAST_CELLS), ...(variables ?? []), ...around];
    return [...new Set(all)].filter((offset) => offset >= 0 && offset < size).sort((a, b) => a - b);
  }

  private cell(frame: SourceFrame, offset: number): PictureCell {
    const { debuggee } = this;
    const { machine } = debuggee;
    const { index, address, kind, label, variable } = cellAt(debuggee, frame, offset);
    const value = machine.cell(index);
    const own = variable?.isReference ? undefined : variable;
    const reference = variable?.isReference && label === variable.name ? variable : undefined;
    const first = own ? frame.bp + offsetOf(own, machine.model) : index;
    const isUnassigned = own !== undefined && !debuggee.isAssigned(own, index);
    const pointsAt = reference && storageOf(machine, reference, index).cell;
    const [key, content] = [`${machine.activationAt(frame.bp)} ${index}`, `${value} ${isUnassigned}`];
    const earlier = this.before.get(key);
    this.now.set(key, content);
    return {
      index,
      address,
      kind,
      label,
      value,
      text: own && !isUnassigned ? briefValue(value, own.type) : `${value}`,
      isInternal: kind === "variable" && frame.scope !== undefined && !own && !reference,
      array: own?.dimensions.length ? { name: own.name, first, last: first + own.cells - 1 } : undefined,
      isUnassigned,
      isChanged: earlier === undefined ? kind === "operand" && this.before.size > 0 : earlier !== content,
      pointsAt,
      referent: reference && referentOf(debuggee, reference, pointsAt ?? 0),
    };
  }

  private code(around: number): PictureInstruction[] {
    const { model, code, origins } = this.debuggee.executable;
    const first = Math.max(0, Math.min(around - CODE_BEFORE, code.length - CODE_LENGTH));
    return code.slice(first, first + CODE_LENGTH).map((instruction, index) => {
      const origin = origins[first + index];
      return {
        address: this.debuggee.machine.addresses.ofCode(first + index),
        text: [mnemonicOf(model, instruction), ...operandsOf(model, instruction)].join(" "),
        note: variantOf(model, instruction) ?? origin?.symbol?.name ?? "",
        range: this.debuggee.rangeOf(origin?.span ?? { start: 0, end: 0 }),
      };
    });
  }
}

import type { Executable, Scope, VariableSymbol } from "../../compiler";
import { CallChain, type Frame } from "../../machine/frames";
import { History } from "../../machine/history";
import { type Instruction, Op, takesInput } from "../../machine/instructions";
import { Machine } from "../../machine/machine";
import type { Position } from "../../text/lines";
import { firstIndex, type Span } from "../../text/spans";
import type { LoadedFile } from "../../tooling/loading/loaded-file";
import { elementName } from "../../tooling/values/records";
import type { SourceRange } from "../custom-requests";
import { Refusal } from "../host";
import { argumentCellsOf } from "./argument-cells";
import { EditedText } from "./edited-text";
import { baseName } from "./locations";
import type { Run } from "./run";

/** A record, and the block that it is an activation of. Machine code has no blocks. */
export interface Activation {
  readonly bp: number;
  readonly scope: Scope | undefined;
}

export interface SourceFrame extends Frame, Activation {
  readonly name: string;
  readonly span: Span;
}

export interface CellOwner {
  readonly frame: SourceFrame;
  readonly variable: VariableSymbol;
  /** With the indexes, for an element. */
  readonly name: string;
}

let launches = 0;

/** A program on its machine, seen in the terms of its source. */
export class Debuggee {
  readonly machine: Machine;
  readonly history: History;
  readonly location: string;
  readonly file: LoadedFile;
  readonly executable: Executable;
  readonly name: string;
  /** The name under which the client has the file open, which may be another than the launch's. */
  knownAs: string;
  /** Tells this run from the others of a session. */
  readonly serial = ++launches;
  /** The store that a data breakpoint has just let happen. The top frame is shown there, not after it. */
  justStored: number | undefined;
  /** Whether the file has been closed or deleted, so that the client must ask for its text. */
  isGone = false;
  private edited: EditedText | undefined;
  private cached: { readonly steps: number; readonly chain: CallChain } | undefined;

  /** Without `keepsHistory` it can only run forwards, and a little faster. */
  constructor(
    readonly run: Run,
    keepsHistory = true,
  ) {
    const { location, file, executable, past, historyBytes } = run;
    this.location = this.knownAs = location;
    this.file = file;
    this.executable = executable;
    this.name = baseName(location);
    const { stackCells } = file.settings;
    const argumentCells = argumentCellsOf(executable);
    this.machine = new Machine(executable, { stackCells, argumentCells, tracked: keepsHistory, inputs: past.inputs });
    this.history = new History(this.machine, { budgetBytes: keepsHistory ? historyBytes : 0, past });
  }

  get chain(): CallChain {
    const { machine } = this;
    if (this.cached?.steps !== machine.steps) this.cached = { steps: machine.steps, chain: new CallChain(machine) };
    return this.cached.chain;
  }

  /** The innermost frame, without the cost of walking the stack. */
  get current(): Activation {
    return { bp: this.machine.bp, scope: this.executable.origins[this.machine.pc]?.scope };
  }

  /** Whether the next instruction is the first of a statement. */
  get isAtStop(): boolean {
    return this.executable.stops.has(this.machine.pc);
  }

  /** Whether it has several reads, or one in a loop. */
  get readsRepeatedly(): boolean {
    const { code } = this.executable;
    const read = code.findIndex(({ op }) => takesInput(op));
    const loopsBack = ({ op, target }: Instruction) => (op === Op.Jump || op === Op.JumpIfFalse) && target <= read;
    return read >= 0 && code.some((each, address) => address > read && (takesInput(each.op) || loopsBack(each)));
  }

  frameAt(depth: number): SourceFrame {
    const frame = this.chain.at(depth);
    if (!frame) throw new Refusal("That frame has returned.");
    const { origins, stops, code } = this.executable;
    const pc = depth === 0 ? (this.justStored ?? frame.pc) : frame.pc;
    const origin = origins[pc] ?? origins.at(-1);
    const span = (depth === 0 && stops.get(pc)) || (origin?.span ?? { start: 0, end: 0 });
    const call = code[this.chain.at(depth + 1)?.pc ?? -1];
    const name =
      origin?.scope?.name ??
      (depth === this.chain.length - 1
        ? "main"
        : `procedure at ${call ? this.machine.addresses.ofCode(call.target) : "?"}`);
    return { ...frame, scope: origin?.scope, name, span };
  }

  /** The activations whose variables a frame can see, found along the static links in memory. */
  staticChain({ bp, scope }: Activation): { bp: number; scope: Scope }[] {
    return (scope?.chain() ?? []).map((outer, links) => ({ bp: this.machine.base(links, bp), scope: outer }));
  }

  /** Arguments arrive without a store, and P starts every variable at 0. For a reference, give the cell that it leads to. */
  isAssigned(variable: VariableSymbol, cell: number): boolean {
    if (variable.isReference && !this.machine.isAssigned(cell)) {
      const owner = this.ownerOf(cell)?.variable;
      return !owner || owner.isReference || this.isAssigned(owner, cell);
    }
    if (variable.isParameter || this.file.settings.dialect.traits.implicitVariables || !this.machine.memory.tracked)
      return true;
    return cell <= this.machine.sp && this.machine.isAssigned(cell);
  }

  frameHolding(cell: number): SourceFrame | undefined {
    const { chain } = this;
    const depth = firstIndex(chain.length, (at) => (chain.at(at)?.bp ?? 0) <= cell);
    return depth < chain.length ? this.frameAt(depth) : undefined;
  }

  /** The record that holds a cell, and the variable there. It is what a reference stands for. */
  ownerOf(cell: number): CellOwner | undefined {
    const frame = this.frameHolding(cell);
    if (!frame) return undefined;
    const slot = cell - frame.bp - this.machine.model.header.length;
    const variable = frame.scope?.variableAt(slot);
    return variable && { frame, variable, name: elementName(variable, slot - variable.slot) };
  }

  assign(cell: number, value: number): void {
    this.history.assign(cell, value);
    this.cached = undefined;
  }

  /** Takes the file's present text. From then on, places are given and taken as they are in that. */
  follow(text: string): void {
    if (text === (this.edited ?? this.file).text) return;
    this.edited = text === this.file.text ? undefined : new EditedText(this.file.lines, text);
  }

  rangeOf(span: Span): SourceRange {
    const range = this.file.lines.rangeOf(span);
    const { edited } = this;
    return edited ? { start: edited.toEdited(range.start), end: edited.toEdited(range.end) } : range;
  }

  /** There is none on a line that was added after the launch. */
  offsetAt(position: Position): number | undefined {
    const running = this.edited ? this.edited.toRunning(position) : position;
    return running && this.file.lines.offsetAt(running);
  }

  isDeleted({ start }: Span): boolean {
    return this.edited?.isDeleted(this.file.lines.lineAt(start)) === true;
  }
}

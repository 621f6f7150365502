// Where the translation of a unit stands, and the ways to leave from there.
import type { Breakpoints, Tally } from "../breakpoints";
import { type Instruction, operandCount } from "../instructions";
import type { State } from "../state";
import type { Element } from "./elements";
import type { Stretch } from "./inlining";
import { Control, type Layout } from "./layout";
import { fromBytes } from "./links";
import { type Cells, type Mirrors, type Place, type Places, REGISTERS } from "./places";
import type { Plan } from "./plan";
import type { Body } from "./wasm";

export const EXIT = "exit";
export const DISPATCH = "dispatch";

export interface Region {
  readonly body: Body;
  readonly plan: Plan;
  readonly layout: Layout;
  readonly breakpoints: Breakpoints;
  /** In the order of their control words. */
  readonly tallies: readonly Tally[];
  /** The addresses at which its units start. Each is the label of a block that ends there. */
  readonly entries: ReadonlySet<number>;
}

/** The unit's own record, or that of a call which runs in place. */
export interface Frame {
  /** In cells, from the unit's BP. */
  readonly offset: number;
  /** Where the record that is some static links away starts, as the unit sees it. */
  outer(levels: number): { readonly level: number; readonly offset: number };
}

export const OWN_FRAME: Frame = { offset: 0, outer: (level) => ({ level, offset: 0 }) };

/** The frame of a call with a level, from a record of some depth. */
export function calleeFrame(caller: Frame, depth: number, l: number): Frame {
  const offset = caller.offset + depth;
  return { offset, outer: (levels) => (levels === 0 ? { level: 0, offset } : caller.outer(l + levels - 1)) };
}

/** An element's array as the unit sees it, unless it reaches past `top` into the operands. */
export function cellsOf({ levels, m, length }: Element, frame: Frame, top: number): Cells | undefined {
  const { level, offset } = frame.outer(levels);
  return level > 0 || offset + m + length <= top ? { level, offset: offset + m, length } : undefined;
}

export interface Survey {
  /** The offset at which operands start. */
  readonly floor: number;
  /** How many static links the unit follows. */
  readonly deepestLevel: number;
  readonly elements: ReadonlyMap<Stretch, ReadonlyMap<number, Element>>;
  readonly storedArrays: readonly Cells[];
  /** Whether it stores to an address that could be any variable's. */
  readonly storesAnywhere: boolean;
  readonly loops: boolean;
}

/** What differs between two paths through a unit. */
export interface Path extends Mirrors {
  readonly uncharged: number;
  readonly marked: Set<Place>;
}

export class Cursor {
  readonly body: Body;
  readonly state: State;
  pc = 0;
  frame = OWN_FRAME;
  /** Those of the current stretch. */
  elements: ReadonlyMap<number, Element> = new Map();
  /** For each instruction that adds a position to an array's address, the local that keeps the position. */
  readonly positions = new Map<number, number>();
  /** Instructions since fuel was last charged. */
  uncharged = 0;
  /** The places that are sure to have a mark. */
  marked = new Set<Place>();
  /** The instruction before this one, if control can come from nowhere else. */
  previous: Instruction | undefined;

  constructor(
    readonly region: Region,
    readonly places: Places,
    readonly survey: Survey,
  ) {
    this.body = region.body;
    this.state = region.plan.state;
  }

  get instruction(): Instruction {
    return this.region.plan.at(this.pc);
  }

  /** The offset of the first free cell, from the unit's BP. */
  get top(): number {
    return this.frame.offset + this.region.plan.depthAt(this.pc);
  }

  get path(): Path {
    const { known, unsaved } = this.places.mirrors;
    return {
      known: new Set(known),
      unsaved: new Set(unsaved),
      uncharged: this.uncharged,
      marked: new Set(this.marked),
    };
  }

  set path(path: Path) {
    this.places.mirrors = path;
    this.uncharged = path.uncharged;
    this.marked = path.marked;
  }

  variable(levels: number, m: number): Place {
    const { level, offset } = this.frame.outer(levels);
    return this.places.at(level, offset + m);
  }

  /** Pushes the index of a variable's cell. */
  indexOf(levels: number, m: number): Body {
    const { level, offset } = this.variable(levels, m);
    return fromBytes(this.body.get(this.places.baseOf(level))).plus(offset);
  }

  /** Pushes one of the instruction's operands. */
  operand(index: 0 | 1): Body {
    return this.places.read(this.operandPlace(index));
  }

  operandPlace(index: 0 | 1): Place {
    const { op, registers } = this.instruction;
    if (registers) return this.places.at(REGISTERS, index === 0 ? registers.first : registers.second);
    return this.places.at(0, this.top - operandCount(op) + index);
  }

  /** Where the instruction at an address of this frame puts its result. */
  resultAt(pc: number): Place {
    const { plan } = this.region;
    const { registers } = plan.at(pc);
    return registers
      ? this.places.at(REGISTERS, registers.result)
      : this.places.at(0, this.frame.offset + plan.depthAfter(pc) - 1);
  }

  /** If the value on top is not zero, takes a branch that does not come back. */
  fork(leave: () => void): void {
    const { path } = this;
    this.body.when(leave);
    this.path = path;
  }

  /** If the value on top is not zero, stops before the current instruction, for the interpreter to do. */
  sideExit(): void {
    this.fork(() => {
      this.settle();
      this.moveBp(this.frame.offset);
      this.body.constant(this.pc).set(Control.Pc).branch(EXIT);
    });
  }

  /** Brings memory and fuel up to date. */
  settle(doomed?: readonly Place[]): void {
    this.places.save(doomed);
    this.charge();
  }

  charge(): void {
    if (this.uncharged > 0) this.body.get(Control.Fuel).plus(-this.uncharged).set(Control.Fuel);
    this.uncharged = 0;
  }

  moveBp(cells: number): void {
    if (cells !== 0)
      this.body
        .get(Control.Bp)
        .plus(4 * cells)
        .set(Control.Bp);
  }
}

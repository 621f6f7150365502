// Code for expressions, conditions, and the places that hold values.
import { MAX_INTEGER } from "../../machine/arithmetic";
import { OPPOSITES, Op } from "../../machine/instructions";
import type { Fault } from "../../machine/stops";
import type { Span } from "../../text/spans";
import { OPERATIONS } from "../semantics/evaluate";
import type { Dimension, VariableSymbol } from "../semantics/scopes";
import { outOfRange } from "../semantics/types";
import {
  bareCall,
  type Call,
  type Change,
  type Condition,
  type Element,
  type Expression,
  isTest,
  type Name,
  type Neighbour,
  nameOf,
  type Place,
  type Store,
  withoutGroups,
} from "../syntax/tree";
import { Emitter } from "./emitter";

export const P_OVERFLOW: Fault = { kind: "overflow", message: `SUCC goes past the largest number, ${MAX_INTEGER}.` };

export const variableOf = (place: Place): VariableSymbol => nameOf(place).symbol as VariableSymbol;

/** Whether a place is reached through an address, and not by its level and offset. */
export const isIndirect = (place: Place): boolean => place.kind === "element" || variableOf(place).isReference;

export abstract class ValueGenerator extends Emitter {
  /** Calls a procedure, leaving its result in `slot` if it is wanted. */
  protected abstract call(call: Call, slot: number, wantsResult: boolean): void;

  expression(node: Expression, slot: number): void {
    switch (node.kind) {
      case "number":
        this.emit(node, Op.Literal, slot, 0, node.value);
        break;
      case "name":
        if (node.symbol?.kind === "constant") this.emit(node, Op.Literal, slot, 0, node.symbol.value, node.symbol);
        else if (node.symbol?.kind === "procedure") this.call(bareCall(node), slot, true);
        else this.load(node, slot);
        break;
      case "element":
        this.load(node, slot);
        break;
      case "call":
        this.call(node, slot, true);
        break;
      case "group":
      case "signed":
        if (node.kind === "signed" && node.negative) this.negation(node, node.operand, slot);
        else this.expression(node.operand, slot);
        break;
      case "chain":
        this.expression(node.first, slot);
        for (const { operator, operand } of node.links) {
          this.expression(operand, slot + 1);
          this.binary({ start: node.start, end: operand.end }, OPERATIONS[operator], slot);
        }
        break;
      case "succ":
      case "pred":
        this.neighbour(node, slot);
        break;
      case "store":
        this.storeAsValue(node, slot);
        break;
      case "selected":
        this.reuse(node.selector, slot);
        break;
      default:
        if (isTest(node)) this.truth(node, slot);
    }
  }

  /** Computes a value into its cell of the record, if it has one. */
  keep(value: Expression): void {
    const cell = this.scope.kept?.get(value);
    if (cell === undefined) return;
    this.expression(value, 0);
    this.emit(value, Op.Store, 0, 0, this.model.header.length + cell);
  }

  /** Loads a value that was kept, and computes any other again. */
  reuse(value: Expression, slot: number): void {
    const cell = this.scope.kept?.get(value);
    if (cell === undefined) this.expression(value, slot);
    else this.emit(value, Op.Load, slot, 0, this.model.header.length + cell);
  }

  /** Evaluates a condition, and returns the addresses of the jumps that are taken if it is false. */
  test(condition: Condition, slot: number): number[] {
    const node = withoutGroups(condition);
    if (node.kind === "and") return node.operands.flatMap((operand) => this.test(operand, slot));
    if (node.kind === "not") return [this.jumpIfTrue(node.operand, slot)];
    if (node.kind === "or") {
      const holds = node.operands.slice(0, -1).map((operand) => this.jumpIfTrue(operand, slot));
      const fails = this.test(node.operands.at(-1) as Expression, slot);
      for (const jump of holds) this.land(jump);
      return fails;
    }
    if (node.kind === "comparison") {
      this.expression(node.left, slot);
      this.expression(node.right, slot + 1);
      this.binary(node, OPERATIONS[node.relation], slot);
    } else if (node.kind === "odd" || node.kind === "even") {
      this.expression(node.operand, slot);
      this.parity(node, node.kind === "odd", slot);
    } else {
      this.expression(node, slot);
      this.withLiteral(node, Op.NotEqual, slot, 0);
    }
    return [this.emit(node, Op.JumpIfFalse, slot)];
  }

  jumpIfTrue(node: Condition, slot: number): number {
    const fails = this.test(node, slot);
    const holds = this.emit(node, Op.Jump);
    for (const jump of fails) this.land(jump);
    return holds;
  }

  /** Gives a place the value that `compute` leaves in the slot that it is told. */
  store(place: Place, compute: (slot: number) => void, slot = 0): void {
    const { symbol } = nameOf(place);
    if (symbol?.kind === "procedure") {
      compute(slot);
      this.emit(place, Op.Store, slot, this.scope.level - symbol.inner.level, 0, symbol);
    } else if (isIndirect(place)) {
      this.address(place, slot);
      compute(slot + 1);
      this.binary(place, Op.StoreIndirect, slot, symbol);
    } else {
      compute(slot);
      this.access(place, Op.Store, variableOf(place), slot);
    }
  }

  /** What `store` computes for a change. */
  protected newValue(node: Change): (slot: number) => void {
    return (slot) => {
      if (node.kind === "assignment") return this.expression(node.value, slot);
      this.oldValue(node.target, slot);
      if (node.value) this.expression(node.value, slot + 1);
      else this.emit(node, Op.Literal, slot + 1, 0, 1);
      this.binary(node, OPERATIONS[node.operator], slot);
    };
  }

  /** Loads the place that is being stored in, without evaluating its indexes again. */
  protected oldValue(place: Place, slot: number): void {
    if (isIndirect(place)) this.loadThrough(place, slot - 1, variableOf(place));
    else this.load(place, slot);
  }

  /** No store leaves its value behind, so the place is loaded again, through a copy of its address if it has one. */
  private storeAsValue({ change, undo }: Store, slot: number): void {
    const { target } = change;
    if (isIndirect(target)) {
      this.address(target, slot);
      this.duplicate(target, slot);
      this.newValue(change)(slot + 2);
      this.binary(target, Op.StoreIndirect, slot + 1, variableOf(target));
      this.emit(target, Op.LoadIndirect, slot, slot, 0, variableOf(target));
    } else {
      this.store(target, this.newValue(change), slot);
      this.load(target, slot);
    }
    if (undo) this.withLiteral(change, OPERATIONS[undo], slot, 1);
  }

  load(place: Place, slot: number): void {
    if (!isIndirect(place)) this.access(place, Op.Load, variableOf(place), slot);
    else {
      this.address(place, slot);
      this.emit(place, Op.LoadIndirect, slot, slot, 0, variableOf(place));
    }
  }

  /** A reference already holds an address. An element lies beyond its array's, in the direction that the stack grows. */
  address(place: Place, slot: number): void {
    const variable = variableOf(place);
    this.access(nameOf(place), variable.isReference ? Op.Load : Op.Address, variable, slot);
    if (place.kind === "name") return;
    this.position(place, variable, slot + 1);
    this.advance(place, slot);
  }

  /** Moves the address in `slot` by the number of cells in the slot above. */
  advance(span: Span, slot: number): void {
    this.binary(span, this.model.stackGrows === "up" ? Op.Add : Op.Subtract, slot);
  }

  length(span: Span, variable: VariableSymbol, length: number | undefined, slot: number): void {
    if (length === undefined) this.access(span, Op.Load, variable, slot, 1);
    else this.emit(span, Op.Literal, slot, 0, length);
  }

  /** Divides `slot` by a comparison of a variable with a bound: by 1 if it holds, and by 0 if not. */
  guard(variable: Name, slot: number, comparison: Op, bound: number, fault: Fault): void {
    this.load(variable, slot + 1);
    this.withLiteral(variable, this.givingOne(comparison), slot + 1, bound);
    this.guards.set(this.binary(variable, Op.Divide, slot), () => fault);
  }

  /** How many elements come before this one. Each index is checked. */
  private position({ indexes }: Element, array: VariableSymbol, slot: number): void {
    for (const [at, index] of indexes.entries()) {
      const { low, length } = array.dimensions[at] as Dimension;
      const own = at === 0 ? slot : slot + 1;
      if (at > 0) this.withLiteral(index, Op.Multiply, slot, length ?? 1);
      this.expression(index, own);
      if (low !== 0) this.withLiteral(index, Op.Subtract, own, low);
      this.length(index, array, length, own + 1);
      this.guards.set(this.binary(index, Op.CheckIndex, own, array), ({ kind, range: [position, count] = [0, 0] }) => ({
        kind,
        message: outOfRange(array.name, (position + low) | 0, low, count),
      }));
      if (at > 0) this.binary(index, Op.Add, slot);
    }
  }

  /** A test as a value is 1 or 0, whatever the machine calls true. */
  private truth(node: Condition, slot: number): void {
    const fails = this.test(node, slot);
    this.emit(node, Op.Literal, slot, 0, 1);
    const past = this.emit(node, Op.Jump);
    for (const jump of fails) this.land(jump);
    this.emit(node, Op.Literal, slot, 0, 0);
    this.land(past);
  }

  private negation(span: Span, operand: Expression, slot: number): void {
    if (this.has(Op.Negate)) {
      this.expression(operand, slot);
      // Some register machines negate R, and some put the negative of L there.
      this.emit(span, Op.Negate, slot, slot);
    } else {
      this.emit(span, Op.Literal, slot);
      this.expression(operand, slot + 1);
      this.binary(span, Op.Subtract, slot);
    }
  }

  /** Tests an operand with what the machine has: the test itself, its opposite, or a remainder. */
  private parity(span: Span, wantsOdd: boolean, slot: number): void {
    const [wanted, opposite] = wantsOdd ? [Op.Odd, Op.Even] : [Op.Even, Op.Odd];
    if (this.has(wanted)) this.emit(span, wanted, slot, slot);
    else if (this.has(opposite)) {
      this.emit(span, opposite, slot, slot);
      this.withLiteral(span, Op.Equal, slot, 1 - this.model.trueIs);
    } else {
      this.withLiteral(span, Op.Modulo, slot, 2);
      this.withLiteral(span, wantsOdd ? Op.NotEqual : Op.Equal, slot, 0);
    }
  }

  /** SUCC is `x / (x < MAX) + 1`, and PRED is `x - (x > 0)`. */
  private neighbour(node: Neighbour, slot: number): void {
    this.load(node.operand, slot);
    if (node.kind === "succ") {
      this.guard(node.operand, slot, Op.Less, MAX_INTEGER, P_OVERFLOW);
      this.withLiteral(node, Op.Add, slot, 1);
    } else {
      this.load(node.operand, slot + 1);
      this.withLiteral(node, this.givingOne(Op.Greater), slot + 1, 0);
      this.binary(node, Op.Subtract, slot);
    }
  }

  /** The instruction that gives 1 when a comparison holds, whichever value the machine calls true. */
  private givingOne(comparison: Op): Op {
    return this.model.trueIs === 1 ? comparison : (OPPOSITES.get(comparison) as Op);
  }
}

// The code so far, and the few sequences that stand in for an instruction that a machine lacks.
import { type Instruction, Op } from "../../machine/instructions";
import type { Model } from "../../machine/models";
import type { Span } from "../../text/spans";
import type { ResolvedProgram } from "../semantics/resolver";
import type { Declared, Scope, VariableSymbol } from "../semantics/scopes";
import type { Guard, Origin } from "./executable";

/**
 * A value is computed into a `slot`, its depth among the pending operands: on a stack machine that is implicit,
 * and on the register machine it is R.
 */
export class Emitter {
  readonly model: Model;
  readonly code: Instruction[] = [];
  readonly origins: Origin[] = [];
  readonly stops = new Map<number, Span>();
  readonly guards = new Map<number, Guard>();
  scope: Scope;

  constructor(readonly program: ResolvedProgram) {
    this.model = program.model;
    this.scope = program.main;
  }

  emit(span: Span, op: Op, r = 0, l = 0, m = 0, symbol?: Declared): number {
    this.origins.push({ span, scope: this.scope, symbol });
    return this.code.push(this.model.encode(op, r, l, m)) - 1;
  }

  /** Points a jump or a call at an instruction, by default the next one. */
  land(jump: number, target = this.code.length): void {
    const { op, r, l } = this.code[jump] as Instruction;
    this.code[jump] = this.model.encode(op, r, l, target);
  }

  stop(span: Span): void {
    this.stops.set(this.code.length, span);
  }

  has(op: Op): boolean {
    return this.model.encodings.has(op);
  }

  /** The size of a record without its operands. */
  recordSize(scope = this.scope): number {
    return this.model.header.length + scope.cells;
  }

  /** Uses a variable's own cell, or one `beyond` it. */
  access(span: Span, op: Op, variable: VariableSymbol, slot: number, beyond = 0): void {
    this.emit(
      span,
      op,
      slot,
      this.scope.level - variable.scope.level,
      offsetOf(variable, this.model) + beyond,
      variable,
    );
  }

  binary(span: Span, op: Op, slot: number, symbol?: Declared): number {
    if (op !== Op.Modulo || this.has(op)) return this.emit(span, op, slot, slot, slot + 1, symbol);
    // a - b * (a / b)
    for (const operand of [slot, slot + 1]) this.copy(span, operand);
    this.emit(span, Op.Divide);
    this.emit(span, Op.Multiply);
    return this.emit(span, Op.Subtract);
  }

  withLiteral(span: Span, op: Op, slot: number, value: number): void {
    this.emit(span, Op.Literal, slot + 1, 0, value);
    this.binary(span, op, slot);
  }

  /** On a stack machine, pending operands lie just above the variables, so they can be loaded again. */
  copy(span: Span, slot: number): void {
    this.emit(span, Op.Load, 0, 0, this.recordSize() + slot);
  }

  /** Puts the value of `slot` in the slot above too. */
  duplicate(span: Span, slot: number): void {
    if (this.model.operands === "stack") this.copy(span, slot);
    else {
      this.emit(span, Op.Literal, slot + 1);
      this.emit(span, Op.Add, slot + 1, slot, slot + 1);
    }
  }

  /** Loads into the slot above from the address in `slot`, which stays. */
  loadThrough(span: Span, slot: number, symbol?: Declared): void {
    if (this.model.operands === "stack") this.copy(span, slot);
    this.emit(span, Op.LoadIndirect, slot + 1, slot, 0, symbol);
  }
}

/** A variable's M: its offset in its record. */
export const offsetOf = ({ slot }: VariableSymbol, model: Model): number => model.header.length + slot;

// The plain textbook code, never optimised: students compare it with their own compiler's.
import { MAX_INTEGER } from "../../machine/arithmetic";
import { type Instruction, Op } from "../../machine/instructions";
import type { Model } from "../../machine/models";
import type { Fault } from "../../machine/stops";
import type { Span } from "../../text/spans";
import { OPERATIONS } from "../semantics/evaluate";
import type { ResolvedProgram } from "../semantics/resolver";
import type { Declared, ProcedureSymbol, Scope, VariableSymbol } from "../semantics/scopes";
import type { Call, Condition, Expression, If, Loop, Name, Neighbour, Read, Statement, Write } from "../syntax/tree";
import type { Executable, Origin, Routine } from "./executable";

export const P_OVERFLOW: Fault = { kind: "overflow", message: `SUCC goes past the largest number, ${MAX_INTEGER}.` };
export const P_NEGATIVE_INPUT: Fault = {
  kind: "bad-input",
  message: "P has only natural numbers, but the input is negative.",
};

const OPPOSITES = new Map([
  [Op.Less, Op.GreaterEqual],
  [Op.GreaterEqual, Op.Less],
  [Op.Greater, Op.LessEqual],
]);

/**
 * Walks the tree for every machine. A value is computed into a `slot`, its depth among the
 * pending operands: on a stack machine that is implicit, and on the register machine it is R.
 */
export abstract class Generator {
  protected readonly model: Model;
  protected readonly code: Instruction[] = [];
  protected scope: Scope;
  /** Where a call of each procedure goes, as far as is known yet. */
  protected readonly entries = new Map<Scope, number>();
  private readonly origins: Origin[] = [];
  private readonly stops = new Map<number, Span>();
  private readonly routines = new Map<Scope, Routine>();
  private readonly guards = new Map<number, Fault>();

  constructor(private readonly program: ResolvedProgram) {
    this.model = program.model;
    this.scope = program.main;
  }

  /** Emits what precedes a block's statement: its allocation and its procedures, in the machine's order. */
  protected abstract prologue(scope: Scope, heading: Span): void;

  /** Calls a procedure, leaving its result in `slot` if it is wanted. */
  protected abstract call(call: Call, slot: number, wantsResult: boolean): void;

  generate(): Executable {
    this.block(this.program.main);
    const { model, code, origins, stops, routines, guards } = this;
    return { model, code, origins, stops, routines, guards };
  }

  protected block(scope: Scope): void {
    const outer = this.scope;
    const { body, closer } = scope.block;
    const { tokens } = this.program;
    this.scope = scope;
    this.entries.set(scope, this.code.length);
    this.prologue(scope, scope.owner?.declaration ?? tokens.span(tokens.indexFrom(body.start)));
    this.routines.set(scope, { entry: this.entries.get(scope) ?? 0, body: this.code.length });
    this.statement(body);
    if (closer) this.stop(closer);
    this.leave(closer ?? { start: body.end - 1, end: body.end });
    this.scope = outer;
  }

  /** The size of a record without its operands. */
  protected recordSize(scope: Scope): number {
    return this.model.header.length + scope.variables.length;
  }

  protected emit(span: Span, op: Op, r = 0, l = 0, m = 0, symbol?: Declared): number {
    this.origins.push({ span, scope: this.scope, symbol });
    return this.code.push(this.model.encode(op, r, l, m)) - 1;
  }

  /** Points a jump or a call at an instruction, by default the next one. */
  protected land(jump: number, target = this.code.length): void {
    const { op, r, l } = this.code[jump] as Instruction;
    this.code[jump] = this.model.encode(op, r, l, target);
  }

  protected emitCall(call: Call): number {
    const callee = call.callee.symbol as ProcedureSymbol;
    return this.emit(call, Op.Call, 0, this.scope.level - callee.scope.level, this.entries.get(callee.inner), callee);
  }

  protected expression(node: Expression, slot: number): void {
    switch (node.kind) {
      case "number":
        this.emit(node, Op.Literal, slot, 0, node.value);
        break;
      case "name":
        if (node.symbol?.kind === "constant") this.emit(node, Op.Literal, slot, 0, node.symbol.value, node.symbol);
        else this.access(Op.Load, node, slot);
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
    }
  }

  private statement(node: Statement): void {
    switch (node.kind) {
      case "compound":
      case "list":
        for (const statement of node.statements) this.statement(statement);
        return;
      case "if":
        this.choice(node);
        return;
      case "while":
      case "repeat":
        this.loop(node);
        return;
      case "empty":
      case "loneName":
        return;
    }
    this.stop(node);
    if (node.kind === "assignment") {
      this.expression(node.value, 0);
      this.access(Op.Store, node.target, 0);
    } else if (node.kind === "callStatement") this.call(node.call, 0, false);
    else if (node.kind === "read") this.read(node);
    else if (node.kind === "write") this.write(node);
    else {
      if (node.value) this.expression(node.value, 0);
      if (node.value && this.scope.owner) this.emit(node, Op.Store);
      this.leave(node);
    }
  }

  private choice({ branches, otherwise }: If): void {
    const exits: number[] = [];
    for (const branch of branches) {
      const skip = this.test(branch.condition);
      this.statement(branch.body);
      if (this.model.jumpAfterThen || otherwise || branch !== branches.at(-1))
        exits.push(this.emit(this.lastToken(branch), Op.Jump));
      this.land(skip);
    }
    if (otherwise) this.statement(otherwise);
    for (const exit of exits) this.land(exit);
  }

  private loop({ kind, condition, body }: Loop): void {
    const top = this.code.length;
    if (kind === "repeat") {
      this.statement(body);
      this.test(condition, top);
    } else {
      const exit = this.test(condition);
      this.statement(body);
      this.emit(condition, Op.Jump, 0, 0, top);
      this.land(exit);
    }
  }

  /** Evaluates a condition, and returns the address of the jump that is taken if it is false. */
  private test(node: Condition, target = 0): number {
    this.stop(node);
    if (node.kind === "comparison") {
      this.expression(node.left, 0);
      this.expression(node.right, 1);
      this.binary(node, OPERATIONS[node.relation], 0);
    } else {
      this.expression(node.operand, 0);
      this.parity(node, node.kind === "odd");
    }
    return this.emit(node, Op.JumpIfFalse, 0, 0, target);
  }

  private negation(span: Span, operand: Expression, slot: number): void {
    if (this.has(Op.Negate)) {
      this.expression(operand, slot);
      this.emit(span, Op.Negate, slot);
    } else {
      this.emit(span, Op.Literal, slot);
      this.expression(operand, slot + 1);
      this.binary(span, Op.Subtract, slot);
    }
  }

  /** Tests the first operand with what the machine has: the test itself, its opposite, or a remainder. */
  private parity(span: Span, wantsOdd: boolean): void {
    const [wanted, opposite] = wantsOdd ? [Op.Odd, Op.Even] : [Op.Even, Op.Odd];
    if (this.has(wanted)) this.emit(span, wanted);
    else if (this.has(opposite)) {
      this.emit(span, opposite);
      this.withLiteral(span, Op.Equal, 0, 1 - this.model.trueIs);
    } else {
      this.withLiteral(span, Op.Modulo, 0, 2);
      this.withLiteral(span, wantsOdd ? Op.NotEqual : Op.Equal, 0, 0);
    }
  }

  private write(node: Write): void {
    for (const value of node.values) {
      this.expression(value, 0);
      // Where every store prints, a value is written by storing it in the cell that it is leaving.
      if (this.has(Op.Write)) this.emit(node, Op.Write);
      else this.emit(node, Op.Store, 0, 0, this.recordSize(this.scope));
    }
    if (this.has(Op.Newline)) this.emit(node, Op.Newline);
  }

  private read(node: Read): void {
    for (const target of node.targets) {
      if (this.has(Op.Read)) this.emit(node.targets.length > 1 ? target : node, Op.Read, 0, 0, 0, target.symbol);
      this.access(this.has(Op.Read) ? Op.Store : Op.ReadInto, target, 0);
      if (this.program.dialect.language !== "p") continue;
      this.access(Op.Load, target, 0);
      this.guard(target, 0, Op.GreaterEqual, 0, P_NEGATIVE_INPUT);
      this.access(Op.Store, target, 0);
    }
  }

  /** SUCC is `x / (x < MAX) + 1`, and PRED is `x - (x > 0)`. */
  private neighbour(node: Neighbour, slot: number): void {
    this.access(Op.Load, node.operand, slot);
    if (node.kind === "succ") {
      this.guard(node.operand, slot, Op.Less, MAX_INTEGER, P_OVERFLOW);
      this.withLiteral(node, Op.Add, slot, 1);
    } else {
      this.access(Op.Load, node.operand, slot + 1);
      this.withLiteral(node, this.givingOne(Op.Greater), slot + 1, 0);
      this.binary(node, Op.Subtract, slot);
    }
  }

  /** Divides `slot` by a comparison of a variable with a bound: by 1 if it holds, and by 0 if not. */
  private guard(variable: Name, slot: number, comparison: Op, bound: number, fault: Fault): void {
    this.access(Op.Load, variable, slot + 1);
    this.withLiteral(variable, this.givingOne(comparison), slot + 1, bound);
    this.guards.set(this.binary(variable, Op.Divide, slot), fault);
  }

  /** The instruction that gives 1 when a comparison holds, whichever value the machine calls true. */
  private givingOne(comparison: Op): Op {
    return this.model.trueIs === 1 ? comparison : (OPPOSITES.get(comparison) as Op);
  }

  private withLiteral(span: Span, op: Op, slot: number, value: number): void {
    this.emit(span, Op.Literal, slot + 1, 0, value);
    this.binary(span, op, slot);
  }

  private binary(span: Span, op: Op, slot: number): number {
    if (op !== Op.Modulo || this.has(op)) return this.emit(span, op, slot, slot, slot + 1);
    // a - b * (a / b). Pending operands lie just above the variables, so they can be loaded again.
    for (const operand of [slot, slot + 1]) this.emit(span, Op.Load, 0, 0, this.recordSize(this.scope) + operand);
    this.emit(span, Op.Divide);
    this.emit(span, Op.Multiply);
    return this.emit(span, Op.Subtract);
  }

  private has(op: Op): boolean {
    return this.model.encodings.has(op);
  }

  private access(op: Op.Load | Op.Store | Op.ReadInto, name: Name, slot: number): void {
    const variable = name.symbol as VariableSymbol;
    this.emit(name, op, slot, this.scope.level - variable.scope.level, offsetOf(variable, this.model), variable);
  }

  private leave(span: Span): void {
    this.emit(span, this.model.mainEnds === "halt" && !this.scope.owner ? Op.Halt : Op.Return);
  }

  private stop(span: Span): void {
    this.stops.set(this.code.length, span);
  }

  private lastToken({ end }: Span): Span {
    const { tokens } = this.program;
    return tokens.span(tokens.indexFrom(end) - 1);
  }
}

/** A variable's M: its offset in its record. */
export const offsetOf = ({ slot }: VariableSymbol, model: Model): number => model.header.length + slot;

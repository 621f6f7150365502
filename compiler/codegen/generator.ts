// The plain textbook code, never optimised: students compare it with their own compiler's.
import { Op } from "../../machine/instructions";
import type { Span } from "../../text/spans";
import { constantValue } from "../semantics/evaluate";
import type { ProcedureSymbol, Scope } from "../semantics/scopes";
import { isPlace } from "../semantics/types";
import { type Branch, bareCall, type Call, type For, type If, type Loop, type Statement } from "../syntax/tree";
import type { Decision, Executable, Routine } from "./executable";
import { read, write } from "./input-output";
import { ValueGenerator, variableOf } from "./values";

/** Walks the blocks and their statements, for every machine. */
export abstract class Generator extends ValueGenerator {
  /** Where a call of each procedure goes, as far as is known yet. */
  protected readonly entries = new Map<Scope, number>();
  private readonly routines = new Map<Scope, Routine>();
  private readonly decisions: Decision[] = [];
  /** The calls that came before their procedure had an address. */
  private readonly earlyCalls = new Map<number, Scope>();
  /** The jumps out of the innermost loop. */
  private breaks: number[] = [];

  /** Emits what precedes a block's statement: its allocation and its procedures, in the machine's order. */
  protected abstract prologue(scope: Scope, heading: Span): void;

  generate(): Executable {
    this.block(this.program.main);
    for (const [address, callee] of this.earlyCalls) this.land(address, this.entries.get(callee));
    const { model, code, origins, stops, routines, decisions, guards } = this;
    return { model, code, origins, stops, routines, decisions, guards };
  }

  protected block(scope: Scope): void {
    const outer = this.scope;
    const { body, closer } = scope.block;
    const { tokens } = this.program;
    this.scope = scope;
    if (this.model.blocks !== "jumpOnce") this.entries.set(scope, this.code.length);
    this.prologue(scope, scope.owner?.declaration ?? tokens.span(tokens.indexFrom(body.start)));
    this.routines.set(scope, { entry: this.entries.get(scope) ?? 0, body: this.code.length });
    this.statement(body);
    if (closer) this.stop(closer);
    this.leave(closer ?? { start: body.end - 1, end: body.end });
    this.scope = outer;
  }

  protected emitCall(call: Call): void {
    const callee = call.callee.symbol as ProcedureSymbol;
    const entry = this.entries.get(callee.inner);
    const address = this.emit(call, Op.Call, 0, this.scope.level - callee.scope.level, entry, callee);
    if (entry === undefined) this.earlyCalls.set(address, callee.inner);
  }

  /** Computes a call's arguments into the slots from `first` on, and says how many they take. */
  protected arguments({ callee, args }: Call, first: number): number {
    const { variables } = (callee.symbol as ProcedureSymbol).inner;
    let slot = first;
    for (const [index, argument] of args.entries()) {
      const parameter = variables[index];
      if (!parameter?.isReference || !isPlace(argument)) this.expression(argument, slot++);
      else {
        const variable = variableOf(argument);
        this.address(argument, slot++);
        if (parameter.cells > 1) this.length(argument, variable, variable.dimensions[0]?.length, slot++);
      }
    }
    return slot - first;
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
      case "doWhile":
      case "for":
        this.loop(node);
        return;
      case "empty":
        return;
    }
    this.stop(node);
    switch (node.kind) {
      case "assignment":
      case "update":
        this.store(node.target, this.newValue(node));
        break;
      case "callStatement":
      case "loneName":
        this.call(node.kind === "loneName" ? bareCall(node.name) : node.call, 0, false);
        break;
      case "read":
        read(this, node);
        break;
      case "write":
        write(this, node);
        break;
      case "break":
        this.breaks.push(this.emit(node, Op.Jump));
        break;
      case "exit":
        // P-code has no halt, and ends at a jump to its start.
        this.emit(node, this.has(Op.Halt) ? Op.Halt : Op.Jump);
        break;
      case "return":
        if (node.value) this.expression(node.value, 0);
        if (node.value && this.scope.owner) this.emit(node, Op.Store);
        this.leave(node);
    }
  }

  private choice({ selector, branches, otherwise }: If): void {
    const exits: number[] = [];
    if (selector) {
      this.stop(selector);
      this.keep(selector);
    }
    for (const branch of branches) {
      const skips = this.condition(branch);
      this.statement(branch.body);
      if (this.model.jumpAfterThen || otherwise || branch !== branches.at(-1))
        exits.push(this.emit(this.lastToken(branch), Op.Jump));
      for (const skip of skips) this.land(skip);
    }
    if (otherwise) this.statement(otherwise);
    for (const exit of exits) this.land(exit);
  }

  private loop(node: Loop | For): void {
    const outer = this.breaks;
    const breaks: number[] = [];
    this.breaks = breaks;
    const exits = node.kind === "for" ? this.counting(node) : this.testing(node);
    for (const exit of [...exits, ...breaks]) this.land(exit);
    this.breaks = outer;
  }

  /** Returns the jumps that leave the loop. */
  private testing(node: Loop): number[] {
    const { kind, clauses, condition, body } = node;
    if (clauses) this.statement(clauses.first);
    const top = this.code.length;
    if (kind !== "while") this.statement(body);
    const fails = clauses?.hasCondition === false ? [] : this.condition(node);
    if (kind === "repeat") {
      for (const jump of fails) this.land(jump, top);
      return [];
    }
    if (kind === "while") this.statement(body);
    if (clauses) this.statement(clauses.step);
    this.emit(condition, Op.Jump, 0, 0, top);
    return fails;
  }

  private counting(node: For): number[] {
    const { counter, from, limit, body } = node;
    const step = stepOf(node);
    this.stop({ start: node.start, end: from.end });
    this.store(counter, (slot) => this.expression(from, slot));
    this.keep(limit);
    const top = this.code.length;
    this.stop(limit);
    this.load(counter, 0);
    this.reuse(limit, 1);
    this.binary(limit, step < 0 ? Op.GreaterEqual : Op.LessEqual, 0);
    const exit = this.emit(limit, Op.JumpIfFalse);
    this.decisions.push({ start: top, last: exit, statement: node });
    this.statement(body);
    this.store(counter, (slot) => {
      this.oldValue(counter, slot);
      this.withLiteral(counter, step < 0 ? Op.Subtract : Op.Add, slot, Math.abs(step) | 0);
    });
    this.emit(limit, Op.Jump, 0, 0, top);
    return [exit];
  }

  private condition(statement: Branch | Loop): number[] {
    const start = this.code.length;
    // With a stop at a label, a breakpoint on its line would be hit when the arm is not taken.
    if (!("arm" in statement)) this.stop(statement.condition);
    const fails = this.test(statement.condition, 0);
    this.decisions.push({ start, last: this.code.length - 1, statement });
    return fails;
  }

  private leave(span: Span): void {
    this.emit(span, this.model.mainEnds === "halt" && !this.scope.owner ? Op.Halt : Op.Return);
  }

  private lastToken({ end }: Span): Span {
    const { tokens } = this.program;
    return tokens.span(tokens.indexFrom(end) - 1);
  }
}

/** What a `for` loop adds to its counter. After `downto`, a step of either sign goes down. */
export function stepOf({ step, isDown }: For): number {
  const size = (step && constantValue(step)) ?? 1;
  return isDown ? -Math.abs(size) : size;
}

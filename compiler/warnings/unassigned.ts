// Finds reads that come before anything can have assigned the variable. Without `goto`, "before" is
// source order, except that a loop can come back to a read that it skipped the first time.

import { indexFrom, spanOf } from "../../text/spans";
import { quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import type { Reporter } from "../diagnostics/reporter";
import type { Writers } from "../semantics/effects";
import type { Scope, VariableSymbol } from "../semantics/scopes";
import type { Name, Node } from "../syntax/tree";
import { forEachChild, forEachOperand } from "../syntax/walk";
import { CertainReads } from "./certain-reads";

export class UnassignedReads {
  private readonly certainReads: CertainReads;
  /** The block's variables that are neither reported nor assigned so far. The walk ends with the last. */
  private readonly doubtful = new Set<VariableSymbol>();
  private scope!: Scope;
  /** Where the outermost loop ends that has a condition between it and the walk, or 0. */
  private horizon = 0;
  private outermostLoopEnd = 0;

  constructor(
    private readonly writers: Writers,
    private readonly reporter: Reporter,
  ) {
    this.certainReads = new CertainReads(writers);
  }

  check(scope: Scope): void {
    if (scope.variables.length === 0) return;
    this.scope = scope;
    for (const variable of scope.variables) if (!variable.isParameter) this.doubtful.add(variable);
    this.visit(scope.block.body);
    for (const variable of this.doubtful) {
      const [first] = variable.references;
      if (first && variable.stores.length === 0) this.report(variable, first, "is read here, but never assigned");
      this.doubtful.delete(variable);
    }
  }

  private readonly visit = (node: Node): void => {
    if (this.doubtful.size === 0) return;
    switch (node.kind) {
      case "name":
        if (node.use === "call") this.call(node, node.end);
        if (node.symbol?.kind !== "variable") break;
        if (node.use === "write") this.doubtful.delete(node.symbol);
        else this.read(node.symbol, node, node, node.start);
        break;
      case "chain":
      case "group":
        forEachOperand(node, this.visit);
        break;
      case "assignment":
        this.visit(node.value);
        this.visit(node.target);
        break;
      case "update":
        if (node.target.kind === "name" && node.target.symbol?.kind === "variable")
          this.read(node.target.symbol, node.target, node.target, node.start);
        if (node.value) this.visit(node.value);
        this.visit(node.target);
        break;
      case "for":
        for (const part of [node.from, node.counter, node.limit]) this.visit(part);
        this.conditionally(node.body, node.end);
        break;
      case "and":
      case "or":
        node.operands.forEach((operand, index) => {
          if (index === 0) this.visit(operand);
          else this.conditionally(operand, 0);
        });
        break;
      case "call":
        node.args.forEach(this.visit);
        this.call(node.callee, node.end);
        break;
      case "if":
        if (node.selector) this.visit(node.selector);
        node.branches.forEach((branch, index) => {
          if (index === 0) this.visit(branch.condition);
          this.conditionally(index === 0 ? branch.body : branch, 0);
        });
        if (node.otherwise) this.conditionally(node.otherwise, 0);
        break;
      case "while": {
        const { clauses } = node;
        if (clauses) this.visit(clauses.first);
        this.visit(node.condition);
        this.conditionally(node.body, node.end);
        // The step stands before the body, but runs after it.
        if (clauses) this.inLoop(node, () => this.conditionally(clauses.step, 0));
        break;
      }
      case "repeat":
      case "doWhile":
        this.inLoop(node, () => forEachChild(node, this.visit));
        break;
      default:
        forEachChild(node, this.visit);
    }
  };

  private inLoop(loop: Node, visit: () => void): void {
    const outer = this.outermostLoopEnd;
    this.outermostLoopEnd ||= loop.end;
    visit();
    this.outermostLoopEnd = outer;
  }

  private conditionally(node: Node, loopEnd: number): void {
    const { horizon, outermostLoopEnd } = this;
    this.horizon ||= outermostLoopEnd;
    this.outermostLoopEnd ||= loopEnd;
    this.visit(node);
    this.horizon = horizon;
    this.outermostLoopEnd = outermostLoopEnd;
  }

  private call(callee: Name, end: number): void {
    // A call of this very block, or of one around it, makes new variables.
    if (callee.symbol?.kind !== "procedure" || callee.symbol.scope !== this.scope) return;
    for (const [variable, read] of this.certainReads.of(callee.symbol.inner)) this.read(variable, callee, read, end);
  }

  private read(variable: VariableSymbol, at: Name, read: Name, position: number): void {
    if (!this.doubtful.has(variable) || this.mayBeAssigned(variable, Math.max(position, this.horizon))) return;
    const how = at === read ? "is read here" : `is read by ${quote(at.text)}`;
    this.report(variable, at, `${how} before anything can have assigned it`, at === read ? undefined : read);
  }

  /** Whether a call up to `position`, or a store in a loop that comes back here, can have assigned it. */
  private mayBeAssigned(variable: VariableSymbol, position: number): boolean {
    const { writers, scope } = this;
    const { stores } = variable;
    const ownStore = stores[indexFrom(stores, scope.block.body.start)];
    if (ownStore && ownStore.start < this.horizon) return true;
    if (stores[0] === ownStore) return false;
    for (const site of scope.calls) {
      if (site.end > position) break;
      if (writers.spend(1) && !(writers.of(variable)?.has(site.callee.inner) ?? true)) continue;
      if (this.horizon === 0) this.doubtful.delete(variable);
      return true;
    }
    return false;
  }

  private report(variable: VariableSymbol, at: Name, problem: string, read?: Name): void {
    this.doubtful.delete(variable);
    const holds = variable.scope.parent
      ? "It holds whatever an earlier call left there."
      : "It is 0 only because memory starts so.";
    const related = read && { ...spanOf(read), message: "The read." };
    this.reporter.warn(Code.Unassigned, at, `${quote(variable.name)} ${problem}. ${holds}`, { related });
  }
}

// Finds reads that come before anything can have assigned the variable. Without `goto`, "before" is
// source order, except that a loop can come back to a read that it skipped the first time.
import { Code } from "../diagnostics/codes";
import type { Reporter } from "../diagnostics/reporter";
import type { Writers } from "../semantics/effects";
import type { Scope, VariableSymbol } from "../semantics/scopes";
import type { Name, Node } from "../syntax/tree";
import { forEachChild, forEachOperand } from "../syntax/walk";
import { indexFrom, spanOf } from "../text/spans";
import { quote } from "../text/words";

export class UnassignedReads {
  /** For each procedure, the outer variables that every call of it reads, each with that read. */
  private readonly certainReads = new Map<Scope, Map<VariableSymbol, Name>>();
  /** Variables that are settled: reported, or assigned by the place that the walk has reached. */
  private readonly settled = new Set<VariableSymbol>();
  private scope!: Scope;
  /** Where the outermost loop ends that has a condition between it and the walk, or 0. */
  private horizon = 0;
  private outermostLoopEnd = 0;
  /** Whether the walk is where every run of the block gets to. */
  private isCertain = true;
  private hasReturn = false;

  constructor(
    private readonly writers: Writers,
    private readonly reporter: Reporter,
  ) {}

  /** Checks a scope after those inside it, which its calls need. */
  check(scope: Scope): void {
    for (const child of scope.children) this.check(child);
    this.scope = scope;
    this.isCertain = true;
    this.hasReturn = false;
    this.visit(scope.block.body);
    for (const variable of scope.variables) {
      const [first] = variable.references;
      if (!first || variable.isParameter || this.settled.has(variable)) continue;
      if (variable.references.every(({ use }) => use !== "write"))
        this.report(variable, first, "is read here, but never assigned");
    }
    for (const variable of scope.variables) this.settled.delete(variable);
  }

  private readonly visit = (node: Node): void => {
    switch (node.kind) {
      case "name":
        if (node.symbol?.kind !== "variable") break;
        if (node.use === "write") this.assigned(node.symbol);
        else this.read(node.symbol, node, node);
        break;
      case "chain":
      case "group":
        forEachOperand(node, this.visit);
        break;
      case "assignment":
        this.visit(node.value);
        this.visit(node.target);
        break;
      case "call":
        for (const argument of node.args) this.visit(argument);
        if (node.callee.symbol?.kind === "procedure") this.call(node.callee, node.callee.symbol.inner, node.end);
        break;
      case "if":
        for (const [index, branch] of node.branches.entries()) {
          if (index === 0) this.visit(branch.condition);
          this.conditionally(index === 0 ? branch.body : branch, 0);
        }
        if (node.otherwise) this.conditionally(node.otherwise, 0);
        break;
      case "while":
        this.visit(node.condition);
        this.conditionally(node.body, node.end);
        break;
      case "repeat": {
        const outer = this.outermostLoopEnd;
        this.outermostLoopEnd ||= node.end;
        forEachChild(node, this.visit);
        this.outermostLoopEnd = outer;
        break;
      }
      default:
        forEachChild(node, this.visit);
        this.hasReturn ||= node.kind === "return";
    }
  };

  private conditionally(node: Node, loopEnd: number): void {
    const { horizon, outermostLoopEnd, isCertain } = this;
    this.horizon ||= outermostLoopEnd;
    this.outermostLoopEnd ||= loopEnd;
    this.isCertain = false;
    this.visit(node);
    this.horizon = horizon;
    this.outermostLoopEnd = outermostLoopEnd;
    this.isCertain = isCertain;
  }

  private assigned(variable: VariableSymbol): void {
    if (variable.scope === this.scope) this.settled.add(variable);
  }

  private call(callee: Name, procedure: Scope, end: number): void {
    const reads = this.certainReads.get(procedure);
    if (!reads || !this.writers.spend(reads.size)) return;
    for (const [variable, read] of reads) this.read(variable, callee, read, end);
  }

  private read(variable: VariableSymbol, at: Name, read: Name, position = at.start): void {
    if (variable.isParameter) return;
    if (variable.scope !== this.scope) {
      if (!this.isCertain || this.hasReturn) return;
      const reads = this.certainReads.get(this.scope) ?? new Map();
      this.certainReads.set(this.scope, reads.has(variable) ? reads : reads.set(variable, read));
    } else if (!this.settled.has(variable) && !this.mayBeAssigned(variable, Math.max(position, this.horizon))) {
      const how = at === read ? "is read here" : `is read by ${quote(at.text)}`;
      this.report(variable, at, `${how} before anything can have assigned it`, at === read ? undefined : read);
    }
  }

  /** Whether a call up to `position`, or a store in a loop that comes back here, can have assigned it. */
  private mayBeAssigned(variable: VariableSymbol, position: number): boolean {
    const { writers, scope } = this;
    const stores = writers.storesTo(variable);
    const ownStore = stores[indexFrom(stores, scope.block.body.start)];
    if (ownStore && ownStore.start < this.horizon) return true;
    if (stores[0] === ownStore) return false;
    for (const site of scope.calls) {
      if (site.end > position) break;
      if (writers.spend(1) && !(writers.of(variable)?.has(site.callee.inner) ?? true)) continue;
      if (this.horizon === 0) this.settled.add(variable);
      return true;
    }
    return false;
  }

  private report(variable: VariableSymbol, at: Name, problem: string, read?: Name): void {
    this.settled.add(variable);
    const holds = variable.scope.parent
      ? "It holds whatever an earlier call left there."
      : "It is 0 only because memory starts so.";
    const related = read && { ...spanOf(read), message: "The read." };
    this.reporter.warn(Code.Unassigned, at, `${quote(variable.name)} ${problem}. ${holds}`, { related });
  }
}

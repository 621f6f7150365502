import type { Writers } from "../semantics/effects";
import type { Scope, VariableSymbol } from "../semantics/scopes";
import type { Name, Node } from "../syntax/tree";
import { childrenOf, someNode } from "../syntax/walk";

type Reads = ReadonlyMap<VariableSymbol, Name>;

const NONE: Reads = new Map();
const MAX_CALL_DEPTH = 50;

/** The outer variables that every call of a procedure reads, each with such a read. It may miss some. */
export class CertainReads {
  private readonly known = new Map<Scope, Reads>();

  constructor(private readonly budget: Pick<Writers, "spend">) {}

  of(procedure: Scope, depth = 0): Reads {
    if (!this.known.has(procedure) && depth < MAX_CALL_DEPTH) {
      // A recursive call finds this, and adds nothing.
      this.known.set(procedure, NONE);
      this.known.set(procedure, this.collect(procedure, depth));
    }
    const reads = this.known.get(procedure) ?? NONE;
    return this.budget.spend(reads.size) ? reads : NONE;
  }

  private collect(procedure: Scope, depth: number): Reads {
    const reads = new Map<VariableSymbol, Name>();
    const note = (variable: VariableSymbol, read: Name) => {
      if (variable.scope.level < procedure.level && !reads.has(variable)) reads.set(variable, read);
    };
    const pending: Node[] = [procedure.block.body];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.kind === "name" && node.use === "read" && node.symbol?.kind === "variable") note(node.symbol, node);
      else if (node.kind === "name" && node.symbol?.kind === "procedure") {
        for (const [variable, read] of this.of(node.symbol.inner, depth + 1)) note(variable, read);
      }
      const isChoice = node.kind === "if" || node.kind === "while";
      if ((isChoice || node.kind === "return") && holdsReturn(node)) pending.length = 0;
      // Of a choice, only the first condition is certain to be evaluated.
      const certain = node.kind === "if" ? node.branches.slice(0, 1) : childrenOf(node);
      for (const child of node.kind === "while" || node.kind === "branch" ? [node.condition] : certain.reverse())
        pending.push(child);
    }
    return reads;
  }
}

const holdsReturn = (root: Node): boolean => someNode(root, ({ kind }) => kind === "return");

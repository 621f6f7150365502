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
      else if (node.kind === "name" && node.use === "call" && node.symbol?.kind === "procedure") {
        for (const [variable, read] of this.of(node.symbol.inner, depth + 1)) note(variable, read);
      }
      if (MAY_LEAVE.has(node.kind) && someNode(node, ({ kind }) => LEAVES.has(kind))) pending.length = 0;
      for (const child of certainIn(node).reverse()) pending.push(child);
    }
    return reads;
  }
}

const LEAVES = new Set<Node["kind"]>(["return", "break", "exit"]);
const MAY_LEAVE = new Set<Node["kind"]>([...LEAVES, "if", "while", "for"]);

/** The children that are evaluated whenever a node is. */
function certainIn(node: Node): Node[] {
  if (node.kind === "for") return [node.from, node.limit];
  return childrenOf(node).slice(0, /^(?:if|while|branch|and|or)$/.test(node.kind) ? 1 : undefined);
}

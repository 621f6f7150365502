import { quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import type { Reporter } from "../diagnostics/reporter";
import type { Writers } from "../semantics/effects";
import type { Scope } from "../semantics/scopes";
import type { Node } from "../syntax/tree";
import { childrenOf } from "../syntax/walk";

/** How all paths through a node go: each calls the procedure, some may return first, or neither. */
type Outcome = "recurses" | "mayReturn" | "goesOn";

/** Warns of a procedure that calls itself on every path, directly or through those nested in it. */
export function checkRecursion(scope: Scope, writers: Writers, reporter: Reporter): void {
  const { owner } = scope;
  if (!owner || !scope.isRecursive) return;
  const recursing = new Set<Scope>([scope]);

  /** For a node that holds no statement. Of `and` and `or`, only the first operand is certain. */
  const callsIn = (node: Node): boolean => {
    if (node.kind === "name")
      return node.use === "call" && node.symbol?.kind === "procedure" && recursing.has(node.symbol.inner);
    return childrenOf(node)
      .slice(0, node.kind === "and" || node.kind === "or" ? 1 : undefined)
      .some(callsIn);
  };

  const inTurn = (nodes: readonly Node[]): Outcome => {
    for (const node of nodes) {
      const result = outcome(node);
      if (result !== "goesOn") return result;
    }
    return "goesOn";
  };

  const outcome = (node: Node): Outcome => {
    if (!writers.spend(0.25)) return "mayReturn";
    if (node.kind === "return") return inTurn(childrenOf(node)) === "recurses" ? "recurses" : "mayReturn";
    if (node.kind === "break") return "mayReturn";
    if (node.kind === "for") return outcome(node.body) === "mayReturn" ? "mayReturn" : "goesOn";
    if (node.kind === "while") {
      return outcome(node.condition) === "recurses"
        ? "recurses"
        : outcome(node.body) === "mayReturn"
          ? "mayReturn"
          : "goesOn";
    }
    if (node.kind === "compound" || node.kind === "list" || node.kind === "repeat" || node.kind === "doWhile")
      return inTurn(childrenOf(node));
    if (node.kind !== "if") return callsIn(node) ? "recurses" : "goesOn";
    if (node.selector && callsIn(node.selector)) return "recurses";
    let rest = node.otherwise ? outcome(node.otherwise) : "goesOn";
    for (const { condition, body } of node.branches.toReversed()) {
      const taken = outcome(body);
      if (outcome(condition) === "recurses") rest = "recurses";
      else if (taken !== rest) rest = taken === "mayReturn" || rest === "mayReturn" ? "mayReturn" : "goesOn";
    }
    return rest;
  };

  // A procedure can call only what is declared before its statement, so this order meets callees first.
  const settle = (inner: Scope): boolean => {
    for (const child of inner.children) if (settle(child)) recursing.add(child);
    return outcome(inner.block.body) === "recurses";
  };
  if (!settle(scope)) return;
  const message = `${quote(owner.name)} calls itself on every path, so it never returns. Put the call under a condition.`;
  reporter.warn(Code.EndlessRecursion, owner.declaration, message);
}

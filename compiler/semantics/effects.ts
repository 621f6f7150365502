// What procedures read and write, through everything that they call.
import { within } from "../../text/spans";
import { walk } from "../syntax/walk";
import type { Resolution } from "./resolver";
import type { Scope, VariableSymbol } from "./scopes";

export interface OuterAccess {
  readonly reads: readonly VariableSymbol[];
  readonly writes: readonly VariableSymbol[];
}

/** The variables outside a procedure that a call of it can read and write. */
export function outerAccess({ names }: Resolution, procedure: Scope): OuterAccess {
  const reads = new Set<VariableSymbol>();
  const writes = new Set<VariableSymbol>();
  // For each scope reached, the level from which records are new ones made during the call.
  const freshFrom = new Map([[procedure, procedure.level]]);
  const pending = [procedure];
  for (let scope = pending.pop(); scope; scope = pending.pop()) {
    const level = freshFrom.get(scope) ?? 0;
    const alsoRead = new Set<number>();
    walk(scope.block.body, (node) => {
      const both =
        node.kind === "update"
          ? [node.target]
          : node.kind === "for"
            ? [node.counter]
            : node.kind === "call"
              ? node.args
              : [];
      for (const { start } of both) alsoRead.add(start);
    });
    for (const { symbol, use, start } of within(names, scope.block.body)) {
      if (symbol?.kind === "variable" && symbol.scope.level < level) {
        (use === "write" ? writes : reads).add(symbol);
        if (alsoRead.has(start)) reads.add(symbol);
      }
    }
    for (const { callee } of scope.calls) {
      const reached = Math.min(level, callee.inner.level);
      if (reached <= (freshFrom.get(callee.inner) ?? 0)) continue;
      freshFrom.set(callee.inner, reached);
      pending.push(callee.inner);
    }
  }
  const inOrder = (set: Set<VariableSymbol>) => [...set].sort((a, b) => a.declaration.start - b.declaration.start);
  return { reads: inOrder(reads), writes: inOrder(writes) };
}

/** Answers who can write a variable, within a budget that keeps the whole analysis linear. */
export class Writers {
  private readonly known = new Map<VariableSymbol, ReadonlySet<Scope> | undefined>();
  private budget: number;

  constructor(resolution: Resolution) {
    this.budget = 10_000 + 4 * resolution.names.length;
  }

  /** Takes some of the budget. Once it is gone, a check must assume the best and stay silent. */
  spend(amount: number): boolean {
    this.budget -= amount;
    return this.budget > 0;
  }

  /** The procedures whose call can write a variable of a running activation, or nothing past the budget. */
  of(variable: VariableSymbol): ReadonlySet<Scope> | undefined {
    if (!this.known.has(variable)) this.known.set(variable, this.search(variable));
    return this.known.get(variable);
  }

  private search(variable: VariableSymbol): ReadonlySet<Scope> | undefined {
    const writers = new Set<Scope>();
    // A call of the variable's own procedure makes a new variable, so the search stops there.
    const add = (scope: Scope) => scope !== variable.scope && writers.add(scope);
    for (const store of variable.stores) add(variable.scope.at(store.start));
    for (const scope of writers) {
      if (!this.spend(1 + scope.callers.length)) return undefined;
      for (const { caller } of scope.callers) add(caller);
    }
    return writers;
  }
}

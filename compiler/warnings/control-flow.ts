// Warnings that follow from the shape of a block's statement.

import { firstIndex, indexFrom, replace, type Span } from "../../text/spans";
import { listOf, quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import { fix, type Reporter } from "../diagnostics/reporter";
import type { Tokens } from "../scanner/tokens";
import type { Writers } from "../semantics/effects";
import { constantValue, literalValue } from "../semantics/evaluate";
import type { Scope, VariableSymbol } from "../semantics/scopes";
import type { Condition, If, Loop, Name, Statement } from "../syntax/tree";

export interface FlowContext {
  readonly tokens: Tokens;
  readonly names: readonly Name[];
  readonly writers: Writers;
  readonly reporter: Reporter;
  readonly isP: boolean;
}

/** Walks one block's statement. */
export class ControlFlow {
  /** Whether the block can end without a value: by running off its end, or by a bare `return`. */
  readonly mayReturnNothing: boolean;
  private returns = 0;
  private hasBareReturn = false;

  constructor(
    private readonly scope: Scope,
    private readonly context: FlowContext,
  ) {
    this.mayReturnNothing = this.completes(scope.block.body) || this.hasBareReturn;
  }

  /** Checks a statement, and says whether the one after it can be reached. */
  private completes(node: Statement): boolean {
    switch (node.kind) {
      case "compound":
      case "list":
        return this.sequence(node.statements);
      case "if":
        return this.choice(node);
      case "while":
      case "repeat":
        return this.loop(node);
      case "return":
        this.returns++;
        this.hasBareReturn ||= !node.value;
        return false;
      default:
        return true;
    }
  }

  private sequence(statements: readonly Statement[]): boolean {
    const stop = statements.findIndex((statement) => !this.completes(statement));
    const next = statements[stop + 1];
    if (stop >= 0 && next) {
      const why =
        statements[stop]?.kind === "return" ? "it follows a return" : "the statement before it never finishes";
      this.unreachable({ start: next.start, end: statements.at(-1)?.end ?? next.end }, why);
    }
    return stop < 0;
  }

  private choice({ branches, otherwise }: If): boolean {
    let completes = false;
    let isDecided = false;
    for (const { condition, body } of branches) {
      this.emptyBody(body);
      // A constant may be a switch that its author flips, so only plain numbers make code unreachable.
      const value = literalValue(condition);
      if (isDecided) this.unreachable(body, "an earlier condition is always true");
      else if (value === 0) this.unreachable(body, "its condition is never true");
      else completes = this.completes(body) || completes;
      isDecided ||= value === 1;
    }
    if (isDecided && otherwise) this.unreachable(otherwise, "an earlier condition is always true");
    return isDecided ? completes : !otherwise || this.completes(otherwise) || completes;
  }

  private loop(node: Loop): boolean {
    const { condition, body } = node;
    const goesOn = node.kind === "while" ? 1 : 0;
    const value = constantValue(condition);
    if (node.kind === "while" && literalValue(condition) === 0) {
      this.unreachable(body, "its condition is never true");
      return true;
    }
    const returnsBefore = this.returns;
    const bodyCompletes = this.completes(body);
    const isEmpty = node.kind === "while" && this.emptyBody(body, node);
    if (!isEmpty && bodyCompletes && this.returns === returnsBefore && value !== 1 - goesOn) this.checkEnds(node);
    return value !== goesOn && (bodyCompletes || node.kind === "while");
  }

  private checkEnds(loop: Loop): void {
    const { names, reporter } = this.context;
    const { condition } = loop;
    const variables: VariableSymbol[] = [];
    for (let at = indexFrom(names, condition.start); (names[at]?.start ?? condition.end) < condition.end; at++) {
      const symbol = names[at]?.symbol;
      if (symbol?.kind === "variable" && !this.mayAssign(loop, symbol)) variables.push(symbol);
      else if (symbol?.kind !== "constant") return;
    }
    const shown = listOf(
      [...new Set(variables)].map(({ name }) => quote(name)),
      "or",
    );
    const message =
      variables.length === 0
        ? "This loop never ends: its condition is constant."
        : `Nothing in this loop assigns ${shown}, so once it repeats, it never ends.`;
    reporter.warn(Code.EndlessLoop, condition, message);
  }

  private mayAssign(loop: Loop, variable: VariableSymbol): boolean {
    const { writers } = this.context;
    const { stores } = variable;
    if ((stores[indexFrom(stores, loop.start)]?.start ?? loop.end) < loop.end) return true;
    const { calls } = this.scope;
    for (let at = firstIndex(calls.length, (index) => (calls[index]?.end ?? 0) > loop.start); ; at++) {
      const site = calls[at];
      if (!site || site.end > loop.end) return false;
      if (!writers.spend(1) || (writers.of(variable)?.has(site.callee.inner) ?? true)) return true;
    }
  }

  private emptyBody(body: Statement, loop?: { readonly condition: Condition }): boolean {
    const { tokens, reporter, isP } = this.context;
    if (body.end > body.start) return false;
    if (isP && loop)
      reporter.warn(Code.EmptyBody, loop.condition, "This loop is empty, so once entered, it never ends.");
    const next = tokens.indexFrom(body.end);
    if (tokens.role(next) !== "semicolon" || tokens.role(next + 1) === "else") return isP;
    const message = `This ';' ends the statement, so '${tokens.text(next - 1)}' controls nothing.`;
    reporter.warn(Code.EmptyBody, tokens.span(next), message, fix("Remove the ';'", replace(tokens.span(next), "")));
    return true;
  }

  private unreachable(span: Span, why: string): void {
    if (span.end > span.start) this.context.reporter.warn(Code.Unreachable, span, `This can never run: ${why}.`);
  }
}

// Warnings that follow from the shape of a block's statement.

import { firstIndex, indexFrom, replace, type Span } from "../../text/spans";
import { listOf, quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import { fix, type Reporter } from "../diagnostics/reporter";
import { isElse } from "../scanner/roles";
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
  readonly countingLoops: boolean;
  readonly hasExit: boolean;
}

const LEAVING: Partial<Record<Statement["kind"], string>> = { return: "a return", break: "a break", exit: "an exit" };

/** Walks one block's statement. */
export class ControlFlow {
  /** Whether the block can end without a value: by running off its end, or by a bare `return`. */
  readonly mayReturnNothing: boolean;
  /** How many statements so far leave the loops around them. */
  private ways = { out: 0, byBreak: 0 };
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
      case "doWhile":
        return this.loop(node);
      case "for": {
        const { byBreak } = this.ways;
        this.emptyBody(node.body);
        this.completes(node.body);
        this.ways.byBreak = byBreak;
        return true;
      }
      case "break":
      case "exit":
        this.ways[node.kind === "break" ? "byBreak" : "out"]++;
        return false;
      case "return":
        this.ways.out++;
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
      const kind = statements[stop]?.kind;
      const leaves = LEAVING[kind ?? "empty"];
      const why = leaves ? `it follows ${leaves}` : "the statement before it never finishes";
      this.unreachable({ start: next.start, end: statements.at(-1)?.end ?? next.end }, why);
    }
    return stop < 0;
  }

  private choice({ branches, otherwise }: If): boolean {
    let completes = false;
    let isDecided = false;
    for (const { arm, condition, body } of branches) {
      if (!arm) this.emptyBody(body);
      // A constant may be a switch that its author flips, so only plain numbers make code unreachable.
      const value = truth(literalValue(condition));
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
    const goesOn = node.kind === "repeat" ? 0 : 1;
    const value = truth(constantValue(condition));
    if (node.kind === "while" && literalValue(condition) === 0) {
      this.unreachable(body, "its condition is never true");
      return true;
    }
    const before = { ...this.ways };
    const bodyCompletes = this.completes(body);
    const isEmpty = node.kind === "while" && this.emptyBody(body, node);
    const breaks = this.ways.byBreak > before.byBreak;
    this.ways.byBreak = before.byBreak;
    if (breaks) return true;
    if (!isEmpty && bodyCompletes && this.ways.out === before.out && value !== 1 - goesOn) this.checkEnds(node);
    return value !== goesOn && (bodyCompletes || node.kind === "while");
  }

  private checkEnds(loop: Loop): void {
    const { names, reporter } = this.context;
    const { condition } = loop;
    if (this.context.hasExit && this.scope.calls.some(({ start }) => start >= loop.start && start < loop.end)) return;
    const repeated = loop.clauses ? { start: condition.start, end: loop.end } : loop;
    const variables: VariableSymbol[] = [];
    for (let at = indexFrom(names, condition.start); (names[at]?.start ?? condition.end) < condition.end; at++) {
      const symbol = names[at]?.symbol;
      if (symbol?.kind === "variable" && !this.mayAssign(repeated, symbol)) variables.push(symbol);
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

  private mayAssign(loop: Span, variable: VariableSymbol): boolean {
    const { writers } = this.context;
    const { stores } = variable;
    if (variable.isReference || variable.isShared) return true;
    if ((stores[indexFrom(stores, loop.start)]?.start ?? loop.end) < loop.end) return true;
    const { calls } = this.scope;
    for (let at = firstIndex(calls.length, (index) => (calls[index]?.end ?? 0) > loop.start); ; at++) {
      const site = calls[at];
      if (!site || site.end > loop.end) return false;
      if (!writers.spend(1) || (writers.of(variable)?.has(site.callee.inner) ?? true)) return true;
    }
  }

  private emptyBody(body: Statement, loop?: { readonly condition: Condition }): boolean {
    const { tokens, reporter, countingLoops } = this.context;
    if (body.end > body.start) return false;
    if (countingLoops && loop)
      reporter.warn(Code.EmptyBody, loop.condition, "This loop is empty, so once entered, it never ends.");
    const next = tokens.indexFrom(body.end);
    if (tokens.role(next) !== "semicolon" || isElse(tokens.role(next + 1))) return countingLoops;
    const controller = tokens.role(next - 1) === "rightParen" ? "the loop" : `'${tokens.text(next - 1)}'`;
    const message = `This ';' ends the statement, so ${controller} controls nothing.`;
    reporter.warn(Code.EmptyBody, tokens.span(next), message, fix("Remove the ';'", replace(tokens.span(next), "")));
    return true;
  }

  private unreachable(span: Span, why: string): void {
    if (span.end > span.start) this.context.reporter.warn(Code.Unreachable, span, `This can never run: ${why}.`);
  }
}

const truth = (value: number | undefined): number | undefined => value && 1;

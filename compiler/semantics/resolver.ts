// Ties each name to its declaration, once. Everything after this reads `Name.symbol`.

import type { Model } from "../../machine/models";
import { insert, replace, type Span, spanOf } from "../../text/spans";
import { count, quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import { fix, type Reporter } from "../diagnostics/reporter";
import type { Dialect } from "../dialects/dialect";
import { isDigit } from "../scanner/characters";
import type { Syntax } from "../syntax/parse";
import {
  bareCall,
  type Call,
  type Chain,
  type Expression,
  type For,
  type If,
  type Name,
  type Node,
  nameOf,
  type Place,
  turnIntoElement,
  type Write,
} from "../syntax/tree";
import { forEachChild, forEachOperand, hasEffects } from "../syntax/walk";
import { Declarer } from "./declarations";
import { checkLabels } from "./labels";
import { constantIn } from "./layout";
import {
  type Declared,
  isArray,
  isIndexedInParentheses,
  kindOf,
  type ProcedureSymbol,
  Scope,
  type VariableSymbol,
} from "./scopes";
import { checkElement, checkReference, firstElementOf, isPlace, refuseWholeArray } from "./types";
import { explainUndeclared } from "./undeclared";

export interface Resolution {
  readonly main: Scope;
  /** Every scope, outer before inner, in source order. */
  readonly scopes: readonly Scope[];
  /** Every name in the tree, in source order. */
  readonly names: readonly Name[];
  /** The divisors that are not plain numbers other than 0. */
  readonly divisors: readonly Expression[];
  /** Whether any statement ends the program, so that a call may not come back. */
  readonly hasExit: boolean;
}

/** A program whose names are resolved, for one machine. It is all that the back ends need. */
export interface ResolvedProgram extends Syntax, Resolution {
  readonly source: string;
  readonly model: Model;
}

export function resolve(syntax: Syntax, model: Model, reporter: Reporter): ResolvedProgram {
  const { source } = syntax.tokens;
  const hasArrays = syntax.uses.has("arrays") || syntax.uses.has("parenthesisedArrays");
  const resolver = new Resolver(new Scope(syntax.tree, 0, source.length), syntax.dialect, hasArrays, reporter);
  resolver.block(resolver.main);
  const { main, scopes, names, divisors, firstBareCall, loneCalls, hasExit } = resolver;
  // A misplaced declaration, and the bounds of arrays, are visited before what stands around them.
  if (hasStrayDeclarations(scopes) || hasArrays) names.sort((a, b) => a.start - b.start);
  const uses = new Map(syntax.uses);
  if (firstBareCall && !uses.has("parameters")) uses.set("parameters", [firstBareCall]);
  if (loneCalls.length > 0) uses.set("bareCalls", loneCalls);
  return { ...syntax, uses, source, model, main, scopes, names, divisors, hasExit };
}

const hasStrayDeclarations = (scopes: readonly Scope[]): boolean =>
  scopes.some(({ block }) => (block.declarations.at(-1)?.end ?? 0) > block.body.start);

class Resolver {
  readonly scopes: Scope[] = [];
  readonly names: Name[] = [];
  readonly divisors: Expression[] = [];
  /** The first call in the style that comes with parameters, where the dialect has them. */
  firstBareCall: Span | undefined;
  /** The calls that are only a name. */
  readonly loneCalls: Span[] = [];
  hasExit = false;
  private scope: Scope;
  private loops = 0;
  /** An undeclared name is one mistake in each block, however often it is used there. */
  private readonly undeclared = new Set<string>();
  private readonly declarer: Declarer;

  constructor(
    readonly main: Scope,
    private readonly dialect: Dialect,
    private readonly hasArrays: boolean,
    private readonly reporter: Reporter,
  ) {
    this.scope = main;
    this.declarer = new Declarer(dialect, hasArrays, reporter, (scope, bound) => {
      this.scope = scope;
      this.visit(bound);
    });
  }

  block(scope: Scope): void {
    this.scopes.push(scope);
    this.declarer.block(scope);
    const children = scope.children.values();
    for (const declaration of scope.block.declarations) {
      if (declaration.kind === "var") for (const name of declaration.names) this.list(name);
      else if (declaration.kind === "const") for (const { name } of declaration.constants) this.list(name);
      else for (const name of [declaration.name, ...declaration.parameters]) this.list(name);
      const inner = declaration.kind === "procedure" && children.next().value;
      if (inner) this.block(inner);
    }
    this.scope = scope;
    if (this.undeclared.size > 0) this.undeclared.clear();
    this.visit(scope.block.body);
  }

  private list(name: Name): void {
    if (name.text) this.names.push(name);
  }

  private readonly visitChild = (node: Node): void => this.visit(node);

  private visit(node: Node): void {
    switch (node.kind) {
      case "name":
        this.value(node);
        break;
      case "element":
        this.place(node, "read");
        break;
      case "update":
        this.target(node.target);
        if (node.value) this.visit(node.value);
        if (node.value) this.noteDivisors({ links: [{ operator: node.operator, operand: node.value }] });
        break;
      case "write":
        this.write(node);
        break;
      case "for":
      case "while":
      case "repeat":
      case "doWhile":
        this.loops++;
        if (node.kind === "for") this.forLoop(node);
        else forEachChild(node, this.visitChild);
        this.loops--;
        break;
      case "break":
        if (this.loops === 0)
          this.reporter.error(Code.BreakOutsideLoop, node, "This is in no loop, so there is none to leave.");
        break;
      case "exit":
        this.hasExit = true;
        break;
      case "number":
        break;
      case "chain":
      case "group":
        forEachOperand(node, this.visitChild, this.noteDivisors);
        break;
      case "assignment":
        this.target(node.target, true);
        forEachOperand(node.value, this.visitChild, this.noteDivisors);
        break;
      case "store":
        this.target(node.change.target);
        if (node.change.value) this.visit(node.change.value);
        break;
      case "compound":
        node.statements.forEach(this.visitChild);
        break;
      case "read":
        for (const target of node.targets) this.target(target);
        break;
      case "call":
        if (this.isElement(node)) this.visit(turnIntoElement(node));
        else this.call(node, true, true);
        break;
      case "if":
        forEachChild(node, this.visitChild);
        if (node.selector) this.labels(node, node.selector);
        break;
      case "callStatement":
        this.call(node.call, false, node.start === node.call.start);
        break;
      case "loneName":
        this.loneName(node.name);
        break;
      case "return":
        this.scope.returnsValue ||= node.value !== undefined;
        forEachChild(node, this.visitChild);
        break;
      default:
        forEachChild(node, this.visitChild);
    }
  }

  private readonly noteDivisors = ({ links }: Pick<Chain, "links">): void => {
    for (const { operator, operand } of links) {
      const divides = operator === "divide" || operator === "modulo";
      if (divides && !(operand.kind === "number" && operand.value !== 0)) this.divisors.push(operand);
    }
  };

  private forLoop(node: For): void {
    const { scope, reporter } = this;
    const { counter, limit, step } = node;
    forEachChild(node, (part) => (part === counter ? this.target(counter) : this.visit(part)));
    if (step && constantIn(step, "A loop's step", reporter) === 0)
      reporter.error(Code.ConstantExpected, step, "With a step of 0, the counter would never move.");
    if (this.dialect.rules.forLimit === "once") scope.keep(limit);
  }

  private labels(node: If, selector: Expression): void {
    checkLabels(node, this.reporter);
    // Any other selector is the same each time, so it is computed again for each label, as a chain of `if` would.
    if (hasEffects(selector) || node.branches.length === 0) this.scope.keep(selector);
  }

  private isElement({ callee: { text, start } }: Call): boolean {
    if (!this.hasArrays) return false;
    const { ignoreCase, forgivesSlips } = this.dialect.rules;
    const exact = this.scope.lookup(text, start, ignoreCase);
    return isIndexedInParentheses(exact ?? (forgivesSlips ? this.scope.lookupLoosely(text, start) : undefined));
  }

  /** `writeStr` also takes a whole array, as text. */
  private write({ keyword, values }: Write): void {
    for (const value of values) {
      if (keyword !== "writeStr" || value.kind !== "name") this.visit(value);
      else if (this.reference(value, "read") && !isArray(value.symbol))
        this.reporter.error(
          Code.BadIndexing,
          value,
          `This prints a string or an array of characters, and ${quote(value.text)} is neither.`,
        );
    }
  }

  /** Resolves a variable or an element, and its indexes. */
  private place(node: Place, use: Name["use"], mayBeArray = false): Declared | undefined {
    const symbol = this.reference(nameOf(node), use);
    if (node.kind === "element") {
      node.indexes.forEach(this.visitChild);
      if (symbol) checkElement(node, symbol, this.reporter);
      return undefined;
    }
    if (isArray(symbol) && !mayBeArray) refuseWholeArray(node, symbol, this.reporter);
    return symbol;
  }

  private value(name: Name): void {
    const symbol = this.place(name, "read");
    if (symbol?.kind !== "procedure") return;
    if (symbol.node.result && symbol.node.parameters.length === 0) {
      this.loneCall(name, symbol, true);
      return;
    }
    const canCall = this.dialect.rules.parameters && symbol.inner.returnsValue;
    const message = `${quote(name.text)} is a ${kindOf(symbol)}, not a value.${canCall ? " To use its result, add parentheses." : ""}`;
    this.reporter.error(
      Code.ProcedureAsValue,
      name,
      message,
      canCall ? fix("Add '()'", insert(name.end, "()")) : undefined,
    );
  }

  /** An assignment to a function's name, from inside it, sets its result. */
  private target(node: Place, maySetResult = false): void {
    const [name, symbol] = [nameOf(node), this.place(node, "write")];
    if (!symbol || symbol.kind === "variable") return;
    if (
      symbol.kind === "procedure" &&
      maySetResult &&
      symbol.node.result &&
      this.scope.chain().includes(symbol.inner)
    ) {
      symbol.inner.returnsValue = true;
      return;
    }
    const related = { ...spanOf(symbol.declaration), message: `Declared here as a ${kindOf(symbol)}.` };
    const message = `${quote(name.text)} is a ${kindOf(symbol)}. Only a variable can be given a value.`;
    this.reporter.error(Code.NotAssignable, name, message, { related });
  }

  private call(call: Call, usesResult: boolean, isBare: boolean): void {
    const { callee, args } = call;
    const symbol = this.reference(callee, "call");
    for (const [index, argument] of args.entries()) {
      const parameter = symbol?.kind === "procedure" ? symbol.inner.variables[index] : undefined;
      if (parameter?.isReference) this.byReference(argument, parameter);
      else if (isPlace(argument) && !symbol) this.place(argument, "read", true);
      else this.visit(argument);
    }
    if (!symbol) return;
    if (symbol.kind !== "procedure") {
      const advice = isArray(symbol)
        ? ` An element is written as in '${firstElementOf(symbol)}'.`
        : usesResult
          ? " To multiply, write '*'."
          : "";
      const message = `${quote(callee.text)} is a ${kindOf(symbol)}. Only a procedure can be called.${advice}`;
      this.reporter.error(Code.NotCallable, callee, message);
      return;
    }
    this.noteCall(call, symbol, usesResult);
    const expected = symbol.node.parameters.length;
    const usesParameters = isBare || call.end > callee.end;
    if (usesParameters && this.dialect.rules.parameters) this.firstBareCall ??= spanOf(call);
    if (usesParameters && !this.dialect.rules.parameters) {
      const message = `${this.dialect.name} calls a procedure only by the statement '${this.callOf(callee)}'.`;
      this.reporter.error(usesResult ? Code.ProcedureAsValue : Code.NotInDialect, call, message);
    } else if (args.length !== expected) {
      const message = `${quote(callee.text)} takes ${count(expected, "argument")}, but this call has ${args.length}.`;
      const related = { ...spanOf(symbol.declaration), message: "The procedure's heading." };
      this.reporter.error(Code.ArgumentCount, call, message, { related });
    }
  }

  private noteCall(call: Call, callee: ProcedureSymbol, usesResult: boolean): void {
    const site = { start: call.start, end: call.end, call, caller: this.scope, callee, usesResult };
    this.scope.calls.push(site);
    callee.inner.callers.push(site);
  }

  /** The callee may assign it, so it counts as a store. */
  private byReference(argument: Expression, parameter: VariableSymbol): void {
    if (argument.kind === "call" && this.isElement(argument)) turnIntoElement(argument);
    if (isPlace(argument)) this.place(argument, "write", true);
    else this.visit(argument);
    const symbol = isPlace(argument) ? nameOf(argument).symbol : undefined;
    if (symbol?.kind === "variable") symbol.isShared = true;
    checkReference(argument, parameter, this.reporter);
  }

  private loneCall(name: Name, callee: ProcedureSymbol, usesResult: boolean): void {
    const { length } = callee.node.parameters;
    name.use = "call";
    this.noteCall(bareCall(name), callee, usesResult);
    if (length > 0)
      this.reporter.error(
        Code.ArgumentCount,
        name,
        `${quote(name.text)} takes ${count(length, "argument")}, but this call has none.`,
      );
    else if (!usesResult) this.loneCalls.push(spanOf(name));
  }

  private loneName(name: Name): void {
    const symbol = this.reference(name, "read");
    if (symbol?.kind === "procedure") this.loneCall(name, symbol, false);
    else if (symbol) {
      const [becomes] = this.dialect.spellings.becomes;
      this.reporter.error(Code.BecomesExpected, name, `Expected '${becomes}' and a value after ${quote(name.text)}.`);
    }
  }

  private callOf({ text }: Name): string {
    return `${this.dialect.spellings.call[0]} ${text}`;
  }

  private reference(name: Name, use: Name["use"]): Declared | undefined {
    if (!name.text) return undefined;
    this.names.push(name);
    name.use = use;
    const { ambiguous } = this.declarer;
    const symbol = this.dialect.traits.implicitVariables ? this.implicit(name) : this.find(name);
    if (!symbol) return undefined;
    name.symbol = symbol;
    symbol.references.push(name);
    if (use === "write" && symbol.kind === "variable") symbol.stores.push(name);
    return ambiguous.size > 0 && ambiguous.has(symbol) ? undefined : symbol;
  }

  /** Every variable of P exists. The record holds those that the program mentions. */
  private implicit(name: Name): Declared | undefined {
    if (!this.main.symbols.has(name.text)) this.declarer.variable(this.main, { ...name }, false);
    return this.main.symbols.get(name.text);
  }

  private find(name: Name): Declared | undefined {
    const { scope, dialect, reporter } = this;
    const exact = scope.lookup(name.text, name.start, dialect.rules.ignoreCase);
    if (exact || this.declarer.unresolved.has(name.text)) return exact;
    const loose = dialect.rules.forgivesSlips ? scope.lookupLoosely(name.text, name.start) : undefined;
    if (loose) {
      const message = `${quote(name.text)} is declared as ${quote(loose.name)}. Many compilers tell the two apart.`;
      reporter.warn(Code.CaseMismatch, name, message, fix(`Replace with '${loose.name}'`, replace(name, loose.name)));
    } else if (!this.undeclared.has(name.text) && !reporter.isFull && !isDigit(name.text.charCodeAt(0))) {
      this.undeclared.add(name.text);
      reporter.error(Code.Undeclared, name, ...explainUndeclared(name, scope, dialect));
    }
    return loose;
  }
}

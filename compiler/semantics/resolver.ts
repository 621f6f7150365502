// Ties each name to its declaration, once. Everything after this reads `Name.symbol`.

import type { Model } from "../../machine/models";
import { insert, replace, type Span, spanOf } from "../../text/spans";
import { count, quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import { fix, type Reporter } from "../diagnostics/reporter";
import type { Dialect } from "../dialects/dialect";
import { isDigit } from "../scanner/characters";
import type { Syntax } from "../syntax/parse";
import type { Call, Chain, Declaration, Expression, Name, Node } from "../syntax/tree";
import { forEachChild, forEachOperand } from "../syntax/walk";
import { type Declared, kindOf, type ProcedureSymbol, Scope } from "./scopes";
import { explainUndeclared } from "./undeclared";

export interface Resolution {
  readonly main: Scope;
  /** Every scope, outer before inner, in source order. */
  readonly scopes: readonly Scope[];
  /** Every name in the tree, in source order. */
  readonly names: readonly Name[];
  /** The divisors that are not plain numbers other than 0. */
  readonly divisors: readonly Expression[];
}

/** A program whose names are resolved, for one machine. It is all that the back ends need. */
export interface ResolvedProgram extends Syntax, Resolution {
  readonly source: string;
  readonly model: Model;
}

export function resolve(syntax: Syntax, model: Model, reporter: Reporter): ResolvedProgram {
  const { source } = syntax.tokens;
  const resolver = new Resolver(new Scope(syntax.tree, 0, source.length), syntax.dialect, reporter);
  resolver.block(resolver.main);
  const { main, scopes, names, divisors, firstBareCall } = resolver;
  // A misplaced declaration is visited before the statements around it.
  if (hasStrayDeclarations(scopes)) names.sort((a, b) => a.start - b.start);
  const uses = new Map(syntax.uses);
  if (firstBareCall && !uses.has("parameters")) uses.set("parameters", [firstBareCall]);
  return { ...syntax, uses, source, model, main, scopes, names, divisors };
}

const hasStrayDeclarations = (scopes: readonly Scope[]): boolean =>
  scopes.some(({ block }) => (block.declarations.at(-1)?.end ?? 0) > block.body.start);

class Resolver {
  readonly scopes: Scope[] = [];
  readonly names: Name[] = [];
  readonly divisors: Expression[] = [];
  /** The first call in the style that comes with parameters, where the dialect has them. */
  firstBareCall: Span | undefined;
  private scope: Scope;
  /** An undeclared name is one mistake in each block, however often it is used there. */
  private readonly undeclared = new Set<string>();
  /** Names declared twice. A use may mean either declaration, so its kind is not held against it. */
  private readonly ambiguous = new Set<Declared>();

  constructor(
    readonly main: Scope,
    private readonly dialect: Dialect,
    private readonly reporter: Reporter,
  ) {
    this.scope = main;
  }

  /** Declares all of a block's names first, so that a use before the declaration can be explained. */
  block(scope: Scope): void {
    this.scopes.push(scope);
    for (const name of scope.owner?.node.parameters ?? []) {
      this.declareVariable(scope, name, true);
      this.list(name);
    }
    for (const declaration of scope.block.declarations) this.declareAll(scope, declaration);
    const children = scope.children.values();
    for (const declaration of scope.block.declarations) {
      if (declaration.kind === "procedure") {
        this.list(declaration.name);
        const { value: inner } = children.next();
        if (inner) this.block(inner);
      } else if (declaration.kind === "var") for (const name of declaration.names) this.list(name);
      else for (const { name } of declaration.constants) this.list(name);
    }
    this.scope = scope;
    if (this.undeclared.size > 0) this.undeclared.clear();
    this.visit(scope.block.body);
  }

  private list(name: Name): void {
    if (name.text) this.names.push(name);
  }

  private declareAll(scope: Scope, node: Declaration): void {
    if (node.kind === "var") for (const name of node.names) this.declareVariable(scope, name, false);
    else if (node.kind === "const") {
      for (const { name, value } of node.constants) {
        this.declare({ kind: "constant", name: name.text, declaration: name, scope, references: [], value });
      }
    } else {
      const { name } = node;
      const symbol: ProcedureSymbol = {
        kind: "procedure",
        name: name.text,
        declaration: name,
        scope,
        references: [],
        node,
        inner: scope,
      };
      // A procedure that lacks its `;` is still being typed, so it owns the place where it stops.
      symbol.inner = new Scope(node.block, name.end + 1, Math.max(node.end - 1, node.block.end), scope, symbol);
      this.declare(symbol);
    }
  }

  private declareVariable(scope: Scope, name: Name, isParameter: boolean): void {
    const slot = scope.variables.length;
    this.declare({
      kind: "variable",
      name: name.text,
      declaration: name,
      scope,
      references: [],
      stores: [],
      isParameter,
      slot,
    });
  }

  private declare(symbol: Declared): void {
    const { scope, declaration } = symbol;
    // The parser has reported that it has no name.
    if (symbol.name === "") return;
    declaration.symbol = symbol;
    declaration.use = "declare";
    const earlier = this.dialect.rules.ignoreCase ? scope.inAnyCase(symbol.name)[0] : scope.symbols.get(symbol.name);
    if (!earlier) scope.add(symbol);
    else {
      this.ambiguous.add(earlier);
      this.reporter.error(
        earlier.kind === "constant" ? Code.DuplicateConstant : Code.Duplicate,
        declaration,
        `${quote(symbol.name)} is already a ${kindOf(earlier)} of this block. Give one of them another name.`,
        { related: { ...spanOf(earlier.declaration), message: "The first declaration." } },
      );
    }
  }

  private readonly visitChild = (node: Node): void => this.visit(node);

  private visit(node: Node): void {
    switch (node.kind) {
      case "name":
        this.value(node);
        break;
      case "number":
        break;
      case "chain":
      case "group":
        forEachOperand(node, this.visitChild, this.noteDivisors);
        break;
      case "assignment":
        this.target(node.target);
        forEachOperand(node.value, this.visitChild, this.noteDivisors);
        break;
      case "compound":
        node.statements.forEach(this.visitChild);
        break;
      case "read":
        for (const target of node.targets) this.target(target);
        break;
      case "call":
        this.call(node, true, true);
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

  private readonly noteDivisors = ({ links }: Chain): void => {
    for (const { operator, operand } of links) {
      const divides = operator === "divide" || operator === "modulo";
      if (divides && !(operand.kind === "number" && operand.value !== 0)) this.divisors.push(operand);
    }
  };

  private value(name: Name): void {
    const symbol = this.reference(name, "read");
    if (symbol?.kind !== "procedure") return;
    const canCall = this.dialect.rules.parameters && symbol.inner.returnsValue;
    const message = `${quote(name.text)} is a procedure, not a value.${canCall ? " To use its result, add parentheses." : ""}`;
    this.reporter.error(
      Code.ProcedureAsValue,
      name,
      message,
      canCall ? fix("Add '()'", insert(name.end, "()")) : undefined,
    );
  }

  private target(name: Name): void {
    const symbol = this.reference(name, "write");
    if (!symbol || symbol.kind === "variable") return;
    const related = { ...spanOf(symbol.declaration), message: `Declared here as a ${symbol.kind}.` };
    const message = `${quote(name.text)} is a ${symbol.kind}. Only a variable can be given a value.`;
    this.reporter.error(Code.NotAssignable, name, message, { related });
  }

  private call(call: Call, usesResult: boolean, isBare: boolean): void {
    const { callee, args } = call;
    const symbol = this.reference(callee, "call");
    for (const argument of args) this.visit(argument);
    if (!symbol) return;
    if (symbol.kind !== "procedure") {
      const advice = usesResult ? " To multiply, write '*'." : "";
      const message = `${quote(callee.text)} is a ${kindOf(symbol)}. Only a procedure can be called.${advice}`;
      this.reporter.error(Code.NotCallable, callee, message);
      return;
    }
    const site = { start: call.start, end: call.end, call, caller: this.scope, callee: symbol, usesResult };
    this.scope.calls.push(site);
    symbol.inner.callers.push(site);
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

  private loneName(name: Name): void {
    const symbol = this.reference(name, "read");
    if (symbol?.kind === "procedure") {
      name.use = "call";
      const call = this.callOf(name);
      this.reporter.error(
        Code.CallExpected,
        name,
        `To run this procedure, write '${call}'.`,
        fix(`Write '${call}'`, replace(name, call)),
      );
    } else if (symbol) {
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
    const symbol = this.dialect.language === "p" ? this.implicit(name) : this.find(name);
    if (!symbol) return undefined;
    name.symbol = symbol;
    symbol.references.push(name);
    if (use === "write" && symbol.kind === "variable") symbol.stores.push(name);
    return this.ambiguous.size > 0 && this.ambiguous.has(symbol) ? undefined : symbol;
  }

  /** Every variable of P exists. The record holds those that the program mentions. */
  private implicit(name: Name): Declared | undefined {
    if (!this.main.symbols.has(name.text)) this.declareVariable(this.main, { ...name }, false);
    return this.main.symbols.get(name.text);
  }

  private find(name: Name): Declared | undefined {
    const { scope, dialect, reporter } = this;
    const exact = scope.lookup(name.text, name.start, dialect.rules.ignoreCase);
    if (exact) return exact;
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

// Enters a block's declarations in its scope.
import { spanOf } from "../../text/spans";
import { quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import type { Reporter } from "../diagnostics/reporter";
import type { Dialect } from "../dialects/dialect";
import type { Declaration, Expression, Forward, Name, Procedure, Shapes } from "../syntax/tree";
import { boundsIn } from "../syntax/walk";
import { completedBy, counterpartsIn } from "./forward";
import { isIndexedIn, type Layout, layoutOf, PLAIN } from "./layout";
import { type Declared, kindOf, type ProcedureSymbol, Scope } from "./scopes";

export class Declarer {
  /** Names declared twice. A use may mean either declaration, so its kind is not held against it. */
  readonly ambiguous = new Set<Declared>();
  /** Names with a `forward` and no procedure. They have had their error. */
  readonly unresolved = new Set<string>();
  /** The `forward`s of the present block that still wait for their procedure. */
  private readonly announced = new Map<string, Forward>();

  constructor(
    private readonly dialect: Dialect,
    private readonly hasArrays: boolean,
    private readonly reporter: Reporter,
    /** Resolves the names in an array's bound. */
    private readonly resolveIn: (scope: Scope, bound: Expression) => void,
  ) {}

  /** All of a block's names come first, so that a use before the declaration can be explained. */
  block(scope: Scope): void {
    const { declarations } = scope.block;
    for (const declaration of declarations) this.declaration(scope, declaration);
    for (const node of declarations) if (node.kind === "forward") this.forward(scope, node);
    if (this.announced.size > 0) this.announced.clear();
  }

  variable(scope: Scope, name: Name, isParameter: boolean, layout: Layout = PLAIN): void {
    const { type, dimensions, inParentheses, isReference, cells } = layout;
    this.declare({
      kind: "variable",
      name: name.text,
      declaration: name,
      visibleFrom: name.start,
      scope,
      references: [],
      stores: [],
      isParameter,
      slot: scope.cells,
      type,
      dimensions,
      inParentheses,
      isReference,
      cells,
      isShared: false,
    });
  }

  private declaration(scope: Scope, node: Declaration): void {
    if (node.kind === "var") this.variables(scope, node.names, node.shapes);
    else if (node.kind === "procedure") this.procedure(scope, node);
    else if (node.kind === "forward") this.announced.set(this.keyOf(node.name), node);
    else {
      for (const { name, value, type } of node.constants)
        this.declare({
          kind: "constant",
          name: name.text,
          declaration: name,
          visibleFrom: name.start,
          scope,
          references: [],
          value,
          type,
        });
    }
  }

  private variables(scope: Scope, names: readonly Name[], shapes: Shapes | undefined, owner?: Procedure): void {
    const { dialect, reporter } = this;
    const unresolved = new Set(boundsIn(shapes));
    for (const name of names) {
      const given = shapes?.get(name);
      for (const { low, high } of given?.bounds ?? [])
        for (const bound of [low, high]) if (bound && unresolved.delete(bound)) this.resolveIn(scope, bound);
      const isOpen = owner && this.hasArrays && !given?.type && !given?.bounds && isIndexedIn(owner, name);
      const shape = isOpen ? { bounds: [] } : given;
      this.variable(scope, name, !!owner, shape && layoutOf(name, shape, !!owner, dialect.rules.arrayBase, reporter));
    }
  }

  /** Its parameters are declared at once, since a call may come before its block is resolved. */
  private procedure(scope: Scope, written: Procedure): void {
    const { name } = written;
    const key = this.keyOf(name);
    const node = completedBy(this.announced.get(key), written);
    this.announced.delete(key);
    const symbol: ProcedureSymbol = {
      kind: "procedure",
      name: name.text,
      declaration: name,
      visibleFrom: name.start,
      scope,
      references: [],
      node,
      inner: scope,
    };
    // A procedure that lacks its `;` is still being typed, so it owns the place where it stops.
    symbol.inner = new Scope(node.block, name.end + 1, Math.max(node.end - 1, node.block.end), scope, symbol);
    this.declare(symbol);
    this.variables(symbol.inner, node.parameters, node.shapes, node);
  }

  private forward(scope: Scope, node: Forward): void {
    const { name, parameters, shapes } = node;
    const symbol = this.own(scope, name.text);
    // A procedure that took its parameters from here has declared them, and resolved their bounds.
    const isTaken = symbol?.kind === "procedure" && symbol.node.parameters === parameters;
    if (!isTaken) for (const bound of boundsIn(shapes)) this.resolveIn(scope, bound);
    if (symbol?.kind === "procedure") {
      symbol.visibleFrom = Math.min(symbol.visibleFrom, name.start);
      announce(name, symbol);
      if (!isTaken)
        for (const [parameter, { symbol: meant }] of counterpartsIn(symbol.node, node, this.keyOf))
          if (meant) announce(parameter, meant);
    } else if (name.text) {
      const message = `${quote(name.text)} is announced here, but this block declares no such procedure.`;
      this.unresolved.add(name.text);
      this.reporter.error(Code.ForwardUnresolved, name, message);
    }
  }

  private readonly keyOf = ({ text }: Name): string => (this.dialect.rules.ignoreCase ? text.toLowerCase() : text);

  private own(scope: Scope, text: string): Declared | undefined {
    return this.dialect.rules.ignoreCase ? scope.inAnyCase(text)[0] : scope.symbols.get(text);
  }

  private declare(symbol: Declared): void {
    const { scope, declaration } = symbol;
    // The parser has reported that it has no name.
    if (symbol.name === "") return;
    declaration.symbol = symbol;
    declaration.use = "declare";
    const earlier = this.own(scope, symbol.name);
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
}

function announce(name: Name, symbol: Declared): void {
  symbol.references.push(Object.assign(name, { symbol, use: "declare" as const }));
}

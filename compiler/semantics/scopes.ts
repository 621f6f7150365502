import { findTouching, type Span } from "../../text/spans";
import type { Block, Call, Name, Procedure } from "../syntax/tree";

declare module "../syntax/tree" {
  interface Name {
    /** What it means. */
    symbol: Declared | undefined;
  }
}

interface Common {
  readonly name: string;
  /** Where the name is declared. For a variable of P, its first mention. */
  readonly declaration: Name;
  readonly scope: Scope;
  /** Every other mention, in source order. */
  readonly references: Name[];
}

export interface ConstantSymbol extends Common {
  readonly kind: "constant";
  readonly value: number;
}

export interface VariableSymbol extends Common {
  readonly kind: "variable";
  readonly isParameter: boolean;
  /** The references that assign it or read into it. */
  readonly stores: Name[];
  /** Its place among the record's variables, which follow the header. */
  readonly slot: number;
}

export interface ProcedureSymbol extends Common {
  readonly kind: "procedure";
  readonly node: Procedure;
  /** The scope of its parameters and locals. */
  inner: Scope;
}

export type Declared = ConstantSymbol | VariableSymbol | ProcedureSymbol;

export interface CallSite extends Span {
  readonly call: Call;
  readonly caller: Scope;
  readonly callee: ProcedureSymbol;
  readonly usesResult: boolean;
}

const NO_SYMBOLS: ReadonlyMap<string, Declared> = new Map();

/** The names of one block. At run time, each activation of it is one record. */
export class Scope implements Span {
  readonly level: number;
  private named: Map<string, Declared> | undefined;
  /** In record order: parameters first. */
  readonly variables: VariableSymbol[] = [];
  readonly children: Scope[] = [];
  /** The calls in this block's own statement, in the order in which they end. */
  readonly calls: CallSite[] = [];
  /** The calls of this block, from anywhere. */
  readonly callers: CallSite[] = [];
  returnsValue = false;
  private folded: Map<string, Declared[]> | undefined;

  constructor(
    readonly block: Block,
    readonly start: number,
    readonly end: number,
    readonly parent?: Scope,
    readonly owner?: ProcedureSymbol,
  ) {
    this.level = parent ? parent.level + 1 : 0;
    if (parent) parent.children.push(this);
  }

  /** Many blocks declare nothing, and a map is their largest part. */
  get symbols(): ReadonlyMap<string, Declared> {
    return this.named ?? NO_SYMBOLS;
  }

  /** The procedure's name, or `main`. */
  get name(): string {
    return this.owner?.name ?? "main";
  }

  /** Whether it is called from inside itself. Every cycle of calls has one such procedure, its outermost. */
  get isRecursive(): boolean {
    return this.callers.some(({ start }) => start >= this.start && start <= this.end);
  }

  /** This scope and those around it, innermost first. */
  chain(): Scope[] {
    const scopes: Scope[] = [];
    for (let scope: Scope | undefined = this; scope; scope = scope.parent) scopes.push(scope);
    return scopes;
  }

  add(symbol: Declared): void {
    this.named ??= new Map();
    this.named.set(symbol.name, symbol);
    if (symbol.kind === "variable") this.variables.push(symbol);
    if (this.folded) this.fold(this.folded, symbol);
  }

  /** This scope's own symbols that are spelled like `text` in some case. */
  inAnyCase(text: string): readonly Declared[] {
    if (!this.folded) {
      this.folded = new Map();
      for (const symbol of this.symbols.values()) this.fold(this.folded, symbol);
    }
    return this.folded.get(text.toLowerCase()) ?? [];
  }

  /** What a name means at an offset in this scope. A name is visible from its declaration on. */
  lookup(text: string, offset: number, ignoreCase: boolean): Declared | undefined {
    for (let scope: Scope | undefined = this; scope; scope = scope.parent) {
      const symbol = ignoreCase ? scope.inAnyCase(text)[0] : scope.named?.get(text);
      if (symbol && symbol.declaration.start <= offset) return symbol;
    }
    return undefined;
  }

  /** The one visible name that differs from `text` only in case, if there is exactly one. */
  lookupLoosely(text: string, offset: number): Declared | undefined {
    const matches = this.chain().flatMap((scope) => scope.inAnyCase(text));
    const visible = matches.filter(({ declaration }) => declaration.start <= offset);
    return visible.every(({ name }) => name === visible[0]?.name) ? visible[0] : undefined;
  }

  /** Every name that can be used at an offset in this scope, innermost first. */
  *visibleAt(offset: number, ignoreCase: boolean): Generator<Declared> {
    for (const scope of this.chain()) {
      for (const symbol of scope.symbols.values()) {
        if (this.lookup(symbol.name, offset, ignoreCase) === symbol) yield symbol;
      }
    }
  }

  /** The innermost scope around an offset. */
  at(offset: number): Scope {
    let scope: Scope = this;
    for (let child = findTouching(scope.children, offset); child; child = findTouching(scope.children, offset)) {
      scope = child;
    }
    return scope;
  }

  private fold(folded: Map<string, Declared[]>, symbol: Declared): void {
    const key = symbol.name.toLowerCase();
    folded.set(key, [...(folded.get(key) ?? []), symbol]);
  }
}

/** `variable`, `parameter`, `constant` or `procedure`. */
export const kindOf = (symbol: Declared): string =>
  symbol.kind === "variable" && symbol.isParameter ? "parameter" : symbol.kind;

export const describeScope = ({ owner }: Scope): string => (owner ? `procedure '${owner.name}'` : "the main block");

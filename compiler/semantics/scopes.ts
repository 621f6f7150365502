import { findTouching, firstIndex, type Span } from "../../text/spans";
import type { Block, Call, Expression, Name, Procedure, Type } from "../syntax/tree";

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
  /** The offset from which it can be used: its declaration, or a `forward` before that. */
  visibleFrom: number;
  readonly scope: Scope;
  /** Every other mention, in source order. One in a `forward` has the use `declare`. */
  readonly references: Name[];
}

interface ConstantSymbol extends Common {
  readonly kind: "constant";
  readonly value: number;
  readonly type: Type;
}

export interface Dimension {
  readonly low: number;
  /** Unset for a parameter that takes an array of any length. */
  readonly length: number | undefined;
}

export interface VariableSymbol extends Common {
  readonly kind: "variable";
  readonly isParameter: boolean;
  /** The references that assign it or read into it. */
  readonly stores: Name[];
  /** Its first cell among those of the record's variables, which follow the header. */
  readonly slot: number;
  readonly cells: number;
  readonly type: Type;
  /** None for a single value. The last index runs fastest. */
  readonly dimensions: readonly Dimension[];
  /** Whether its elements are written `v(1)`. */
  readonly inParentheses: boolean;
  /** Whether its cell holds the address of another variable. */
  readonly isReference: boolean;
  /** Whether it is passed by reference, so that it can change under another name. */
  isShared: boolean;
}

export interface ProcedureSymbol extends Common {
  readonly kind: "procedure";
  /** Where only its `forward` gives the parameters or the result, this has them too. */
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
  /** How many cells follow its header. */
  cells = 0;
  /** The slots of values that are computed once and used again: some limits of `for`, and selectors of `case`. */
  kept: Map<Expression, number> | undefined;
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

  /** Whether it is called from inside itself, or before its declaration. Every cycle of calls has such a procedure. */
  get isRecursive(): boolean {
    return this.callers.some(({ start }) => start <= this.end);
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
    if (symbol.kind === "variable") {
      this.variables.push(symbol);
      this.cells += symbol.cells;
    }
    if (this.folded) this.fold(this.folded, symbol);
  }

  keep(value: Expression): void {
    this.kept ??= new Map();
    this.kept.set(value, this.cells++);
  }

  /** The variable that has the cell at a slot. */
  variableAt(slot: number): VariableSymbol | undefined {
    const { variables } = this;
    const variable = variables[firstIndex(variables.length, (index) => (variables[index]?.slot ?? 0) > slot) - 1];
    return variable && slot < variable.slot + variable.cells ? variable : undefined;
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
      if (symbol && symbol.visibleFrom <= offset) return symbol;
    }
    return undefined;
  }

  /** The one visible name that differs from `text` only in case, if there is exactly one. */
  lookupLoosely(text: string, offset: number): Declared | undefined {
    const matches = this.chain().flatMap((scope) => scope.inAnyCase(text));
    const visible = matches.filter(({ visibleFrom }) => visibleFrom <= offset);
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

export const isArray = (symbol: Declared | undefined): symbol is VariableSymbol & { dimensions: [Dimension] } =>
  symbol?.kind === "variable" && symbol.dimensions.length > 0;

export const isIndexedInParentheses = (symbol: Declared | undefined): boolean =>
  symbol?.kind === "variable" && symbol.inParentheses;

/** `m[1][2]` or `m(1, 2)`, as the array's declaration has it. */
export const withIndexes = (
  name: string,
  indexes: readonly (number | string)[],
  array: Declared | undefined,
): string =>
  isIndexedInParentheses(array)
    ? `${name}(${indexes.join(", ")})`
    : name + indexes.map((index) => `[${index}]`).join("");

/** `variable`, `parameter`, `constant`, `procedure` or `function`. */
export function kindOf(symbol: Declared): string {
  if (symbol.kind === "procedure") return symbol.node.result ? "function" : "procedure";
  return symbol.kind === "variable" && symbol.isParameter ? "parameter" : symbol.kind;
}

export const describeScope = ({ owner }: Scope): string =>
  owner ? `${kindOf(owner)} '${owner.name}'` : "the main block";

/** The names that a program declares and then uses. */
export const usedNamesIn = (scopes: readonly Scope[]): Set<string> =>
  new Set(
    scopes.flatMap(({ symbols }) =>
      [...symbols.values()].flatMap(({ name, references }) => (references.length > 0 ? name : [])),
    ),
  );

// Expressions and places as C.
import type { Lines } from "../../text/lines";
import type { Span } from "../../text/spans";
import { variableOf } from "../codegen/values";
import type { Dialect } from "../dialects/dialect";
import {
  type Declared,
  type Dimension,
  isArray,
  type ProcedureSymbol,
  type Scope,
  type VariableSymbol,
} from "../semantics/scopes";
import { isPlace } from "../semantics/types";
import {
  bareCall,
  type Call,
  type Chain,
  type Change,
  type Element,
  type Expression,
  isTest,
  type Logic,
  type Node,
  nameOf as nameIn,
  type Place,
  type Store,
} from "../syntax/tree";
import { walk } from "../syntax/walk";
import { cString } from "./runtime";

export type Naming = (symbol: Declared) => string;

export interface Context {
  readonly nameOf: Naming;
  readonly lines: Lines;
  readonly dialect: Dialect;
  /** Whether records are counted, on a large stack. */
  readonly countsStack: boolean;
  readonly header: number;
}

const RELATIONS = { equal: "==", notEqual: "!=", less: "<", lessEqual: "<=", greater: ">", greaterEqual: ">=" };
const FUNCTIONS = { plus: "add", minus: "subtract", times: "multiply", divide: "divide", modulo: "modulo" };

/** C compilers recurse over nested calls and over `else if`, so anything longer is written flat. */
export const MAX_NESTED = 60;

/** C leaves the order of operands open, which matters once a call or a store can change a variable, or an index can fault. */
export function needsSteps(root: Node): boolean {
  let size = 0;
  let isOrdered = false;
  walk(root, (node) => {
    size++;
    const calls = node.kind === "name" && node.use === "call" && !(root.kind === "call" && node === root.callee);
    isOrdered ||= calls || node.kind === "element" || node.kind === "store";
  });
  return isOrdered || size > MAX_NESTED;
}

export class ValueWriter {
  protected readonly text: string[] = [];
  /** The temporary that holds the selector of each `case`. */
  protected readonly selectors = new Map<Expression, string>();
  private depth = 1;
  private serial = 0;
  /** Whether each value goes into a temporary, in the machine's order. */
  protected inSteps = false;

  constructor(
    protected readonly scope: Scope,
    protected readonly context: Context,
  ) {}

  /** Writes the steps that a whole expression needs, and returns the C for its last. */
  protected value(node: Expression): string {
    this.inSteps = needsSteps(node);
    return this.compute(node);
  }

  /** What C can assign to. An element's address is settled first, as the machine does. */
  protected place(node: Place): string {
    const { symbol } = nameIn(node);
    if (symbol?.kind === "procedure") return this.member(symbol.inner, "result");
    const variable = variableOf(node);
    if (node.kind === "element") return `${this.storage(variable)}[${this.position(node, variable)}]`;
    return variable.isReference ? `(*${this.storage(variable)})` : this.storage(variable);
  }

  /** Writes an assignment or an update, and returns the C for its target. */
  protected change(node: Change): string {
    const target = this.place(node.target);
    if (node.kind === "assignment") this.line(`${target} = ${this.value(node.value)};`);
    else {
      const old = node.value && needsSteps(node.value) ? this.temporary(target) : target;
      this.line(`${target} = ${this.operation(node.operator, old, node.value ? this.value(node.value) : "1", node)};`);
    }
    return target;
  }

  private operation(operator: keyof typeof FUNCTIONS, left: string, right: string, at: Span): string {
    const line = operator === "divide" || operator === "modulo" ? `, ${this.lineOf(at)}` : "";
    return `${FUNCTIONS[operator]}(${left}, ${right}${line})`;
  }

  protected storage(variable: VariableSymbol, suffix = ""): string {
    const name = this.context.nameOf(variable) + suffix;
    return variable.scope.owner ? this.member(variable.scope, name) : name;
  }

  protected lengthOf(array: VariableSymbol, length: number | undefined): string {
    return length === undefined ? this.storage(array, "_length") : `${length}`;
  }

  /** A name in the record of this procedure or of one around it. */
  protected member(scope: Scope, name: string): string {
    if (scope !== this.scope) return `${this.linkTo(scope)}->${name}`;
    return scope.children.length > 0 ? `record.${name}` : name;
  }

  protected temporary(text: string): string {
    const name = this.fresh("t");
    this.line(`int32_t ${name} = ${text};`);
    return name;
  }

  protected fresh(stem: string): string {
    return `${stem}${++this.serial}`;
  }

  protected lineOf({ start }: Span): number {
    return this.context.lines.lineAt(start) + 1;
  }

  protected nested(opening: string, inside: () => void): void {
    this.line(opening);
    this.depth++;
    inside();
    this.depth--;
  }

  protected line(text: string): void {
    this.text.push("  ".repeat(this.depth) + text);
  }

  private operand(node: Expression): string {
    return node.kind === "number" ? this.compute(node) : this.step(this.compute(node));
  }

  private step(text: string): string {
    return this.inSteps ? this.temporary(text) : text;
  }

  private compute(node: Expression): string {
    switch (node.kind) {
      case "number":
        return `${node.value}`;
      case "name":
        if (node.symbol?.kind === "procedure") return this.call(bareCall(node));
        return node.symbol?.kind === "constant" ? this.context.nameOf(node.symbol) : this.place(node);
      case "element":
        return this.place(node);
      case "call":
        return this.call(node);
      case "group":
        return isTest(node.operand) ? `(${this.compute(node.operand)})` : this.compute(node.operand);
      case "signed":
        return node.negative ? `negate(${this.operand(node.operand)})` : this.compute(node.operand);
      case "chain":
        return this.chain(node);
      case "comparison":
        return `${this.operand(node.left)} ${RELATIONS[node.relation]} ${this.operand(node.right)}`;
      case "odd":
      case "even":
        return `${this.operand(node.operand)} % 2 ${node.kind === "odd" ? "!=" : "=="} 0`;
      case "not":
        return `!(${this.compute(node.operand)})`;
      case "and":
      case "or":
        return this.logic(node);
      case "succ":
        return `succ(${this.place(node.operand)}, ${this.lineOf(node)})`;
      case "pred":
        return `pred(${this.place(node.operand)})`;
      case "store":
        return this.store(node);
      case "selected":
        return this.selectors.get(node.selector) as string;
      case "missing":
        return "0";
    }
  }

  private store({ change, undo }: Store): string {
    const target = this.change(change);
    // The value inside may have needed no steps, but the expression around it does.
    this.inSteps = true;
    return this.temporary(undo ? this.operation(undo, target, "1", change) : target);
  }

  private logic({ kind, operands }: Logic): string {
    if (!this.inSteps)
      return operands.map((operand) => `(${this.compute(operand)})`).join(kind === "and" ? " && " : " || ");
    const holds = this.temporary(kind === "and" ? "1" : "0");
    for (const operand of operands) {
      this.nested(`if (${kind === "and" ? "" : "!"}${holds}) {`, () =>
        this.line(`${holds} = (${this.compute(operand)}) != 0;`),
      );
      this.line("}");
    }
    return holds;
  }

  private chain(node: Chain): string {
    let text = this.compute(node.first);
    for (const { operator, operand } of node.links)
      text = this.operation(operator, this.step(text), this.operand(operand), node);
    return text;
  }

  private position({ indexes }: Element, array: VariableSymbol): string {
    this.inSteps = true;
    return indexes.reduce((before, index, at) => {
      const { low, length } = array.dimensions[at] as Dimension;
      const bounds = `${low}, ${this.lengthOf(array, length)}, ${cString(array.name)}, ${this.lineOf(index)}`;
      const own = `position(${this.compute(index)}, ${bounds})`;
      return this.temporary(at === 0 ? own : `${before} * ${length} + ${own}`);
    }, "");
  }

  private call({ callee, args }: Call): string {
    const procedure = callee.symbol as ProcedureSymbol;
    const link = procedure.scope.owner
      ? [procedure.scope === this.scope ? "&record" : this.linkTo(procedure.scope)]
      : [];
    const values = args.flatMap((argument, index) => {
      const parameter = procedure.inner.variables[index];
      if (!parameter?.isReference || !isPlace(argument)) return this.operand(argument);
      const variable = variableOf(argument);
      if (!isArray(parameter)) return `&${this.place(argument)}`;
      return [
        this.storage(variable),
        ...(parameter.cells > 1 ? [this.lengthOf(variable, variable.dimensions[0]?.length)] : []),
      ];
    });
    return `${this.context.nameOf(procedure)}(${[...link, ...values].join(", ")})`;
  }

  private linkTo(outer: Scope): string {
    return `up${"->up".repeat(this.scope.level - outer.level - 1)}`;
  }
}

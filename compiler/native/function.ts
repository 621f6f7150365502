import type { Lines } from "../../text/lines";
import type { Span } from "../../text/spans";
import type { Declared, ProcedureSymbol, Scope } from "../semantics/scopes";
import type { Call, Chain, Condition, Expression, If, Loop, Name, Node, Statement } from "../syntax/tree";
import { walk } from "../syntax/walk";

export type Naming = (symbol: Declared) => string;

interface Context {
  readonly nameOf: Naming;
  readonly lines: Lines;
  readonly isP: boolean;
  readonly isRecursive: boolean;
  readonly header: number;
}

const RELATIONS = { equal: "==", notEqual: "!=", less: "<", lessEqual: "<=", greater: ">", greaterEqual: ">=" };
const FUNCTIONS = { plus: "add", minus: "subtract", times: "multiply", divide: "divide", modulo: "modulo" };

/** C compilers recurse over nested calls and over `else if`, so anything longer is written flat. */
const MAX_NESTED = 60;

/** C leaves the order of operands open, which matters once a call can change a variable. */
function needsSteps(root: Node): boolean {
  let size = 0;
  let hasCall = false;
  walk(root, (node) => {
    size++;
    hasCall ||= node.kind === "call" && node !== root;
  });
  return hasCall || size > MAX_NESTED;
}

/** Writes one block as a C function. */
export class FunctionWriter {
  private readonly text: string[] = [];
  private depth = 1;
  private temporaries = 0;
  /** Whether each value goes into a temporary, in the machine's order. */
  private inSteps = false;

  constructor(
    private readonly scope: Scope,
    private readonly context: Context,
  ) {}

  signature(): string {
    const { owner, parent, variables } = this.scope;
    const { nameOf } = this.context;
    if (!owner) return "static int32_t program(void)";
    const link = parent?.owner ? [`struct ${nameOf(parent.owner)} *up`] : [];
    const parameters = variables
      .filter(({ isParameter }) => isParameter)
      .map((variable) => `int32_t ${nameOf(variable)}`);
    return `static int32_t ${nameOf(owner)}(${[...link, ...parameters].join(", ") || "void"})`;
  }

  definition(): string[] {
    const { owner, parent, variables, children, block } = this.scope;
    const { nameOf, isRecursive } = this.context;
    if (owner && children.length > 0) {
      const values = variables.map((variable) => (variable.isParameter ? nameOf(variable) : "0"));
      this.line(`struct ${nameOf(owner)} record = {${[parent?.owner ? "up" : "NULL", ...values].join(", ")}};`);
    } else if (owner) {
      for (const variable of variables) if (!variable.isParameter) this.line(`int32_t ${nameOf(variable)} = 0;`);
    }
    if (isRecursive) this.line(`enter(${this.recordSize}, ${this.lineOf(owner?.declaration ?? block.body)});`);
    this.statement(block.body);
    this.leave("0");
    return [`${this.signature()} {`, ...this.text, "}"];
  }

  private get recordSize(): number {
    return this.context.header + this.scope.variables.length;
  }

  private statement(node: Statement): void {
    switch (node.kind) {
      case "compound":
      case "list":
        for (const statement of node.statements) this.statement(statement);
        break;
      case "assignment":
        this.line(`${this.variable(node.target)} = ${this.value(node.value)};`);
        break;
      case "callStatement":
        this.line(`${this.value(node.call)};`);
        break;
      case "if":
        this.choice(node);
        break;
      case "while":
      case "repeat":
        this.loop(node);
        break;
      case "read":
        for (const target of node.targets)
          this.line(
            `${this.variable(target)} = ${this.context.isP ? "natural_input" : "input"}(${this.lineOf(target)});`,
          );
        break;
      case "write":
        for (const value of node.values) this.line(`output(${this.value(value)});`);
        break;
      case "return":
        this.leave(node.value ? this.value(node.value) : "0");
    }
  }

  private leave(result: string): void {
    this.line(this.context.isRecursive ? `return leave(${this.recordSize}, ${result});` : `return ${result};`);
  }

  private choice({ branches, otherwise }: If): void {
    if (branches.length <= MAX_NESTED && !branches.slice(1).some(({ condition }) => needsSteps(condition))) {
      for (const [index, { condition, body }] of branches.entries()) {
        this.nested(`${index > 0 ? "} else " : ""}if (${this.value(condition)}) {`, () => this.statement(body));
      }
      if (otherwise) this.nested("} else {", () => this.statement(otherwise));
      this.line("}");
      return;
    }
    this.nested("do {", () => {
      for (const { condition, body } of branches) {
        this.nested(`if (${this.value(condition)}) {`, () => {
          this.statement(body);
          this.line("break;");
        });
        this.line("}");
      }
      if (otherwise) this.statement(otherwise);
    });
    this.line("} while (0);");
  }

  private loop({ kind, condition, body }: Loop): void {
    if (kind === "while" && !needsSteps(condition))
      this.nested(`while (${this.value(condition)}) {`, () => this.statement(body));
    else {
      this.nested("for (;;) {", () => {
        if (kind === "while") this.line(`if (!(${this.value(condition)})) break;`);
        this.statement(body);
        if (kind === "repeat") this.line(`if (${this.value(condition)}) break;`);
      });
    }
    this.line("}");
  }

  /** Writes the steps that a whole expression needs, and returns the C for its last. */
  private value(node: Expression | Condition): string {
    this.inSteps = needsSteps(node);
    return this.compute(node);
  }

  private operand(node: Expression): string {
    return node.kind === "number" ? this.compute(node) : this.step(this.compute(node));
  }

  private step(text: string): string {
    if (!this.inSteps) return text;
    const name = `t${++this.temporaries}`;
    this.line(`int32_t ${name} = ${text};`);
    return name;
  }

  private compute(node: Expression | Condition): string {
    switch (node.kind) {
      case "number":
        return `${node.value}`;
      case "name":
        return this.variable(node);
      case "call":
        return this.call(node);
      case "group":
        return this.compute(node.operand);
      case "signed":
        return node.negative ? `negate(${this.operand(node.operand)})` : this.compute(node.operand);
      case "chain":
        return this.chain(node);
      case "comparison":
        return `${this.operand(node.left)} ${RELATIONS[node.relation]} ${this.operand(node.right)}`;
      case "odd":
      case "even":
        return `${this.operand(node.operand)} % 2 ${node.kind === "odd" ? "!=" : "=="} 0`;
      case "succ":
        return `succ(${this.variable(node.operand)}, ${this.lineOf(node)})`;
      case "pred":
        return `pred(${this.variable(node.operand)})`;
      case "missing":
        return "0";
    }
  }

  private chain(node: Chain): string {
    let text = this.compute(node.first);
    for (const { operator, operand } of node.links) {
      const line = operator === "divide" || operator === "modulo" ? `, ${this.lineOf(node)}` : "";
      text = `${FUNCTIONS[operator]}(${this.step(text)}, ${this.operand(operand)}${line})`;
    }
    return text;
  }

  private call({ callee, args }: Call): string {
    const procedure = callee.symbol as ProcedureSymbol;
    const link = procedure.scope.owner
      ? [procedure.scope === this.scope ? "&record" : this.linkTo(procedure.scope)]
      : [];
    return `${this.context.nameOf(procedure)}(${[...link, ...args.map((argument) => this.operand(argument))].join(", ")})`;
  }

  private variable({ symbol }: Name): string {
    const { kind, scope } = symbol as Declared;
    const name = this.context.nameOf(symbol as Declared);
    if (kind === "constant" || !scope.owner) return name;
    if (scope !== this.scope) return `${this.linkTo(scope)}->${name}`;
    return scope.children.length > 0 ? `record.${name}` : name;
  }

  private linkTo(outer: Scope): string {
    return `up${"->up".repeat(this.scope.level - outer.level - 1)}`;
  }

  private lineOf({ start }: Span): number {
    return this.context.lines.lineAt(start) + 1;
  }

  private nested(opening: string, inside: () => void): void {
    this.line(opening);
    this.depth++;
    inside();
    this.depth--;
  }

  private line(text: string): void {
    this.text.push("  ".repeat(this.depth) + text);
  }
}

import { characterOf } from "../../machine/output";
import { stepOf } from "../codegen/generator";
import { variableOf } from "../codegen/values";
import { elementsOf } from "../semantics/layout";
import { piecesOf } from "../semantics/printing";
import { isArray, type VariableSymbol } from "../semantics/scopes";
import { typeOf } from "../semantics/types";
import { bareCall, type For, type If, type Loop, type Read, type Statement, type Write } from "../syntax/tree";
import { cString } from "./runtime";
import { MAX_NESTED, type Naming, needsSteps, ValueWriter } from "./values";

/** The C declarations of a variable. An array of any length has its length beside it. */
export function declarationsOf(variable: VariableSymbol, nameOf: Naming): string[] {
  const name = nameOf(variable);
  if (variable.isReference) return [`int32_t *${name}`, ...(variable.cells > 1 ? [`int32_t ${name}_length`] : [])];
  return [isArray(variable) ? `int32_t ${name}[${variable.cells}]` : `int32_t ${name}`];
}

const zeroOf = (variable: VariableSymbol): string => (isArray(variable) ? "{0}" : "0");

/** Writes one block as a C function. */
export class FunctionWriter extends ValueWriter {
  /** The label after the innermost loop, once a `break` has asked for one. */
  private loopEnd: { label?: string } = {};

  signature(): string {
    const { owner, parent, variables } = this.scope;
    const { nameOf } = this.context;
    if (!owner) return "static int32_t program(void)";
    const link = parent?.owner ? [`struct ${nameOf(parent.owner)} *up`] : [];
    const parameters = variables
      .filter(({ isParameter }) => isParameter)
      .flatMap((each) => declarationsOf(each, nameOf));
    return `static int32_t ${nameOf(owner)}(${[...link, ...parameters].join(", ") || "void"})`;
  }

  definition(): string[] {
    const { owner, parent, variables, children, block } = this.scope;
    const { nameOf, countsStack } = this.context;
    if (owner && children.length > 0) {
      const valuesOf = (each: VariableSymbol) =>
        each.isParameter ? [nameOf(each), ...(each.cells > 1 ? [`${nameOf(each)}_length`] : [])] : zeroOf(each);
      const values = [
        parent?.owner ? "up" : "NULL",
        ...variables.flatMap(valuesOf),
        ...(owner.node.result ? ["0"] : []),
      ];
      this.line(`struct ${nameOf(owner)} record = {${values.join(", ")}};`);
    } else if (owner) {
      for (const each of variables)
        if (!each.isParameter) this.line(`${declarationsOf(each, nameOf)} = ${zeroOf(each)};`);
      if (owner.node.result) this.line("int32_t result = 0;");
    }
    if (countsStack) this.line(`enter(${this.recordSize}, ${this.lineOf(owner?.declaration ?? block.body)});`);
    this.statement(block.body);
    this.leave();
    return [`${this.signature()} {`, ...this.text, "}"];
  }

  private get recordSize(): number {
    return this.context.header + this.scope.cells;
  }

  private statement(node: Statement): void {
    switch (node.kind) {
      case "compound":
      case "list":
        for (const statement of node.statements) this.statement(statement);
        break;
      case "assignment":
      case "update":
        this.change(node);
        break;
      case "callStatement":
      case "loneName":
        this.line(`${this.value(node.kind === "loneName" ? bareCall(node.name) : node.call)};`);
        break;
      case "if":
        this.choice(node);
        break;
      case "while":
      case "repeat":
      case "doWhile":
      case "for":
        this.loop(node);
        break;
      case "break":
        this.loopEnd.label ??= this.fresh("done");
        this.line(`goto ${this.loopEnd.label};`);
        break;
      case "exit":
        this.line("exit(0);");
        break;
      case "read":
        this.read(node);
        break;
      case "write":
        this.write(node);
        break;
      case "return":
        this.leave(node.value && this.value(node.value));
    }
  }

  private read({ keyword, targets }: Read): void {
    for (const target of targets) {
      const isCharacter = keyword === "readChar" || typeOf(target) === "char";
      const reader = this.context.dialect.traits.naturalNumbers
        ? "natural_input"
        : isCharacter
          ? "input_character"
          : "input";
      this.line(`${this.place(target)} = ${reader}(${this.lineOf(target)});`);
    }
  }

  private write(node: Write): void {
    for (const piece of piecesOf(node, this.context.dialect.rules.output)) {
      if (piece.as === "text") {
        const safe = [...piece.text].map((character) => characterOf(character.codePointAt(0) ?? 0)).join("");
        this.line(`fputs(${cString(safe)}, stdout);`);
      } else if (piece.as === "string") {
        const array = variableOf(piece.array);
        const length = array.cells === 2 && array.isReference ? undefined : elementsOf(array.dimensions);
        this.line(`output_string(${this.storage(array)}, ${this.lengthOf(array, length)});`);
      } else this.line(`output${piece.as === "line" ? "" : `_${piece.as}`}(${this.value(piece.value)});`);
    }
  }

  private leave(result = this.scope.owner?.node.result ? this.member(this.scope, "result") : "0"): void {
    this.line(this.context.countsStack ? `return leave(${this.recordSize}, ${result});` : `return ${result};`);
  }

  private choice({ selector, branches, otherwise }: If): void {
    if (selector) this.selectors.set(selector, this.temporary(this.value(selector)));
    if (
      branches.length > 0 &&
      branches.length <= MAX_NESTED &&
      !branches.slice(1).some(({ condition }) => needsSteps(condition))
    ) {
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

  /** A `break` is a `goto`, since C's own would leave only the `do` of a long choice. */
  private loop(node: Loop | For): void {
    const outer = this.loopEnd;
    const own: typeof outer = {};
    this.loopEnd = own;
    if (node.kind === "for") this.counting(node);
    else this.testing(node);
    this.line("}");
    if (own.label) this.line(`${own.label}:;`);
    this.loopEnd = outer;
  }

  private testing({ kind, clauses, condition, body }: Loop): void {
    const pass = () => {
      this.statement(body);
      if (clauses) this.statement(clauses.step);
    };
    if (clauses) this.statement(clauses.first);
    if (kind === "while" && !needsSteps(condition)) {
      this.nested(`while (${this.value(condition)}) {`, pass);
      return;
    }
    this.nested("for (;;) {", () => {
      if (kind !== "while") pass();
      const test = this.value(condition);
      this.line(`if (${kind === "repeat" ? test : `!(${test})`}) break;`);
      if (kind === "while") pass();
    });
  }

  private counting(node: For): void {
    const [counter, step] = [this.place(node.counter), stepOf(node)];
    this.line(`${counter} = ${this.value(node.from)};`);
    const kept = this.scope.kept?.has(node.limit) ? this.temporary(this.value(node.limit)) : undefined;
    this.nested("for (;;) {", () => {
      const now = !kept && needsSteps(node.limit) ? this.temporary(counter) : counter;
      this.line(`if (${now} ${step < 0 ? "<" : ">"} ${kept ?? this.value(node.limit)}) break;`);
      this.statement(node.body);
      this.line(`${counter} = add(${counter}, ${step});`);
    });
  }
}

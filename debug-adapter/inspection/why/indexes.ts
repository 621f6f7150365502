// What can be told, at a decision, of the indexes in the code that it skips.
import {
  constantValue,
  type Expression,
  type For,
  OPERATIONS,
  offsetOf,
  type Scope,
  type VariableSymbol,
} from "../../../compiler";
import { compute } from "../../../machine/arithmetic";
import { anyOf, type Term } from "../../../machine/breakpoints";
import { Op } from "../../../machine/instructions";
import type { Model } from "../../../machine/models";

/** Works out what it can at once, so that a table of constant indexes leaves nothing for the machine to test. */
export const operation = (op: Op, first: Term, second: Term): Term =>
  typeof first === "number" && typeof second === "number" ? compute(op, first, second) : [op, first, second];

export class Indexes {
  /**
   * A steady variable is one that the skipped code cannot change.
   * `loop` is given if the decision ends a `for` loop that counts by ones.
   */
  constructor(
    private readonly scope: Scope,
    private readonly model: Model,
    private readonly isSteady: (variable: VariableSymbol) => boolean,
    private readonly loop: For | undefined,
  ) {}

  couldBe(index: Expression, wanted: Term): Term {
    const value = this.termOf(index);
    if (value !== undefined) return operation(Op.Equal, value, wanted);
    const { loop } = this;
    if (!loop || !this.followsCounter(index)) return 1;
    // Other bounds would bring other elements, but never again one that the loop has passed.
    const from = this.termOf(loop.from);
    const first = from === undefined ? undefined : this.termOf(index, from);
    const next = this.termOf(index, this.valueOf(loop.counter.symbol as VariableSymbol));
    if (first === undefined || next === undefined) return 1;
    const [before, beyond] = loop.isDown ? [Op.Greater, Op.LessEqual] : [Op.Less, Op.GreaterEqual];
    return anyOf([before, wanted, first], [beyond, wanted, next]);
  }

  /** Whether it is the counter, plus or minus something steady. */
  private followsCounter(index: Expression): boolean {
    if (index.kind === "name") return index.symbol === this.loop?.counter.symbol;
    return (
      index.kind === "chain" &&
      this.followsCounter(index.first) &&
      index.links.every(
        ({ operator, operand }) => (operator === "plus" || operator === "minus") && this.termOf(operand) !== undefined,
      )
    );
  }

  private termOf(node: Expression, counter?: Term): Term | undefined {
    const constant = constantValue(node);
    if (constant !== undefined) return constant;
    if (node.kind === "group") return this.termOf(node.operand, counter);
    if (node.kind === "name") {
      const { symbol } = node;
      if (symbol === this.loop?.counter.symbol) return counter;
      return symbol?.kind === "variable" && this.isSteady(symbol) ? this.valueOf(symbol) : undefined;
    }
    if (node.kind !== "chain") return undefined;
    let term = this.termOf(node.first, counter);
    for (const { operator, operand } of node.links) {
      const next = this.termOf(operand, counter);
      term = term === undefined || next === undefined ? undefined : [OPERATIONS[operator], term, next];
    }
    return term;
  }

  private valueOf(variable: VariableSymbol): Term | undefined {
    if (variable.isReference) return undefined;
    return ["cell", ["index", this.scope.level - variable.scope.level, offsetOf(variable, this.model)]];
  }
}

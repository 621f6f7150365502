// A breakpoint's condition as terms, which the machine can test at full speed. It means what `BoundWatch` computes.
import { type Expression, elementsOf, nameOf, OPERATIONS, offsetOf, type Place, type Scope } from "../../compiler";
import { allOf, anyOf, type Term } from "../../machine/breakpoints";
import { Op } from "../../machine/instructions";
import type { State } from "../../machine/state";

export interface Terms {
  readonly value: Term;
  /** Holds where there is no value: on a division by zero, or an index out of range. */
  readonly fails: Term;
}

/** Where a condition is evaluated. */
export interface ConditionContext {
  /** The index of a cell of the record that is some static links away. */
  index(levels: number, offset: number): Term;
  /** The value that the next instruction stores, if the condition should see it in place. */
  readonly pending?: Term | undefined;
}

export const CURRENT_RECORD: ConditionContext = { index: (levels, offset) => ["index", levels, offset] };

/** Longer conditions, and those with an index in an index in an index, would swell the code. They are tested slowly. */
const MAX_LENGTH = 400;
const MAX_NESTED_PLACES = 3;

class Untranslatable extends Error {}

const sure = (value: Term): Terms => ({ value, fails: 0 });

/** The index of the cell whose address is a term. */
export const indexAt = ({ addresses }: State, address: Term): Term => [
  Op.Multiply,
  [Op.Subtract, address, addresses.origin],
  addresses.direction,
];

export function termsOf(
  tree: Expression,
  scope: Scope | undefined,
  state: State,
  from: ConditionContext,
): Terms | undefined {
  try {
    return tree.end - tree.start > MAX_LENGTH ? undefined : new Translator(scope, state, from).expression(tree);
  } catch (error) {
    if (error instanceof Untranslatable) return undefined;
    throw error;
  }
}

function apply(op: Op, first: Terms, second: Terms): Terms {
  const byZero: Term = op === Op.Divide || op === Op.Modulo ? [Op.Equal, second.value, 0] : 0;
  return { value: [op, first.value, second.value], fails: anyOf(first.fails, second.fails, byZero) };
}

class Translator {
  private nesting = 0;

  constructor(
    private readonly scope: Scope | undefined,
    private readonly state: State,
    private readonly from: ConditionContext,
  ) {}

  expression(node: Expression): Terms {
    switch (node.kind) {
      case "number":
        return sure(node.value);
      case "name":
      case "element":
        return this.place(node);
      case "group":
      case "signed":
        return node.kind === "signed" && node.negative
          ? apply(Op.Subtract, sure(0), this.expression(node.operand))
          : this.expression(node.operand);
      case "chain":
        return node.links.reduce(
          (left, { operator, operand }) => apply(OPERATIONS[operator], left, this.expression(operand)),
          this.expression(node.first),
        );
      case "comparison":
        return apply(OPERATIONS[node.relation], this.expression(node.left), this.expression(node.right));
      case "odd":
      case "even":
        return apply(
          node.kind === "odd" ? Op.NotEqual : Op.Equal,
          apply(Op.Modulo, this.expression(node.operand), sure(2)),
          sure(0),
        );
      case "not":
        return apply(Op.Equal, this.expression(node.operand), sure(0));
      case "and":
      case "or": {
        const operands = node.operands.map((operand) => apply(Op.NotEqual, this.expression(operand), sure(0)));
        return operands.reduceRight((rest, { value, fails }) =>
          node.kind === "and"
            ? { value: allOf(value, rest.value), fails: anyOf(fails, allOf(value, rest.fails)) }
            : { value: anyOf(value, rest.value), fails: anyOf(fails, allOf([Op.Equal, value, 0], rest.fails)) },
        );
      }
      default:
        throw new Untranslatable();
    }
  }

  private place(node: Place): Terms {
    const { symbol, text } = nameOf(node);
    const indexes = node.kind === "element" ? node.indexes : [];
    const { scope, state, from } = this;
    if (symbol?.kind !== "variable" || !scope) {
      if (indexes.length > 0) throw new Untranslatable();
      return sure(symbol?.kind === "constant" ? symbol.value : this.unnamed(text));
    }
    if (indexes.length !== symbol.dimensions.length || ++this.nesting > MAX_NESTED_PLACES) throw new Untranslatable();
    const own = (beyond: number) =>
      from.index(scope.level - symbol.scope.level, offsetOf(symbol, state.model) + beyond);
    let cell = sure(symbol.isReference ? indexAt(state, ["cell", own(0)]) : own(0));
    for (const [at, { low, length }] of symbol.dimensions.entries()) {
      const position = apply(Op.Subtract, this.expression(indexes[at] as Expression), sure(low));
      const isOutside = anyOf(
        [Op.Less, position.value, 0],
        [Op.GreaterEqual, position.value, length ?? ["cell", own(1)]],
      );
      const stride = sure(elementsOf(symbol.dimensions.slice(at + 1)));
      cell = apply(Op.Add, { ...cell, fails: anyOf(cell.fails, isOutside) }, apply(Op.Multiply, position, stride));
    }
    this.nesting--;
    return { value: this.read(cell.value), fails: cell.fails };
  }

  private read(cell: Term): Term {
    const { pending } = this.from;
    return pending === undefined ? ["cell", cell] : ["if", [Op.Equal, cell, "usedCell"], pending, ["cell", cell]];
  }

  private unnamed(text: string): Term {
    const { addresses, model } = this.state;
    const addressOf = (index: Term, first: number): Term => [Op.Add, [Op.Multiply, index, addresses.direction], first];
    if (/^cell\d{1,9}$/i.test(text)) return ["cell", addresses.cellAt(Number(text.slice(4)))];
    if (/^r\d{1,9}$/i.test(text)) return ["register", Number(text.slice(1))];
    if (/^rp$/i.test(text)) return "rp";
    if (/^pc$/i.test(text)) return [Op.Add, [Op.Multiply, "pc", model.codeStep], model.codeStart];
    if (/^sp$/i.test(text)) return addressOf("sp", addresses.ofTop(0));
    if (/^bp$/i.test(text)) return addressOf(["index", 0, 0], addresses.ofCell(0));
    throw new Untranslatable();
  }
}

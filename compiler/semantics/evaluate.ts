import { compute, dividesByZero } from "../../machine/arithmetic";
import { Op } from "../../machine/instructions";
import type { ArithmeticOperator, Condition, Expression, Name, Relation } from "../syntax/tree";

export const OPERATIONS: Readonly<Record<ArithmeticOperator | Relation, Op>> = {
  plus: Op.Add,
  minus: Op.Subtract,
  times: Op.Multiply,
  divide: Op.Divide,
  modulo: Op.Modulo,
  equal: Op.Equal,
  notEqual: Op.NotEqual,
  less: Op.Less,
  lessEqual: Op.LessEqual,
  greater: Op.Greater,
  greaterEqual: Op.GreaterEqual,
};

type Lookup = (name: Name) => number | undefined;

/**
 * The value of an expression without calls, in the machine's arithmetic, for warnings and watches.
 * There is none if `lookup` has none for some name, or on a division by zero.
 */
export function evaluate(node: Expression | Condition, lookup: Lookup): number | undefined {
  switch (node.kind) {
    case "number":
      return node.value;
    case "name":
      return lookup(node);
    case "call":
    case "missing":
      return undefined;
    case "comparison": {
      const left = evaluate(node.left, lookup);
      return left === undefined ? left : apply(OPERATIONS[node.relation], left, evaluate(node.right, lookup));
    }
    case "chain": {
      let value = evaluate(node.first, lookup);
      for (const { operator, operand } of node.links) {
        if (value === undefined) break;
        value = apply(OPERATIONS[operator], value, evaluate(operand, lookup));
      }
      return value;
    }
  }
  const operand = evaluate(node.operand, lookup);
  if (operand === undefined) return undefined;
  if (node.kind === "odd" || node.kind === "even") return compute(Op.Odd, operand, 0) ^ (node.kind === "even" ? 1 : 0);
  if (node.kind === "succ") return operand + 1;
  if (node.kind === "pred") return Math.max(0, operand - 1);
  return node.kind === "signed" && node.negative ? compute(Op.Negate, operand, 0) : operand;
}

function apply(op: Op, first: number | undefined, second: number | undefined): number | undefined {
  return first === undefined || second === undefined || dividesByZero(op, second)
    ? undefined
    : compute(op, first, second);
}

const noValue: Lookup = () => undefined;
const constantOf: Lookup = ({ symbol }) => (symbol?.kind === "constant" ? symbol.value : undefined);

/** The value of an expression of numbers and constants. */
export const constantValue = (node: Expression | Condition): number | undefined => evaluate(node, constantOf);

/** The value of an expression of numbers alone. */
export const literalValue = (node: Expression | Condition): number | undefined => evaluate(node, noValue);

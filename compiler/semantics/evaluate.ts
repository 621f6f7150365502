import { compute, dividesByZero } from "../../machine/arithmetic";
import { Op } from "../../machine/instructions";
import type { ArithmeticOperator, Call, Expression, Place, Relation } from "../syntax/tree";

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

type Lookup = (node: Place | Call) => number | undefined;

/**
 * The value of an expression, in the machine's arithmetic, for warnings and watches.
 * There is none if `lookup` has none for some name or call, or on a division by zero.
 */
export function evaluate(node: Expression, lookup: Lookup): number | undefined {
  switch (node.kind) {
    case "number":
      return node.value;
    case "name":
    case "element":
    case "call":
      return lookup(node);
    case "and":
    case "or": {
      const decisive = node.kind === "or" ? 1 : 0;
      for (const operand of node.operands) {
        const value = evaluate(operand, lookup);
        if (value === undefined || Number(value !== 0) === decisive) return value === undefined ? value : decisive;
      }
      return 1 - decisive;
    }
    case "selected":
    case "store":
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
  if (node.kind === "not") return operand === 0 ? 1 : 0;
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
const constantOf: Lookup = (node) =>
  node.kind === "name" && node.symbol?.kind === "constant" ? node.symbol.value : undefined;

/** The value of an expression of numbers and constants. */
export const constantValue = (node: Expression): number | undefined => evaluate(node, constantOf);

/** The value of an expression of numbers alone. */
export const literalValue = (node: Expression): number | undefined => evaluate(node, noValue);

// How many cells a variable takes, and which.
import { Code } from "../diagnostics/codes";
import type { Reporter } from "../diagnostics/reporter";
import type { Bounds, Expression, Name, Procedure, Shape } from "../syntax/tree";
import { someNode } from "../syntax/walk";
import { constantValue } from "./evaluate";
import type { Dimension, VariableSymbol } from "./scopes";

export type Layout = Pick<VariableSymbol, "type" | "dimensions" | "inParentheses" | "isReference" | "cells">;

export const PLAIN: Layout = { type: "integer", dimensions: [], inParentheses: false, isReference: false, cells: 1 };

/** The names in the bounds must have been resolved. `base` is the first index where only a length is given. */
export function layoutOf(name: Name, shape: Shape, isParameter: boolean, base: number, reporter: Reporter): Layout {
  const { type = "integer", bounds, isReference = false, inParentheses = false } = shape;
  if (!bounds) return { ...PLAIN, type, isReference };
  // Such a parameter is two cells: the array's address, and its length.
  if (bounds.length === 0 && isParameter)
    return { type, dimensions: [{ low: base, length: undefined }], inParentheses, isReference: true, cells: 2 };
  if (bounds.length === 0)
    reporter.error(Code.ConstantExpected, name, `Give this array a length, as in '${name.text}[10]'.`);
  const dimensions =
    bounds.length > 0 ? bounds.map((each) => dimensionOf(each, base, reporter)) : [{ low: base, length: 1 }];
  if (isParameter && !isReference)
    reporter.error(
      Code.BadArgument,
      name,
      `An array is never copied. Pass it by reference: write 'var' before '${name.text}'.`,
    );
  return { type, dimensions, inParentheses, isReference: isParameter, cells: isParameter ? 1 : elementsOf(dimensions) };
}

export const elementsOf = (dimensions: readonly Dimension[]): number =>
  dimensions.reduce((product, { length = 1 }) => product * length, 1);

function dimensionOf({ low, high }: Bounds, base: number, reporter: Reporter): Dimension {
  const [first, last] = [
    low ? constantIn(low, "An array's bound", reporter) : base,
    constantIn(high, "An array's size", reporter),
  ];
  if (first === undefined || last === undefined) return { low: base, length: undefined };
  const length = low ? last - first + 1 : last;
  if (length > 0) return { low: first, length };
  reporter.error(
    Code.ConstantExpected,
    { start: (low ?? high).start, end: high.end },
    "This leaves the array with no element.",
  );
  return { low: first, length: undefined };
}

/** An undeclared name or a gap in it has had its error. */
export function constantIn(node: Expression, what: string, reporter: Reporter): number | undefined {
  const value = constantValue(node);
  const isBroken = () => someNode(node, (each) => each.kind === "missing" || (each.kind === "name" && !each.symbol));
  if (value === undefined && !isBroken())
    reporter.error(
      Code.ConstantExpected,
      node,
      `${what} must be known before the program runs: use numbers and constants.`,
    );
  return value;
}

/** Some courses do not mark an array parameter. Its use shows what it is. */
export function isIndexedIn({ block }: Procedure, { text }: Name): boolean {
  const hides = (node: Parameters<typeof someNode>[0]) =>
    (node.kind === "var" && node.names.some((name) => name.text === text)) ||
    (node.kind === "procedure" && node.parameters.some((name) => name.text === text));
  const scope = someNode(block, hides) ? block.body : block;
  return someNode(scope, (node) => node.kind === "element" && node.array.text === text);
}

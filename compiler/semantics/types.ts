// The type of a value, and the mistakes that only arrays and references make possible.
import { spanOf } from "../../text/spans";
import { count, quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import type { Reporter } from "../diagnostics/reporter";
import {
  type Element,
  type Expression,
  isTest,
  type Name,
  nameOf,
  type Place,
  type Type,
  withoutGroups,
} from "../syntax/tree";
import { constantValue } from "./evaluate";
import { type Declared, type Dimension, isArray, kindOf, type VariableSymbol, withIndexes } from "./scopes";

/** Arithmetic gives integers, whatever its operands are. */
export function typeOf(expression: Expression): Type {
  const node = withoutGroups(expression);
  if (node.kind === "selected") return typeOf(node.selector);
  if (node.kind === "store") return typeOf(node.change.target);
  if (isTest(node)) return "boolean";
  if (node.kind === "number") return node.type ?? "integer";
  const symbol = node.kind === "call" ? node.callee.symbol : isPlace(node) ? nameOf(node).symbol : undefined;
  return (symbol?.kind === "procedure" ? symbol.node.result : symbol?.type) ?? "integer";
}

export const isPlace = (node: Expression): node is Place => node.kind === "name" || node.kind === "element";

export const rangeText = ({ low, length }: Dimension): string =>
  length === undefined ? "" : `${low}..${low + length - 1}`;

export const outOfRange = (name: string, index: number, low: number, length: number): string =>
  `The index ${index} is outside ${quote(name)}, which runs from ${low} to ${low + length - 1}.`;

const declaredAt = ({ declaration }: Declared) => ({
  related: { ...spanOf(declaration), message: "It is declared here." },
});

export function checkElement(node: Element, symbol: Declared, reporter: Reporter): void {
  const { array, indexes } = node;
  const shown = quote(array.text);
  if (!isArray(symbol)) {
    reporter.error(
      Code.BadIndexing,
      node,
      `${shown} is a ${kindOf(symbol)}, not an array, so it takes no index.`,
      declaredAt(symbol),
    );
    return;
  }
  const { dimensions } = symbol;
  if (dimensions.length !== indexes.length) {
    const message = `${shown} has ${count(dimensions.length, "dimension")}, so it takes as many indexes, not ${indexes.length}.`;
    reporter.error(Code.BadIndexing, node, message, declaredAt(symbol));
    return;
  }
  for (const [at, index] of indexes.entries()) {
    const [value, { low, length }] = [constantValue(index), dimensions[at] as Dimension];
    if (value !== undefined && length !== undefined && (value < low || value >= low + length))
      reporter.error(Code.IndexOutOfRange, index, outOfRange(array.text, value, low, length), declaredAt(symbol));
  }
}

export const firstElementOf = (array: VariableSymbol): string =>
  withIndexes(
    array.name,
    array.dimensions.map(({ low }) => low),
    array,
  );

export function refuseWholeArray(name: Name, symbol: VariableSymbol, reporter: Reporter): void {
  const message = `${quote(name.text)} is an array. Name one of its elements, as in '${firstElementOf(symbol)}'.`;
  reporter.error(Code.BadIndexing, name, message, declaredAt(symbol));
}

/** The argument's names must have been resolved. */
export function checkReference(argument: Expression, parameter: VariableSymbol, reporter: Reporter): void {
  const symbol = isPlace(argument) ? nameOf(argument).symbol : undefined;
  if (isPlace(argument) && !symbol) return;
  const refuse = (message: string) =>
    reporter.error(Code.BadArgument, argument, `${quote(parameter.name)} ${message}`, declaredAt(parameter));
  const given = argument.kind === "name" && isArray(symbol) ? symbol.dimensions : [];
  const wanted = parameter.dimensions;
  if (wanted.length === 0 && symbol?.kind !== "variable")
    refuse("is passed by reference, so it needs a variable, and not a value.");
  else if (wanted.length === 0 && given.length > 0) refuse("takes one variable, and this is a whole array.");
  else if (given.length !== wanted.length) refuse(`takes an array of ${count(wanted.length, "dimension")}.`);
  else if (wanted.some(({ length }, at) => length !== undefined && length !== given[at]?.length))
    refuse(`takes an array of exactly ${wanted.map(({ length }) => length).join(" by ")} elements.`);
}

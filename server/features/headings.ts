// Declarations on one line, as hovers, completions and outlines show them.
import {
  type Declared,
  kindOf,
  type ProcedureSymbol,
  rangeText,
  type VariableSymbol,
  withIndexes,
} from "../../compiler";
import { showValue } from "../../tooling/values/records";

/** A plain integer is only its name. */
function variableText(variable: VariableSymbol): string {
  const { name, dimensions, type, isReference } = variable;
  const bounds = withIndexes("", dimensions.map(rangeText), variable);
  return `${isReference && !bounds ? "var " : ""}${name}${bounds}${type === "integer" ? "" : `: ${type}`}`;
}

export const parametersOf = ({ inner }: ProcedureSymbol): string[] =>
  inner.variables.filter(({ isParameter }) => isParameter).map(variableText);

export function headingOf(symbol: Declared): string {
  if (symbol.kind === "constant") return `const ${symbol.name} = ${showValue(symbol.value, symbol.type)}`;
  if (symbol.kind === "variable") return `var ${variableText(symbol).replace(/^var /, "")}`;
  const [parameters, { result }] = [parametersOf(symbol), symbol.node];
  const list = parameters.length > 0 ? `(${parameters.join(", ")})` : "";
  return `${kindOf(symbol)} ${symbol.name}${list}${result ? `: ${result}` : ""}`;
}

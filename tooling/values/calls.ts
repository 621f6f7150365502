// The calls in a watch, whose names have been resolved, and what can be wrong with them before they run.
import {
  bareCall,
  type Call,
  checkReference,
  type Expression,
  isArray,
  isPlace,
  kindOf,
  type Name,
  nameOf,
  type ProcedureSymbol,
  Reporter,
  type VariableSymbol,
  walk,
} from "../../compiler";
import { count, quote } from "../../text/words";
import { displayName } from "./watch";

export const hasResult = ({ inner, node }: ProcedureSymbol): boolean => inner.returnsValue || node.result !== undefined;

/** As in `sort(list[], var swaps)`. */
export function signatureOf({ name, inner }: ProcedureSymbol): string {
  const shown = ({ name, dimensions, isReference }: VariableSymbol) =>
    dimensions.length > 0 ? name + "[]".repeat(dimensions.length) : isReference ? `var ${name}` : name;
  const parameters = inner.variables.filter(({ isParameter }) => isParameter);
  return `${name}(${parameters.map(shown).join(", ")})`;
}

/** A procedure's name on its own counts as one. */
export function callsIn(tree: Expression): Call[] {
  const calls = new Map<Name, Call>();
  walk(tree, (node) => {
    if (node.kind === "call") calls.set(node.callee, node);
    else if (node.kind === "name" && node.symbol?.kind === "procedure" && !calls.has(node))
      calls.set(node, bareCall(node));
  });
  return [...calls.values()];
}

/** `tree` is the whole watch. Only there may a call have no result. */
export function callProblem(call: Call, tree: Expression): string | undefined {
  const { callee, args } = call;
  const { symbol } = callee;
  const shown = quote(displayName(callee.text));
  if (symbol?.kind !== "procedure")
    return `${shown} is ${symbol ? `a ${kindOf(symbol)}` : "no procedure"}. Only a procedure can be called.`;
  const { parameters, result } = symbol.node;
  const signature = signatureOf(symbol);
  // As in the program, only a function of Pascal's kind is called by its name alone.
  if (call !== tree && call.end === callee.end && !(result && parameters.length === 0))
    return `${shown} is a ${kindOf(symbol)}, not a value. To call it, write ${signature}.`;
  if (args.length !== parameters.length)
    return `${signature} takes ${count(parameters.length, "argument")}, but this call has ${args.length}.`;
  if (call !== tree && !hasResult(symbol)) return `${shown} has no result, so it cannot be part of an expression.`;
  return args
    .map((argument, at) => argumentProblem(argument, symbol.inner.variables[at] as VariableSymbol))
    .find(Boolean);
}

function argumentProblem(argument: Expression, parameter: VariableSymbol): string | undefined {
  if (!parameter.isReference) return undefined;
  // The compiler has refused these two before it checks a reference. A watch knows registers, and rows of arrays.
  const symbol = isPlace(argument) ? nameOf(argument).symbol : undefined;
  if (isPlace(argument) && !symbol) return `${quote(parameter.name)} is passed by reference, so it needs a variable.`;
  if (argument.kind === "element" && isArray(symbol) && argument.indexes.length < symbol.dimensions.length)
    return `${quote(parameter.name)} cannot take a row of an array.`;
  const reporter = new Reporter();
  checkReference(argument, parameter, reporter);
  return reporter.diagnostics[0]?.message;
}

// Answers a hover, a watch or a line of the Debug Console.
import type { DebugProtocol } from "@vscode/debugprotocol";
import { findTouching } from "../../text/spans";
import { watchNameOf } from "../../tooling/values/watch";
import type { Controller } from "../execution/controller";
import { Refusal } from "../host";
import type { Coordinates } from "../program/coordinates";
import type { Debuggee } from "../program/debuggee";
import { depthOrGlobal } from "./queries";
import type { Variables } from "./variables";

/** While the program runs, what is typed in the debug console is its input. */
export function evaluate(
  controller: Controller,
  variables: Variables,
  coordinates: Coordinates,
  args: DebugProtocol.EvaluateArguments,
): DebugProtocol.EvaluateResponse["body"] {
  const { debuggee } = controller;
  if (!controller.isRunning)
    return variables.evaluate(expressionOf(debuggee, coordinates, args), depthOrGlobal(debuggee, args.frameId));
  const problem = args.context === "repl" ? controller.provide(args.expression) : "The program is running.";
  if (problem) throw new Refusal(problem);
  return { result: "", variablesReference: 0 };
}

/** A hover says where the name is, which tells a shadowed variable from the one that hides it. */
function expressionOf(debuggee: Debuggee, coordinates: Coordinates, args: DebugProtocol.EvaluateArguments): string {
  const { analysis, settings } = debuggee.file;
  const frame = debuggee.frameAt(depthOrGlobal(debuggee, args.frameId));
  const isPlaced = args.context === "hover" && args.line !== undefined && analysis && frame.scope;
  const name = isPlaced
    ? findTouching(analysis.names, coordinates.offsetOf(debuggee, args.line ?? 0, args.column) ?? -1)
    : undefined;
  const symbol = name?.text.toLowerCase() === args.expression.normalize().toLowerCase() ? name.symbol : undefined;
  const expression = symbol && frame.scope ? watchNameOf(symbol, frame.scope, settings.dialect) : args.expression;
  if (expression === undefined) throw new Refusal("The selected frame cannot see this name.");
  return expression;
}

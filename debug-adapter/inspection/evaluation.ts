// Answers a hover, a watch or a line of the Debug Console.
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Controller } from "../execution/controller";
import { Refusal } from "../host";
import type { Coordinates } from "../program/coordinates";
import { BoundWatch } from "../program/expressions";
import { evaluateHover } from "./hover";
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
  if (controller.isRunning) {
    const problem = args.context === "repl" ? controller.provide(args.expression) : "The program is running.";
    if (problem) throw new Refusal(problem);
    return { result: "", variablesReference: 0 };
  }
  if (args.context === "hover") return evaluateHover(debuggee, variables, coordinates, args);
  const depth = depthOrGlobal(debuggee, args.frameId);
  const { scope, bp } = debuggee.frameAt(depth);
  const watch = new BoundWatch(debuggee, args.expression, scope, { mayCall: true });
  return watch.hasCalls
    ? { result: watch.textOnCopy(bp), variablesReference: 0 }
    : variables.evaluate(args.expression, depth);
}

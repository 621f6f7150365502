import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Executable } from "../../compiler";
import { Op } from "../../machine/instructions";
import type { StepTarget } from "../execution/forward";
import { Refusal } from "../host";
import type { Coordinates } from "../program/coordinates";
import type { Debuggee, SourceFrame } from "../program/debuggee";
import { textAt } from "./operands";

/** The calls that may still come in the current statement. A target's id is its address plus one. */
export function stepInTargets(
  debuggee: Debuggee,
  coordinates: Coordinates,
  { pc }: SourceFrame,
): DebugProtocol.StepInTarget[] {
  return callsFrom(debuggee, pc).map(({ address, label, span }) => ({
    id: address + 1,
    label,
    ...coordinates.placeOf(debuggee, span),
  }));
}

export function stepTargetOf(debuggee: Debuggee, id: number): StepTarget {
  const target = callsFrom(debuggee, debuggee.frameAt(0).pc).find(({ address }) => address + 1 === id);
  if (!target) throw new Refusal("That call does not come in this statement.");
  return target;
}

function callsFrom(debuggee: Debuggee, pc: number) {
  const { executable, file, machine } = debuggee;
  return restOfStatement(executable, pc).flatMap((address) => {
    const { op, target = 0 } = executable.code[address] ?? {};
    const span = executable.origins[address]?.span;
    if (op !== Op.Call || !span) return [];
    const label = file.analysis ? textAt(debuggee, span) : `address ${machine.addresses.ofCode(target)}`;
    return { address, label, span };
  });
}

/** The addresses that can run before the next stop, whichever way each `and` and `or` goes. */
function restOfStatement({ code, stops }: Executable, pc: number): number[] {
  const reached = new Set([pc]);
  for (const address of reached) {
    const { op = Op.Halt, target = 0 } = code[address] ?? {};
    if (op === Op.Return || op === Op.Halt) continue;
    const successors = op === Op.Jump ? [target] : op === Op.JumpIfFalse ? [target, address + 1] : [address + 1];
    for (const next of successors) if (!stops.has(next)) reached.add(next);
  }
  return [...reached].sort((a, b) => a - b);
}

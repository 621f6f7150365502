import type { DebugProtocol } from "@vscode/debugprotocol";
import { Op } from "../../machine/instructions";
import type { Coordinates } from "../program/coordinates";
import type { Debuggee, SourceFrame } from "../program/debuggee";
import { textAt } from "./operands";

/** The calls that are still to come in the current statement. A target's id is its address plus one. */
export function stepInTargets(
  debuggee: Debuggee,
  coordinates: Coordinates,
  { pc }: SourceFrame,
): DebugProtocol.StepInTarget[] {
  const { code, origins, stops } = debuggee.executable;
  const targets: DebugProtocol.StepInTarget[] = [];
  for (let address = pc; address < code.length && (address === pc || !stops.has(address)); address++) {
    const { op, target = 0 } = code[address] ?? {};
    const span = origins[address]?.span;
    if (op === Op.Return || (op === Op.Jump && (target <= address || stops.has(target)))) break;
    if (op !== Op.Call || !span) continue;
    const label = debuggee.file.analysis
      ? textAt(debuggee, span)
      : `address ${debuggee.machine.addresses.ofCode(target)}`;
    targets.push({ id: address + 1, label, ...coordinates.placeOf(debuggee, span) });
  }
  return targets;
}

import type { Executable } from "../../compiler";
import { Op } from "../../machine/instructions";

/** Arguments arrive without a store, so the machine is told which cells of each new record they are. */
export function argumentCellsOf({ code, origins, routines }: Executable): Map<number, number> {
  const counts = new Map<number, number>();
  for (const [address, { op }] of code.entries()) {
    const scope = op === Op.Allocate ? origins[address]?.scope : undefined;
    if (!scope || address >= (routines.get(scope)?.body ?? 0)) continue;
    const last = scope.variables.findLast(({ isParameter }) => isParameter);
    if (last) counts.set(address, last.slot + last.cells);
  }
  return counts;
}

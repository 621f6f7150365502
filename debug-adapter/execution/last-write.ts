import { allOf, type Breakpoint, holds } from "../../machine/breakpoints";
import type { Work } from "../../machine/history";
import { Op } from "../../machine/instructions";
import type { Edit } from "../../machine/past";
import type { ActivationCell } from "../breakpoints/data";
import { watchpoint } from "../breakpoints/watchpoints";
import type { Debuggee } from "../program/debuggee";

/** What gave a cell its value: a store, the call that passed it, nothing in this activation, or the user. */
export type LastWrite = "store" | "argument" | "nothing" | Edit;

/** Holds at the call that starts this very activation. */
export const atActivationStart = (bp: number, activation: number): Breakpoint => ({
  when: allOf([Op.Equal, "sp", bp - 1], [Op.Equal, "calls", (activation - 1) | 0]),
});

/** Searches back from `steps`, or for the user's edits from `setBy`, and stops just before what it finds. */
export function* findLastWrite(
  debuggee: Debuggee,
  target: ActivationCell,
  steps: number,
  setBy = steps,
): Work<LastWrite> {
  const { history, machine, executable } = debuggee;
  const { scope, bp, offset, activation } = target;
  const { addresses, test, conditionAt } = watchpoint(debuggee, target, "write");
  const calls = executable.code.flatMap(({ op }, address) =>
    op === Op.Call && executable.origins[address]?.symbol === scope?.owner ? address : [],
  );
  const isCall = () => machine.instruction?.op === Op.Call;
  const starting = atActivationStart(bp, activation);
  const breakpoints = new Map([
    ...addresses.map((address) => [address, [conditionAt(address) ?? { when: 1 }]] as const),
    ...calls.map((address) => [address, [starting]] as const),
  ]);
  yield* history.seek(steps);
  const found = yield* history.back({ breakpoints }, () => (isCall() ? holds(machine, starting) : test()));
  const edit = history.past.lastEditOf(bp + offset, setBy);
  if (edit && (!found || edit.steps > machine.steps)) {
    yield* history.seek(edit.steps);
    return edit;
  }
  if (found && !isCall()) return "store";
  return found && scope?.variableAt(offset - machine.model.header.length)?.isParameter ? "argument" : "nothing";
}

import { allOf, type Breakpoint } from "../../machine/breakpoints";
import type { Work } from "../../machine/history";
import { Op } from "../../machine/instructions";
import type { Edit } from "../../machine/past";
import type { ActivationCell } from "../breakpoints/data";
import { watchpoint } from "../breakpoints/watchpoints";
import type { Debuggee } from "../program/debuggee";
import { type Sightings, type Site, searchBack } from "./search";

/** What gave a cell its value: a store, the call that passed it, nothing in this activation, or the user. */
export type LastWrite = "store" | "argument" | "nothing" | Edit;

/** Holds at the call that starts this very activation. */
export const atActivationStart = (bp: number, activation: number): Breakpoint => ({
  when: allOf([Op.Equal, "sp", bp - 1], [Op.Equal, "calls", (activation - 1) | 0]),
});

/** The calls that may have started an activation. A search back through it ends there. */
export function callSitesOf(
  { executable }: Debuggee,
  { scope, bp, activation }: Pick<ActivationCell, "scope" | "bp" | "activation">,
): Site[] {
  const { when } = atActivationStart(bp, activation);
  return executable.code.flatMap(({ op }, address) =>
    op === Op.Call && executable.origins[address]?.symbol === scope?.owner ? { address, when } : [],
  );
}

export function storeSitesOf(debuggee: Debuggee, target: ActivationCell): Site[] {
  const { addresses, test, conditionAt } = watchpoint(debuggee, target, "write");
  return addresses.map((address) => ({ address, when: conditionAt(address)?.when ?? 1, test }));
}

interface SearchOptions {
  /** Which stores to pass over. */
  readonly ignores?: (address: number) => boolean;
  readonly alongside?: Sightings<unknown>;
}

/** Searches back from `steps`, or for the user's edits from `setBy`, and stops just before what it finds. */
export function* findLastWrite(
  debuggee: Debuggee,
  target: ActivationCell,
  steps: number,
  setBy = steps,
  { ignores, alongside }: SearchOptions = {},
): Work<LastWrite> {
  const { history, machine } = debuggee;
  const { scope, bp, offset } = target;
  const stores = storeSitesOf(debuggee, target).filter(({ address }) => !ignores?.(address));
  yield* history.seek(steps);
  const found = yield* searchBack(debuggee, [...stores, ...callSitesOf(debuggee, target)], alongside);
  const edit = history.past.lastEditOf(bp + offset, setBy);
  if (edit && (!found || edit.steps > machine.steps)) {
    yield* history.seek(edit.steps);
    return edit;
  }
  if (found && machine.instruction?.op !== Op.Call) return "store";
  return found && scope?.variableAt(offset - machine.model.header.length)?.isParameter ? "argument" : "nothing";
}

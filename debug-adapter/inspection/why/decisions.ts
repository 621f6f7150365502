// The decisions behind a value: those that let its statement run, and those that kept it from changing.
import type { Decision } from "../../../compiler";
import { allOf, anyOf, holds, type Term } from "../../../machine/breakpoints";
import type { Work } from "../../../machine/history";
import { Op } from "../../../machine/instructions";
import type { ActivationCell } from "../../breakpoints/data";
import { callSitesOf, storeSitesOf } from "../../execution/last-write";
import { type Site, searchBack } from "../../execution/search";
import type { Debuggee } from "../../program/debuggee";
import { statementOf } from "../operands";
import { type ControlFlow, endsLoop, isLoop, type Outcome } from "./control-flow";
import type { PossibleStores } from "./possible-stores";
import type { Shown } from "./shown";

/** An outcome at the moment of the jump that settled it. */
export interface Decided extends Outcome {
  readonly steps: number;
}

/** A decision that let the instruction at `ran` run. */
export interface Guard extends Decided {
  readonly ran: number;
}

/** Any further ones come under the last. */
const MAX_GUARDS = 4;

export const goesRound = (outcome: Outcome): boolean => isLoop(outcome.decision) && !endsLoop(outcome);

/**
 * The decisions that let the next instruction run, from the inside out and on through the callers, each of them once.
 * The list ends at one that the tree has already, since all beyond it is there too.
 */
export function* guardsOf(debuggee: Debuggee, flow: ControlFlow, shown: Shown): Work<Guard[]> {
  const { machine } = debuggee;
  const own = flow.decisionAt(machine.pc);
  const passed = new Set<Decision>(own && [own]);
  const guards: Guard[] = [];
  const isShownLoop = (outcome: Outcome) => goesRound(outcome) && shown.has("loop", outcome.decision.start);
  for (const frame of distinctFrames(debuggee)) {
    const isInFrame: Term = [Op.Equal, ["index", 0, 0], frame.bp];
    for (let address = statementOf(debuggee, frame.pc).start; ; ) {
      const outcomes = flow.leadingTo(address, passed);
      if (outcomes.length === 0) break;
      if (outcomes.every(isShownLoop)) return guards;
      const exits = outcomes.flatMap((outcome) =>
        flow.exitsOf(outcome).map(({ address, when }) => ({ address, when: allOf(when, isInFrame), outcome })),
      );
      const goals: (Site & { outcome?: Outcome })[] = [...exits, ...callSitesOf(debuggee, frame)];
      const outcome = (yield* searchBack(debuggee, goals))?.outcome;
      if (!outcome) break;
      if (isShownLoop(outcome) || shown.has("moment", machine.steps)) return guards;
      if (guards.push({ ...outcome, steps: machine.steps, ran: frame.pc }) === MAX_GUARDS) return guards;
      passed.add(outcome.decision);
      address = outcome.decision.start;
    }
  }
  return guards;
}

/** The innermost frame at each address. A recursion has few, however deep it is. */
function distinctFrames({ chain, machine, executable }: Debuggee) {
  const bases = new Map<number, number>();
  for (let depth = 0, frame = chain.at(0); frame; frame = chain.at(++depth))
    if (!bases.has(frame.pc)) bases.set(frame.pc, frame.bp);
  return [...bases].map(([pc, bp]) => ({
    pc,
    bp,
    scope: executable.origins[pc]?.scope,
    activation: machine.activationAt(bp),
  }));
}

/** An outcome whose opposite could have stored in a cell. */
export interface Hindrance extends Outcome {
  readonly stores: readonly Site[];
}

/** Where a decision keeps a cell from being stored in. */
export function* hindrancesOf(
  target: ActivationCell,
  flow: ControlFlow,
  possible: PossibleStores,
): Work<(Site & { subject: Hindrance })[]> {
  const sites: (Site & { subject: Hindrance })[] = [];
  for (const outcome of flow.outcomes) {
    const stores = possible.skippedBy(outcome, target);
    yield;
    if (stores.length === 0) continue;
    const subject = { ...outcome, stores };
    const couldStore = anyOf(...new Map(stores.map(({ when }) => [JSON.stringify(when), when])).values());
    for (const { address, when } of flow.exitsOf(outcome))
      sites.push({ address, when: allOf(when, couldStore), subject });
  }
  return sites;
}

/** Which instruction it keeps from storing, when the machine is at its jump. */
export const skippedStore = ({ machine }: Debuggee, { stores }: Hindrance): number =>
  (stores.find((store) => holds(machine, store)) as Site).address;

/** The outcome that the next instruction settles, if it is such a jump. */
export function outcomeNow({ machine }: Debuggee, flow: ControlFlow): Outcome | undefined {
  const decision = flow.decisionAt(machine.pc);
  const outcomes = decision ? [true, false].map((isTrue) => ({ decision, isTrue })) : [];
  return outcomes.find((each) =>
    flow.exitsOf(each).some((exit) => exit.address === machine.pc && holds(machine, exit)),
  );
}

/** Whether several statements store in a cell, and each of them a constant. */
export function isFlag(debuggee: Debuggee, target: ActivationCell): boolean {
  const { code } = debuggee.executable;
  const stores = storeSitesOf(debuggee, target);
  const storesConstant = ({ address }: Site) =>
    code[address - 1]?.op === Op.Literal && statementOf(debuggee, address).start === address - 1;
  return stores.length > 1 && stores.every(storesConstant);
}

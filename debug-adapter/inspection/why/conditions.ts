// Chooses which decisions and stores a row shows, and puts them as questions.
import type { Work } from "../../../machine/history";
import type { Question } from "../../custom-requests";
import type { Sighting } from "../../execution/search";
import type { Debuggee } from "../../program/debuggee";
import { testsOf } from "../operands";
import { isLoop } from "./control-flow";
import { describeDecision } from "./decision-text";
import { type Decided, type Guard, goesRound, type Hindrance, skippedStore } from "./decisions";
import { type Confusion, describeConfusion } from "./other-variables";
import type { Shown } from "./shown";

const MAX_HINDRANCES = 8;

/** `updated` is the cell of a statement such as `n := n + 1`. All of its earlier values name a hindrance once. */
export function* conditionsOf(
  debuggee: Debuggee,
  shown: Shown,
  guards: readonly Guard[],
  since: readonly Sighting<Hindrance | Confusion>[] = [],
  updated?: number,
): Work<Question[]> {
  const hindrances: (Hindrance & Decided)[] = [];
  const isHindrance = ({ decision }: Pick<Decided, "decision">) =>
    hindrances.some((each) => each.decision === decision);
  for (const { subject, steps } of since) {
    if (typeof subject === "string" || isHindrance(subject) || shown.has("moment", steps)) continue;
    if (updated !== undefined && shown.has("kept", updated, subject.decision.start)) continue;
    if (updated !== undefined) shown.add("kept", updated, subject.decision.start);
    if (hindrances.push({ ...subject, steps }) === MAX_HINDRANCES) break;
  }

  const conditions: Question[] = [];
  for (const guard of guards) {
    // That a loop went round says little beside where it ended.
    if (goesRound(guard) && isHindrance(guard)) continue;
    conditions.push({ ...(yield* questionAbout(debuggee, shown, guard)), ran: guard.ran });
  }
  for (const hindrance of hindrances) {
    const question = yield* questionAbout(debuggee, shown, hindrance);
    conditions.push({ ...question, skipped: skippedStore(debuggee, hindrance) });
  }
  for (const { subject, steps } of since) {
    if (typeof subject !== "string" || shown.has("moment", steps)) continue;
    shown.add("moment", steps);
    yield* debuggee.history.seek(steps);
    conditions.push({ label: describeConfusion(debuggee, subject), steps, other: "store" });
  }
  return conditions;
}

/** Leaves the machine at the decision. */
function* questionAbout(debuggee: Debuggee, shown: Shown, decided: Decided): Work<Question> {
  const { decision, steps } = decided;
  shown.add("moment", steps);
  if (isLoop(decision)) shown.add("loop", decision.start);
  yield* debuggee.history.seek(steps);
  const { comparisons } = yield* testsOf(debuggee);
  return { label: describeDecision(debuggee, decided, comparisons), steps };
}

// Sorts one stage's failures by their causes, and shrinks one for each.
import { includesAll, shareTelltale } from "./features";
import { compareSizes, type Failure, Shrinker } from "./shrink";
import type { Judge } from "./stages/flaw";
import type { Target } from "./target";
import type { Stage } from "./tool";
import type { Trial } from "./trial";

export interface Finding extends Failure {
  readonly stage: Stage;
  readonly message: string;
  /** The programs that failed for this cause. */
  readonly victims: Trial[];
  readonly signatures: Set<string | undefined>;
}

/** How many failures to shrink although a known cause could explain them, in case it is another. */
const MAX_DOUBTS = 4;
/** After this many large programs have shrunk to nothing new, the rest are taken to be more of the same. */
const MAX_IN_VAIN = 6;
const LARGE_TOKENS = 80;

export async function findCauses(
  failures: readonly Failure[],
  judge: Judge,
  target: Target,
  width: number,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  const bySignature = (signature: string | undefined) =>
    signature === undefined ? undefined : findings.find(({ signatures }) => signatures.has(signature));
  const byFeatures = ({ trial, flaw }: Failure) =>
    findings.find(
      (known) =>
        !known.trial.run === !trial.run && isKin(known, flaw) && includesAll(trial.features, known.trial.features),
    );
  let [doubts, inVain] = [0, 0];

  for (const failure of failures.toSorted((a, b) => compareSizes(a.trial, b.trial))) {
    const { signature } = failure.flaw.explain();
    const likely = byFeatures(failure);
    let cause = bySignature(signature) ?? (likely && (!signature || doubts++ >= MAX_DOUBTS) ? likely : undefined);
    const isLarge = failure.trial.analysis.programLength > LARGE_TOKENS;
    if (!cause && isLarge && inVain >= MAX_IN_VAIN) cause = likely ?? findings.find(({ trial }) => trial.run);
    if (!cause) {
      const shrunk = await confirmed(await new Shrinker(failure, judge, target, width).shrink(), failure, judge);
      if (!shrunk) continue;
      const { lines, signature: own } = shrunk.flaw.explain();
      cause =
        bySignature(own) ??
        byFeatures(shrunk) ??
        findings.find(({ trial }) => shareTelltale(trial.features, shrunk.trial.features));
      if (cause && isLarge) inVain++;
      if (!cause) {
        cause = { ...shrunk, stage: judge.stage, message: lines.join("\n"), victims: [], signatures: new Set([own]) };
        findings.push(cause);
      }
    }
    cause.signatures.add(signature);
    cause.victims.push(failure.trial);
  }
  return findings;
}

/** What a machine does wrong may show as a wrong number in one program, and as a crash or a hang in the next. */
const isKin = (known: Finding, flaw: Failure["flaw"]): boolean => known.stage === "vm" || known.flaw.kind === flaw.kind;

/** A hang may have been a slow moment of the computer, so it is given the whole time limit once. */
async function confirmed(shrunk: Failure, original: Failure, judge: Judge): Promise<Failure | undefined> {
  if (shrunk.flaw.kind !== "hang") return shrunk;
  for (const trial of new Set([shrunk.trial, original.trial])) {
    const flaw = await judge.judge(trial, "full");
    if (flaw) return { trial, flaw };
  }
  return undefined;
}

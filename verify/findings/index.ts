// Sorts one stage's failures by their causes, and shrinks one for each.

import { programFrom } from "../programs";
import { FIRST_PROGRAM } from "../programs/feature-programs";
import { includesAll, shareDistinctiveFeature } from "../programs/features";
import type { TestProgram } from "../programs/test-program";
import { type Failure, type Stage, unfinished, type Verdict } from "../stages/stage";
import type { Target } from "../target";
import { type StageName, wasStopped } from "../tools/tool";
import { Confirmer } from "./confirm";
import { compareSizes, Shrinker } from "./shrink";

export interface Finding extends Failure {
  readonly stage: StageName;
  readonly message: string;
  /** The programs that failed for this cause. */
  readonly programs: TestProgram[];
  readonly signatures: Set<string | undefined>;
}

/** After this many large programs have shrunk to nothing new, the rest are taken to be more of the same. */
const MAX_IN_VAIN = 6;
const LARGE_TOKENS = 80;

/** After losing this many whole limits to hangs, no other hang is looked into. */
const MAX_LOST_LIMITS = 5;
const NO_TIME = unfinished("It did not end in time. Other hangs took so long that this one was not looked into.");

export interface Causes {
  readonly findings: Finding[];
  /** The verdicts of the programs whose failure was not confirmed. */
  readonly overturned: ReadonlyMap<TestProgram, Verdict>;
}

export async function findCauses(
  failures: readonly Failure[],
  stage: Stage,
  target: Target,
  width: number,
): Promise<Causes> {
  const findings: Finding[] = [];
  const overturned = new Map<TestProgram, Verdict>();
  const confirmer = new Confirmer(stage, programFrom(FIRST_PROGRAM, target));
  const bySignature = (signature: string | undefined) =>
    signature === undefined ? undefined : findings.find(({ signatures }) => signatures.has(signature));
  const byFeatures = ({ program, kind }: Failure) =>
    findings.find(
      (known) =>
        !known.program.reference === !program.reference &&
        maySeemAlike(known, kind) &&
        includesAll(program.features, known.program.features),
    );
  let inVain = 0;
  stage.tool.startStep();

  for (const failure of failures.toSorted((a, b) => compareSizes(a.program, b.program))) {
    const { signature } = failure.explain();
    const isLarge = failure.program.analysis.programLength > LARGE_TOKENS;
    let cause = bySignature(signature) ?? byFeatures(failure);
    if (isLarge && inVain >= MAX_IN_VAIN) cause ??= findings.find(({ program }) => program.reference);
    if (!cause) {
      const isTooLate = wasStopped(failure.kind) && stage.tool.lostLimits >= MAX_LOST_LIMITS;
      const confirmed = isTooLate ? NO_TIME : await confirmer.confirm(failure);
      if (confirmed.status !== "failed") {
        overturned.set(failure.program, confirmed);
        continue;
      }
      const small = await new Shrinker(confirmed, stage, target, width).shrink();
      const verdict = small === confirmed ? small : await confirmer.confirm(small);
      const shrunk = verdict.status === "failed" ? verdict : confirmed;
      const { lines, signature: own } = shrunk.explain();
      cause =
        bySignature(own) ??
        byFeatures(shrunk) ??
        findings.find(({ program }) => shareDistinctiveFeature(program.features, shrunk.program.features));
      if (cause && isLarge) inVain++;
      if (!cause) {
        cause = { ...shrunk, stage: stage.name, message: lines.join("\n"), programs: [], signatures: new Set([own]) };
        findings.push(cause);
      }
    }
    cause.signatures.add(signature);
    cause.programs.push(failure.program);
  }
  return { findings, overturned };
}

/** What a machine does wrong may show as a wrong number in one program, and as a crash or a hang in the next. */
const maySeemAlike = (known: Finding, kind: Failure["kind"]): boolean => known.stage === "vm" || known.kind === kind;

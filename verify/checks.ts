// Runs the planned checks. The time that hangs may take is bounded, and what is then left undone says so.
import { compareSizes } from "./findings/shrink";
import { inParallel } from "./parallel";
import type { Planned } from "./plan";
import type { TestProgram } from "./programs/test-program";
import { isHang, type Stage, unfinished, type Verdict } from "./stages/stage";

export interface Result {
  readonly stage: Stage;
  readonly planned: Planned;
  readonly program: TestProgram | undefined;
  verdict: Verdict;
}

/** After losing this many whole limits to hangs, a stage starts no more programs. */
const MAX_LOST_LIMITS = 10;

const NOT_STARTED = unfinished("Too many runs before this one did not end, so it was not started.");
const CUT_SHORT = unfinished(
  "It ran far longer than usual and was stopped. So many runs did not end that there was no time to try it again.",
);

export async function runChecks(
  plan: readonly Planned[],
  stages: readonly Stage[],
  width: number,
  progress?: (text: string) => void,
): Promise<Result[]> {
  const pairs = plan.flatMap((planned) =>
    stages.filter(({ name }) => (planned.only ?? name) === name).map((stage) => ({ stage, planned })),
  );
  let done = 0;
  for (const { tool } of stages) tool.startStep();
  const results = await inParallel(pairs, width, async ({ stage, planned }): Promise<Result> => {
    const program = planned.program();
    if ("status" in program) return { stage, planned, program: undefined, verdict: program };
    const verdict = await firstVerdict(stage, program);
    progress?.(`${Math.round((100 * ++done) / pairs.length)}% of the checks`);
    return { stage, planned, program, verdict };
  });

  // The computer may have stalled for a while, so what did not end gets another chance. The simplest come first.
  for (const { tool } of stages) tool.startStep();
  const open = results.flatMap((result) =>
    result.program && isOpen(result.verdict) ? { result, program: result.program } : [],
  );
  await inParallel(
    open.sort((a, b) => compareSizes(a.program, b.program)),
    width,
    async ({ result, program }) => {
      if (result.stage.tool.hasPatience) result.verdict = await result.stage.check(program, "whole");
    },
  );
  for (const result of results) if (isCutShort(result.verdict)) result.verdict = CUT_SHORT;
  return results;
}

async function firstVerdict(stage: Stage, program: TestProgram): Promise<Verdict> {
  if (stage.tool.lostLimits >= MAX_LOST_LIMITS) return NOT_STARTED;
  const verdict = await stage.check(program, "short");
  return isCutShort(verdict) && stage.tool.hasPatience ? stage.check(program, "whole") : verdict;
}

const isCutShort = (verdict: Verdict): boolean => verdict.status === "failed" && verdict.isCutShort === true;

const isOpen = (verdict: Verdict): boolean => verdict === NOT_STARTED || isHang(verdict) || isCutShort(verdict);

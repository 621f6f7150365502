// Checks a student's compiler and machine against ours: learn the tools, run the checks, and shrink what fails.
import type { Settings } from "../tooling/settings/settings";
import { type Result, runChecks } from "./checks";
import { type Finding, findCauses } from "./findings";
import { compareSizes } from "./findings/shrink";
import { type Group, type Planned, planFor } from "./plan";
import { type Knowledge, learn } from "./probes";
import type { OwnProgram, Skipped } from "./programs";
import { type Untested, untested } from "./stages/stage";
import { VmStage } from "./stages/vm";
import type { Target } from "./target";
import { DEFAULT_SECONDS, TimedTool } from "./tools/timed-tool";
import { type StageName, TOOL_NAMES, type Tool } from "./tools/tool";
import type { Unreadable } from "./tools/unreadable";

export const DEFAULT_PROGRAMS = 200;

export interface StudentTools extends Readonly<Partial<Record<StageName, Tool | undefined>>> {
  /** The user's `--code`. */
  readonly code?: string | undefined;
  /** How many runs may be under way at once. */
  readonly width: number;
}

export interface VerifyOptions {
  readonly settings: Settings;
  readonly own?: readonly OwnProgram[];
  readonly seed?: number | undefined;
  readonly programs?: number | undefined;
  readonly seconds?: number | undefined;
  progress?(text: string): void;
}

/** One program at one stage. */
export type Check = { readonly stage: StageName; readonly group: Group; readonly name: string } & (
  | { readonly status: "passed" }
  | { readonly status: "failed"; readonly finding: Finding }
  | Untested
);

export interface Report {
  readonly target: Target;
  readonly notes: readonly string[];
  /** The tools that no control got through. None of their checks is tested. */
  readonly unreadable: ReadonlyMap<StageName, Unreadable>;
  readonly programs: number;
  /** How often the student's programs were started. */
  readonly runs: number;
  readonly checks: readonly Check[];
  /** The simplest first. */
  readonly findings: readonly Finding[];
  readonly skipped: readonly Skipped[];
}

export async function verify(given: StudentTools, options: VerifyOptions): Promise<Report> {
  const { settings, progress, own = [], seed = 1, programs = DEFAULT_PROGRAMS, seconds = DEFAULT_SECONDS } = options;
  const { code, width } = given;
  const [compiler, vm] = [given.compiler, given.vm].map((tool) => tool && new TimedTool(tool, seconds));
  progress?.("probing");
  const knowledge = await learn(settings, { compiler, vm, code, width });
  const { target, stages, unreadable, crashes } = knowledge;

  const needsLongLoop = stages.some((stage) => stage instanceof VmStage && !stage.comparesTrace);
  const { plan, skipped } = planFor(target, { seed, programs, own, crashes, needsLongLoop });
  const results = await runChecks(plan, stages, width, progress);

  const findings: Finding[] = [];
  for (const stage of stages) {
    const ofStage = results.filter((result) => result.stage === stage);
    const failures = ofStage.flatMap(({ verdict }) => (verdict.status === "failed" ? verdict : []));
    if (failures.length > 0) progress?.(`shrinking what the ${TOOL_NAMES[stage.name]} gets wrong`);
    const causes = await findCauses(failures, stage, target, width);
    findings.push(...causes.findings);
    for (const result of ofStage)
      result.verdict = (result.program && causes.overturned.get(result.program)) ?? result.verdict;
  }
  return {
    target,
    notes: [...knowledge.notes, ...stages.flatMap((stage) => stage.notes?.() ?? [])],
    unreadable,
    programs: new Set(results.flatMap(({ program }) => program ?? [])).size,
    runs: (compiler?.runs ?? 0) + (vm?.runs ?? 0),
    checks: withUntested(
      results.map((result) => checkOf(result, findings)),
      plan,
      knowledge,
    ),
    findings: findings.sort(
      (a, b) => Number(!a.program.reference) - Number(!b.program.reference) || compareSizes(a.program, b.program),
    ),
    skipped,
  };
}

function checkOf({ stage, planned: { group, name }, verdict }: Result, findings: readonly Finding[]): Check {
  const check = { stage: stage.name, group, name };
  if (verdict.status !== "failed") return { ...check, ...verdict };
  const finding = findings.find((each) => each.stage === stage.name && each.programs.includes(verdict.program));
  return { ...check, status: "failed", finding: finding as Finding };
}

/** Adds what no stage has tried. A doubt about a feature takes the place of the check with its name. */
function withUntested(checks: readonly Check[], plan: readonly Planned[], { gaps, unreadable }: Knowledge): Check[] {
  const doubts = gaps
    .filter(({ stage }) => !unreadable.has(stage))
    .map(({ verdict, ...gap }): Check => ({ ...gap, group: "features", ...verdict }));
  const isReplaced = ({ stage, name, status }: Check) =>
    status === "untested" && doubts.some((doubt) => doubt.stage === stage && doubt.name === name);
  const unread = [...unreadable.keys()].flatMap((stage) => {
    const verdict = untested(`We could not read the ${TOOL_NAMES[stage]}.`);
    return plan
      .filter(({ only = stage }) => only === stage)
      .map(({ group, name }): Check => ({ stage, group, name, ...verdict }));
  });
  return [...checks.filter((check) => !isReplaced(check)), ...doubts, ...unread];
}

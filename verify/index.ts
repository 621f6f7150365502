// Checks a student's tools against ours: learn the tools, run the checks, and shrink what fails.
import { runChecks } from "./checks";
import type { Course, CourseOptions } from "./course";
import { Causes, type Finding, simplestFirst } from "./findings";
import { type Group, type Planned, Planner, planOf } from "./plan";
import { assumedFrom, learn } from "./probes";
import type { Skipped } from "./programs";
import type { Failure, Stage, Untested } from "./stages/stage";
import type { Target } from "./target";
import { TimedTool } from "./tools/timed-tool";
import { type CallOptions, STAGES, type StageName, type Tool } from "./tools/tool";
import { Unreadable } from "./tools/unreadable";

const MACHINE_STAGES: readonly StageName[] = ["compiler", "vm"];

export interface StudentTools extends Readonly<Partial<Record<StageName, Tool | undefined>>>, CallOptions {
  /** How many runs may be under way at once. */
  readonly width: number;
}

export interface VerifyOptions extends CourseOptions {
  /** Set if the tools are to get marks. It is made from these same options. */
  readonly course?: Course | undefined;
  readonly seconds?: number | undefined;
  /** A finding of an earlier run. Its program is then the one check. */
  readonly only?: Finding | undefined;
  /** Called at each step and each verdict. Once the checks are planned, `soFar` gives them as they stand. */
  progress?(step: string, soFar?: () => Report): void;
}

/** A failed check is still pending while its cause is looked for. None is pending in the end. */
type Status =
  | { readonly status: "passed" | "pending" }
  | ({ readonly status: "failed"; readonly finding: Finding } & Pick<Failure, "isOnlyInTrace">)
  | Untested;

/** One program at one stage. */
export type Check = { readonly stage: StageName; readonly group: Group; readonly name: string } & Status;

export interface Report {
  readonly target: Target;
  /** Which parts of the target were found by probing, and so can be pinned. */
  readonly probed: { readonly dialect: boolean; readonly machine: boolean };
  readonly notes: readonly string[];
  /** The tools that no control got through. None of their checks is tested. */
  readonly unreadable: ReadonlyMap<StageName, Unreadable>;
  readonly programs: number;
  /** How often the student's programs were started. */
  readonly runs: number;
  readonly checks: readonly Check[];
  /** In the order in which they were found, which is the simplest first. */
  readonly findings: readonly Finding[];
  readonly skipped: readonly Skipped[];
}

export async function verify(given: StudentTools, options: VerifyOptions): Promise<Report> {
  const { progress, only, course, seconds } = options;
  const { width } = given;
  // A compiler and a machine are learned together, since each tells of the other's machine.
  const needed = !only ? STAGES : MACHINE_STAGES.includes(only.stage) ? MACHINE_STAGES : [only.stage];
  const tools = new Map(needed.flatMap((name) => (given[name] ? [[name, new TimedTool(given[name], seconds)]] : [])));
  progress?.("probing");
  const assumed = course?.assumed ?? assumedFrom(options.settings, options.without ?? []);
  const { learned: found, notes, ...knowledge } = await learn(assumed, { ...given, tools });
  const learned = found.map((tool) => course?.hold(tool) ?? tool);
  const { plan, skipped } = only ? planOf(only, learned) : (course?.planner ?? new Planner(options)).plan(learned);

  const statuses = new Map<Planned, Status>();
  const tested = new Set<string>();
  const findings: Finding[] = [];
  const report = (): Report => ({
    ...knowledge,
    notes: [...notes, ...learned.flatMap(({ stage }) => (stage instanceof Unreadable ? [] : (stage.notes?.() ?? [])))],
    unreadable: new Map(learned.flatMap(({ name, stage }) => (stage instanceof Unreadable ? [[name, stage]] : []))),
    programs: tested.size,
    runs: [...tools.values()].reduce((sum, { runs }) => sum + runs, 0),
    checks: plan.map((each) => ({
      stage: each.tool.name,
      group: each.group,
      name: each.name,
      ...(statuses.get(each) ?? { status: "pending" }),
    })),
    findings: [...findings],
    skipped,
  });

  const causes = new Map<Stage, Causes>();
  // The named checks find most bugs, so their findings do not wait for the random programs.
  for (const groups of [
    ["features", "errors"],
    ["random", "own"],
  ]) {
    const batch = plan.filter(({ group }) => groups.includes(group));
    const failed = await runChecks(batch, { width, startsAll: course !== undefined }, (planned, verdict, program) => {
      if (program) tested.add(`${planned.group} ${planned.name}`);
      if (verdict.status !== "failed") statuses.set(planned, verdict);
      progress?.("checking", report);
    });
    for (const tool of tools.values()) tool.startStep();
    for (const { planned, stage, failure } of failed.sort((a, b) => simplestFirst(a.failure, b.failure))) {
      progress?.("shrinking what fails", report);
      const ofStage =
        causes.get(stage) ?? new Causes(stage, planned.tool.target, { width, shrinks: !only, excuses: !course });
      causes.set(stage, ofStage);
      const cause = await ofStage.causeOf(failure, planned.group === "features");
      if (cause.status === "failed" && !findings.includes(cause)) findings.push(cause);
      const { isOnlyInTrace } = failure;
      statuses.set(planned, cause.status === "failed" ? { status: "failed", finding: cause, isOnlyInTrace } : cause);
    }
  }
  return report();
}

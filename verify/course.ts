// What every submission of a class is held to. It is worked out with no tool, so that all get the same checks.
import type { Settings } from "../tooling/settings/settings";
import { type Planned, Planner, type PlanOptions } from "./plan";
import { assumedFrom } from "./probes";
import { withoutAdditions } from "./probes/additions";
import { probeDialect } from "./probes/dialect";
import type { Assumed, LearnedTool, Subject } from "./probes/knowledge";
import type { Skipped } from "./programs";
import { isolatedDrafts, lexerDrafts } from "./programs/feature-programs";
import { lexicalMistakes, mistakes } from "./programs/mistakes";
import { printingOnlyWrites, printingSomething, type Target } from "./target";
import type { StageName } from "./tools/tool";

export interface CourseOptions extends Partial<PlanOptions> {
  readonly settings: Settings;
  /** The features that the homework does not ask for, by the names of `WITHOUT`. */
  readonly without?: readonly string[] | undefined;
}

export class Course {
  /** It keeps the programs and their results for the next submission. */
  readonly planner: Planner;
  /** Those for which there is no program are among them. */
  readonly planned: readonly Planned<Subject>[];
  readonly skipped: readonly Skipped[];
  private readonly targets = new Map<string, Target>();

  private constructor(
    readonly assumed: Assumed,
    readonly stages: readonly StageName[],
    options: CourseOptions,
  ) {
    this.planner = new Planner(options);
    ({ plan: this.planned, skipped: this.skipped } = this.planner.plan(stages.map((name) => this.subjectFor(name))));
  }

  /** The settings pin the dialect and the machine. What some courses leave out even with these is asked of nobody. */
  static async of(stages: readonly StageName[], options: CourseOptions): Promise<Course> {
    const assumed = assumedFrom(options.settings, options.without ?? []);
    const { target } = await probeDialect(assumed.target, undefined, true, 1);
    return new Course({ ...assumed, target, isGraded: true }, stages, options);
  }

  /** Of what was learned, only the tool's way to read and to print is kept. */
  hold(tool: LearnedTool): LearnedTool {
    return { ...tool, ...this.subjectFor(tool.name, tool.target), gaps: tool.gaps };
  }

  private subjectFor(name: StageName, learned?: Target): Subject {
    const { target: pinned } = this.assumed;
    const hasMachine = name === "compiler" || name === "vm";
    const own = hasMachine ? withoutAdditions(pinned) : printingSomething(printingOnlyWrites(pinned));
    const { model, vmModel } = name === "vm" || name === "run" ? (learned ?? own) : own;
    const key = JSON.stringify([hasMachine, model, vmModel], listed);
    const target = this.targets.get(key) ?? { ...own, model, vmModel };
    this.targets.set(key, target);
    const errors = name === "vm" ? [] : name === "lexer" ? lexicalMistakes(target) : mistakes(target, name === "run");
    const drafts = name === "lexer" ? lexerDrafts(target) : isolatedDrafts(target);
    return { name, target, drafts, mistakes: errors, gaps: [], crashes: [] };
  }
}

const listed = (_: string, value: unknown): unknown => (value instanceof Map ? [...value] : value);

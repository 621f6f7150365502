// Turns a verification into marks. Points need evidence, so a check with no verdict earns none.
import { count } from "../../text/words";
import type { Check, Report } from "..";
import type { Course } from "../course";
import type { Finding } from "../findings";
import type { StageName } from "../tools/tool";
import {
  checksOf,
  hasProgram,
  type Item,
  itemsWithPoints,
  maxScoreOf,
  type Rubric,
  rounded,
  sumOf,
  titleOf,
} from "./rubric";

interface Score {
  readonly score: number;
  readonly maxScore: number;
  /** The points of the checks that we could not judge. They are not in the score. */
  readonly undecided: number;
}

interface ItemMarks extends Score {
  readonly title: string;
  readonly passed: number;
  /** The failed checks that earn a part of their points. */
  readonly onlyInTrace: number;
  readonly checks: number;
  /** What has cost points. */
  readonly findings: readonly Finding[];
}

export interface Marks extends Score {
  readonly items: readonly ItemMarks[];
  /** Set if a person must give the mark, and the score is only what is known. */
  readonly whyUngraded: string | undefined;
  /** The points that each finding has cost. */
  readonly costs: ReadonlyMap<Finding, number>;
  /** The checks that a finding has kept from a verdict, and that count as failed. */
  readonly blocked: number;
  /** The named checks that have cost points. */
  readonly failed: readonly { readonly stage: StageName; readonly name: string }[];
}

/** With a larger share of the points undecided, the score says too little. */
const MAX_UNDECIDED = 0.1;
/** One slip in a pointer spoils every trace, though the machine computes all that it should. */
export const SHARE_FOR_OUTPUT = 0.75;

export function marksFor(report: Report, course: Course, rubric: Rubric): Marks {
  const made = new Map(report.checks.map((check) => [`${check.stage} ${check.group} ${check.name}`, check]));
  const worthOf = (check: Check | undefined): Worth => {
    if (check?.status !== "untested")
      return check?.status === "passed" || check?.status === "failed" ? check.status : "undecided";
    const hasCause = check.countsAs === "passed" || report.findings.some(({ stage }) => stage === check.stage);
    return (hasCause && check.countsAs) || "undecided";
  };
  const counted = itemsWithPoints(rubric).map((item) => ({
    item,
    results: checksOf(item, rubric, course)
      .filter(hasProgram)
      .map(({ group, name }): Result => {
        const check = made.get(`${item.stage} ${group} ${name}`);
        return { check, worth: worthOf(check) };
      }),
  }));
  const items = counted.map(markItem);
  const total = (field: keyof Score) => rounded(sumOf(items.map((item) => item[field])));
  const score = { score: total("score"), maxScore: maxScoreOf(rubric), undecided: total("undecided") };
  const having = (worth: Worth) =>
    counted.flatMap(({ results }) => results).flatMap((each) => (each.worth === worth && each.check) || []);
  const stages = new Set(counted.map(({ item }) => item.stage));
  return {
    ...score,
    items,
    whyUngraded: whyUnread(report, course, stages) ?? whyInDoubt(having("undecided"), score),
    costs: costsOf(counted),
    blocked: having("failed").filter(({ status }) => status === "untested").length,
    failed: having("failed").flatMap(({ stage, group, name }) => (group === "random" ? [] : { stage, name })),
  };
}

type Worth = "passed" | "failed" | "undecided";

interface Result {
  readonly check: Check | undefined;
  readonly worth: Worth;
}

interface ItemResults {
  readonly item: Item;
  readonly results: readonly Result[];
}

function costsOf(counted: readonly ItemResults[]): Map<Finding, number> {
  const costs = new Map<Finding, number>();
  for (const { item, results } of counted)
    for (const { check } of results) {
      if (check?.status !== "failed") continue;
      const cost = ((check.isOnlyInTrace ? 1 - SHARE_FOR_OUTPUT : 1) * item.points) / results.length;
      costs.set(check.finding, (costs.get(check.finding) ?? 0) + cost);
    }
  return new Map([...costs].map(([finding, cost]) => [finding, Math.round(100 * cost) / 100]));
}

function markItem({ item, results }: ItemResults): ItemMarks {
  const { points } = item;
  const having = (wanted: Worth) => results.filter(({ worth }) => worth === wanted).length;
  // Rounded down, so that a failure always shows.
  const pointsOf = (checks: number) => Math.floor(rounded((100 * points * checks) / results.length)) / 100;
  const passed = having("passed");
  const onlyInTrace = results.filter(({ check }) => check?.status === "failed" && check.isOnlyInTrace).length;
  const earned = passed + SHARE_FOR_OUTPUT * onlyInTrace;
  return {
    title: titleOf(item),
    score: passed === results.length ? points : pointsOf(earned),
    maxScore: points,
    undecided: rounded(pointsOf(earned + having("undecided")) - pointsOf(earned)),
    passed,
    onlyInTrace,
    checks: results.length,
    findings: [...new Set(results.flatMap(({ check }) => (check?.status === "failed" ? check.finding : [])))],
  };
}

/** A check that the course does not have stands for a part of the tool that could not be read. Passes then prove too little. */
function whyUnread({ unreadable, checks }: Report, course: Course, stages: ReadonlySet<StageName>): string | undefined {
  const [headline] = [...unreadable].flatMap(([stage, { lines }]) => (stages.has(stage) ? lines : []));
  const isPlanned = ({ stage, name }: Check) =>
    course.planned.some((each) => each.tool.name === stage && each.name === name);
  const gap = checks
    .filter((check) => check.status === "untested")
    .find((check) => stages.has(check.stage) && !check.isLeftOut && !isPlanned(check));
  return headline ?? gap?.reason;
}

/** A stall may be the computer's fault, and so must not change a mark. */
function whyInDoubt(checks: readonly Check[], { undecided, maxScore }: Score): string | undefined {
  const untested = checks.filter((check) => check.status === "untested");
  const stall = untested.find(({ isUnfinished }) => isUnfinished);
  if (!stall && undecided <= MAX_UNDECIDED * maxScore) return undefined;
  return `${count(checks.length, "check")} could not be judged. ${(stall ?? untested[0])?.reason ?? ""}`.trim();
}

// Says how many points each part of a course's checks is worth.
import type { Node } from "jsonc-parser";
import type { Diagnostic } from "../../compiler";
import { closest, quote } from "../../text/words";
import { type Complain, readJson } from "../../tooling/settings/json-schema";
import type { Course } from "../course";
import { GROUPS, type Group, type Planned } from "../plan";
import type { Subject } from "../probes/knowledge";
import type { StageName } from "../tools/tool";
import { RUBRIC_SCHEMA } from "./rubric-schema";

/** Its checks share its points equally. */
export interface Item {
  readonly stage: StageName;
  /** A group, or the name of a check or of an instructor's program. */
  readonly part: { readonly group: Group } | { readonly name: string };
  readonly points: number;
}

export type Rubric = readonly Item[];

type CourseCheck = Planned<Subject>;

const DEFAULT_POINTS = 100;
/** One small bug fails few of the named checks, but may fail half of the random programs. */
const WEIGHTS: Record<Group, number> = { features: 7, errors: 2, random: 1, own: 3 };

export function defaultRubric(course: Course): Rubric {
  const points = shares(
    DEFAULT_POINTS,
    course.stages.map(() => 1),
  );
  return course.stages.flatMap((stage, at) => wholeStage(course, stage, points[at] ?? 0));
}

export function parseRubric(text: string, course: Course): { rubric: Rubric; errors: readonly Diagnostic[] } {
  const { root, reporter, complain } = readJson(text, RUBRIC_SCHEMA);
  if (!root || reporter.hasErrors) return { rubric: [], errors: reporter.diagnostics };
  const written = propertiesOf(root, complain)
    .filter(([key]) => key.value !== "$schema")
    .flatMap(([key, value]) => {
      if (course.stages.includes(key.value)) return itemsIn(value, key, course, complain);
      complain(key, `These points cannot be earned: there is no command for this stage. Give --${key.value}.`);
      return [];
    });
  const rubric = written.map(([item]) => item);
  for (const [item, key] of written)
    if (!checksOf(item, rubric, course).some(hasProgram) && (item.points > 0 || "name" in item.part))
      complain(key, whyEmpty(item, course));
  if (!reporter.hasErrors && rubric.every(({ points }) => points === 0))
    complain({ offset: root.offset, length: 1 }, 'This gives no points. Write for example { "compiler": 100 }.');
  return { rubric, errors: reporter.diagnostics };
}

/** Each with the key that gives it. */
function itemsIn(value: Node, stageKey: Node, course: Course, complain: Complain): [Item, Node][] {
  const stage: StageName = stageKey.value;
  if (value.type === "number") return wholeStage(course, stage, value.value).map((item) => [item, stageKey]);
  const item = (part: Item["part"], key: Node, points: Node): [Item, Node] => [
    { stage, part, points: points.value },
    key,
  ];
  return propertiesOf(value, complain).flatMap(([key, inner]) =>
    key.value === "checks"
      ? propertiesOf(inner, complain).map(([name, points]) => item({ name: name.value }, name, points))
      : [item({ group: key.value }, key, inner)],
  );
}

function propertiesOf({ children = [] }: Node, complain: Complain): [key: Node, value: Node][] {
  const pairs = children.map((property) => property.children as [Node, Node]);
  for (const [at, [key]] of pairs.entries())
    if (pairs.findIndex(([other]) => other.value === key.value) < at)
      complain(key, `${quote(key.value)} is given twice.`);
  return pairs;
}

function whyEmpty({ stage, part }: Item, course: Course): string {
  if ("group" in part)
    return `These points cannot be earned: this group has no check here.${part.group === "own" ? " Name your programs on the command line." : ""}`;
  const checks = course.planned.filter(({ tool, group }) => tool.name === stage && group !== "random");
  if (checks.some((check) => isNamed(check, part.name)))
    return "This check is not made: it is not in the course's language, or the machine has no instruction for it.";
  const meant = closest(
    part.name,
    checks.map(({ name }) => name.replace(/.*[/\\](?=.*\.\w)/, "")),
  );
  return `There is no check ${quote(part.name)}. ${meant ? `Did you mean '${meant}'?` : "'pl0 verify --json' lists them."}`;
}

function wholeStage(course: Course, stage: StageName, total: number): Item[] {
  const groups = GROUPS.filter((group) => checksOf({ stage, part: { group }, points: 0 }, [], course).some(hasProgram));
  const points = shares(
    total,
    groups.map((group) => WEIGHTS[group]),
  );
  return groups.map((group, at) => ({ stage, part: { group }, points: points[at] ?? 0 }));
}

/** In hundredths, and they add up to the total. */
function shares(total: number, weights: readonly number[]): number[] {
  const upTo = (end: number) => Math.round((100 * total * sumOf(weights.slice(0, end))) / sumOf(weights));
  return weights.map((_, at) => (upTo(at + 1) - upTo(at)) / 100);
}

export const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** Takes away the errors of floating point. */
export const rounded = (value: number): number => Math.round(1e6 * value) / 1e6;

export const maxScoreOf = (rubric: Rubric): number => rounded(sumOf(rubric.map(({ points }) => points)));

/** An item with no points only takes its checks out of their group. */
export const itemsWithPoints = (rubric: Rubric): Item[] => rubric.filter(({ points }) => points > 0);

export const titleOf = ({ stage, part }: Item): string => `${stage}: ${"group" in part ? part.group : part.name}`;

export const hasProgram = (check: CourseCheck): boolean => !("status" in check.program());

/** A check that the rubric names is no longer in its group. */
export function checksOf({ stage, part }: Item, rubric: Rubric, course: Course): CourseCheck[] {
  const names = rubric.flatMap((item) => (item.stage === stage && "name" in item.part ? item.part.name : []));
  const isInItem = (check: CourseCheck) =>
    "name" in part
      ? isNamed(check, part.name)
      : check.group === part.group && !names.some((name) => isNamed(check, name));
  return course.planned.filter((check) => check.tool.name === stage && isInItem(check));
}

/** An instructor's program is also known by the end of its path, and that stands for all of its cases. */
const isNamed = ({ name, group }: CourseCheck, wanted: string): boolean =>
  name === wanted || (group === "own" && `/${name}, `.replaceAll("\\", "/").includes(`/${wanted}, `));

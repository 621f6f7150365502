// What the command line and the editor both say of a verification.

import { count } from "../../text/words";
import type { Check, Report } from "..";
import type { Finding } from "../findings";
import { type Group, OUTSIDE_LANGUAGE } from "../plan";
import type { StageName } from "../tools/tool";
import { expectedOf } from "./files";

export const STAGE_TITLES: Record<StageName, string> = {
  lexer: "Your lexer",
  parser: "Your parser",
  compiler: "Your compiler",
  vm: "Your machine",
  run: "Your PL/0 system",
};

export const GROUP_TITLES: Record<Group, string> = {
  features: "Features",
  errors: "Classic errors",
  random: "Random programs",
  own: "Your programs",
};

const MAX_VALUES = 12;

const listed = (values: readonly (string | number)[]): string =>
  [...values.slice(0, MAX_VALUES), ...(values.length > MAX_VALUES ? ["..."] : [])].join(" ") || "nothing";

export function resultsOf(finding: Finding): string[] {
  const { program, actual } = finding;
  return [
    ...(program.input.length > 0 ? [`input:    ${listed(program.input)}`] : []),
    `expected: ${listed(expectedOf(finding))}`,
    `actual:   ${listed(actual)}`,
  ];
}

export function describeFinding(finding: Finding): string[] {
  const lines = finding.program.file.text.trimEnd().split(/\r?\n/);
  const numbered = lines.map((line, index) => `${`${index + 1}`.padStart(2)} | ${line}`);
  return [...numbered, ...resultsOf(finding), ...finding.message.split("\n")];
}

type UntestedCheck = Extract<Check, { status: "untested" }>;

const isOutsideLanguage = (check: Check): boolean => check.status === "untested" && check.reason === OUTSIDE_LANGUAGE;

/** Features outside the language are left out, as they are listed once for all stages. */
export const checksAt = ({ checks }: Report, stage: StageName): Check[] =>
  checks.filter((check) => check.stage === stage && !isOutsideLanguage(check));

/** The checks that should have had a verdict of passed or failed. While there is one, nothing is cleared. */
export const undoneIn = ({ checks }: Report): UntestedCheck[] =>
  checks.filter((check) => check.status === "untested").filter(({ isLeftOut }) => !isLeftOut);

const MAX_NAMED = 30;

/** Each reason once, with the checks that it holds for. */
export function byReason(
  checks: readonly UntestedCheck[],
): { names: string[]; reason: string; evidence: readonly string[] }[] {
  return [...new Set(checks.map(({ reason }) => reason))].map((reason) => {
    const members = checks.filter((check) => check.reason === reason);
    const named = members.filter(({ group }) => group !== "random").map(({ name }) => name);
    const random = members.length - named.length;
    const names = [
      ...(named.length > MAX_NAMED ? [count(named.length, "named program")] : named),
      ...(random > 0 ? [count(random, "random program")] : []),
    ];
    return { names, reason, evidence: members[0]?.evidence ?? [] };
  });
}

/** The features that no stage was tested on, each once. */
export function featuresOutside({ checks }: Report): string[] {
  const outside = checks.filter((check) => isOutsideLanguage(check) && check.group !== "random");
  const doubted = new Set(checks.filter((check) => !isOutsideLanguage(check)).map(({ name }) => name));
  return [...new Set(outside.map(({ name }) => name))].filter((name) => !doubted.has(name));
}

export function tallyOf(checks: readonly Check[]): string {
  const having = (status: Check["status"]) => checks.filter((check) => check.status === status).length;
  const untested = having("untested") > 0 ? `, ${having("untested")} not tested` : "";
  const pending = having("pending") > 0 ? `, ${having("pending")} to go` : "";
  return `${having("passed")} of ${checks.length} pass${untested}${pending}`;
}

/** The report's last line. */
export function summaryOf(report: Report): string {
  const { findings, programs, checks } = report;
  const undone = undoneIn(report);
  const tested = `in ${count(programs, "program")}`;
  const rest = `${count(undone.length, "check")} not tested${undone.some(({ isUnfinished }) => isUnfinished) ? ", as runs hung or went past their limit" : ""}`;
  if (findings.length > 0)
    return `${count(findings.length, "finding")}, ${tested}.${undone.length > 0 ? ` ${rest}.` : ""}`;
  if (undone.length === checks.length) return "Nothing was tested.";
  return undone.length > 0 ? `Incomplete: ${rest}. Nothing was found in the others.` : `Nothing found, ${tested}.`;
}

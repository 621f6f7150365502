import { count, printable } from "../../text/words";
import type { Check, Report } from "../../verify";
import type { Finding } from "../../verify/findings";
import { expectedOf } from "../../verify/report/files";
import {
  byReason,
  checksAt,
  describeFinding,
  featuresOutside,
  GROUP_TITLES,
  STAGE_TITLES,
  summaryOf,
  tallyOf,
  undoneIn,
} from "../../verify/report/wording";
import { STAGES } from "../../verify/tools/tool";
import { ExitStatus } from "../exit";
import type { CaseResult, FileResult } from "./results";

const WIDTH = 100;

function wrapped(lead: string, items: readonly string[]): string[] {
  const lines = [lead];
  for (const [index, item] of items.entries()) {
    if (index > 0 && `${lines.at(-1)}${item}`.length > WIDTH) lines.push(" ".repeat(lead.length));
    lines.push(`${lines.pop()} ${item}${index < items.length - 1 ? "," : ""}`);
  }
  return lines;
}

function checklist(checks: readonly Check[], findings: readonly Finding[]): string[] {
  return Object.entries(GROUP_TITLES).flatMap(([group, title]) => {
    const members = checks.filter((check) => check.group === group);
    if (members.length === 0) return [];
    const head = `  ${title}: ${tallyOf(members)}`;
    if (group === "random") return [head];
    const failures = members.flatMap((check) =>
      check.status === "failed" ? `${check.name} [${findings.indexOf(check.finding) + 1}]` : [],
    );
    const passed = members.filter(({ status }) => status === "passed" && group === "features").map(({ name }) => name);
    return failures.length === 0
      ? [head]
      : [head, ...(passed.length > 0 ? wrapped("    ok  ", passed) : []), ...wrapped("    FAIL", failures)];
  });
}

/** The user's skipped programs have their own lines. */
function untestedList(checks: readonly Check[]): string[] {
  const untested = checks
    .filter((check) => check.status === "untested")
    .filter(({ group, isLeftOut }) => group !== "own" || !isLeftOut);
  return byReason(untested).flatMap(({ names, reason, evidence }) => [
    ...wrapped("  Not tested:", names),
    ...[reason, ...evidence].map((line) => `    ${line}`),
  ]);
}

export function verificationText(report: Report): string[] {
  const { notes, findings, unreadable } = report;
  const stages = STAGES.flatMap((stage) => {
    const own = checksAt(report, stage);
    if (own.length === 0) return [];
    const lines = unreadable.has(stage)
      ? ["  Not tested, as it could not be read."]
      : [...checklist(own, findings), ...untestedList(own)];
    return ["", STAGE_TITLES[stage], ...lines];
  });
  const outside = featuresOutside(report);
  const details = findings.flatMap((finding, index) => [
    "",
    `[${index + 1}] ${STAGE_TITLES[finding.stage]}, in ${count(finding.programs.length, "program")}`,
    ...describeFinding(finding).map((line) => line && `    ${line}`),
  ]);
  const skips = report.skipped.map(({ name, reason }) => `skip ${name} (${reason})`);
  const lacking = outside.length > 0 ? ["", "Not in this language, so not tested:", ...wrapped(" ", outside)] : [];
  return [...notes, ...skips, ...stages, ...lacking, ...details, "", summaryOf(report)].map(printable);
}

export function verificationStatus(report: Report): ExitStatus {
  if (report.findings.length > 0) return ExitStatus.Errors;
  return undoneIn(report).length > 0 ? ExitStatus.BadCall : ExitStatus.Success;
}

export function verificationJson(report: Report): string {
  const { programs, runs, findings, target, checks, skipped, notes } = report;
  const failures = findings.map((finding) => ({
    stage: finding.stage,
    source: finding.program.file.text,
    input: finding.program.input,
    expected: expectedOf(finding),
    actual: finding.actual,
    message: finding.message,
  }));
  const entryOf = (check: Check) => ({
    stage: check.stage,
    name: check.name,
    status: check.status,
    reason: check.status === "untested" ? check.reason : undefined,
  });
  const ladder = checks.filter(({ group }) => group === "features" || group === "errors").map(entryOf);
  const untested = undoneIn(report).map(entryOf);
  const unreadable = [...report.unreadable].map(([stage, { lines }]) => ({ stage, message: lines.join("\n") }));
  const [dialect, machine] = [target.dialect.name, target.model.name];
  return JSON.stringify(
    { programs, failures, runs, dialect, machine, ladder, skipped, untested, unreadable, notes },
    undefined,
    2,
  );
}

/** A suite for each stage, and a case for each check. */
export function verificationSuites({ checks }: Report): FileResult[] {
  const caseOf = (check: Check): CaseResult => {
    const finding = check.status === "failed" ? check.finding : undefined;
    return {
      name: check.name,
      seconds: 0,
      failure: finding && describeFinding(finding).join("\n"),
      expected: finding ? expectedOf(finding) : [],
      actual: finding?.actual ?? [],
      whyUntested: check.status === "untested" ? check.reason : undefined,
    };
  };
  const suites = STAGES.map((stage) => ({
    path: stage,
    owner: stage,
    cases: checks.filter((check) => check.stage === stage).map(caseOf),
  }));
  return suites.filter(({ cases }) => cases.length > 0);
}

// A verification for other programs to read: its exit status, JSON, and suites for JUnit.
import type { Check, Report } from "../../verify";
import type { Finding } from "../../verify/findings";
import type { Marks } from "../../verify/marks";
import { expectedOf } from "../../verify/report/files";
import { describeFinding, undoneIn } from "../../verify/report/wording";
import { STAGES } from "../../verify/tools/tool";
import { ExitStatus } from "../exit";
import type { CaseResult, FileResult } from "./results";

export function verificationStatus(report: Report): ExitStatus {
  if (report.findings.length > 0) return ExitStatus.Errors;
  return undoneIn(report).length > 0 ? ExitStatus.BadCall : ExitStatus.Success;
}

export const recordOf = (finding: Finding) => ({
  stage: finding.stage,
  source: finding.program.file.text,
  input: finding.program.input,
  expected: expectedOf(finding),
  actual: finding.actual,
  message: finding.message,
  title: finding.title,
});

export type FindingRecord = ReturnType<typeof recordOf>;

export function verificationJson(report: Report, marks?: Marks): string {
  const { programs, runs, findings, target, checks, skipped, notes } = report;
  const failures = findings.map(recordOf);
  const score = marks && { score: marks.whyUngraded ? null : marks.score, maxScore: marks.maxScore };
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
    { programs, failures, runs, dialect, machine, ladder, skipped, untested, unreadable, notes, ...score },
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

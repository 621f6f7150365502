import { count, printable } from "../../text/words";
import type { Finding } from "../../verify/causes";
import { expectedOf } from "../../verify/saved";
import { STAGES } from "../../verify/tool";
import type { Check, Verification } from "../../verify/verify";
import { describeFinding, GROUP_TITLES, STAGE_TITLES } from "../../verify/wording";
import type { FileResult } from "./results";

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
    const failed = members.filter(({ finding }) => finding);
    const head = `  ${title}: ${members.length - failed.length} of ${members.length} pass`;
    if (members.length === 0) return [];
    if (failed.length === 0 || group === "random") return [head];
    const passed = group === "ladder" ? members.filter(({ finding }) => !finding).map(({ name }) => name) : [];
    const failures = failed.map(({ name, finding }) => `${name} [${findings.indexOf(finding as Finding) + 1}]`);
    return [head, ...(passed.length > 0 ? wrapped("    ok  ", passed) : []), ...wrapped("    FAIL", failures)];
  });
}

export function verificationText({ notes, checks, findings, skipped, programs }: Verification): string[] {
  const stages = STAGES.flatMap((stage) => {
    const own = checks.filter((check) => check.stage === stage);
    return own.length > 0 ? ["", STAGE_TITLES[stage], ...checklist(own, findings)] : [];
  });
  const details = findings.flatMap((finding, index) => [
    "",
    `[${index + 1}] ${STAGE_TITLES[finding.stage]}, in ${count(finding.victims.length, "program")}`,
    ...describeFinding(finding).map((line) => line && `    ${line}`),
  ]);
  const verdict = findings.length > 0 ? count(findings.length, "finding") : "Nothing found";
  const skips = skipped.map(({ name, reason }) => `skip ${name} (${reason})`);
  return [...notes, ...skips, ...stages, ...details, "", `${verdict}, in ${count(programs, "program")}.`].map(
    printable,
  );
}

export function verificationJson({ programs, runs, findings, target, checks, skipped }: Verification): string {
  const failures = findings.map((finding) => ({
    stage: finding.stage,
    source: finding.trial.file.text,
    input: finding.trial.input,
    expected: expectedOf(finding),
    actual: finding.flaw.actual,
    message: finding.message,
  }));
  const ladder = checks
    .filter(({ group }) => group === "ladder" || group === "errors")
    .map(({ stage, name, finding }) => ({ stage, name, status: finding ? "failed" : "passed" }));
  const [dialect, machine] = [target.dialect.name, target.model.name];
  return JSON.stringify({ programs, failures, runs, dialect, machine, ladder, skipped }, undefined, 2);
}

/** A suite for each stage, and a case for each program. */
export function verificationSuites({ checks }: Verification): FileResult[] {
  return STAGES.map((stage) => ({
    path: stage,
    owner: stage,
    cases: checks
      .filter((check) => check.stage === stage)
      .map(({ name, finding }) => ({
        name,
        seconds: 0,
        failure: finding && describeFinding(finding).join("\n"),
        expected: finding ? expectedOf(finding) : [],
        actual: finding?.flaw.actual ?? [],
      })),
  })).filter(({ cases }) => cases.length > 0);
}

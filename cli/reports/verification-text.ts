// A verification as text. The notes and each finding are printed as soon as they are known, and the checklist in the end.
import { count, listOf, printable } from "../../text/words";
import type { Check, Report } from "../../verify";
import type { Finding } from "../../verify/findings";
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
import type { Unreadable } from "../../verify/tools/unreadable";
import { VERIFY_OPTIONS } from "../commands/verify-options";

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

export const headingOf = ({ stage, title }: Finding, index: number): string =>
  `[${index + 1}] ${STAGE_TITLES[stage]}. ${title}`;

function howToPin({ probed, target }: Report): string[] {
  const options = [probed.dialect && "--dialect NAME", probed.machine && `--machine ${target.model.name}`].filter(
    (each) => each !== false,
  );
  return options.length > 0
    ? [`To pin what your course uses, give ${listOf(options, "and")}, or write a pl0.json.`]
    : [];
}

export class VerificationText {
  private readonly printed = new Set<string | Finding>();

  /** What has become known since the last call. */
  news(report: Report): string[] {
    const { notes, skipped, findings } = report;
    const isNew = (item: string | Finding) => this.printed.size < this.printed.add(item).size;
    const skips = skipped.map(({ name, reason }) => `skip ${name} (${reason})`);
    const hasFindings = findings.some((finding) => this.printed.has(finding));
    const sentences = [...notes, ...howToPin(report), ...skips].filter(isNew);
    const details = findings.flatMap((finding, index) =>
      isNew(finding)
        ? ["", headingOf(finding, index), ...describeFinding(finding).map((line) => line && `    ${line}`)]
        : [],
    );
    return [...(hasFindings && sentences.length > 0 ? [""] : []), ...sentences, ...details].map(printable);
  }

  ending(report: Report): string[] {
    const { findings, unreadable } = report;
    const stages = STAGES.flatMap((stage) => {
      const own = checksAt(report, stage);
      if (own.length === 0) return [];
      const lines = unreadable.has(stage)
        ? ["  Not tested, as it could not be read."]
        : [...checklist(own, findings), ...untestedList(own)];
      return ["", STAGE_TITLES[stage], ...lines];
    });
    const outside = featuresOutside(report);
    const whose = report.target.isProbed ? "this tool's" : "the course's";
    const orInDoubt = undoneIn(report).some(({ group }) => group === "features") ? ", or in doubt" : "";
    const lacking =
      outside.length > 0 ? ["", `Not in ${whose} language${orInDoubt}, so not tested:`, ...wrapped(" ", outside)] : [];
    const titles = findings.map(
      (each, index) => `${headingOf(each, index)} (${count(each.programs.length, "program")})`,
    );
    return [...stages, ...lacking, "", ...titles, summaryOf(report)].map(printable);
  }
}

export function unreadableText({ lines: [headline, ...lines], options }: Unreadable): string[] {
  const forms = options.map((name) => VERIFY_OPTIONS[name]?.[0] ?? `--${name} NAME`);
  return [`pl0: ${headline}`, ...lines, `These options may help: ${forms.join(", ")}`];
}

// A verification as the rows of a tree: the notes, the findings, what was not tested, and under each stage its checks.
import type { Check, Report } from "../../verify";
import type { Finding } from "../../verify/findings";
import type { Group } from "../../verify/plan";
import { configOf, filesOf, type SavedFile } from "../../verify/report/files";
import {
  byReason,
  checksAt,
  featuresOutside,
  GROUP_TITLES,
  STAGE_TITLES,
  tallyOf,
  undoneIn,
} from "../../verify/report/wording";
import type { Target } from "../../verify/target";
import { STAGES, type StageName, TOOL_NAMES } from "../../verify/tools/tool";
import { canPin, explanationOf, HOW_TO_PIN, textOf, unreadableLines } from "./texts";

export interface Row {
  /** It differs from those of its siblings. The manifest's menus name some. */
  readonly id: string;
  readonly label: string;
  readonly description?: string | undefined;
  /** A row with children takes the worst of theirs. */
  readonly state?: "enqueued" | "started" | "passed" | "skipped" | "failed" | "errored";
  readonly message?: string;
  /** A click opens the first. */
  readonly files?: readonly SavedFile[];
  /** Of that file, where the message is shown. */
  readonly line?: number;
  /** Running the row checks these findings again, by their index. With none it checks all. Unset, it cannot be run. */
  readonly reruns?: readonly number[];
  readonly finding?: Finding;
  readonly canDebug?: boolean;
  readonly children?: readonly Row[];
}

const NOTES = "notes";
const ABOUT = "About your tools";
const PROBED = "Found by probing";

const pageOf = (name: string, lines: readonly string[]): SavedFile[] => [
  { name: `${name}.txt`, text: `${textOf(lines)}\n` },
];

/** There is none without children. */
const branch = (row: Row, children: readonly Row[]): Row[] => (children.length > 0 ? [{ ...row, children }] : []);

/** All that there is to show until the checks are planned. */
export const stepRow = (step: string): Row => ({
  id: NOTES,
  label: ABOUT,
  description: `${step}...`,
  state: "started",
});

/** Something that kept checks from a verdict. Merely skipped, it would leave the rows above it looking passed. */
export const troubleRow = (id: string, label: string, lines: readonly string[]): Row => ({
  id,
  label,
  state: "errored",
  message: textOf(lines),
  files: pageOf(id, lines),
  reruns: [],
});

export function findingRow(finding: Finding, index: number, target: Target): Row {
  const { title, stage, program } = finding;
  return {
    id: `${index}`,
    label: title,
    description: TOOL_NAMES[stage],
    state: "failed",
    message: explanationOf(finding),
    files: [...filesOf(finding, index + 1, target), configOf(target)],
    line: program.file.text.trimEnd().split("\n").length - 1,
    reruns: [index],
    finding,
    canDebug: hasCodeToRun(finding) || program.reference !== undefined,
  };
}

export const hasCodeToRun = ({ code, kind }: Finding): boolean => !!code?.trim() && kind !== "bad code";

export function rowsOf(report: Report): Row[] {
  const findings = new Map(report.findings.map((each, index) => [each, findingRow(each, index, report.target)]));
  const undone = undoneIn(report).filter(({ stage }) => !report.unreadable.has(stage));
  const doubts = new Map(
    byReason(undone).map(({ names, reason, evidence }, index) => {
      const label = names.join(", ");
      const row = troubleRow(`not-tested-${index + 1}`, label, [`Not tested: ${label}`, "", reason, ...evidence]);
      return [reason, { ...row, id: reason, message: reason }];
    }),
  );
  const rowOf = (check: Check): Row => {
    // Names repeat, and checks outside the language leave their group as they become known.
    const own = { id: `${report.checks.indexOf(check)}`, label: check.name };
    if (check.status === "failed") return { ...findings.get(check.finding), ...own, description: check.finding.title };
    if (check.status !== "untested") return { ...own, state: check.status === "passed" ? "passed" : "enqueued" };
    return { state: "skipped", ...(!check.isLeftOut && doubts.get(check.reason)), ...own, description: check.reason };
  };
  const outside = featuresOutside(report).map((name): Row => ({ id: name, label: name, state: "skipped" }));
  return [
    ...notesRows(report),
    ...branch({ id: "findings", label: "Findings", reruns: [...report.findings.keys()] }, [...findings.values()]),
    ...branch({ id: "untested", label: "Not tested" }, [...doubts.values()]),
    ...STAGES.flatMap((stage) => stageRows(report, stage, rowOf)),
    ...branch({ id: "outside", label: "Not in this language" }, outside),
  ];
}

function notesRows(report: Report): Row[] {
  const files = pageOf(
    NOTES,
    [...report.notes, ...(canPin(report) ? [HOW_TO_PIN] : [])].flatMap((note) => [note, ""]),
  );
  const notes = report.notes.map((note, index) => ({
    id: `note ${index}`,
    label: note.replace(`, ${PROBED.toLowerCase()}`, ""),
    files,
  }));
  return branch({ id: NOTES, label: canPin(report) ? PROBED : ABOUT, state: "passed" }, notes);
}

function stageRows(report: Report, stage: StageName, rowOf: (check: Check) => Row): Row[] {
  const [label, unreadable] = [STAGE_TITLES[stage], report.unreadable.get(stage)];
  if (unreadable) return [troubleRow(stage, `${label} could not be read`, unreadableLines(unreadable))];
  const checks = checksAt(report, stage);
  const groups = (Object.keys(GROUP_TITLES) as Group[]).flatMap((group) => {
    const members = checks.filter((check) => check.group === group);
    const head = { id: group, label: GROUP_TITLES[group], description: tallyOf(members) };
    const rows = members.map(rowOf);
    return group === "random" ? asOneRow(head, rows) : branch(head, rows);
  });
  return branch({ id: stage, label, reruns: [] }, groups);
}

const WORST_FIRST: readonly Row["state"][] = ["failed", "enqueued", "errored", "passed", "skipped"];

function asOneRow(head: Row, rows: readonly Row[]): Row[] {
  const [worst] = rows.toSorted((a, b) => WORST_FIRST.indexOf(a.state) - WORST_FIRST.indexOf(b.state));
  const reruns = worst?.reruns && [...new Set(rows.flatMap((row) => row.reruns ?? []))];
  return worst ? [{ ...worst, ...head, reruns, ...(worst.state === "enqueued" && { state: "started" }) }] : [];
}

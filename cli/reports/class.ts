// The marks of a class: as a table and a summary, as CSV, and as JSON.
import { count, listOf, printable } from "../../text/words";
import { itemsWithPoints, maxScoreOf, type Rubric, titleOf } from "../../verify/marks/rubric";
import { NO_TRACE } from "../../verify/probes/notes";
import type { Result } from "../class/result";
import { csvText, textCell } from "./csv";

export interface Row extends Result {
  readonly student: string;
  readonly id: string | undefined;
  /** Where in the submission the project was found. */
  readonly folder: string | undefined;
}

const MAX_NAME_WIDTH = 32;
const MAX_COMMON = 10;
const MAX_NAMED = 4;
const MAX_MESSAGES = 10;
/** A failure is suspect if this share of a class has it, and at least this many students. */
const [NEARLY_ALL, LEAST_STUDENTS] = [0.8, 3];

/** The findings that cost most come first. */
function remarkOf({ reason, findings, undecided, notes }: Row, most = Infinity): string {
  const titles = findings
    .toSorted((a, b) => b.cost - a.cost)
    .map(({ stage, title, cost }) => `${stage}: ${title} (-${cost})`);
  const remarks = [
    undecided > 0 && `${undecided} points undecided`,
    notes.includes(NO_TRACE) && "the machine prints no trace",
    ...titles.slice(0, most),
    titles.length > most && `${titles.length - most} more`,
  ];
  return reason ?? remarks.filter(Boolean).join("; ");
}

export function classTable(rows: readonly Row[], rubric: Rubric): string[] {
  const width = Math.min(MAX_NAME_WIDTH, Math.max(...rows.map(({ student }) => student.length)));
  return rows
    .flatMap((row) => {
      const mark = row.score === null ? "ungraded" : `${row.score.toFixed(2)} of ${maxScoreOf(rubric)}`;
      const line = `${row.student.padEnd(width)}  ${mark.padStart(13)}  ${remarkOf(row, 1)}`.trimEnd();
      // The first error of a build mostly tells a person what to do.
      const error =
        row.runs === 0
          ? (row.messages.find((each) => /error|undefined|multiple/i.test(each)) ?? row.messages[0])
          : undefined;
      return error ? [line, `${" ".repeat(width + 17)}> ${error.trim()}`] : line;
    })
    .map(printable);
}

export function classSummary(rows: readonly Row[], rubric: Rubric): string[] {
  const graded = rows.filter(({ status }) => status === "graded");
  const common = commonFailures(graded);
  const isNearlyAll = (some: number, all: number) => some >= LEAST_STUDENTS && some >= NEARLY_ALL * all;
  const suspect = common.filter(({ students }) => isNearlyAll(students, graded.length));
  const ranking = common
    .slice(0, MAX_COMMON)
    .map(({ students, label }) => `${`${students}`.padStart(5)} of ${graded.length}  ${label}`);
  const warnings = [
    ...suspect.slice(0, MAX_NAMED).map(({ label }) => `Warning: nearly all fail ${label}.`),
    ...(suspect.length > 0
      ? [
          "The course's settings are the likely cause. Check --dialect and --machine, leave a feature out with --without, or give a check 0 points in the rubric.",
        ]
      : []),
    ...(isNearlyAll(rows.length - graded.length, rows.length) && !rows.some(({ reason }) => reason === NOT_REACHED)
      ? ["Warning: nearly all are ungraded. The commands or the course's settings are the likely cause."]
      : []),
  ];
  const scores = graded.map(({ score }) => score ?? 0).sort((a, b) => a - b);
  const median = ((scores[(scores.length - 1) >> 1] ?? 0) + (scores[scores.length >> 1] ?? 0)) / 2;
  const tally = `${count(rows.length, "student")}: ${graded.length} graded, ${rows.length - graded.length} ungraded.`;
  return [
    ...(ranking.length > 0 ? ["", "The most common failures:", ...ranking] : []),
    ...(warnings.length > 0 ? ["", ...warnings] : []),
    "",
    graded.length > 0 ? `${tally} The median is ${Number(median.toFixed(2))} of ${maxScoreOf(rubric)}.` : tally,
  ].map(printable);
}

export const NOT_REACHED = "The run ended before this submission was graded.";

/** Checks that the very same students fail are likely to have one cause, and share a line. */
function commonFailures(rows: readonly Row[]): { students: number; label: string }[] {
  const failers = new Map<string, { stage: string; name: string; rows: number[] }>();
  for (const [at, { failed }] of rows.entries())
    for (const { stage, name } of failed) {
      const check = failers.get(`${stage} ${name}`) ?? { stage, name, rows: [] };
      check.rows.push(at);
      failers.set(`${stage} ${name}`, check);
    }
  const lines = new Map<string, { stage: string; names: string[]; students: number }>();
  for (const { stage, name, rows } of failers.values()) {
    const line = lines.get(`${stage} ${rows}`) ?? { stage, names: [], students: rows.length };
    line.names.push(`'${name}'`);
    lines.set(`${stage} ${rows}`, line);
  }
  return [...lines.values()]
    .sort((a, b) => b.students - a.students)
    .map(({ stage, names, students }) => {
      const more = names.length > MAX_NAMED ? [`${names.length - MAX_NAMED + 1} more`] : names.slice(MAX_NAMED - 1);
      return { students, label: `${stage}: ${listOf([...names.slice(0, MAX_NAMED - 1), ...more], "and")}` };
    });
}

export function classCsv(rows: readonly Row[], rubric: Rubric): string {
  const titles = itemsWithPoints(rubric).map(titleOf);
  const head = ["student", "status", "score", "maxScore", "undecided", "id", "message", ...titles.map(textCell)];
  const cellsOf = (row: Row) => [
    textCell(row.student),
    row.status,
    row.score ?? "",
    maxScoreOf(rubric),
    row.undecided,
    row.id ?? "",
    textCell([remarkOf(row), ...row.messages.slice(0, MAX_MESSAGES)].join("\n")),
    ...titles.map((_, at) => row.items[at] ?? ""),
  ];
  return csvText([head, ...rows.map(cellsOf)]);
}

export function classJson(rows: readonly Row[], rubric: Rubric): string {
  const items = itemsWithPoints(rubric);
  const students = rows.map((row) => {
    const { student, status, score, findings, undecided, id, folder, reason, messages, failed, notes, runs } = row;
    const parts = row.items.map((score, at) => ({
      name: titleOf(items[at] as Rubric[number]),
      score,
      maxScore: items[at]?.points,
    }));
    return {
      student,
      status,
      score,
      maxScore: maxScoreOf(rubric),
      findings,
      undecided,
      id,
      folder,
      reason,
      messages,
      items: parts,
      failed,
      notes,
      runs,
    };
  });
  return JSON.stringify({ students }, undefined, 2);
}

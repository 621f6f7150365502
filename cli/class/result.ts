// What is known of one student in the end. It is plain data, since it comes from another process.
import type { Report } from "../../verify";
import type { Marks } from "../../verify/marks";
import { configOf, filesOf, type SavedFile } from "../../verify/report/files";
import { marksTable, NOT_GRADED, reportText, textOf } from "../reports/feedback";
import { type FindingRecord, recordOf } from "../reports/verification";

export interface Result {
  readonly status: "graded" | "ungraded";
  /** Null for one who is ungraded. */
  readonly score: number | null;
  readonly undecided: number;
  /** Why there is no score, in a sentence, and then what the build or the tool printed. */
  readonly reason: string | undefined;
  readonly messages: readonly string[];
  /** The score for each item of the rubric. Empty if nothing was checked. */
  readonly items: readonly number[];
  readonly findings: readonly (FindingRecord & { readonly cost: number })[];
  readonly failed: Marks["failed"];
  /** What was noticed about the tools. */
  readonly notes: readonly string[];
  /** How often they were started. */
  readonly runs: number;
}

/** A result, and the files of its feedback. */
export interface Outcome {
  readonly result: Result;
  readonly files: readonly SavedFile[];
}

const FEEDBACK_NAME = "feedback.txt";

export function outcomeOf(report: Report, marks: Marks): Outcome {
  const { findings, target, notes, runs } = report;
  const { score, undecided, items, failed, whyUngraded: reason } = marks;
  const programs = findings.flatMap((finding, index) => filesOf(finding, index + 1, target));
  const advice =
    programs.length > 0 ? ["", "Each finding's program is in this folder. Open it in VS Code, and press F5."] : [];
  const feedback = {
    name: FEEDBACK_NAME,
    text: textOf([...marksTable(report, marks), ...advice, "", ...reportText(report)]),
  };
  return {
    result: {
      ...(reason ? { status: "ungraded", score: null } : { status: "graded", score }),
      undecided,
      reason,
      messages: [...report.unreadable.values()].flatMap(({ lines }) => lines).filter((line) => line !== reason),
      items: items.map((item) => item.score),
      findings: findings.map((finding) => ({ ...recordOf(finding), cost: marks.costs.get(finding) ?? 0 })),
      failed,
      notes,
      runs,
    },
    files: [feedback, ...(programs.length > 0 ? [configOf(target), ...programs] : [])],
  };
}

export function ungraded([why = "", ...messages]: readonly string[]): Outcome {
  const reason = why.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());
  return {
    result: {
      status: "ungraded",
      score: null,
      undecided: 0,
      reason,
      messages,
      items: [],
      findings: [],
      failed: [],
      notes: [],
      runs: 0,
    },
    files: [{ name: FEEDBACK_NAME, text: textOf([NOT_GRADED, reason, ...messages]) }],
  };
}

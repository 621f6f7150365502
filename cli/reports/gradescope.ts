// The `results.json` of a Gradescope autograder. Every text is marked as plain, since it may quote a student's output.
import type { Report } from "../../verify";
import type { Marks } from "../../verify/marks";
import { describeFinding } from "../../verify/report/wording";
import { marksTable, NOT_GRADED, reportText, tallyOf, textOf } from "./feedback";

const PLAIN = { output_format: "text", test_output_format: "text", test_name_format: "text" };

const json = (results: object): string => `${JSON.stringify({ ...results, ...PLAIN }, undefined, 2)}\n`;

export function gradescopeResults(report: Report, marks: Marks): string {
  const { score, items, whyUngraded } = marks;
  const tests = items.map((item) => ({
    name: item.title,
    score: item.score,
    max_score: item.maxScore,
    status: item.passed === item.checks ? "passed" : "failed",
    output: textOf([
      `${tallyOf(item)}.`,
      ...item.findings.flatMap((each) => ["", each.title, ...describeFinding(each)]),
    ]),
  }));
  const output = textOf([...marksTable(report, marks), "", ...reportText(report)]);
  return json({ score, output, extra_data: { status: whyUngraded ? "ungraded" : "graded" }, tests });
}

/** Gradescope has no way to say that there is no score. */
export function gradescopeUngraded(why: readonly string[]): string {
  const tests = [{ name: "Building and starting your tools", status: "failed", output: textOf(why) }];
  return json({ score: 0, output: textOf([NOT_GRADED, ...why]), extra_data: { status: "ungraded" }, tests });
}

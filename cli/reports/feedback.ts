// What a student reads beside a mark.
import { count, printable } from "../../text/words";
import type { Report } from "../../verify";
import { type Marks, SHARE_FOR_OUTPUT } from "../../verify/marks";
import { headingOf, VerificationText } from "./verification-text";

export const NOT_GRADED = "This has no mark yet. A person must look at it:";

export const tallyOf = ({ passed, checks, onlyInTrace }: Marks["items"][number]): string =>
  `${passed} of ${checks} pass${onlyInTrace > 0 ? `, ${onlyInTrace} wrong only in the trace` : ""}`;

export function marksTable({ findings }: Report, marks: Marks): string[] {
  const { score, maxScore, undecided, items, costs, blocked, whyUngraded } = marks;
  if (whyUngraded && undecided === maxScore) return [NOT_GRADED, printable(whyUngraded)];
  const width = Math.max(...items.map(({ title }) => title.length));
  const rows = items.map((item) => {
    const points = item.score.toFixed(2).padStart(7) + ` of ${item.maxScore}`.padEnd(10);
    return `  ${item.title.padEnd(width)}${points} ${tallyOf(item)}`;
  });
  const losses = findings.map((finding, index) => {
    const cost = `-${(costs.get(finding) ?? 0).toFixed(2)}`;
    return `${cost.padStart(8)}  ${headingOf(finding, index)}`;
  });
  const remarks = [
    items.some(({ onlyInTrace }) => onlyInTrace > 0) &&
      `The right output with a wrong trace earns ${100 * SHARE_FOR_OUTPUT}% of a check's points.`,
    blocked > 0 && `No points for ${count(blocked, "check")} that a bug kept from being tested.`,
    undecided > 0 &&
      !whyUngraded &&
      `Checks worth ${undecided} more could not be judged. A person may give you those points.`,
  ];
  return [
    ...(whyUngraded ? [NOT_GRADED, whyUngraded, "So far it has earned:"] : [`Score: ${score} of ${maxScore}`]),
    ...rows,
    ...(losses.length > 0 ? ["", "What each finding costs:", ...losses] : []),
    ...remarks.filter((remark) => remark !== false),
  ].map(printable);
}

/** The findings and the checklist, as `pl0 verify` prints them. */
export function reportText(report: Report): string[] {
  const text = new VerificationText();
  const unreadable = [...report.unreadable.values()].flatMap(({ lines }) => [...lines, ""]);
  return [...unreadable, ...text.news(report), ...text.ending(report)];
}

export function textOf(lines: readonly string[]): string {
  return `${lines.map(printable).join("\n")}\n`;
}

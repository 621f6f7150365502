// The checklist as it fills.
import type { Check, Report } from "../../verify";
import { checksAt, GROUP_TITLES, STAGE_TITLES, tallyOf } from "../../verify/report/wording";
import { STAGES } from "../../verify/tools/tool";

const BAR_LENGTH = 20;
const MARKS: Record<Check["status"], string> = { passed: "#", failed: "x", untested: "?", pending: "." };

/** Each status that there is gets at least one mark. */
function barOf(checks: readonly Check[]): string {
  const parts = Object.entries(MARKS).map(([status, mark]) => {
    const share = checks.filter((check) => check.status === status).length / checks.length;
    return mark.repeat(Math.ceil(BAR_LENGTH * share));
  });
  const longest = parts.reduce((most, part) => (part.length > most.length ? part : most));
  return parts.map((part) => (part === longest ? part.slice(parts.join("").length - BAR_LENGTH) : part)).join("");
}

export function linesOfChecklist(report: Report): string[] {
  return STAGES.flatMap((stage) => {
    const groups = Object.entries(GROUP_TITLES).flatMap(([group, title]) => {
      const checks = checksAt(report, stage).filter((check) => check.group === group);
      return checks.length > 0 ? `  ${title.padEnd(16)}[${barOf(checks)}] ${tallyOf(checks)}` : [];
    });
    return groups.length > 0 ? [STAGE_TITLES[stage], ...groups] : [];
  });
}

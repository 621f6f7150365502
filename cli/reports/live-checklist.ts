// The checklist as it fills, in the last lines of a terminal. It is taken away before anything else is printed.
import type { Check, Report } from "../../verify";
import { checksAt, GROUP_TITLES, STAGE_TITLES, tallyOf } from "../../verify/report/wording";
import { STAGES } from "../../verify/tools/tool";
import { stderr } from "../output";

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

function linesOf(report: Report): string[] {
  return STAGES.flatMap((stage) => {
    const groups = Object.entries(GROUP_TITLES).flatMap(([group, title]) => {
      const checks = checksAt(report, stage).filter((check) => check.group === group);
      return checks.length > 0 ? `  ${title.padEnd(16)}[${barOf(checks)}] ${tallyOf(checks)}` : [];
    });
    return groups.length > 0 ? [STAGE_TITLES[stage], ...groups] : [];
  });
}

export class LiveChecklist {
  private height = 0;

  show(step: string, report: Report | undefined): void {
    const { columns = 0, rows = 0 } = process.stderr;
    // A line that wraps or scrolls away could not be taken back.
    const lines = [...(report ? ["", ...linesOf(report)] : []), `${step}...`]
      .slice(1 - (rows || 24))
      .map((line) => line.slice(0, (columns || 80) - 1));
    stderr.write(`${this.eraser()}${lines.join("\n")}\n`);
    this.height = lines.length;
  }

  clear(): void {
    stderr.write(this.eraser());
    this.height = 0;
  }

  private eraser(): string {
    return this.height > 0 ? `\u001b[${this.height}A\r\u001b[J` : "";
  }
}

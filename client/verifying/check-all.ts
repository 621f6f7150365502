// Runs all the checks, and fills the tree as their verdicts come.
import type { Check, Report } from "../../verify";
import { STAGE_TITLES, summaryOf } from "../../verify/report/wording";
import { untested } from "../../verify/stages/stage";
import { STAGES } from "../../verify/tools/tool";
import { type Job, print, tellTrouble } from "./job";
import { tellOutcome } from "./notices";
import { rowsOf, stepRow } from "./rows";

const STOPPED = untested("Verifying was stopped before this check had a verdict.");

/** Each is unfolded once, when it first has something in it. The last stays selected. */
const UNFOLDED = ["notes", ...STAGES, "untested", "findings"];

/** `onReport` is told what the tree shows. */
export async function checkAll(job: Job, onReport: (report: Report | undefined) => void): Promise<void> {
  const { tree, run } = job;
  const seen = new Set<unknown>();
  const isNew = (each: unknown) => seen.size < seen.add(each).size;
  let latest: Report | undefined;
  const look = async (step: string, report: Report | undefined) => {
    latest = report;
    onReport(report);
    await tree.show(report ? rowsOf(report) : [stepRow(step)], run);
    if (!report) return;
    for (const note of report.notes.filter(isNew)) print(job, note);
    for (const { stage, title } of report.findings.filter(isNew)) print(job, `${STAGE_TITLES[stage]}. ${title}`);
    for (const branch of UNFOLDED.flatMap((id) => tree.itemAt(id) ?? []).filter(isNew)) tree.unfold(branch);
  };
  try {
    onReport(undefined);
    await tree.startAgain(stepRow("starting"), run);
    const report = await job.verify({ look });
    await look("done", report);
    print(job, summaryOf(report));
    const [unreadable] = report.unreadable.keys();
    await tree.open(rowsOf(report).find(({ id }) => id === unreadable));
    tellOutcome(report);
  } catch (error) {
    const trouble = await tellTrouble(job, error as Error);
    await tree.show([...(trouble ? [trouble] : []), ...(latest ? rowsOf(stopped(latest)) : [])], run);
  }
}

const stopped = (report: Report): Report => ({
  ...report,
  checks: report.checks.map((check): Check => (check.status === "pending" ? { ...check, ...STOPPED } : check)),
});

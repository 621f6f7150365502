// Builds again and checks some findings alone. Only their items, and those that were asked for, change.
import type * as vscode from "vscode";
import type { Finding } from "../../verify/findings";
import { untested } from "../../verify/stages/stage";
import { type Job, print, tellTrouble } from "./job";
import { tellFixed } from "./notices";
import { findingRow, type Row } from "./rows";
import { textOf, unreadableLines } from "./texts";

type Verdict = Partial<Row>;

const NO_TOOL = untested("The settings no longer have a command for this tool.");

export async function checkAgain(job: Job, asked: readonly vscode.TestItem[]): Promise<void> {
  const { tree, run } = job;
  const indices = [...new Set(asked.flatMap((item) => tree.rerunsOf(item)))];
  const own = indices.flatMap((index) => tree.findingAt(index)?.item ?? []);
  const waiting = new Set([...own, ...asked.filter(({ children }) => children.size === 0)]);
  const verdicts = new Map<number, Verdict>();
  for (const item of waiting) run.started(item);
  try {
    for (const index of indices) {
      verdicts.set(index, await verdictOn(job, tree.findingAt(index)?.row.finding as Finding, index));
      for (const item of waiting) {
        // The random programs are one item, and may have failed for several findings.
        const all = tree.rerunsOf(item).map((each) => verdicts.get(each));
        if (all.includes(undefined)) continue;
        const { label, ...verdict } = all.find((each) => each?.state !== "passed") ?? all[0] ?? {};
        await tree.change(item, { ...verdict, ...(label && own.includes(item) && { label }) }, run);
        waiting.delete(item);
      }
    }
    if ([...verdicts.values()].every(({ state }) => state === "passed")) tellFixed();
  } catch (error) {
    const trouble = await tellTrouble(job, error as Error);
    for (const item of waiting)
      await tree.change(item, trouble ? { state: "errored", message: trouble.message } : {}, run);
  }
}

async function verdictOn(job: Job, only: Finding, index: number): Promise<Verdict> {
  const report = await job.verify({ only });
  const [check = NO_TOOL] = report.checks;
  if (check.status === "failed") {
    // The title from the whole run knows what the program was made to try.
    const { title } = check.finding.message === only.message ? only : check.finding;
    print(job, `Still fails: ${title}`);
    const { id, reruns, description, ...verdict } = findingRow({ ...check.finding, title }, index, report.target);
    return verdict;
  }
  if (check.status !== "untested") {
    print(job, `Fixed: ${only.title}`);
    return { state: "passed" };
  }
  const unreadable = report.unreadable.get(only.stage);
  const lines = unreadable ? unreadableLines(unreadable) : [check.reason, ...(check.evidence ?? [])];
  print(job, `Not tested: ${only.title}`, ...lines);
  return { state: "errored", message: textOf(lines) };
}

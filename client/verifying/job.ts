// What a run of all the checks and a run of some findings share.
import type * as vscode from "vscode";
import type { Report } from "../../verify";
import type { BuildFailed } from "../../verify/processes/build.node";
import { CannotStart } from "../../verify/tools/tool";
import { tellFailure } from "./notices";
import { type Row, troubleRow } from "./rows";
import { textOf } from "./texts";
import type { ResultTree } from "./tree";
import type { Watcher } from "./watching";

export interface Job {
  readonly tree: ResultTree;
  readonly run: vscode.TestRun;
  readonly token: vscode.CancellationToken;
  verify(watcher: Watcher): Promise<Report>;
}

/** Of the output in Test Results on a small screen. It would fold a machine's rows, so only titles go there. */
const OUTPUT_WIDTH = 72;

export const print = ({ run }: Job, ...lines: readonly string[]): void =>
  run.appendOutput(`${textOf(lines, OUTPUT_WIDTH)}\n`.replaceAll("\n", "\r\n"));

/** Tells why the verifier gave up, and gives a row that says so. There is none if the user stopped it. */
export async function tellTrouble(job: Job, error: Error): Promise<Row | undefined> {
  if (job.token.isCancellationRequested) return undefined;
  const { output } = error as Partial<BuildFailed>;
  const headline = `Could not verify: ${error.message}`;
  const lines = [headline, "", ...(output ?? []).map((line) => `  ${line}`)];
  const row = troubleRow("trouble", output ? "The build failed" : "Verifying failed", lines);
  print(job, headline);
  if (output) await job.tree.open(row);
  tellFailure(headline, error instanceof CannotStart);
  return row;
}

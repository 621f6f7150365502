// Runs the verifier on a folder's commands, and looks at how far it has come a few times each second.
import * as vscode from "vscode";
import type { Report, VerifyOptions } from "../../verify";
import type { Finding } from "../../verify/findings";
import type { Commands } from "../../verify/processes/shell.node";
import { CannotStart } from "../../verify/tools/tool";
import { optionsIn, storedCommands } from "./settings";

/** Only a host that can start programs has one. It rejects once the token is cancelled. */
export type Verifier = (commands: Commands, options: VerifyOptions, token: vscode.CancellationToken) => Promise<Report>;

export interface Watcher {
  readonly only?: Finding;
  /** It is not called again before it is done, nor after the end. */
  look?(step: string, soFar: Report | undefined): Promise<void>;
}

const LOOK_MILLISECONDS = 300;

export async function watch(
  verifier: Verifier,
  folder: vscode.WorkspaceFolder,
  token: vscode.CancellationToken,
  { only, look }: Watcher,
): Promise<Report> {
  // The build must see the fix that was just typed, as when a test is run.
  if (vscode.workspace.getConfiguration("testing").get("saveBeforeTest")) await vscode.workspace.saveAll();
  const commands = storedCommands(folder);
  if (!commands) throw new CannotStart("the settings have no command to run.");
  let latest: [step: string, soFar?: () => Report] = ["starting"];
  const progress: VerifyOptions["progress"] = (...state) => {
    latest = state;
  };
  const options = { ...(await optionsIn(folder)), only, progress };
  if (token.isCancellationRequested) throw new vscode.CancellationError();
  const result = verifier(commands, options, token);
  const ended = Promise.allSettled([result]);
  const pause = () => new Promise<void>((resolve) => setTimeout(resolve, LOOK_MILLISECONDS));
  do await look?.(latest[0], latest[1]?.());
  while (!(await Promise.race([ended, pause()])) && !token.isCancellationRequested);
  return result;
}

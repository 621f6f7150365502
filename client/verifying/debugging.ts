// Debugs a finding on our machine: its code up to the instruction that departs, or else its program from the start.
import * as vscode from "vscode";
import type { Finding } from "../../verify/findings";
import { launchOf, registerStartPoint } from "../debugging/launches";
import { reveal } from "../workspace/editors";
import { hasCodeToRun } from "./rows";
import { explanationOf } from "./texts";

const START = new vscode.Range(0, 0, 0, 0);

/** `panel` gets the explanation. It is the one place that is wide enough for a machine's rows. */
export async function debugFinding(
  finding: Finding,
  [source, code]: readonly vscode.Uri[],
  folder: vscode.WorkspaceFolder,
  panel: vscode.OutputChannel,
): Promise<void> {
  const program = hasCodeToRun(finding) ? code : source;
  if (!source || !program) return;
  const { steps, title } = finding;
  const start =
    program === code && steps !== undefined
      ? { startPointId: registerStartPoint({ steps, text: title }) }
      : { stopOnEntry: true };
  await reveal(program, START, false);
  if (!(await debugUntilStop(folder, launchOf(program, { input: finding.program.input, ...start })))) return;

  // By now the terminal and the Machine view have opened, and will not cover these.
  if (program === code)
    await vscode.window.showTextDocument(source, { viewColumn: vscode.ViewColumn.Three, preserveFocus: true });
  panel.replace(explanationOf(finding));
  panel.show(true);
}

/** Gives false if the session ends without a stop. */
async function debugUntilStop(folder: vscode.WorkspaceFolder, launch: vscode.DebugConfiguration): Promise<boolean> {
  const listeners: vscode.Disposable[] = [];
  const isOurs = ({ name }: vscode.DebugSession) => name === launch.name;
  const stopped = new Promise<boolean>((resolve) =>
    listeners.push(
      vscode.debug.onDidChangeActiveStackItem(
        (item) => item && "frameId" in item && isOurs(item.session) && resolve(true),
      ),
      vscode.debug.onDidTerminateDebugSession((session) => isOurs(session) && resolve(false)),
    ),
  );
  try {
    return (await vscode.debug.startDebugging(folder, launch)) && (await stopped);
  } finally {
    vscode.Disposable.from(...listeners).dispose();
  }
}

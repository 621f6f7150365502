// Verify My Compiler. It is the one feature that starts the user's programs, so it runs only when asked and trusted.
import * as vscode from "vscode";
import { findConfig } from "../../tooling/settings/find-config";
import { choicesFrom, type Settings, settle } from "../../tooling/settings/settings";
import type { Report, VerifyOptions } from "../../verify";
import { summaryOf, undoneIn } from "../../verify/report/wording";
import { CannotStart } from "../../verify/tools/tool";
import { readFile } from "../workspace/files";
import { withoutLinks } from "../workspace/notifications";
import { askForCommands, storedCommands, type VerifyCommands } from "./commands";
import type { VerifyResults } from "./results";

/** Only a host that can start programs has one. It rejects once the token is cancelled. */
export type Verifier = (
  commands: VerifyCommands & { readonly folder: string },
  options: VerifyOptions,
  token: vscode.CancellationToken,
) => Promise<Report>;

export function registerVerify(context: vscode.ExtensionContext, verifier: Verifier | undefined): void {
  let results: VerifyResults | undefined;
  let running: vscode.CancellationTokenSource | undefined;

  const run = async (
    folder: vscode.WorkspaceFolder,
    request?: vscode.TestRunRequest,
    stop?: vscode.CancellationToken,
  ) => {
    const commands = storedCommands(folder) ?? (await askForCommands(folder));
    if (!commands || !verifier) return;
    running?.cancel();
    const source = new vscode.CancellationTokenSource();
    running = source;
    stop?.onCancellationRequested(() => source.cancel());
    const options = { location: vscode.ProgressLocation.Notification, title: "Verifying", cancellable: true };
    try {
      const settings = await settingsIn(folder);
      const report = await vscode.window.withProgress(options, (progress, token) => {
        token.onCancellationRequested(() => source.cancel());
        const tell = (message: string) => progress.report({ message });
        return verifier({ ...commands, folder: folder.uri.fsPath }, { settings, progress: tell }, source.token);
      });
      results ??= new (await import("./results")).VerifyResults(context, run);
      await results.show(report, folder, request);
      const [unreadable] = report.unreadable.values();
      if (unreadable) offerToChange(folder, unreadable.lines[0] ?? "");
      else if (undoneIn(report).length > 0) void vscode.window.showWarningMessage(summaryOf(report));
      else if (report.findings.length === 0) void vscode.window.showInformationMessage(summaryOf(report));
    } catch (error) {
      if (source.token.isCancellationRequested) return;
      const message = `Verifying failed: ${(error as Error).message}`;
      if (error instanceof CannotStart) offerToChange(folder, message);
      else void vscode.window.showErrorMessage(withoutLinks(message));
    }
  };

  const offerToChange = (folder: vscode.WorkspaceFolder, message: string): void =>
    void vscode.window.showErrorMessage(withoutLinks(message), "Change the Commands").then(async (action) => {
      if (action && (await askForCommands(folder))) await run(folder);
    });

  context.subscriptions.push(
    { dispose: () => running?.cancel() },
    vscode.commands.registerCommand("pl0.verify", async () => {
      const folder = await chooseFolder(verifier !== undefined);
      if (folder) await run(folder);
    }),
  );
}

async function chooseFolder(canStartPrograms: boolean): Promise<vscode.WorkspaceFolder | undefined> {
  const { workspace, window } = vscode;
  const refuse = (message: string) => void window.showInformationMessage(message);
  const folders = workspace.workspaceFolders ?? [];
  if (!canStartPrograms || folders.some(({ uri }) => uri.scheme !== "file"))
    return refuse("Verifying starts your compiler, which cannot be done here. Use desktop VS Code, or 'pl0 verify'.");
  if (folders.length === 0) return refuse("Open the folder that holds your compiler first.");
  if (!workspace.isTrusted) {
    const advice = "Verifying runs commands from this folder, so you must trust it first.";
    void window.showInformationMessage(advice, "Manage Trust").then((action) => {
      if (action) void vscode.commands.executeCommand("workbench.trust.manage");
    });
    return undefined;
  }
  return folders.length === 1 ? folders[0] : window.showWorkspaceFolderPick({ placeHolder: "The compiler's folder" });
}

async function settingsIn({ uri }: vscode.WorkspaceFolder): Promise<Settings> {
  const location = vscode.Uri.joinPath(uri, "program.pl0").toString();
  const config = await findConfig(location, readFile);
  const [error] = config?.errors ?? [];
  if (error) throw new Error(`pl0.json has an error. ${error.message}`);
  const editor = choicesFrom({ ...vscode.workspace.getConfiguration("pl0", uri) });
  const settings = settle({ location, text: "" }, { config: config?.choices, editor });
  if (settings.language !== "pl0") throw new Error("it checks compilers of PL/0, not of P.");
  return settings;
}

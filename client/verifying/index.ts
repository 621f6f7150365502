// Verify My Compiler. It is the one feature that starts the user's programs, so it runs only when asked and trusted.
import * as vscode from "vscode";
import { withoutLinks } from "../workspace/notifications";
import type { VerifyExplorer } from "./explorer";
import type { Verifier } from "./watching";

export type { Verifier };

export function registerVerify(context: vscode.ExtensionContext, verifier: Verifier | undefined): void {
  let explorer: VerifyExplorer | undefined;

  const verify = async (known: vscode.WorkspaceFolder | undefined, asksAgain: boolean) => {
    const folder = known ?? (await chooseFolder(verifier !== undefined));
    if (!folder || !verifier) return;
    const [{ storedCommands }, { askForCommands }, { VerifyExplorer }] = await Promise.all([
      import("./settings"),
      import("./questions"),
      import("./explorer"),
    ]);
    if ((asksAgain || !storedCommands(folder)) && !(await askForCommands(folder))) return;
    explorer ??= new VerifyExplorer(context, verifier, folder);
    await explorer.verify(folder);
  };

  const pinProbed = async () => {
    if (!explorer?.report) return;
    const { report, folder } = explorer;
    const { pin } = await import("./pinning");
    const outcome = await pin(report, folder).catch(
      ({ message }: Error) => void vscode.window.showErrorMessage(withoutLinks(`Nothing was pinned: ${message}`)),
    );
    if (!outcome) return;
    void vscode.window.showInformationMessage(outcome);
    await explorer.verify(folder);
  };

  context.subscriptions.push(
    vscode.commands.registerCommand("pl0.verify", () => verify(undefined, false)),
    vscode.commands.registerCommand("pl0.changeVerifyCommands", () => verify(explorer?.folder, true)),
    vscode.commands.registerCommand("pl0.pinProbed", pinProbed),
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

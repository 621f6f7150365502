// Puts `pl0` on the PATH of the editor's terminals. Nothing of the workspace goes into it, so it needs no trust.
import { delimiter, join } from "node:path";
import * as vscode from "vscode";
import { installLaunchers } from "./install.node";

const SETTING = "pl0.terminal.addToPath";

export function registerTerminalCommand(context: vscode.ExtensionContext): void {
  const { workspace } = vscode;
  const environment = context.environmentVariableCollection;
  const update = () => {
    if (!workspace.getConfiguration().get(SETTING)) return environment.clear();
    try {
      addToPath(context);
    } catch (error) {
      // This runs in every window, and most of them have no use for a notification.
      console.error("The pl0 command is not available in terminals.", error);
      environment.clear();
    }
  };
  context.subscriptions.push(
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SETTING) && update()),
  );
  update();
}

function addToPath(context: vscode.ExtensionContext): void {
  const environment = context.environmentVariableCollection;
  const folder = join(context.globalStorageUri.fsPath, "bin");
  const variables = installLaunchers({ node: process.execPath, script: context.asAbsolutePath("dist/pl0.js"), folder });
  environment.description = "Adds the `pl0` command.";
  for (const [name, value] of Object.entries(variables)) environment.replace(name, value);
  // It comes last, so that a `pl0` of the user's own wins. A login shell may reset PATH, so it is added again after the
  // profile. Not so on Windows, where Git Bash would take the backslashes for escapes, and the ';' for part of a name.
  environment.append("PATH", delimiter + folder, {
    applyAtProcessCreation: true,
    applyAtShellIntegration: process.platform !== "win32",
  });
}

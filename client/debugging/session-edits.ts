// A session runs the text that it started with. The first edit after that says so, and offers a restart.
import * as vscode from "vscode";
import { uriOf } from "../workspace/files";
import { withoutLinks } from "../workspace/notifications";
import { DEBUG_TYPE } from "./launches";

export function registerSessionEdits(context: vscode.ExtensionContext): void {
  /** The sessions whose text has not been edited since they started. */
  const fresh = new Set<vscode.DebugSession>();
  context.subscriptions.push(
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: (session) => ({
        onDidSendMessage({ command, success }) {
          if (success && (command === "launch" || command === "restart") && !session.configuration.noDebug)
            fresh.add(session);
        },
        onWillStopSession: () => fresh.delete(session),
      }),
    }),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      for (const session of contentChanges.length > 0 ? fresh : []) {
        if (uriOf(session.configuration.program).toString() !== document.uri.toString()) continue;
        fresh.delete(session);
        void offerRestart(session, document.uri);
      }
    }),
  );
}

async function offerRestart(session: vscode.DebugSession, uri: vscode.Uri): Promise<void> {
  const message = `${uri.path.split("/").at(-1)} has changed. The debugger runs the old text until you restart.`;
  if (!(await vscode.window.showWarningMessage(withoutLinks(message), "Restart"))) return;
  // The offer may outlive its session, which then answers nothing.
  const isAlive = await session.customRequest("threads").then(Boolean, () => false);
  if (isAlive) await vscode.commands.executeCommand("workbench.action.debug.restart", {}, { sessionId: session.id });
  else await vscode.debug.startDebugging(session.workspaceFolder, session.configuration);
}

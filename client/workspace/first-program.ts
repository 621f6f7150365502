// The extension is active in every window, for the sake of the terminals. What would show waits for a sign of PL/0.
import * as vscode from "vscode";
import { isProgram } from "./files";

/** Other languages use `.p` too. */
const EXTENSIONS = ["pl0", "plc"];
const SEARCH_MILLISECONDS = 7000;

/** Calls `start` once, as soon as a program is open or is found in the workspace. */
export function onFirstProgram({ subscriptions }: vscode.ExtensionContext, start: () => void): void {
  const { workspace } = vscode;
  let hasStarted = false;
  const startIf = (isFound: boolean) => {
    if (!isFound || hasStarted) return;
    hasStarted = true;
    listeners.dispose();
    start();
  };
  const search = () => holdsProgram().then(startIf, () => {});
  const listeners = vscode.Disposable.from(
    workspace.onDidOpenTextDocument((document) => startIf(isProgram(document))),
    workspace.onDidChangeWorkspaceFolders(search),
  );
  subscriptions.push(listeners);
  startIf(workspace.textDocuments.some(isProgram));
  if (!hasStarted) void search();
}

/** The top folders come first, since not every host has a file search. */
async function holdsProgram(): Promise<boolean> {
  const { fs, workspaceFolders = [], findFiles } = vscode.workspace;
  const entries = (await Promise.all(workspaceFolders.map(({ uri }) => fs.readDirectory(uri)))).flat();
  if (entries.some(([name]) => EXTENSIONS.some((extension) => name.endsWith(`.${extension}`)))) return true;
  const limit = new vscode.CancellationTokenSource();
  setTimeout(() => limit.cancel(), SEARCH_MILLISECONDS);
  return (await findFiles(`**/*.{${EXTENSIONS.join(",")}}`, undefined, 1, limit.token)).length > 0;
}

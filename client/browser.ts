// The entry point in a browser.
import * as vscode from "vscode";
import { activateWith } from "./extension";

export { deactivate } from "./extension";

export function activate(context: vscode.ExtensionContext): void {
  activateWith(context, async (id, name, options) => {
    const { LanguageClient } = await import("vscode-languageclient/browser");
    // A worker cannot load from the extension's own address, which may be of another origin.
    const script = await vscode.workspace.fs.readFile(
      vscode.Uri.joinPath(context.extensionUri, "dist", "server-browser.js"),
    );
    const worker = new Worker(URL.createObjectURL(new Blob([new Uint8Array(script)], { type: "text/javascript" })));
    context.subscriptions.push({ dispose: () => worker.terminate() });
    return new LanguageClient(id, name, worker, options);
  });
}

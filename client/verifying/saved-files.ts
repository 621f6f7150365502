// The files that the rows open. They are in the extension's own folder for this workspace, and each run replaces the last.
import * as vscode from "vscode";
import type { SavedFile } from "../../verify/report/files";

export class SavedFiles {
  private readonly home: vscode.Uri;
  private readonly texts = new Map<string, string>();

  constructor({ storageUri, globalStorageUri }: vscode.ExtensionContext) {
    this.home = vscode.Uri.file(vscode.Uri.joinPath(storageUri ?? globalStorageUri, "verify").fsPath);
  }

  uriOf({ name }: SavedFile): vscode.Uri {
    return vscode.Uri.joinPath(this.home, name);
  }

  /** Writes those that are new or have changed. */
  async save(files: readonly SavedFile[]): Promise<void> {
    for (const file of files) {
      if (this.texts.get(file.name) === file.text) continue;
      this.texts.set(file.name, file.text);
      await vscode.workspace.fs.writeFile(this.uriOf(file), new TextEncoder().encode(file.text));
    }
  }

  async clear(): Promise<void> {
    this.texts.clear();
    await vscode.workspace.fs.delete(this.home, { recursive: true }).then(undefined, () => {});
  }
}

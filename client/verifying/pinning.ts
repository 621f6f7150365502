// Keeps what probing found, in the folder's `pl0.json` and its settings.
import * as vscode from "vscode";
import { isMachineName, type Model, modelOf } from "../../machine/models";
import { listOf } from "../../text/words";
import { parseConfig } from "../../tooling/settings/config";
import { withChoices } from "../../tooling/settings/config-edits";
import { CONFIG_NAME, findConfig } from "../../tooling/settings/find-config";
import type { Report } from "../../verify";
import { withoutFor } from "../../verify/programs/without";
import { readFile } from "../workspace/files";
import { programIn, store } from "./settings";

/** Gives what was pinned, as a sentence, or nothing if the user backs out. */
export async function pin(report: Report, folder: vscode.WorkspaceFolder): Promise<string | undefined> {
  const choice = await choose(report);
  if (!choice) return undefined;
  const dialect = report.probed.dialect ? report.target.dialect : undefined;
  await editConfig(folder, (text) => withChoices(text, dialect, choice.model));
  const without = withoutFor(report.target.lacks);
  await store(folder, "without", without);
  const leftOut = ` The setting pl0.verify.without leaves out ${listOf(without, "and")}. Change it when you add one.`;
  return `Pinned in ${CONFIG_NAME}.${without.length > 0 ? leftOut : ""}`;
}

/** The machine that was found may be only the nearest, so the user chooses it by its name. */
async function choose(report: Report): Promise<{ model?: Model } | undefined> {
  const { dialect, machine } = report.probed;
  if (!machine) return {};
  const found = report.target.model;
  const preset = isMachineName(found.name) ? modelOf(found.name) : found;
  const machines = [...new Set([found, preset])].map((model) => ({
    model,
    label: `Pin ${dialect ? "the dialect and " : ""}the machine ${model.name}`,
    detail: model === preset ? model.summary : "With the differences that were found",
  }));
  return vscode.window.showQuickPick<vscode.QuickPickItem & { model?: Model }>(
    [...machines, ...(dialect ? [{ label: "Pin the dialect only" }] : [])],
    { title: "Pin What Was Found", placeHolder: "Pin only what your course really uses" },
  );
}

/** It goes through the editor, so that unsaved text is kept and Undo works. */
async function editConfig(folder: vscode.WorkspaceFolder, change: (text: string) => string): Promise<void> {
  const uri = vscode.Uri.joinPath(folder.uri, CONFIG_NAME);
  const document = (await readFile(uri.toString())) && (await vscode.workspace.openTextDocument(uri));
  // A new file hides one in a folder above, so it starts as a copy of that.
  const text = change(document?.getText() ?? (await findConfig(programIn(folder), readFile))?.text ?? "{}\n");
  const [error] = parseConfig(text).errors;
  if (error) throw new Error(`${CONFIG_NAME} would have an error. ${error.message}`);
  if (document) {
    const edit = new vscode.WorkspaceEdit();
    edit.replace(uri, new vscode.Range(0, 0, document.lineCount, 0), text);
    await vscode.workspace.applyEdit(edit);
    await document.save();
    if (document.isDirty) throw new Error(`${CONFIG_NAME} could not be saved.`);
  } else await vscode.workspace.fs.writeFile(uri, new TextEncoder().encode(text));
  await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.One });
}

// Which program the user is looking at, and showing a place in one.
import * as vscode from "vscode";
import type { SourceRange } from "../../debug-adapter/custom-requests";
import { isProgram } from "./files";

export const rangeOf = ({ start, end }: SourceRange): vscode.Range =>
  new vscode.Range(start.line, start.character, end.line, end.character);

/** The program that a command means: its argument, or the one being edited, also while a view beside it has the focus. */
export async function currentProgram(argument?: unknown): Promise<vscode.TextDocument | undefined> {
  const uri =
    typeof argument === "string" ? vscode.Uri.parse(argument) : argument instanceof vscode.Uri ? argument : undefined;
  if (uri) return vscode.workspace.openTextDocument(uri);
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const active = activeTextEditor?.document;
  if (active && (isProgram(active) || active.languageId === "plaintext")) return active;
  return visibleTextEditors.map(({ document }) => document).find(isProgram);
}

/** The editor group that shows a program, the active one first. */
export function programColumn(): vscode.ViewColumn | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return [activeTextEditor, ...visibleTextEditors].find((editor) => editor && isProgram(editor.document))?.viewColumn;
}

/** Selects a range in the editor that already shows a file, if one does. */
export async function reveal(uri: vscode.Uri, range: vscode.Range, preserveFocus: boolean): Promise<void> {
  const shown = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString());
  await vscode.window.showTextDocument(uri, {
    viewColumn: shown?.viewColumn ?? vscode.ViewColumn.One,
    selection: range,
    preserveFocus,
  });
}

// Show Compilation's side in the extension: it follows the program being edited, and its cursor.
import * as vscode from "vscode";
import { COMPILATION, type CompilationTable } from "../server/protocol";
import { isProgram, rangeOf, reveal, targetOf } from "./documents";
import type { LanguageService } from "./language-service";
import { Panel } from "./panel";
import type { Reveal, ToCompilationView } from "./webviews/messages";

export function registerCompilationPanel(context: vscode.ExtensionContext, service: LanguageService): void {
  let followed: vscode.Uri | undefined;
  const isFollowed = (uri: vscode.Uri | string) => panel.isOpen && uri.toString() === followed?.toString();
  const panel = new Panel<Reveal, ToCompilationView>(context.extensionUri, {
    name: "compilation",
    title: "PL/0 Compilation",
    receive: (message) =>
      void (message.type === "ready" ? refresh() : followed && reveal(followed, rangeOf(message.range), false)),
  });

  async function refresh(): Promise<void> {
    const uri = followed;
    const tables = uri && (await service.request<CompilationTable[]>(COMPILATION, uri));
    if (uri !== followed) return;
    panel.post({ type: "tables", tables: tables ?? [] });
    const editor = vscode.window.visibleTextEditors.find(({ document }) => isFollowed(document.uri));
    if (editor) sendCursor(editor);
  }

  function sendCursor({ selection: { start, end } }: vscode.TextEditor): void {
    const plain = ({ line, character }: vscode.Position) => ({ line, character });
    panel.post({ type: "cursor", range: { start: plain(start), end: plain(end) } });
  }

  context.subscriptions.push(
    panel,
    vscode.commands.registerCommand("pl0.showCompilation", async (target) => {
      followed = (await targetOf(target))?.uri;
      const wasOpen = panel.isOpen;
      await panel.show(true);
      if (wasOpen) await refresh();
    }),
    service.onAnalysed(({ uri }) => isFollowed(uri) && refresh()),
    vscode.window.onDidChangeTextEditorSelection(
      ({ textEditor }) => isFollowed(textEditor.document.uri) && sendCursor(textEditor),
    ),
    vscode.window.onDidChangeActiveTextEditor(async (editor) => {
      if (!panel.isOpen || !editor || !isProgram(editor.document) || isFollowed(editor.document.uri)) return;
      followed = editor.document.uri;
      await refresh();
    }),
  );
}

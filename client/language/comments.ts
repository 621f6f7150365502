// VS Code has one set of comment marks for a language, so it is swapped for that of the file being edited.
import * as vscode from "vscode";
import { wordPattern } from "../../language-configuration.json";
import type { LanguageService } from "./service";

export function registerComments(context: vscode.ExtensionContext, service: LanguageService): void {
  let applied: { readonly marks: string; readonly registration: vscode.Disposable } | undefined;
  const update = () => {
    const uri = vscode.window.activeTextEditor?.document.uri;
    const status = uri && service.statusOf(uri);
    if (status?.language !== "pl0") return;
    const marks = JSON.stringify(status.comments);
    if (marks === applied?.marks) return;
    const { line, block } = status.comments;
    applied?.registration.dispose();
    const registration = vscode.languages.setLanguageConfiguration("pl0", {
      comments: { lineComment: line, blockComment: block && [...block] },
      wordPattern: new RegExp(wordPattern.pattern, wordPattern.flags),
    });
    applied = { marks, registration };
  };
  context.subscriptions.push(service.onAnalysed(update), vscode.window.onDidChangeActiveTextEditor(update), {
    dispose: () => applied?.registration.dispose(),
  });
}

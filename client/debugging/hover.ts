// Tells VS Code what a debug hover evaluates. On its own it cuts the line at brackets and operators, as if it were C.
import * as vscode from "vscode";
import type { SourceRange } from "../../debug-adapter/custom-requests";
import { EXPRESSION_AT } from "../../server/protocol";
import type { LanguageService } from "../language/service";
import { rangeOf } from "../workspace/editors";
import { SOURCE_LANGUAGES } from "../workspace/files";

export function registerDebugHover(context: vscode.ExtensionContext, service: LanguageService): void {
  context.subscriptions.push(
    vscode.languages.registerEvaluatableExpressionProvider(SOURCE_LANGUAGES, {
      provideEvaluatableExpression: (document, position) => expressionAt(service, document, position),
    }),
  );
}

/** The editor's own ranges turn into arrays in JSON. */
const plain = ({ line, character }: vscode.Position) => ({ line, character });

async function expressionAt(
  service: LanguageService,
  document: vscode.TextDocument,
  position: vscode.Position,
): Promise<vscode.EvaluatableExpression | undefined> {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const selection = [activeTextEditor, ...visibleTextEditors]
    .flatMap((editor) => (editor?.document === document ? editor.selections : []))
    .find((each) => !each.isEmpty && each.contains(position));
  const found = await service.request<SourceRange>(EXPRESSION_AT, document.uri, {
    position: plain(position),
    selection: selection && { start: plain(selection.start), end: plain(selection.end) },
  });
  // Without the text, VS Code would take only the range's first line.
  return found && new vscode.EvaluatableExpression(rangeOf(found), document.getText(rangeOf(found)));
}

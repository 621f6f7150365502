// Which feature answers which request.
import type { Connection } from "vscode-languageserver";
import type { Client } from "./client";
import type { Document, SourceDocument } from "./document";
import { incomingCalls, outgoingCalls, prepareCallHierarchy } from "./features/call-hierarchy";
import { codeActions, conversion, machineActions } from "./features/code-actions";
import { codeLenses } from "./features/code-lens";
import { compilation } from "./features/compilation";
import { completion } from "./features/completion";
import { expressionAt } from "./features/expression-at";
import { foldingRanges } from "./features/folding";
import { formatting, indentTyped } from "./features/formatting";
import { hover } from "./features/hover";
import { inlayHints } from "./features/inlay-hints";
import { inlineValues } from "./features/inline-values";
import { definition, highlights, references } from "./features/navigation";
import { prepareRename, rename } from "./features/rename";
import { selectionRange } from "./features/selection-ranges";
import { semanticTokens } from "./features/semantic-tokens";
import { signatureHelp } from "./features/signature-help";
import { documentSymbols } from "./features/symbols";
import { type FolderAccess, workspaceSymbols } from "./features/workspace-symbols";
import { APPLY_COMMAND, COMPILATION, CONVERT_COMMAND, EXPRESSION_AT } from "./protocol";
import type { Workspace } from "./workspace";

type Addressed = { textDocument: { uri: string } } | { item: { uri: string } } | { uri: string };

export function serveFeatures(connection: Connection, workspace: Workspace, files: FolderAccess, client: Client): void {
  const any =
    <Params extends Addressed, Result>(
      feature: (document: Document, params: Params) => Result | undefined | Promise<Result | undefined>,
    ) =>
    async (params: Params): Promise<Result | null> => {
      const address: Addressed = params;
      const { uri } = "textDocument" in address ? address.textDocument : "item" in address ? address.item : address;
      const document = await workspace.documentAt(uri);
      return (document && (await feature(document, params))) ?? null;
    };
  const source = <Params extends Addressed, Result>(
    feature: (document: SourceDocument, params: Params) => Result | undefined,
  ) => any((document, params: Params) => (document.isSource() ? feature(document, params) : undefined));
  const editorOf = async ({ uri }: Document) => (await workspace.surroundingsOf(uri)).editor;
  const { languages } = connection;

  connection.onHover(any((document, { position }) => client.hover(hover(document, position))));
  connection.onDefinition(any((document, { position }) => definition(document, position)));
  connection.onReferences(
    source((document, { position, context }) => references(document, position, context.includeDeclaration)),
  );
  connection.onDocumentHighlight(source((document, { position }) => highlights(document, position)));
  connection.onCompletion(
    source((document, { position }) => client.completion(completion(document, position, client.takesSnippets))),
  );
  connection.onSignatureHelp(
    source((document, { position }) => client.signatureHelp(signatureHelp(document, position))),
  );
  connection.onDocumentSymbol(source((document) => client.symbols(document, documentSymbols(document))));
  connection.onWorkspaceSymbol(({ query }, cancellation) => workspaceSymbols(workspace, files, query, cancellation));
  connection.onPrepareRename(source((document, { position }) => prepareRename(document, position)));
  connection.onRenameRequest(
    source((document, { position, newName }) => client.edit(document, rename(document, position, newName))),
  );
  connection.onFoldingRanges(source(foldingRanges));
  connection.onSelectionRanges(
    source((document, { positions }) => positions.map((position) => selectionRange(document, position))),
  );
  connection.onDocumentFormatting(source((document, { options }) => formatting(document, options)));
  connection.onDocumentRangeFormatting(source((document, { options, range }) => formatting(document, options, range)));
  connection.onDocumentOnTypeFormatting(
    source((document, params) => indentTyped(document, params, workspace.typingIn(document.uri))),
  );
  connection.onCodeAction(
    any((document, { range, context: { only } }) =>
      client.codeActions(
        document,
        document.isSource()
          ? codeActions(document, range, only, client.isOurs)
          : machineActions(document, range, client.isOurs, only),
      ),
    ),
  );
  connection.onCodeLens(
    any(async (document) =>
      client.isOurs && (await editorOf(document)).codeLens !== false ? codeLenses(document) : [],
    ),
  );
  languages.callHierarchy.onPrepare(source((document, { position }) => prepareCallHierarchy(document, position)));
  languages.callHierarchy.onIncomingCalls(source((document, { item }) => incomingCalls(document, item)));
  languages.callHierarchy.onOutgoingCalls(source((document, { item }) => outgoingCalls(document, item)));
  languages.inlayHint.on(
    any(async (document, { range }) => inlayHints(document, range, (await editorOf(document)).inlayHints)),
  );
  languages.inlineValue.on(
    source((document, { range, context }) => inlineValues(document, range, context.stoppedLocation)),
  );
  languages.semanticTokens.on(
    async (params) => (await source((document) => semanticTokens(document))(params)) ?? { data: [] },
  );
  languages.semanticTokens.onRange(
    async (params) => (await source((document) => semanticTokens(document, params.range))(params)) ?? { data: [] },
  );
  connection.onRequest(COMPILATION, source(compilation));
  connection.onRequest(EXPRESSION_AT, source(expressionAt));

  connection.onExecuteCommand(async ({ command, arguments: [subject, dialect] = [] }) => {
    if (command === APPLY_COMMAND) await connection.workspace.applyEdit({ edit: subject });
    const document = command === CONVERT_COMMAND ? await workspace.documentAt(String(subject)) : undefined;
    if (!document?.isSource()) return;
    const result = conversion(document, String(dialect));
    if ("refusal" in result) connection.window.showWarningMessage(result.refusal);
    else
      await connection.workspace.applyEdit({
        label: `Convert to ${dialect}`,
        edit: client.edit(document, result.edit),
      });
  });
}

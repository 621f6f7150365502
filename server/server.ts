// Wires the features to the protocol. The transport and the files come from the caller.
import {
  type ClientCapabilities,
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
} from "vscode-languageserver";
import { CONFIG_NAME, type ReadFile } from "../compiler/settings/find-config";
import { version } from "../package.json";
import { CAPABILITIES } from "./capabilities";
import type { Document, SourceDocument } from "./document";
import { incomingCalls, outgoingCalls, prepareCallHierarchy } from "./features/call-hierarchy";
import { codeActions, conversion } from "./features/code-actions";
import { codeLenses } from "./features/code-lens";
import { compilation } from "./features/compilation";
import { completion } from "./features/completion";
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
import { type ClientFeatures, COMPILATION, CONVERT_COMMAND, LIST_FILES, READ_FILE } from "./protocol";
import { Publisher } from "./publisher";
import { Workspace } from "./workspace";

/** The files that the server can reach by itself, by `file:` URI. It asks the client for any other. */
export interface LocalFiles {
  readonly read: ReadFile;
  /** The programs in a folder and below. */
  list(folder: string): Promise<string[]>;
}

export function startServer(connection: Connection, local?: LocalFiles): void {
  let client: ClientCapabilities = {};
  let isOurClient = false;
  let folders: string[] = [];

  const files: FolderAccess = {
    async read(uri) {
      if (local && uri.startsWith("file:")) return local.read(uri);
      const bytes = isOurClient ? await connection.sendRequest<number[] | null>(READ_FILE, { uri }) : null;
      return bytes ? Uint8Array.from(bytes) : undefined;
    },
    async list() {
      if (isOurClient) return connection.sendRequest<string[]>(LIST_FILES, {});
      return (await Promise.all(folders.map((folder) => local?.list(folder) ?? []))).flat();
    },
  };
  const workspace = new Workspace(connection, files.read);
  const publisher = new Publisher(connection, workspace);

  connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
    client = capabilities;
    isOurClient = (initializationOptions as ClientFeatures | undefined)?.isPl0Extension === true;
    folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    publisher.sendsStatus = isOurClient;
    workspace.rootUri = folders[0];
    workspace.canAskForSettings = client.workspace?.configuration === true;
    return { capabilities: CAPABILITIES, serverInfo: { name: "pl0", version } };
  });

  connection.onInitialized(() => {
    if (client.workspace?.didChangeConfiguration?.dynamicRegistration) {
      connection.client.register(DidChangeConfigurationNotification.type, { section: "pl0" }).catch(ignore);
    }
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: `**/${CONFIG_NAME}` }] })
        .catch(ignore);
    }
  });

  const reconsider = () => {
    workspace.forgetSettings();
    publisher.refreshAll();
    if (client.workspace?.semanticTokens?.refreshSupport)
      connection.sendRequest("workspace/semanticTokens/refresh").catch(ignore);
    if (client.workspace?.inlayHint?.refreshSupport)
      connection.sendRequest("workspace/inlayHint/refresh").catch(ignore);
    if (client.workspace?.codeLens?.refreshSupport) connection.sendRequest("workspace/codeLens/refresh").catch(ignore);
  };
  connection.onDidChangeWatchedFiles(reconsider);
  // A client without a file watcher still sees a changed `pl0.json` at the next save.
  workspace.texts.onDidSave(() => client.workspace?.didChangeWatchedFiles?.dynamicRegistration || reconsider());
  connection.onDidChangeConfiguration(({ settings }) => {
    workspace.pushedSettings = settings?.pl0 ?? {};
    reconsider();
  });

  serveFeatures(
    connection,
    workspace,
    files,
    () => isOurClient,
    () => client.textDocument?.completion?.completionItem?.snippetSupport === true,
  );
  connection.listen();
}

const ignore = () => {};

type Addressed = { textDocument: { uri: string } } | { item: { uri: string } } | { uri: string };

function serveFeatures(
  connection: Connection,
  workspace: Workspace,
  files: FolderAccess,
  isOurClient: () => boolean,
  takesSnippets: () => boolean,
): void {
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

  connection.onHover(any((document, { position }) => hover(document, position)));
  connection.onDefinition(any((document, { position }) => definition(document, position)));
  connection.onReferences(
    source((document, { position, context }) => references(document, position, context.includeDeclaration)),
  );
  connection.onDocumentHighlight(source((document, { position }) => highlights(document, position)));
  connection.onCompletion(source((document, { position }) => completion(document, position, takesSnippets())));
  connection.onSignatureHelp(source((document, { position }) => signatureHelp(document, position)));
  connection.onDocumentSymbol(source(documentSymbols));
  connection.onWorkspaceSymbol(({ query }, cancellation) => workspaceSymbols(workspace, files, query, cancellation));
  connection.onPrepareRename(source((document, { position }) => prepareRename(document, position)));
  connection.onRenameRequest(source((document, { position, newName }) => rename(document, position, newName)));
  connection.onFoldingRanges(source(foldingRanges));
  connection.onSelectionRanges(
    source((document, { positions }) => positions.map((position) => selectionRange(document, position))),
  );
  connection.onDocumentFormatting(source((document, { options }) => formatting(document, options)));
  connection.onDocumentRangeFormatting(source((document, { options, range }) => formatting(document, options, range)));
  connection.onDocumentOnTypeFormatting(
    source((document, params) => indentTyped(document, params, workspace.typingIn(document.uri))),
  );
  connection.onCodeAction(source((document, { range, context }) => codeActions(document, range, context.only)));
  connection.onCodeLens(
    any(async (document) =>
      isOurClient() && (await editorOf(document)).codeLens !== false ? codeLenses(document) : [],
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

  connection.onExecuteCommand(async ({ command, arguments: [uri, dialect] = [] }) => {
    const document = command === CONVERT_COMMAND ? await workspace.documentAt(String(uri)) : undefined;
    if (!document?.isSource()) return;
    const result = conversion(document, String(dialect));
    if ("refusal" in result) connection.window.showWarningMessage(result.refusal);
    else await connection.workspace.applyEdit({ label: `Convert to ${dialect}`, edit: result.edit });
  });
}

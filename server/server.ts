// Starts a server, and keeps its settings fresh. The transport and the files come from the caller.
import {
  type Connection,
  type ConnectionOptions,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
} from "vscode-languageserver";
import { version } from "../package.json";
import { CONFIG_NAME, type ReadFile } from "../tooling/settings/find-config";
import { capabilitiesFor } from "./capabilities";
import { Client } from "./client";
import type { FolderAccess } from "./features/workspace-symbols";
import { withLifecycle } from "./lifecycle";
import { type ClientFeatures, LIST_FILES, READ_FILE } from "./protocol";
import { Publisher } from "./publisher";
import { serveFeatures } from "./requests";
import { Workspace } from "./workspace";

/** The files that the server can reach by itself, by `file:` URI. It asks the client for any other. */
export interface LocalFiles {
  readonly read: ReadFile;
  /** The programs in a folder and below. */
  list(folder: string): Promise<string[]>;
}

export function startServer(connect: (options: ConnectionOptions) => Connection, local?: LocalFiles): void {
  const connection = withLifecycle(connect);
  const client = new Client();
  let folders: string[] = [];

  const files: FolderAccess = {
    async read(uri) {
      if (local && uri.startsWith("file:")) return local.read(uri);
      const bytes = client.isOurs ? await connection.sendRequest<number[] | null>(READ_FILE, { uri }) : null;
      return bytes ? Uint8Array.from(bytes) : undefined;
    },
    async list() {
      if (client.isOurs) return connection.sendRequest<string[]>(LIST_FILES, {});
      return (await Promise.all(folders.map((folder) => local?.list(folder) ?? []))).flat();
    },
  };
  const workspace = new Workspace(connection, files.read);
  const publisher = new Publisher(connection, workspace);

  connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
    client.capabilities = capabilities;
    client.isOurs = (initializationOptions as ClientFeatures | undefined)?.isPl0Extension === true;
    folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    publisher.sendsStatus = client.isOurs;
    workspace.rootUri = folders[0];
    workspace.canAskForSettings = client.capabilities.workspace?.configuration === true;
    return { capabilities: capabilitiesFor(capabilities), serverInfo: { name: "pl0", version } };
  });

  connection.onInitialized(() => {
    if (client.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
      connection.client.register(DidChangeConfigurationNotification.type, { section: "pl0" }).catch(ignore);
    }
    if (client.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: `**/${CONFIG_NAME}` }] })
        .catch(ignore);
    }
  });

  const reconsider = () => {
    workspace.forgetSettings();
    publisher.refreshAll();
    if (client.capabilities.workspace?.semanticTokens?.refreshSupport)
      connection.sendRequest("workspace/semanticTokens/refresh").catch(ignore);
    if (client.capabilities.workspace?.inlayHint?.refreshSupport)
      connection.sendRequest("workspace/inlayHint/refresh").catch(ignore);
    if (client.capabilities.workspace?.codeLens?.refreshSupport)
      connection.sendRequest("workspace/codeLens/refresh").catch(ignore);
  };
  connection.onDidChangeWatchedFiles(reconsider);
  // A client without a file watcher still sees a changed `pl0.json` at the next save.
  workspace.texts.onDidSave(
    () => client.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration || reconsider(),
  );
  connection.onDidChangeConfiguration(({ settings }) => {
    workspace.pushedSettings = settings?.pl0 ?? {};
    reconsider();
  });

  serveFeatures(connection, workspace, files, client);
  connection.listen();
}

const ignore = () => {};

import * as vscode from "vscode";
import type { BaseLanguageClient, LanguageClientOptions } from "vscode-languageclient";
import { type ClientFeatures, LIST_FILES, READ_FILE, STATUS, type Status } from "../../server/protocol";
import { CONFIG_NAME } from "../../tooling/settings/find-config";
import { LANGUAGES } from "../../tooling/settings/languages";
import { findPrograms, isProgram, readFile } from "../workspace/files";

export type ClientFactory = (id: string, name: string, options: LanguageClientOptions) => Promise<BaseLanguageClient>;

/** The language server, started when first needed. */
export class LanguageService {
  private readonly statuses = new Map<string, Status>();
  private readonly analysed = new vscode.EventEmitter<Status>();
  /** Fires after each analysis of a file. */
  readonly onAnalysed = this.analysed.event;
  private client: Promise<BaseLanguageClient> | undefined;

  constructor(
    context: vscode.ExtensionContext,
    private readonly makeClient: ClientFactory,
  ) {
    const { workspace } = vscode;
    const opened = (document: vscode.TextDocument) => {
      if (isProgram(document)) this.client ??= this.start();
    };
    workspace.textDocuments.forEach(opened);
    context.subscriptions.push(
      this.analysed,
      workspace.onDidOpenTextDocument(opened),
      workspace.onDidCloseTextDocument(({ uri }) => this.statuses.delete(uri.toString())),
      // The server's own watcher does not reach outside the workspace.
      workspace.onDidSaveTextDocument(async ({ uri }) => {
        const changes = [{ uri: uri.toString(), type: 2 }];
        if (uri.path.endsWith(`/${CONFIG_NAME}`))
          await (await this.client)?.sendNotification("workspace/didChangeWatchedFiles", { changes });
      }),
    );
  }

  statusOf(uri: vscode.Uri): Status | undefined {
    return this.statuses.get(uri.toString());
  }

  async request<Result>(method: string, uri: vscode.Uri, more: object = {}): Promise<Result | undefined> {
    const params = { uri: uri.toString(), ...more };
    return (await (await this.client)?.sendRequest<Result | null>(method, params)) ?? undefined;
  }

  async stop(): Promise<void> {
    await (await this.client)?.stop();
  }

  private async start(): Promise<BaseLanguageClient> {
    const initializationOptions: ClientFeatures = { isPl0Extension: true };
    const client = await this.makeClient("pl0", "PL/0", {
      documentSelector: LANGUAGES.map((language) => ({ language })),
      initializationOptions,
    });
    client.onRequest(READ_FILE, async ({ uri }: { uri: string }) => {
      const bytes = await readFile(uri);
      return bytes ? [...bytes] : null;
    });
    client.onRequest(LIST_FILES, async () => (await findPrograms()).map(String));
    client.onNotification(STATUS, (status: Status) => {
      this.statuses.set(status.uri, status);
      this.analysed.fire(status);
    });
    await client.start();
    return client;
  }
}

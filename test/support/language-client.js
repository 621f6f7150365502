import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, vi } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";
import { folderWith, PL0 } from "./command.js";

/** A client of the built `pl0 lsp`. `settings` may be a promise, and `capabilities: null` leaves it uninitialized. */
export async function connect({ files, settings = {}, isPl0Extension, capabilities = {} } = {}) {
  const folder = folderWith(files);
  const server = spawn(process.execPath, [PL0, "lsp", "--stdio"]);
  onTestFinished(() => void server.kill());
  const connection = createMessageConnection(server.stdout, server.stdin);
  const heard = [];
  connection.onNotification((method, params) => heard.push({ method, ...params }));
  connection.onRequest(async (method, params) => {
    heard.push({ method, ...params });
    return method === "workspace/configuration" ? [await settings] : null;
  });
  connection.listen();
  const uriOf = (name) => (name.includes(":") ? name : pathToFileURL(join(folder, name)).href);
  const initialize = async () => {
    const result = await connection.sendRequest("initialize", {
      processId: null,
      rootUri: uriOf(""),
      capabilities: { workspace: { configuration: true }, ...capabilities },
      initializationOptions: { isPl0Extension },
    });
    await connection.sendNotification("initialized", {});
    return result.capabilities;
  };

  const notify = (method, name, textDocument, more) =>
    connection.sendNotification(`textDocument/${method}`, {
      textDocument: { uri: uriOf(name), ...textDocument },
      ...more,
    });
  let version = 1;
  const client = {
    connection,
    initialize,
    offered: capabilities && (await initialize()),
    server,
    folder,
    heard,
    uriOf,
    open: (name, text, languageId = "pl0") => notify("didOpen", name, { text, languageId, version }),
    change: (name, text, range) =>
      notify("didChange", name, { version: ++version }, { contentChanges: [{ text, range }] }),
    close: (name) => notify("didClose", name),
    ask: (method, name, more) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, ...more }),
    last: (method, name) =>
      heard.findLast((message) => message.method === method && (!name || message.uri === uriOf(name))),
    published: (name) => client.last("textDocument/publishDiagnostics", name),
    expectCodes: (name, codes) =>
      vi.waitFor(() => expect(client.published(name)?.diagnostics.map(({ code }) => code)).toEqual(codes), 30_000),
  };
  return client;
}

export const at = (line, character) => ({ line, character });

// The language server and the debug adapter, with the paths and URIs that editors send on Windows.
import assert from "node:assert/strict";
import { once } from "node:events";
import { join } from "node:path";
import { test } from "node:test";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { createMessageConnection } from "vscode-languageserver/node";
import { crlf, eventually, folderWith, serve, spellingsOf } from "./support.mjs";

const NAME = join("第 一 章", "平方 100%.pl0");
const PROGRAM = crlf(
  "var total;",
  "begin",
  "  /* 读 */ read total;",
  "  total := total * total;",
  "  write total",
  "end.",
);
const project = (dialect) => folderWith({ "pl0.json": crlf("{", `  "dialect": "${dialect}"`, "}"), [NAME]: PROGRAM });
const OPTIONS = { timeout: 120_000 };

async function languageClient(context, rootUri) {
  const { server, exited } = serve(context, ["lsp", "--stdio"]);
  const connection = createMessageConnection(server.stdout, server.stdin);
  const published = new Map();
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) =>
    published.set(uri, diagnostics),
  );
  connection.listen();
  await connection.sendRequest("initialize", { processId: process.pid, rootUri, capabilities: {} });
  await connection.sendNotification("initialized", {});
  const open = (uri, text) =>
    connection.sendNotification("textDocument/didOpen", { textDocument: { uri, text, languageId: "pl0", version: 1 } });
  return { connection, published, open, exited };
}

test("the server finds the pl0.json above a file, and answers under the client's own URI", OPTIONS, async (context) => {
  const { published, open } = await languageClient(context, null);
  // Wirth's language has no `read`.
  for (const [dialect, lines] of [
    ["wirth", [2, 2, 4]],
    ["ucf-var", []],
  ])
    for (const uri of spellingsOf(join(project(dialect), NAME)).uris) {
      await open(uri, PROGRAM);
      await eventually(() =>
        assert.deepEqual(
          published.get(uri)?.map(({ range }) => range.start.line),
          lines,
        ),
      );
    }
});

test("the server's edits fit a text with CRLF, and it ends when it is told to", OPTIONS, async (context) => {
  const [uri] = spellingsOf(join(project("ucf-var"), NAME)).uris;
  const { connection, open, exited } = await languageClient(context, null);
  const ask = (method, more) => connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...more });
  await open(uri, PROGRAM.replace(";\r\n  write", "; write"));
  const position = { line: 2, character: 16 };
  const { changes } = await ask("rename", { position, newName: "sum" });
  const starts = changes[uri].map(({ range: { start } }) => `${start.line}:${start.character}`);
  assert.deepEqual(starts, ["0:4", "2:15", "3:2", "3:11", "3:19", "3:32"]);
  assert.equal([await ask("definition", { position })].flat()[0].uri, uri);
  const edits = await ask("formatting", { options: { tabSize: 2, insertSpaces: true } });
  assert.deepEqual(
    edits.map(({ newText }) => newText),
    ["\r\n  "],
  );
  await connection.sendRequest("shutdown");
  await connection.sendNotification("exit");
  assert.equal((await exited)[0], 0);
});

test("a search of the workspace finds a file once, closed or open under another spelling", OPTIONS, async (context) => {
  const folder = project("ucf-var");
  const [[uri], [, rootUri]] = [spellingsOf(join(folder, NAME)).uris, spellingsOf(folder).uris];
  const { connection, open } = await languageClient(context, rootUri);
  const search = async () =>
    (await connection.sendRequest("workspace/symbol", { query: "total" })).map(({ location }) => location.uri);
  assert.deepEqual(await search(), [spellingsOf(join(folder, NAME)).uris[1]]);
  await open(uri, PROGRAM);
  assert.deepEqual(await search(), [uri]);
});

async function debugClient(context, cwd, pathFormat) {
  const { server, exited } = serve(context, ["dap"], cwd);
  const client = new DebugClient("", "", "pl0");
  client.connect(server.stdout, server.stdin);
  await client.send("initialize", { adapterID: "pl0", pathFormat, linesStartAt1: true, columnsStartAt1: true });
  const ask = async (command, args) => (await client.send(command, { threadId: 1, ...args })).body;
  const until = async (event, command) => (await Promise.all([once(client, event), ask(command)]))[0][0].body;
  return { ask, until, exited };
}

const WAYS = {
  "a capital drive, and a breakpoint with a small one": ({ paths }) => [paths[0], paths[1]],
  "forward slashes, and a breakpoint in capitals": ({ paths }) => [paths[2], paths[0].toUpperCase()],
  "a relative path, and a breakpoint with a full one": ({ paths }) => [`.\\${NAME}`, paths[1]],
  "a URI with c%3A, and a breakpoint with C:": ({ uris }) => [uris[0], uris[1], "uri"],
};

for (const [name, choose] of Object.entries(WAYS))
  test(`the debugger stops and steps back, given ${name}`, OPTIONS, async (context) => {
    const folder = project("ucf-var");
    const [program, path, pathFormat = "path"] = choose(spellingsOf(join(folder, NAME)));
    const { ask, until, exited } = await debugClient(context, folder, pathFormat);
    await ask("launch", { program, input: [7], stopOnEntry: false, stopOnExit: false });
    const { breakpoints } = await ask("setBreakpoints", { source: { path }, breakpoints: [{ line: 5 }] });
    assert.deepEqual(
      breakpoints.map(({ verified, line }) => [verified, line]),
      [[true, 5]],
    );
    const state = async () => {
      const [{ id, line, column, source }] = (await ask("stackTrace")).stackFrames;
      const { result } = await ask("evaluate", { expression: "total", frameId: id, context: "watch" });
      return [source.name, line, column, result];
    };
    assert.equal((await until("stopped", "configurationDone")).reason, "breakpoint");
    assert.deepEqual(await state(), ["平方 100%.pl0", 5, 3, "49"]);
    await until("stopped", "stepBack");
    assert.deepEqual(await state(), ["平方 100%.pl0", 4, 3, "7"]);
    await ask("setBreakpoints", { source: { path }, breakpoints: [] });
    assert.equal((await until("exited", "continue")).exitCode, 0);
    await ask("disconnect");
    assert.equal((await exited)[0], 0);
  });

test("the debugger reads the pl0.json above its program", OPTIONS, async (context) => {
  const { paths, uris } = spellingsOf(join(project("wirth"), NAME));
  const { ask } = await debugClient(context, undefined, "path");
  for (const program of [...paths, ...uris])
    await assert.rejects(ask("launch", { program }), /The program has \d errors?\. 平方 100%\.pl0:3:/);
});

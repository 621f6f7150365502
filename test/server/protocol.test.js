// The built server, over standard streams.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { at, connect } from "../support/language-client.js";

test("an untitled file gets diagnostics, which closing it clears", async () => {
  const client = await connect();
  await client.open("untitled:Untitled-1", "var u; write n.");
  await client.expectCodes("untitled:Untitled-1", [11]);
  await client.close("untitled:Untitled-1");
  await client.expectCodes("untitled:Untitled-1", []);
  expect(await client.ask("hover", "untitled:Untitled-1", { position: at(0, 4) })).toBeNull();
});

test("a Windows URI, CRLF and astral characters keep their columns", async () => {
  const client = await connect();
  const uri = "file:///c%3A/Users/%C3%85sa%20B/a.pl0";
  await client.open(uri, "var n;\r\nbegin\r\n/* é😀 */ read m end.\r\n");
  await client.expectCodes(uri, [11]);
  const { range } = client.published(uri).diagnostics[0];
  expect(range).toEqual({ start: at(2, 15), end: at(2, 16) });
  await client.change(uri, "n", range);
  await client.expectCodes(uri, []);
  expect(
    (await client.ask("rename", uri, { position: at(2, 15), newName: "k" })).changes[uri].map(
      (edit) => edit.range.start,
    ),
  ).toEqual([at(0, 4), at(2, 15)]);
});

test("a burst of edits publishes no result for a text that was not sent, and ends on the last", async () => {
  const client = await connect();
  const padding = "write 1;\n".repeat(20_000);
  await client.open("a.pl0", `begin ${padding} end.`);
  for (let n = 2; n <= 40; n++) client.change("a.pl0", `begin write v${n}; ${padding} end.`);
  await vi.waitFor(() => expect(client.published("a.pl0")?.version).toBe(40), 60_000);
  const results = client.heard.filter(({ version }) => version > 1);
  expect(results.map(({ diagnostics }) => /v(\d+)/.exec(diagnostics[0].message)[1])).toEqual(
    results.map(({ version }) => `${version}`),
  );
  expect(results.length).toBeLessThan(39);
});

test("pl0.json applies live, and its own mistakes are located", async () => {
  const client = await connect({ files: { "pl0.json": '{ "dialect": "dunson" }' } });
  const rewrite = (text) => {
    writeFileSync(join(client.folder, "pl0.json"), text);
    return client.connection.sendNotification("workspace/didChangeWatchedFiles", { changes: [] });
  };
  await client.open("sub/a.pl0", "write 1.");
  await client.expectCodes("sub/a.pl0", [105]);
  await rewrite('{\n  "dialect": 5\n}');
  await client.expectCodes("pl0.json", [160]);
  expect(client.published("pl0.json").diagnostics[0].range.start).toEqual(at(1, 13));
  await rewrite("{}");
  await client.expectCodes("pl0.json", []);
  await client.expectCodes("sub/a.pl0", []);
});

test("the editor's settings pin a dialect and switch warnings off", async () => {
  const client = await connect({ settings: { dialect: "wirth", warnings: { unused: false } } });
  await client.open("a.pl0", "var u, n; !N.");
  await client.expectCodes("a.pl0", [200]);
});

test("the guess holds still while a line is half typed", async () => {
  const client = await connect({ isPl0Extension: true });
  await client.open("a.pl0", "var n; begin read n end.");
  await client.expectCodes("a.pl0", []);
  await client.change("a.pl0", "var n; begin read n; in\nend.");
  await client.expectCodes("a.pl0", [27]);
  await client.ask("codeLens", "a.pl0");
  expect(client.last("pl0/status").dialect).toBe("ucf-var");
  expect((await client.ask("codeLens", "a.pl0")).map(({ command }) => command.command)).toEqual([
    "pl0.run",
    "pl0.debug",
  ]);
});

test("workspace symbols come from open and closed files", async () => {
  const client = await connect({ files: { "a.pl0": "var saved; .", "deep/b.pl0": "procedure solve; ; ." } });
  await client.open("a.pl0", "var solution; .");
  const symbols = await client.connection.sendRequest("workspace/symbol", { query: "s" });
  expect(symbols.map(({ name }) => name)).toEqual(["solution", "solve"]);
});

test("a source action converts a file, or says why not", async () => {
  const client = await connect({ capabilities: { textDocument: { codeAction: { codeActionLiteralSupport: {} } } } });
  await client.open("a.pl0", "write 7 % 2.");
  const actions = await client.ask("codeAction", "a.pl0", {
    range: { start: at(0, 0), end: at(0, 0) },
    context: { diagnostics: [], only: ["source"] },
  });
  for (const title of ["Convert to ucf-fi", "Convert to dunson"]) {
    await client.connection.sendRequest(
      "workspace/executeCommand",
      actions.find((action) => action.title === title).command,
    );
  }
  expect(client.last("workspace/applyEdit").edit.changes[client.uriOf("a.pl0")][0].newText).toBe("write 7 mod 2.");
  expect(client.last("window/showMessageRequest").message).toMatch(/dunson has no '%'/);
});

test.each([
  ["pl0", "procedure p(a);\n  write a;\np(1)."],
  ["plang", "PROGRAM (X1)\nRESULT (X1)"],
  ["pm0", "7 0 1\n2 0 0"],
])("every request is answered for %s, and the server exits cleanly", async (languageId, text) => {
  const client = await connect();
  await client.open("a.txt", text, languageId);
  const range = { start: at(0, 0), end: at(9, 0) };
  const params = {
    position: at(0, 10),
    positions: [at(0, 10)],
    range,
    options: { tabSize: 2, insertSpaces: true },
    context: { stoppedLocation: range },
  };
  // biome-ignore format: a table
  const methods = [
    "hover", "definition", "references", "documentHighlight", "completion", "signatureHelp", "documentSymbol",
    "prepareRename", "prepareCallHierarchy", "foldingRange", "selectionRange", "formatting", "rangeFormatting",
    "codeAction", "codeLens", "inlayHint", "inlineValue", "semanticTokens/full", "semanticTokens/range",
  ];
  const answers = await Promise.all(methods.map((method) => client.ask(method, "a.txt", params)));
  expect(answers.filter(Boolean).length).toBeGreaterThanOrEqual(languageId === "pm0" ? 5 : 18);
  await client.connection.sendRequest("shutdown");
  const exited = new Promise((resolve) => client.server.on("exit", resolve));
  await client.connection.sendNotification("exit");
  expect(await exited).toBe(0);
});

test("a line that is being typed is judged after a pause, while the rest keep their diagnostics", async () => {
  const client = await connect();
  await client.open("a.pl0", "begin\nwrite n;\nwrite 1\nend.");
  await client.expectCodes("a.pl0", [11]);
  await client.change("a.pl0", "+", { start: at(2, 7), end: at(2, 7) });
  await vi.waitFor(() => expect(client.published("a.pl0").diagnostics).toHaveLength(2), 30_000);
  const ofEdit = client.heard.filter(({ version }) => version === 2);
  expect(ofEdit.map(({ diagnostics }) => diagnostics.length)).toEqual([1, 2]);
});

test("the old side of a diff is read under the file's pl0.json, and has no diagnostics", async () => {
  const client = await connect({ files: { "pl0.json": '{ "keywords": { "write": "show" } }' } });
  const old = `${client.uriOf("a.pl0").replace("file://", "git:")}?${encodeURIComponent('{"ref":"~"}')}`;
  await client.open(old, "show n.");
  await client.expectCodes(old, []);
  const { contents } = await client.ask("hover", old, { position: at(0, 1) });
  expect(contents.value).toContain('"show" expression');
});

test("an empty file has no error yet", async () => {
  const client = await connect();
  await client.open("a.pl0", "\n");
  await client.expectCodes("a.pl0", []);
});

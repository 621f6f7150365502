// Names on a disk are bytes, so a URI's escapes need not be UTF-8.
import { mkdirSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { bytesOfUri, decodeUri, encodeName } from "../../text/uris";
import { folderWith } from "../support/command.js";
import { Debugger } from "../support/debugger.js";
import { at, connect } from "../support/language-client.js";

const PROGRAM = "var x;\nprocedure p(n);\n  x := n;\nbegin\ncall p(1);\n  write x\nend.\n";

/** The URI of a new folder `d%E9`, whose files have their names in Latin-1. Only Linux allows that. */
function latinFolderWith(files) {
  const top = folderWith();
  const pathOf = (name) => Buffer.concat([Buffer.from(top), Buffer.from(`/d\xe9/${name}`, "latin1")]);
  mkdirSync(pathOf("\xfc"), { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(pathOf(name), text);
  return `${pathToFileURL(top).href}/d%E9`;
}
const onLinux = test.runIf(process.platform === "linux");

/** The answer to every request, without the file's URI and the ids of results. */
async function answersFor(client, uri) {
  const { connection } = client;
  const [position, range] = [at(4, 5), { start: at(0, 0), end: at(7, 0) }];
  const options = { tabSize: 2, insertSpaces: true };
  const context = { includeDeclaration: true, diagnostics: [], frameId: 1, stoppedLocation: range };
  const params = { position, positions: [position], range, options, context, newName: "q", ch: "\n" };
  await client.open(uri, PROGRAM);
  await vi.waitFor(() => expect(client.published(uri)).toBeDefined(), 30_000);
  const answers = { diagnostics: client.published(uri).diagnostics };
  // biome-ignore format: a list
  for (const method of [
    "hover", "definition", "references", "documentHighlight", "completion", "signatureHelp", "documentSymbol",
    "prepareRename", "rename", "foldingRange", "selectionRange", "formatting", "rangeFormatting", "onTypeFormatting",
    "codeAction", "codeLens", "prepareCallHierarchy", "inlayHint", "inlineValue", "semanticTokens/full",
    "semanticTokens/range",
  ]) answers[method] = await client.ask(method, uri, params);
  const [item] = answers.prepareCallHierarchy;
  for (const [method, more] of Object.entries({
    "callHierarchy/incomingCalls": { item },
    "callHierarchy/outgoingCalls": { item },
    "pl0/compilation": { uri },
    "pl0/expressionAt": { uri, position: at(5, 8) },
    "workspace/symbol": { query: "" },
    "workspace/executeCommand": { command: "pl0.server.convert", arguments: [uri, "extended"] },
  }))
    answers[method] = await connection.sendRequest(method, more);
  answers.edit = client.last("workspace/applyEdit");
  await client.close(uri);
  return JSON.parse(JSON.stringify(answers).replaceAll(uri, "URI"), (key, value) => (key === "resultId" ? "" : value));
}

test("every request is answered as for a plain name", async () => {
  const client = await connect();
  const folder = client.uriOf("");
  const plain = await answersFor(client, `${folder}/cafe.pl0`);
  expect(plain["workspace/symbol"].map(({ name }) => name)).toEqual(["x", "p", "n"]);
  for (const name of ["caf%E9.pl0", "d%e9/%C3.pl0", "100%.pl0", "%ED%A0%80.pl0", "%00%FF.pl0", "a%2F%E9.pl0"])
    expect(await answersFor(client, `${folder}/${name}`)).toEqual(plain);
  for (const uri of ["untitled:caf%E9", "vscode-vfs://host/caf%E9.pl0"])
    expect(await answersFor(client, uri)).toEqual(plain);
});

onLinux("a workspace folder is searched, and an open file is listed once", async () => {
  const folder = latinFolderWith({
    "caf\xe9.pl0": "var saved;.",
    "caf%E9.pl0": "var percent;.",
    "\xfc/b.pl0": "var deep;.",
  });
  const client = await connect({ capabilities: null });
  const workspaceFolders = [{ uri: folder, name: "d" }];
  await client.connection.sendRequest("initialize", { processId: null, capabilities: {}, workspaceFolders });
  const found = async () =>
    Object.fromEntries(
      (await client.connection.sendRequest("workspace/symbol", { query: "" })).map(({ name, location }) => [
        name,
        location.uri.slice(folder.length),
      ]),
    );
  const others = { percent: "/caf%25E9.pl0", deep: "/%FC/b.pl0" };
  expect(await found()).toEqual({ saved: "/caf%E9.pl0", ...others });
  await client.open(`${folder}/caf%e9.pl0`, "var typed;.");
  expect(await found()).toEqual({ typed: "/caf%e9.pl0", ...others });
});

onLinux("the pl0.json beside the file applies, and shows its own mistakes", async () => {
  const folder = latinFolderWith({ "pl0.json": '{ "dialect": "callahan" }', "\xfc/pl0.json": '{ "dialect": 1 }' });
  const client = await connect({ isPl0Extension: true });
  await client.open(`${folder}/caf%E9.pl0`, PROGRAM);
  await client.open(`${folder}/%FC/caf%E9.pl0`, PROGRAM);
  await vi.waitFor(() => {
    const status = client.last("pl0/status", `${folder}/caf%E9.pl0`);
    expect(status).toMatchObject({ dialect: "callahan", configUri: `${folder}/pl0.json` });
    expect(client.published(`${folder}/%FC/pl0.json`)?.diagnostics).toHaveLength(1);
  }, 30_000);
});

onLinux.each(["uri", "path"])(
  "the debugger runs such a file for a client that names files by %s",
  async (pathFormat) => {
    const folder = latinFolderWith({ "caf\xe9.pl0": PROGRAM });
    const client = await Debugger.connect({ pathFormat });
    const program = `${folder}/caf%E9.pl0`;
    await client.ask("launch", { program });
    client.path = `${folder}/caf%e9.pl0`;
    expect(await client.breakAt(6)).toMatchObject([{ verified: true }]);
    expect(await client.go("configurationDone")).toBe("breakpoint 6");
    expect((await client.frames(1))[0].source).toEqual({ name: "caf%E9.pl0", path: program });
    const source = { path: client.path };
    expect((await client.ask("breakpointLocations", { source, line: 6 })).breakpoints).toHaveLength(1);
    expect(
      (await client.ask("evaluate", { expression: "x", context: "hover", source, line: 6, column: 9 })).result,
    ).toBe("1");
    expect(await client.go("restart")).toBe("breakpoint 6");
    expect(await client.go("continue")).toBe("exit 0");
  },
);

onLinux("the debugger reads the pl0.json beside it", async () => {
  const folder = latinFolderWith({ "caf\xe9.pl0": PROGRAM, "pl0.json": '{ "dialect": 1 }' });
  const client = await Debugger.connect();
  await expect(client.ask("launch", { program: `${folder}/caf%E9.pl0` })).rejects.toThrow("d%E9/pl0.json:1:");
});

test("a name is decoded as far as it is text, and any bytes come back from their escapes", () => {
  expect(decodeUri("%C3%A9%20%e9%F0%9F%99%82%C3%A9%A9%C0%80 100%")).toBe("é %E9🙂é%A9%C0%80 100%");
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  expect(bytesOfUri(encodeName(bytes))).toBe(String.fromCharCode(...bytes));
  expect(bytesOfUri("é%20")).toBe(bytesOfUri("%c3%A9 "));
});

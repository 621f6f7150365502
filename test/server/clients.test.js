// Each client gets the forms that it declares, and the protocol's order is kept.
import { expect, test } from "vitest";
import { at, connect } from "../support/language-client.js";

const PROGRAM = "/* Adds (a_b *1*). */\nprocedure add(a, b);\n  return a + b;\nwrite add(1, 2)";
const MODERN = {
  workspace: { workspaceEdit: { documentChanges: true } },
  textDocument: {
    hover: { contentFormat: ["markdown", "plaintext"] },
    completion: { completionItem: { documentationFormat: ["markdown"], snippetSupport: true } },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    rename: { prepareSupport: true },
  },
};

async function answersFor(capabilities) {
  const client = await connect({ capabilities });
  await client.open("a.pl0", PROGRAM);
  const ask = (method, more) => client.ask(method, "a.pl0", more);
  const context = { diagnostics: [], only: ["quickfix"] };
  return {
    client,
    hover: (await ask("hover", { position: at(3, 7) })).contents,
    items: (await ask("completion", { position: at(3, 0) })).items,
    signature: (await ask("signatureHelp", { position: at(3, 11) })).signatures[0],
    symbols: await ask("documentSymbol"),
    fix: (await ask("codeAction", { range: { start: at(3, 15), end: at(3, 15) }, context }))[0],
  };
}

test("a client that declares nothing gets plain text, flat symbols, labels as text and fixes as commands", async () => {
  const { client, hover, items, signature, symbols, fix } = await answersFor({});
  expect(client.offered).toMatchObject({ renameProvider: true, codeActionProvider: true });
  expect(hover.kind).toBe("plaintext");
  expect(hover.value).toMatch(/^procedure add\(a, b\)\n\nAdds \(a_b \*1\*\)\.\n\n[^\\`]*$/);
  expect(items.filter(({ insertTextFormat }) => insertTextFormat)).toEqual([]);
  expect(signature).toMatchObject({ documentation: "Adds (a_b *1*).", parameters: [{ label: "a" }, { label: "b" }] });
  expect(symbols.map(({ name, containerName, location }) => [name, containerName, location.range.start.line])).toEqual([
    ["add", undefined, 1],
    ["a", "add", 1],
    ["b", "add", 1],
  ]);
  await client.connection.sendRequest("workspace/executeCommand", fix);
  expect(client.last("workspace/applyEdit").edit.changes[client.uriOf("a.pl0")]).toMatchObject([{ newText: "." }]);
});

test("a client that declares more gets more", async () => {
  const { client, hover, items, signature, symbols, fix } = await answersFor(MODERN);
  expect(client.offered.renameProvider).toEqual({ prepareProvider: true });
  expect([hover.kind, items.some(({ insertTextFormat }) => insertTextFormat)]).toEqual(["markdown", true]);
  expect([signature.parameters[0].label, symbols[0].children.length]).toEqual([[14, 15], 2]);
  expect(fix.edit.documentChanges).toMatchObject([{ textDocument: { version: 1 }, edits: [{ newText: "." }] }]);
});

test("a request is answered against the text that it was sent for", async () => {
  let release;
  const settings = new Promise((resolve) => {
    release = resolve;
  });
  const client = await connect({ settings });
  await client.open("a.pl0", "var a, b; read a.");
  const renamed = client.ask("rename", "a.pl0", { position: at(0, 4), newName: "z" });
  await client.change("a.pl0", "var b, a; read a.");
  await client.ask("hover", "other.pl0", { position: at(0, 0) });
  release({});
  expect((await renamed).changes[client.uriOf("a.pl0")].map(({ range }) => range.start.character)).toEqual([4, 15]);
});

test("requests are refused before initialize and after shutdown, and notifications are dropped", async () => {
  const client = await connect({ capabilities: null });
  const hover = () => client.ask("hover", "a.pl0", { position: at(0, 1) }).catch(({ code }) => code);
  await client.open("a.pl0", "write 1.");
  expect(await hover()).toBe(-32002);
  await client.initialize();
  expect([await hover(), await client.initialize().catch(({ code }) => code)]).toEqual([null, -32600]);
  await client.connection.sendRequest("shutdown");
  expect(await hover()).toBe(-32600);
});

test("a guessed machine can be pinned from its warning, and its rows show the course's addresses", async () => {
  const client = await connect({ capabilities: MODERN });
  await client.open("elf.pm0", "7 0 3\n6 0 3\n1 0 4\n2 0 11\n9 0 1\n9 0 3\n");
  const range = { start: at(3, 0), end: at(3, 0) };
  const actions = await client.ask("codeAction", "elf.pm0", { range, context: { diagnostics: [] } });
  expect(actions.map(({ title }) => title)).toContainEqual(expect.stringContaining("pas-top"));
  expect((await client.ask("hover", "elf.pm0", { position: at(3, 0) })).contents.value).toContain("9: OPR 0 11 (ODD)");
  expect((await client.ask("definition", "elf.pm0", { position: at(0, 0) })).range.start).toEqual(at(1, 0));
});

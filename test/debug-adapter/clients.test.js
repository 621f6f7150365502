// What clients other than VS Code declare, and how they name files.
import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";
import { ProcessDebugger } from "../support/debugger.js";

const PROGRAM = "var a;\nprocedure p;\n  var a;\n  begin a := 2;\n    write a\n  end;\nbegin a := 1; call p end.";

async function stopInProcedure(capabilities, nameFor = (path) => path) {
  const client = await ProcessDebugger.connect(capabilities);
  const program = join(folderWith({ "a.pl0": PROGRAM }), "a.pl0");
  await client.ask("launch", { program });
  client.path = nameFor(program);
  await client.breakAt(5);
  expect(await client.go("configurationDone")).toBe("breakpoint 5");
  return client;
}

test.skipIf(process.platform === "win32")("a breakpoint holds through a link, under the client's name", async () => {
  const client = await stopInProcedure({}, (path) => {
    symlinkSync(path, `${path}.link`);
    return `${path}.link`;
  });
  expect((await client.frames())[0].source.path).toBe(client.path);
});

test("a breakpoint holds through letter case exactly where the file system does", async () => {
  const client = await ProcessDebugger.load(PROGRAM);
  client.path = client.path.replace(/a\.pl0$/, "A.PL0");
  expect((await client.breakAt(5))[0].verified).toBe(existsSync(client.path));
});

test("a client that asks for URIs gets them", async () => {
  const client = await stopInProcedure({ pathFormat: "uri" }, (path) => pathToFileURL(path).href);
  expect((await client.frames())[0].source.path).toBe(client.path);
  const other = await stopInProcedure({ pathFormat: "uri" });
  expect((await other.frames())[0].source.path).toMatch(/^file:.*a\.pl0$/);
});

test.each([
  [{}, undefined],
  [{ supportsVariableType: true }, "variable of procedure 'p'"],
])("with %j a variable's type is %j, and none is indexed", async (capabilities, type) => {
  const client = await stopInProcedure(capabilities);
  const variablesReference = await client.scope("Locals");
  const list = async (filter) => (await client.ask("variables", { variablesReference, filter })).variables;
  expect([(await list("named")).map((row) => row.type), await list("indexed")]).toEqual([[type], []]);
});

test("without a frame an expression is global, and a change of value invalidates the variables and the call stack", async () => {
  const client = await stopInProcedure({ supportsInvalidatedEvent: true });
  expect([(await client.ask("evaluate", { expression: "a" })).result, await client.value("a")]).toEqual(["1", "2"]);
  const invalidated = client.waitForEvent("invalidated");
  await client.ask("setExpression", { expression: "a", value: "7" });
  expect([(await invalidated).body.areas, await client.value("main.a")]).toEqual([["variables", "stacks"], "7"]);
});

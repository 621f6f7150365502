import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { isSameFile } from "../../debug-adapter/program/locations";
import { Pl0DebugSession } from "../../debug-adapter/protocol/session";
import { folderWith } from "../support/command.js";
import { ProcessDebugger } from "../support/debugger.js";

const ECHO = "var n;\nbegin\n  read n;\n  write n;\n  read n;\n  write n\nend.";
const ENDLESS = "var n;\nprocedure spin;\n  while n = 0 do\n    n := 0;\nbegin\n  call spin; @\n  write 1\nend.";

describe("launch", () => {
  test("nothing runs before configurationDone", async () => {
    const client = await ProcessDebugger.load("begin\n  write 1;\n  write 2\nend.");
    await client.breakAt(2);
    expect([await client.go("configurationDone"), client.output.stdout]).toEqual(["breakpoint 2", ""]);
  });

  test("breakpoints may come before the launch", async () => {
    const client = await ProcessDebugger.connect();
    client.path = join(folderWith({ "a.txt": "\n\nwrite 1." }), "a.txt");
    expect(await client.breakAt(1)).toMatchObject([{ verified: false }]);
    await client.ask("configurationDone");
    const changed = client.waitForEvent("breakpoint");
    expect(await client.go("launch", { program: client.path })).toBe("breakpoint 3");
    expect((await changed).body.breakpoint).toMatchObject({ verified: true, line: 3 });
  });

  test("stopOnEntry stops at the first statement, and noDebug nowhere", async () => {
    expect(await (await ProcessDebugger.load(ECHO, { stopOnEntry: true })).go("configurationDone")).toBe("entry 3");
    expect(
      await (await ProcessDebugger.load("write 1 / 0. @", { noDebug: true, stopOnEntry: true })).go(
        "configurationDone",
      ),
    ).toBe("exit 3");
  });

  test.each([
    ["write {x}\nn.", {}, /1 error. a.pl0:2:1: error 11/],
    ["write 1.", { dialect: "pascal" }, /'dialect' must be auto, /],
    ["write 1.", { dialect: "dunson" }, /spells this 'out'/],
    ["write 1.", { input: [1.5] }, /array of 32-bit integers/],
    ["write 1.", { program: "/no/such/file" }, /Cannot read/],
    ["write 1.", { files: { "pl0.json": '{ "machine": 1 }' } }, /pl0.json:1:14: error 160/],
  ])("%j with %j does not start", (text, attributes, message) =>
    expect(ProcessDebugger.load(text, attributes)).rejects.toThrow(message),
  );

  test("a restart reads the file again and keeps the breakpoints", async () => {
    const client = await ProcessDebugger.run("const k = 1;\nwrite k. @");
    writeFileSync(client.path, "const k = 2;\nwrite k.");
    expect([await client.go("restart"), await client.value("k")]).toEqual(["breakpoint 2", "2"]);
  });

  test("a course's own dialect applies, in conditions too", async () => {
    const files = { "pl0.json": '{ "dialect": "ucf-var", "keywords": { "while": "when", "odd": "ungerade" } }' };
    const client = await ProcessDebugger.load("var n;\nwhen n < 5 do\n  n := n + 1.", { files });
    await client.breakAt({ line: 3, condition: "ungerade n" });
    expect([await client.go("configurationDone"), await client.value("n")]).toEqual(["breakpoint 3", "1"]);
  });
});

describe("paths", () => {
  test.each([
    ["C:\\Users\\Åsa B\\a.pl0", "c:/users/åsa b/A.pl0", true],
    ["C:\\Users\\Åsa B\\a.pl0", "file:///c%3A/Users/%C3%85sa%20B/a.pl0", true],
    ["\\\\server\\share\\a.pl0", "file://server/share/a.pl0", true],
    ["/home/é/./b/../a.pl0", "vscode-remote://host/home/e\u0301/a.pl0", true],
    ["/home/a.pl0", "/home/A.pl0", false],
    ["untitled:Untitled-1", "untitled:Untitled-2", false],
  ])("%s and %s", (a, b, expected) => expect(isSameFile(a, b)).toBe(expected));

  test("a Windows program with CRLF hits a breakpoint that names its drive in another case", async () => {
    const program = "C:\\Users\\Åsa B\\a.pl0";
    const files = {
      [program]: "int n;\r\nbegin\r\n  /* é😀 */ out 1\r\nend.\r\n",
      "C:\\Users\\pl0.json": '{ "dialect": "dunson" }',
    };
    const session = new Pl0DebugSession({ readFile: async (path) => files[path] && Buffer.from(files[path]) });
    const messages = [];
    session.onDidSendMessage((message) => messages.push(message));
    const send = (command, args) => session.handleMessage({ type: "request", seq: 1, command, arguments: args });
    const received = (name) =>
      vi.waitUntil(() => messages.find(({ event, command }) => (event ?? command) === name), 30_000);
    send("launch", { program });
    send("setBreakpoints", { source: { path: program.replace("C:", "c:") }, breakpoints: [{ line: 3 }] });
    send("configurationDone");
    await received("stopped");
    send("stackTrace");
    send("pl0/picture");
    expect((await received("stackTrace")).body.stackFrames).toMatchObject([
      { line: 3, column: 13, source: { name: "a.pl0", path: program } },
    ]);
    expect((await received("pl0/picture")).body.machine).toBe("pm0-3");
  });

  test("a client may use URIs and count from 0", async () => {
    const client = await ProcessDebugger.connect({ pathFormat: "uri", linesStartAt1: false, columnsStartAt1: false });
    client.path = pathToFileURL(join(folderWith({ "a.pl0": ECHO }), "a.pl0")).href;
    await client.ask("launch", { program: client.path });
    await client.breakAt(2);
    await client.go("configurationDone");
    expect(await client.frames()).toMatchObject([{ line: 2, column: 2 }]);
  });
});

describe("input and output", () => {
  test("the launch's input comes first, and then the console's, until it is a number", async () => {
    const client = await ProcessDebugger.load(ECHO, { input: [7] });
    const ended = client.go("configurationDone");
    await vi.waitUntil(() => client.output.console.includes("Type an integer for n"), 30_000);
    await expect(client.ask("evaluate", { expression: "{seven}", context: "repl" })).rejects.toThrow(
      /"{seven}" is not an integer/,
    );
    await client.ask("evaluate", { expression: "-8", context: "repl" });
    expect([await ended, client.output.stdout]).toEqual(["exit 0", "7\n-8\n"]);
  });

  test("a program that waits for input can be paused", async () => {
    const client = await ProcessDebugger.load(ECHO);
    await client.ask("configurationDone");
    await vi.waitUntil(() => client.output.console, 30_000);
    expect(await client.go("pause")).toBe("pause 3");
  });

  test("a flood comes in batches, loses nothing, and can be paused", async () => {
    const client = await ProcessDebugger.load("var n; while 1 = 1 do begin n := n + 1; write n end.");
    let events = 0;
    client.on("output", () => events++);
    await client.ask("configurationDone");
    await vi.waitUntil(() => client.output.stdout.length > 100_000, 30_000);
    expect(await client.go("pause")).toBe("pause 1");
    const values = client.output.stdout.trim().split("\n");
    expect(values.at(-1)).toBe(`${values.length}`);
    expect(values.length / events).toBeGreaterThan(20);
  });
});

describe("control", () => {
  test("stepping over an endless call can be paused, and then stopped", async () => {
    const client = await ProcessDebugger.run(ENDLESS);
    await client.ask("next");
    await expect(client.ask("stepIn")).rejects.toThrow(/is running/);
    await new Promise((resolve) => setTimeout(resolve, 200));
    expect(await client.go("pause")).toMatch(/pause [34]/);
    await client.ask("continue");
    await Promise.all([client.waitForEvent("terminated"), client.ask("terminate")]);
  });

  test("a fault stops on its line with the variables intact, and going on ends the run", async () => {
    const client = await ProcessDebugger.load("var n;\nbegin\n  n := 4;\n  write n / (n - 4)\nend.");
    expect([await client.go("configurationDone"), await client.value("n")]).toEqual(["exception 4", "4"]);
    expect(await client.ask("exceptionInfo")).toMatchObject({ exceptionId: "division-by-zero" });
    expect([await client.go("next"), await client.go("continue")]).toEqual(["exception 4", "exit 3"]);
    expect(client.output.stderr.match(/a.pl0:4:9: fault/g)).toHaveLength(1);
  });

  test("an unknown or malformed request is refused, and the session lives on", async () => {
    const client = await ProcessDebugger.run("write 1. @");
    await expect(client.ask("goto")).rejects.toThrow(/not supported/);
    await expect(client.ask("scopes", { frameId: 99 })).rejects.toThrow(/has returned/);
    await expect(client.ask("evaluate")).rejects.toThrow(/failed/);
    expect(await client.go("continue")).toBe("exit 0");
  });
});

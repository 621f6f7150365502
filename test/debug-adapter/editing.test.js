// A file that changes under its session, and values that the user sets.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";
import { Debugger } from "../support/debugger.js";

const PROGRAM = "var a, b;\nbegin\n  a := 1;\n  b := 2;\n  write a;\n  write b\nend.\n";
const withBreakAt = (text) => PROGRAM.replace(text, `${text} @`);

async function edit(client, text, ...lines) {
  writeFileSync(client.path, text);
  const breakpoints = lines.map((line) => ({ line }));
  const args = { source: { path: client.path }, breakpoints, sourceModified: true };
  return (await client.ask("setBreakpoints", args)).breakpoints;
}

test("a frame has no end, which an editor would select", async () => {
  const [frame] = await (await Debugger.run(withBreakAt("b := 2;"))).frames();
  expect([frame.line, frame.column, frame.endLine, frame.endColumn]).toEqual([4, 3, undefined, undefined]);
});

test("the first scope has every visible value, or the record if there is none", async () => {
  const client = await Debugger.run(
    "var a, b; procedure p; var a; procedure q;\nwrite a; @\nbegin a := 2; call q end;\nbegin b := 7; call p end.",
  );
  expect(await client.variables("In scope")).toEqual({ a: "2", b: "7" });
  const bare = await Debugger.run("procedure p;\nwrite 1; @\ncall p.");
  expect((await bare.ask("scopes", { frameId: 1 })).scopes[0].name).toBe("Record");
});

test("after an edit, breakpoints and stops are in the lines of the new text", async () => {
  const client = await Debugger.run(withBreakAt("a := 1;"));
  const edited = PROGRAM.replace("begin\n", "\n\nbegin\n").replace("  write a;", "  write 0;\n    write a + 1;");
  const placed = await edit(client, edited, 7, 8, 9);
  expect(placed.map(({ verified, line }) => verified && line)).toEqual([false, 8, 9]);
  expect(placed[0].message).toMatch(/Restart/);
  expect([await client.go("next"), ...(await client.repeat(2, "continue"))]).toEqual([
    "step 6",
    "breakpoint 8",
    "breakpoint 9",
  ]);
  expect(await client.go("restart")).toBe("breakpoint 7");
});

test("a stop on a deleted line says so", async () => {
  const client = await Debugger.run(withBreakAt("a := 1;"));
  await edit(client, PROGRAM.replace("  b := 2;\n", ""));
  await client.go("next");
  expect((await client.frames())[0]).toMatchObject({ name: "main (on a deleted line)", line: 4 });
});

test("a restart finds a watched variable by its name, in each activation", async () => {
  const text = "procedure p;\n  var n;\n  begin\n    n := 5; @\n    write n\n  end;\nbegin call p; call p end.";
  const client = await Debugger.run(text);
  await client.watch("Locals", "n");
  await edit(client, `var moved;\n${text.replace(" @", "").replace("var n", "var first, n")}`);
  expect([await client.go("restart"), await client.go("continue")]).toEqual(["data breakpoint 5", "data breakpoint 5"]);
  expect(client.stop.text).toBe("n is set to 5 here.");

  const changes = [];
  client.on("breakpoint", ({ body }) => changes.push(body.breakpoint));
  await edit(client, "write 1.");
  expect(await client.go("restart")).toBe("exit 0");
  expect(changes).toMatchObject([{ verified: false, message: "The program no longer has 'n' there." }]);
});

test("Who Wrote This Value? names the user, then the store before that, which the picture shows", async () => {
  const client = await Debugger.run(withBreakAt("write a;"));
  await client.ask("setExpression", { frameId: 1, expression: "a", value: "9" });
  await client.go("next");
  expect([await client.go("pl0/whoWrote", { name: "a" }), client.stop.text]).toEqual([
    "goto 5",
    "You set a to 9 here.",
  ]);
  expect(await client.go("pl0/whoWrote", { name: "a" })).toBe("data breakpoint 3");
  const { code, shownAddress, explanation, answer, targetCell } = await client.ask("pl0/picture");
  expect([code.find(({ address }) => address === shownAddress).text, explanation, answer, targetCell]).toEqual([
    "STO 0 4",
    "Stored 1 in a (cell 5), in the current record.",
    "a is set to 1 here.",
    5,
  ]);
});

test.each([
  [{}, { start: 5, length: 3 }],
  [{ columnsStartAt1: false }, { start: 4, length: 3 }],
  [{ clientID: "vscode" }, { length: 3 }],
])("a completion replaces the typed prefix for %j", async (capabilities, replaced) => {
  const client = await Debugger.connect(capabilities);
  await client.ask("launch", {
    program: join(folderWith({ "a.pl0": "var count; read count." }), "a.pl0"),
    stopOnEntry: true,
  });
  await client.go("configurationDone");
  const column = capabilities.columnsStartAt1 === false ? 7 : 8;
  const { targets } = await client.ask("completions", { frameId: 1, text: "1 + cou", column });
  expect(targets[0]).toEqual({ label: "count", type: "variable", ...replaced });
});

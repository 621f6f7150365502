import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { MACHINE_NAMES } from "../../machine/models";
import { Debugger } from "../support/debugger.js";

const STATIC_LINKS = readFileSync(new URL("static-links.pl0", import.meta.url), "utf8").replace("write x", "write x @");

describe.each(MACHINE_NAMES)("on %s", (machine) => {
  test("the call stack follows dynamic links, and names follow static ones", async () => {
    const client = await Debugger.run(STATIC_LINKS, { machine });
    expect((await client.frames()).map(({ name, line }) => `${name} ${line}`)).toEqual([
      "show 9",
      "relay 15",
      "outer 21",
      "outer 20",
      "main 25",
    ]);
    const { scopes } = await client.ask("scopes", { frameId: 1 });
    expect(scopes.map(({ name }) => name)).toEqual(["In scope", "Locals", "outer", "Globals", "Record", "Registers"]);
    expect([await client.variables("outer"), await client.variables("Globals")]).toEqual([
      { depth: "2" },
      { "x (shadowed)": "3" },
    ]);
    expect([
      await client.value("depth", 1),
      await client.value("outer.depth", 1),
      await client.value("main.x + x"),
    ]).toEqual(["99", "2", "23"]);
    await client.go("continue");
    expect(await client.value("depth")).toBe("1");
  });

  test("the picture has the records, their links, the route of a load, and what changed", async () => {
    const client = await Debugger.load(STATIC_LINKS, { machine });
    await client.breakAt(8);
    await client.go("configurationDone");
    const { records, route, targetCell, explanation } = await client.ask("pl0/picture");
    const [show, relay, outer] = records;
    expect([show.staticLink, show.dynamicLink, route]).toEqual([outer.bp, relay.bp, [show.bp, outer.bp]]);
    expect(outer.cells.find(({ index }) => index === targetCell)).toMatchObject({ label: "depth", value: 2 });
    expect(explanation).toMatch(/^Follow 1 static link to the record at \d+, then p\w+ 2 from depth/);
    await client.go("next");
    const cells = (await client.ask("pl0/picture")).records.flatMap((record) => record.cells);
    expect(cells.filter(({ isChanged }) => isChanged)).toMatchObject([{ label: "x", value: 20 }]);
  });
});

test("a record's cells and the registers are scopes too", async () => {
  const client = await Debugger.run("procedure p(a);\n  write a; @\np(9).");
  expect(await client.variables("Record")).toEqual({ FV: "0", SL: "1", DL: "1", RA: "11", "[9] a": "9" });
  expect(await client.variables("Registers")).toMatchObject({ BP: "5", SP: "9" });
  await expect(
    client.ask("setVariable", { variablesReference: await client.scope("Record"), name: "SL", value: "0" }),
  ).rejects.toThrow(/cannot be set/);
});

test("a stale value is marked in each new activation", async () => {
  const client = await Debugger.run("procedure p;\n  var n;\n  n := 5; @\nbegin call p; call p end.");
  await client.go("continue");
  expect(await client.variables("Locals")).toEqual({ n: "5 (not assigned yet)" });
});

test("a watch can neither change nor hang the program", async () => {
  const client = await Debugger.run(
    "var n, out;\nprocedure f();\n  while 1 = 1 do n := 1;\nbegin\n  n := 2; out := 3;\n  write n; @\n  f()\nend.",
  );
  const refusals = {
    "f()": /limit of \d+ million instructions/,
    f: /a procedure/,
    "n := 1": /cannot assign/,
    "n / 0": /by zero/,
    "n +": /found nothing/,
    m: /not visible/,
    ["(".repeat(9999)]: /nested/,
  };
  for (const [expression, message] of Object.entries(refusals))
    await expect(client.value(expression)).rejects.toThrow(message);
  expect([await client.value("out * -n"), await client.value("odd n")]).toEqual(["-6", "false"]);
});

test("a hover means the name where it stands, and an assignment reaches a shadowed one", async () => {
  const client = await Debugger.run(STATIC_LINKS);
  const hover = (expression, line, column) =>
    client.ask("evaluate", { expression, context: "hover", frameId: 1, line, column });
  expect([(await hover("x", 9, 13)).result, (await hover("x", 24, 3)).result]).toEqual(["20", "3"]);
  await expect(hover("depth", 14, 7)).rejects.toThrow(/cannot see/);
  await client.ask("setExpression", { expression: "main.x", value: "40", frameId: 1 });
  expect([await client.value("x"), await client.value("x", 4)]).toEqual(["20", "40"]);
});

test("the debug console completes names, and those of a block after its dot", async () => {
  const client = await Debugger.run(STATIC_LINKS);
  const labels = async (text) =>
    (await client.ask("completions", { text, column: text.length + 1, frameId: 1 })).targets.map(({ label }) => label);
  expect(await labels("")).toEqual(["x", "depth", "show", "outer", "main", "PC", "BP", "SP", "RP"]);
  expect(await labels("1 + outer.")).toEqual(["depth", "show", "relay"]);
});

test("disassembly has exactly the rows asked for, ascending, padded, and with lines", async () => {
  const client = await Debugger.run("var n;\nread n. @");
  const [{ instructionPointerReference: memoryReference }] = await client.frames();
  const { instructions } = await client.ask("disassemble", {
    memoryReference,
    instructionOffset: -50,
    instructionCount: 100,
  });
  expect(instructions.map(({ address }) => address - memoryReference)).toEqual(
    Array.from({ length: 100 }, (_, index) => index - 50),
  );
  expect([instructions[0].presentationHint, instructions[51]]).toMatchObject([
    "invalid",
    { instruction: "3: STO 0 4  ; n", line: 2 },
  ]);
});

test("a stack a million frames deep is paged, and folded in the picture", async () => {
  const client = await Debugger.run(
    "procedure down(n);\n  if n > 0 then down(n - 1) else\n    write n; @\ndown(1000000).",
  );
  const { stackFrames, totalFrames } = await client.ask("stackTrace", { startFrame: 1_000_000, levels: 20 });
  expect([totalFrames, stackFrames.map(({ name }) => name), await client.value("n", 999_999)]).toEqual([
    1_000_002,
    ["down(1000000)", "main"],
    "999999",
  ]);
  expect((await client.ask("pl0/picture")).records.map(({ foldedBelow }) => foldedBelow)).toEqual([
    0, 0, 0, 999_996, 0, 0,
  ]);
  expect([await client.repeat(2, "stepBack"), await client.value("n")]).toEqual([["step 2", "step 2"], "1"]);
});

test("P has its variables by name", async () => {
  const client = await Debugger.run("PROGRAM (X1)\n  X07 := SUCC(X1)\nRESULT (X7) @", { name: "a.p", input: [4] });
  expect([await client.variables("Globals"), await client.value("x007 + X500")]).toEqual([{ X1: "4", X7: "5" }, "5"]);
});

test("machine code is debugged line by line, with its records", async () => {
  const client = await Debugger.run("7 0 5 @\n6 0 4\n1 0 8\n4 1 4\n2 0 0\n6 0 5\n5 0 1\n2 0 0", { name: "code.txt" });
  expect(await client.repeat(4, "stepIn")).toEqual(["step 6", "step 7", "step 2", "step 3"]);
  expect((await client.frames()).map(({ name, line }) => `${name} ${line}`)).toEqual(["procedure at 1 3", "main 7"]);
  expect([await client.go("stepOut"), await client.value("cell5")]).toEqual(["step 8", "8"]);
  expect(await client.go("pl0/whoWrote", { variablesReference: await client.scope("Record"), name: "[5]" })).toBe(
    "data breakpoint 4",
  );
});

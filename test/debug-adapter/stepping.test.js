import { describe, expect, test } from "vitest";
import { MACHINE_NAMES } from "../../machine/models";
import { Debugger } from "../support/debugger.js";

const lines = (stops) => stops.map((stop) => stop.replace("step ", "")).join(" ");

const LOOP = `var i;
procedure bump;
  begin
    i := i + 1
  end;
begin
  i := 0;
  while i < 2 do
    if i = 0 then call bump
    else
      i := 5;
  write i
end.`;

const CALLS = `procedure twice(n);
  return 2 * n;
procedure inc(n);
  return n + 1;
begin
  write twice(3) + inc(4); @
  write 0
end.`;

describe.each(MACHINE_NAMES)("on %s", (machine) => {
  const atEntry = () => Debugger.run(LOOP, { machine, stopOnEntry: true });

  test("step over stays in the block, and step back retraces it over each jump", async () => {
    const client = await atEntry();
    expect(lines(await client.repeat(9, "next"))).toBe("8 9 9 8 9 11 8 12 13");
    expect(lines(await client.repeat(10, "stepBack"))).toBe("12 8 11 9 8 9 9 8 7 entry 7");
    expect([await client.go("continue"), client.output.stdout]).toEqual([
      "exit 0",
      machine === "pcode" ? "0\n1\n5\n5\n" : "5\n",
    ]);
  });

  test("step in enters a call, and step out leaves it", async () => {
    const client = await atEntry();
    expect(lines([...(await client.repeat(5, "stepIn")), await client.go("stepOut")])).toBe("8 9 9 4 5 8");
  });

  test("step over stops at a breakpoint inside the call", async () => {
    const client = await atEntry();
    await client.breakAt(4);
    expect(lines(await client.repeat(4, "next"))).toBe("8 9 9 breakpoint 4");
  });

  test("after a run, step back goes to each statement that ran, calls included", async () => {
    const client = await Debugger.run(LOOP.replace("write i", "write i @"), { machine });
    expect(lines(await client.repeat(7, "stepBack"))).toBe("8 11 9 8 5 4 9");
    expect(await client.value("i")).toBe("0");
  });

  test("instruction steps move one instruction either way", async () => {
    const client = await atEntry();
    const count = async () => Number((await client.variables("Registers"))["instructions run"]);
    const start = await count();
    await client.repeat(3, "stepIn", { granularity: "instruction" });
    await client.go("stepBack", { granularity: "instruction" });
    expect(await count()).toBe(start + 2);
  });

  test("restart frame goes back to the start of that very activation", async () => {
    const text =
      "var g;\nprocedure down(n);\n  begin\n    g := g + 1;\n    if n > 0 then down(n - 1)\n    else write g @\n  end;\ndown(3).";
    const client = await Debugger.load(text, { machine });
    await client.breakAt(6);
    await client.go("configurationDone");
    expect([await client.go("restartFrame", { frameId: 3 }), await client.value("n"), await client.value("g")]).toEqual(
      ["restart 4", "2", "1"],
    );
    expect(await client.go("restartFrame", { frameId: 3 })).toBe("restart 8");
  });
});

describe.each(["pm0", "register"])("results on %s", (machine) => {
  test("a step-in target picks a call, and stepping out shows what it returned", async () => {
    const client = await Debugger.run(CALLS, { machine });
    const { targets } = await client.ask("stepInTargets", { frameId: 1 });
    expect(targets.map(({ label }) => label)).toEqual(["twice(3)", "inc(4)"]);
    expect([await client.go("stepIn", { targetId: targets[1].id }), await client.go("stepOut")]).toEqual([
      "step 4",
      "step 6",
    ]);
    expect(await client.variables("Globals")).toEqual({ "inc returned": "5" });
    expect([await client.go("next"), client.output.stdout]).toEqual(["step 7", "11\n"]);
  });
});

describe("time travel", () => {
  const SUM = "var n, sum;\nbegin\n  read n;\n  sum := n + 1;\n  write sum;\n  write 10 / (sum - 4)\nend.";

  test("goes back from a fault, replays the input, and prints nothing twice", async () => {
    const client = await Debugger.run(SUM, { input: [3] });
    expect([await client.go("stepBack"), await client.go("reverseContinue"), await client.value("n")]).toEqual([
      "step 6",
      "entry 3",
      "0 (not assigned yet)",
    ]);
    expect([await client.go("continue"), client.output.stdout]).toEqual(["exception 6", "4\n"]);
  });

  test("setting a variable in the past makes a new future, which can itself be replayed", async () => {
    const client = await Debugger.run(SUM, { input: [3] });
    await client.repeat(3, "stepBack");
    await client.ask("setVariable", {
      variablesReference: await client.scope("Globals"),
      name: "n",
      value: "n * 3 - 1",
    });
    await client.breakAt(7);
    expect([await client.go("continue"), client.output.stdout]).toEqual(["breakpoint 7", "4\n9\n2\n"]);
    await client.go("reverseContinue");
    expect([await client.go("continue"), await client.value("sum"), client.output.stdout]).toEqual([
      "breakpoint 7",
      "9",
      "4\n9\n2\n",
    ]);
  });

  test("reaches back across a hundred million instructions, in a small budget", async () => {
    const text = "var i, mark;\nbegin\n  mark := 7;\n  while i < 12000000 do\n    i := i + 1;\n  write mark @\nend.";
    const client = await Debugger.run(text, { historyMiB: 1 });
    expect([await client.repeat(2, "stepBack"), await client.value("i")]).toEqual([["step 4", "step 5"], "11999999"]);
    expect([await client.go("pl0/whoWrote", { name: "mark" }), client.stop.text]).toEqual([
      "data breakpoint 3",
      "mark is set to 7 here.",
    ]);
  });

  test("the timeline goes to any point of the run so far", async () => {
    const client = await Debugger.run(SUM, { input: [3] });
    const { frontier } = await client.ask("pl0/picture");
    expect([await client.go("pl0/seek", { steps: 4 }), await client.value("n")]).toEqual(["goto 4", "3"]);
    await client.go("pl0/seek", { steps: 1e9 });
    expect((await client.ask("pl0/picture")).steps).toBe(frontier);
  });

  test("who wrote a value: each earlier store in turn, a call for an argument, or nobody", async () => {
    const text = "var g;\nprocedure p(a);\n  var u;\n  write a + g; @\nbegin\n  g := 1;\n  g := 2;\n  p(5)\nend.";
    const client = await Debugger.run(text);
    const ask = (name) => client.go("pl0/whoWrote", { name });
    expect([await ask("u"), client.stop.text]).toEqual(["goto 4", "The program has not assigned u before this."]);
    expect([await ask("a"), await ask("g"), await client.value("g"), await ask("g")]).toEqual([
      "goto 8",
      "data breakpoint 7",
      "2",
      "data breakpoint 6",
    ]);
  });
});

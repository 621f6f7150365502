// What the Debug Adapter Protocol promises a client, at the edges.
import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Debugger } from "../support/debugger.js";

describe.each(["pm0", "register"])("Step Into Target on %s", (machine) => {
  const stopAt = (statement) =>
    Debugger.run(
      `var x;
procedure f(n);
  return n;
procedure g(n);
  return n;
begin
  ${statement}; @
  write g(9)
end.`,
      { machine },
    );
  const targetsOf = async (client) => (await client.ask("stepInTargets", { frameId: 1 })).targets;

  test.each([
    ["if f(1) = 1 and g(2) = 2 then x := f(8)", "f(1) g(2)"],
    ["if f(1) = 0 or g(2) = 2 then x := f(8) else x := f(7)", "f(1) g(2)"],
    ["if not (f(1) = 0) and (f(3) = 0 or not (f(4) = 4) or g(2) = 2) then x := f(8)", "f(1) f(3) f(4) g(2)"],
    ["while not (f(1) = 0) and g(2) = 0 do x := f(8)", "f(1) g(2)"],
  ])("in `%s` lists %s, and enters the last", async (statement, labels) => {
    const client = await stopAt(statement);
    const targets = await targetsOf(client);
    expect(targets.map(({ label }) => label).join(" ")).toBe(labels);
    expect(await client.go("stepIn", { targetId: targets.at(-1).id })).toBe("step 5");
    expect([await client.value("n"), client.stop.text]).toEqual(["2", undefined]);
  });

  test.each([
    ["if f(1) = 0 and g(2) = 2 then x := 1", "step 8"],
    ["if f(1) = 1 or g(2) = 2 then x := g(3)", "step 7"],
  ])("in `%s` stops at the next statement, and says that the call was skipped", async (statement, stop) => {
    const client = await stopAt(statement);
    const targetId = (await targetsOf(client))[1].id;
    expect(await client.go("stepIn", { targetId })).toBe(stop);
    expect(client.stop.text).toBe("g(2) was not called: the condition was decided before it.");
    await expect(client.ask("stepIn", { targetId })).rejects.toThrow("does not come in this statement");
  });
});

describe("Set Value", () => {
  test.each(["auto", "ucf-var"])("takes every 32-bit value under %s", async (dialect) => {
    const client = await Debugger.run("var x;\nbegin\n  x := 1 @\nend.", { dialect });
    const variablesReference = await client.scope("Globals");
    const setters = [
      (value) => client.ask("setVariable", { variablesReference, name: "x", value }),
      (value) => client.ask("setExpression", { frameId: 1, expression: "x", value }),
    ];
    for (const set of setters) {
      for (const value of ["2147483647", "-2147483648", "100000", "-2147483647"])
        expect([(await set(value)).value, await client.value("x")]).toEqual([value, value]);
      expect((await set(" - 2147483648 (not assigned yet)")).value).toBe("-2147483648");
      expect((await set("1000000 * 2 + 1")).value).toBe("2000001");
      for (const value of ["2147483648", "-2147483649"])
        await expect(set(value)).rejects.toThrow("from -2147483648 to 2147483647");
    }
  });
});

describe("a large array", () => {
  const LARGE = `var a[-5..1234561], grid[3][20001];
begin
  a[1234561] := 7; grid[2][20000] := 8;
  a[1234560] := a[1234561] + 1 @
end.`;
  const open = async (client, { variablesReference }, more) =>
    (await client.ask("variables", { variablesReference, ...more })).variables;

  /** Opens the last row until there is an element. */
  async function lastElement(client, parent) {
    const last = (await open(client, parent)).at(-1);
    return last.variablesReference ? lastElement(client, last) : { ...last, parent: parent.variablesReference };
  }

  test("comes in ranges that hold each element once, for a client that does not page", async () => {
    const client = await Debugger.run(LARGE);
    const ranges = await open(client, await client.ask("evaluate", { expression: "grid[1]" }));
    expect([ranges[0].name, ranges.at(-1).name]).toEqual(["[0..999]", "[20000..20000]"]);
    const rows = (await Promise.all(ranges.map((range) => open(client, range)))).flat();
    expect(rows.map((row) => row.evaluateName)).toEqual(Array.from({ length: 20_001 }, (_, at) => `grid[1][${at}]`));
  });

  test("has its last elements set and watched through those ranges", async () => {
    const client = await Debugger.run(LARGE);
    const [a, grid] = await open(client, { variablesReference: await client.scope("Globals") });
    expect(await lastElement(client, grid)).toMatchObject({ evaluateName: "grid[2][20000]", value: "8" });
    const { name, value, parent: variablesReference } = await lastElement(client, a);
    expect([name, value]).toEqual(["[1234561]", "7"]);
    await client.ask("setVariable", { variablesReference, name, value: "41" });
    const { dataId } = await client.ask("dataBreakpointInfo", { variablesReference, name: "[1234560]" });
    await client.ask("setDataBreakpoints", { breakpoints: [{ dataId }] });
    expect(await client.go("continue")).toBe("data breakpoint 4");
    expect(client.stop.text).toBe("a[1234560] is set to 42 here.");
  });

  test("gives a client that pages the very elements that it asks for", async () => {
    const client = await Debugger.run(LARGE);
    const a = await client.ask("evaluate", { expression: "a" });
    const page = await open(client, a, { filter: "indexed", start: 1_222_567, count: 20_000 });
    expect([page.length, page[0].name, page.at(-1).name]).toEqual([12_000, "[1222562]", "[1234561]"]);
    await client.ask("setVariable", { variablesReference: a.variablesReference, name: "[1234561]", value: "3" });
    expect(await client.value("a[1234561]")).toBe("3");
  });
});

describe("a data breakpoint after a restart", () => {
  const program = (declaration, statement) => `var i, j, ${declaration};\nbegin\n  ${statement}\nend.`;

  async function restarted(name, before, after, statement) {
    const client = await Debugger.run(program(before, "i := 0"), { stopOnEntry: true });
    const { dataId } = await client.ask("dataBreakpointInfo", { name, frameId: 1 });
    await client.ask("setDataBreakpoints", { breakpoints: [{ dataId }] });
    writeFileSync(client.path, program(after, statement));
    const changed = client.waitForEvent("breakpoint");
    await client.go("restart");
    return { client, breakpoint: (await changed).body.breakpoint };
  }

  test.each([
    ["a[3]", "a[1..5]", "a[-2..9]", "for i := -2 to 9 do a[i] := i", 3],
    ["a[3]", "a[10]", "a[3..4]", "for i := 3 to 4 do a[i] := i", 3],
    ["a[-1]", "a[-1..1]", "a[-4..0]", "for i := -4 to 0 do a[i] := i", -1],
    ["a[2][3]", "a[4][4]", "a[1..3][2..7]", "for i := 1 to 3 do for j := 2 to 7 do a[i][j] := 10 * i + j", 23],
  ])("stays on %s when %s becomes %s", async (name, before, after, statement, value) => {
    const { client } = await restarted(name, before, after, statement);
    expect([await client.go("continue"), client.stop.text]).toEqual([
      "data breakpoint 3",
      `${name} is set to ${value} here.`,
    ]);
    expect(await client.go("continue")).toBe("exit 0");
  });

  test.each([
    ["a[3]", "a[1..5]", "a[4..9]", "'a[3]': the index now runs from 4 to 9."],
    ["a[1][3]", "a[4][4]", "a[9][3]", "'a[1][3]': the index now runs from 0 to 2."],
    ["a[3]", "a[5]", "a[5][5]", "'a[3]': 'a' now has 2 indexes."],
    ["a[0]", "a[5]", "a", "'a[0]': 'a' is not an array now."],
    ["a", "a", "a[5]", "'a': 'a' now has 1 index."],
    ["a[3]", "a[5]", "b[5]", "'a' there."],
  ])("on %s is refused when %s becomes %s", async (name, before, after, reason) => {
    const { breakpoint } = await restarted(name, before, after, "i := 0");
    expect(breakpoint).toMatchObject({ verified: false, message: `The program no longer has ${reason}` });
  });
});

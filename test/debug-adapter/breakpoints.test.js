import { describe, expect, test } from "vitest";
import { MACHINE_NAMES } from "../../machine/models";
import { Debugger } from "../support/debugger.js";

const COUNT = `var i, sum;
procedure add(n);
  while n > 0 do
    begin sum := sum + 1; n := n - 1 end;

begin
  i := 0; sum := 0;
  while i < 6 do
    begin
      i := i + 1;
      add(i)
    end;
  write sum
end.`;

/** The value of `i` at each stop, forwards to the last line and then backwards to the start. */
async function thereAndBack(client, breakpoints = []) {
  await client.breakAt(...breakpoints, 13);
  const values = [];
  for (const [command, last] of [
    ["continue", "breakpoint 13"],
    ["reverseContinue", "entry 7"],
  ]) {
    while ((await client.go(command)) !== last) values.push(await client.value("i"));
    values.push("|");
  }
  return values.join(" ");
}

describe.each(MACHINE_NAMES)("on %s, both ways", (machine) => {
  const atEntry = () => Debugger.run(COUNT, { machine, stopOnEntry: true });

  test.each([
    [{ condition: "i % 3 == 0" }, "3 6 | 6 3 |"],
    [{ condition: "(i # 1)", hitCondition: "2" }, "3 | 3 |"],
    [{ hitCondition: ">= 5" }, "5 6 | 6 5 |"],
    [{ hitCondition: "% 2" }, "2 4 6 | 6 4 2 |"],
  ])("%j", async (conditions, expected) =>
    expect(await thereAndBack(await atEntry(), [{ line: 11, ...conditions }])).toBe(expected),
  );

  test("a log point prints and does not stop", async () => {
    const client = await atEntry();
    expect(await thereAndBack(client, [{ line: 11, condition: "i < 3", logMessage: "i={i} {1 / (i - 1)}" }])).toBe(
      "| |",
    );
    expect(client.output.console).toBe("i=1 <Division by zero.>\ni=2 1\ni=2 1\ni=1 <Division by zero.>\n");
  });

  test("a function breakpoint stops once for each call, though the body is a loop", async () => {
    const client = await atEntry();
    const { breakpoints } = await client.ask("setFunctionBreakpoints", {
      breakpoints: [{ name: "add", condition: "n > 4" }, { name: "sub" }],
    });
    expect(breakpoints.map(({ verified }) => verified)).toEqual([true, false]);
    expect(await thereAndBack(client)).toBe("5 6 | 6 5 |");
  });

  test("an instruction breakpoint", async () => {
    const client = await atEntry();
    await client.breakAt(11);
    await client.go("continue");
    const [{ instructionPointerReference: instructionReference }] = await client.frames();
    await client.ask("setInstructionBreakpoints", {
      breakpoints: [{ instructionReference, offset: 1, condition: "i = 4" }],
    });
    expect(await thereAndBack(client)).toBe("4 | 4 |");
  });

  test("a data breakpoint shows the new value, on the line of the store", async () => {
    const client = await atEntry();
    await client.watch("Globals", "i", { condition: "i > 4" });
    expect(await thereAndBack(client)).toBe("5 6 | 6 5 |");
    expect([await client.go("continue"), await client.go("next"), await client.value("sum")]).toEqual([
      "data breakpoint 10",
      "step 11",
      "10",
    ]);
  });
});

test("a data breakpoint belongs to one activation, and can watch reads", async () => {
  const client = await Debugger.run(COUNT.replace("n > 0 do", "n > 0 do @"));
  await client.breakAt();
  await client.watch("Locals", "n", { accessType: "readWrite" });
  expect(await client.repeat(4, "continue")).toEqual([
    "data breakpoint 4",
    "data breakpoint 4",
    "data breakpoint 3",
    "exit 0",
  ]);
});

test("a hit count that is set late still counts from the start", async () => {
  const client = await Debugger.run(COUNT.replace("write sum", "write sum @"));
  await client.breakAt({ line: 11, hitCondition: "2" });
  expect([await client.go("reverseContinue"), await client.value("i")]).toEqual(["breakpoint 11", "2"]);
});

test("a breakpoint moves to the next code, or says why it cannot be set", async () => {
  const client = await Debugger.load(COUNT);
  const placed = await client.breakAt(5, 9, 99, { line: 7, condition: "n > 0" }, { line: 7, hitCondition: "often" });
  expect(placed.map(({ line, message }) => line ?? message)).toEqual([
    7,
    10,
    expect.stringMatching(/no code/),
    "'n' is not visible here.",
    expect.stringMatching(/A hit count/),
  ]);
});

test("an inline breakpoint picks one statement of a line", async () => {
  const client = await Debugger.load(COUNT);
  const { breakpoints } = await client.ask("breakpointLocations", { source: { path: client.path }, line: 7 });
  expect(breakpoints.map(({ column }) => column)).toEqual([3, 11]);
  await client.breakAt({ line: 7, column: 11 });
  await client.go("configurationDone");
  expect(await client.variables("Globals")).toEqual({ i: "0", sum: "0 (not assigned yet)" });
});

test("overflow and an unassigned read stop the program only when asked", async () => {
  const text = "var n, u;\nbegin\n  n := 2147483647;\n  write n + 1;\n  write u\nend.";
  expect(await (await Debugger.load(text)).go("configurationDone")).toBe("exit 0");
  const client = await Debugger.load(text);
  await client.ask("setExceptionBreakpoints", { filters: ["overflow", "unassigned"] });
  expect([
    await client.go("configurationDone"),
    await client.go("continue"),
    await client.go("reverseContinue"),
  ]).toEqual(["exception 4", "exception 5", "exception 4"]);
  expect((await client.ask("exceptionInfo")).description).toMatch(/wraps to -2147483648/);
});

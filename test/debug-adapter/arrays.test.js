import { expect, test } from "vitest";
import { Debugger } from "../support/debugger.js";

const LENDING = `var a[1..500], i;
procedure bump(var n);
  begin
    n := n + 1;
    write n @
  end;
begin
  for i := 1 to 500 do
    a[i] := i * 2;
  call bump(a[7]);
  write a[7]
end.`;

async function rowNamed(client, scope, name, depth) {
  const { variables } = await client.ask("variables", { variablesReference: await client.scope(scope, depth) });
  return variables.find((row) => row.name === name);
}

test("an array opens in pages, and an element can be set", async () => {
  const client = await Debugger.run(LENDING);
  const { value, indexedVariables, variablesReference } = await rowNamed(client, "Globals", "a");
  expect([value, indexedVariables]).toEqual(["[2, 4, 6, 8, 10, 12, 15, 16, 18, 20, …]", 500]);
  const page = await client.ask("variables", { variablesReference, filter: "indexed", start: 498, count: 100 });
  expect(page.variables.map((row) => `${row.evaluateName} ${row.value}`)).toEqual(["a[499] 998", "a[500] 1000"]);
  await client.ask("setVariable", { variablesReference, name: "[7]", value: "a[1] + 1" });
  await client.ask("setExpression", { frameId: 1, expression: "a[i - 1]", value: "9" });
  expect([await client.value("n"), await client.value("a[500]")]).toEqual(["3", "9"]);
  await expect(client.value("a[0]")).rejects.toThrow(/1 to 500/);
});

test("a reference says whose variable it is, and the picture points there", async () => {
  const client = await Debugger.run(LENDING);
  expect((await client.variables("Locals")).n).toBe("15 → a[7] of main");
  const cells = (await client.ask("pl0/picture")).records.flatMap((record) => record.cells);
  const cellNamed = (label) => cells.find((cell) => cell.label === label);
  expect(cellNamed("n").pointsAt).toBe(cellNamed("a[7]").index);
});

test("conditions, data breakpoints and Who Wrote follow an element, through a reference too", async () => {
  const client = await Debugger.load(LENDING);
  await client.breakAt({ line: 9, condition: "i > 1 and a[i - 1] = 6" });
  expect([await client.go("configurationDone"), await client.value("i")]).toEqual(["breakpoint 9", "4"]);
  const { dataId } = await client.ask("dataBreakpointInfo", { name: "a[7]", frameId: 1 });
  await client.ask("setDataBreakpoints", { breakpoints: [{ dataId }] });
  expect(await client.repeat(2, "continue")).toEqual(["data breakpoint 9", "data breakpoint 4"]);
  expect(await client.go("pl0/whoWrote", { name: "a[7]", frameId: 1 })).toBe("data breakpoint 9");
  expect(client.stop.text).toBe("a[7] is set to 14 here.");
});

test("output in the middle of a line is printed once, however often it is passed", async () => {
  const client = await Debugger.run("begin\n  write('a', 1);\n  write('b'); @\n  writeln(2)\nend.");
  expect(await client.go("reverseContinue")).toBe("entry 2");
  expect(await client.repeat(2, "continue")).toEqual(["breakpoint 3", "exit 0"]);
  expect(client.output.stdout).toBe("a1b2\n");
});

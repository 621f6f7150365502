// What the Machine view is told about calls, arrays and types.
import { expect, test } from "vitest";
import { Debugger } from "../support/debugger.js";

const DOWN = "procedure down(n);\n  if n > 0 then down(n - 1) else\n    write n; @\ndown(300).";

async function cellsOf(client) {
  return (await client.ask("pl0/picture")).records.flatMap(({ cells }) => cells);
}

test("calls are numbered within their procedure, folded ones included, and an only call is not", async () => {
  const client = await Debugger.run(`procedure even(n);
    procedure other;
      if n > 0 then even(n - 1) else
        write n; @
    call other;
    even(20).`);
  const { records } = await client.ask("pl0/picture");
  expect(records.map(({ name, call }) => [name, call])).toEqual([
    ["other", 21],
    ["even(0)", 21],
    ["other", 20],
    ["even(1)", 20],
    ["even(20)", 1],
    ["main", undefined],
  ]);
});

test("nearby records are added around the selected one, within the stack and a limit", async () => {
  const client = await Debugger.run(DOWN);
  const depths = async (options) => (await client.ask("pl0/picture", options)).records.map(({ depth }) => depth);
  expect(await depths({ selected: 50, nearby: 1 })).toEqual([0, 1, 2, 3, 49, 50, 51, 300, 301]);
  expect(await depths({ selected: 301, nearby: 2, unfolded: [-5] })).toEqual([0, 1, 2, 3, 299, 300, 301]);
  expect(await depths({ nearby: 1e9 })).toHaveLength(103);
});

test("a value reads as its type, unless it is stale", async () => {
  const client = await Debugger.run(`var c, blank, ending, unset: char; done: boolean; n: integer;
    begin c := 'q'; blank := ' '; ending := 10; done := true; n := 113;
      write n @
    end.`);
  const variables = (await cellsOf(client)).filter(({ kind }) => kind === "variable");
  expect(variables.map(({ text }) => text)).toEqual(["'q'", "' '", "'\\n'", "0", "true", "113"]);
});

test("an element knows its array, and a long array has the neighbours of the element that is referred to", async () => {
  const client = await Debugger.run(`var a[1000], last;
    procedure p(list[], var x);
      x := 1; @
    p(a, a[500]).`);
  const cells = await cellsOf(client);
  const named = (label) => cells.find((cell) => cell.label === label);
  expect(named("a[501]").array).toEqual({ name: "a", first: named("a[0]").index, last: named("a[999]").index });
  expect([named("last").array, named("a[400]")]).toEqual([undefined, undefined]);
  expect([named("list").referent, named("x").referent]).toEqual(["a", "a[500]"]);
  expect(cells.filter(({ isInternal }) => isInternal).map(({ label }) => label)).toEqual(["list length"]);
});

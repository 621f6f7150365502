// Breakpoints in loops that are long enough to be translated. Each stop is worked out here from the program's text.
import { describe, expect, test } from "vitest";
import { Debugger } from "../support/debugger.js";

const PROGRAM = `var i, a[2..8], total;
procedure add(var into, list[]);
  into := into + list[i mod 7];
begin
  for i := 2 to 8 do a[i] := i;
  total := 0;
  for i := 1 to 300000 do
    add(total, a);
  write total
end.`;

async function valuesAtStops(client, command, expression, times) {
  const values = [];
  while (values.length < times && /breakpoint/.test(await client.go(command)))
    values.push(Number(await client.value(expression)));
  return values;
}

describe.each(["pm0", "pas-down", "register"])("on %s", (machine) => {
  // biome-ignore format: a table
  test.each([
    [{ line: 8, condition: "i mod 100000 = 0" }, [100_000, 200_000, 300_000]],
    [{ line: 3, condition: "i > 299990 and list[i mod 7] = a[3] or -i = -5000" }, [5000, 299_993, 300_000]],
    [{ line: 3, condition: "not odd i and into / i = 4 and i > 299997" }, [299_998, 300_000]],
    [{ line: 3, hitCondition: "250000" }, [250_000]],
    [{ line: 8, hitCondition: "% 140000" }, [140_000, 280_000]],
    [{ line: 8, hitCondition: "> 299998" }, [299_999, 300_000]],
    [{ line: 3, condition: "even i", hitCondition: "% 70000" }, [140_000, 280_000]],
    [{ line: 8, condition: "1 / (i - 200000) = 7" }, [200_000]],
    [{ line: 8, condition: "a[2 + i / 300000 * 7] = 0" }, [300_000]],
  ])("%j stops at the same moments in both directions", async (breakpoint, moments) => {
    const client = await Debugger.run(PROGRAM, { machine, stopOnEntry: true, stopOnExit: true });
    await client.breakAt(breakpoint);
    expect(await valuesAtStops(client, "continue", "i", 9)).toEqual(moments);
    expect(await valuesAtStops(client, "reverseContinue", "i", 9)).toEqual(moments.toReversed());
  });

  test("a data breakpoint's condition sees the new value, and its hits are counted", async () => {
    const client = await Debugger.run(PROGRAM, { machine, stopOnEntry: true });
    await client.watch("Globals", "total", { condition: "total > 700000", hitCondition: "3" });
    expect([await client.go("continue"), await client.value("i")]).toEqual(["data breakpoint 3", "140003"]);
  });
});

test("an overflow and an unassigned element are found late in a hot loop", async () => {
  const text =
    "var i, n, a[200001];\nbegin n := 0; for i := 0 to 199999 do a[i] := 11000;\nfor i := 0 to 200000 do\nn := n + a[i] end.";
  const client = await Debugger.load(text);
  await client.ask("setExceptionBreakpoints", { filters: ["overflow", "unassigned"] });
  expect([await client.go("configurationDone"), await client.value("i")]).toEqual(["exception 4", "195225"]);
  expect([await client.go("continue"), client.stop.text]).toEqual([
    "exception 4",
    expect.stringContaining("a[200000]"),
  ]);
});

import { expect, test } from "vitest";
import { Debugger } from "../support/debugger.js";
import { IO_MACHINES } from "../support/programs.js";
import { askWhy } from "../support/why.js";

const CASE = `var n, x;
begin
  n := 3; x := 0;
  case n of @
    1: x := 10;
    2, 3: x := 20;
    4: x := 30
  end;
  write x
end.`;

test.each(IO_MACHINES)("a step goes straight to the arm, and says which labels it tried, on %s", async (machine) => {
  const client = await Debugger.run(CASE, { machine });
  await client.breakAt(5, 7);
  expect(await client.go("next")).toBe("step 6");
  const { conditions } = await client.ask("pl0/justDecided", { frameId: 1 });
  expect(conditions.map(({ result, text, values }) => `${result} ${values ?? text}`)).toEqual([
    "false 3 = 1",
    "true n = 2 or n = 3",
  ]);
  expect([await client.go("next"), ...(await client.repeat(2, "stepBack"))]).toEqual(["step 9", "step 6", "step 4"]);
  expect(await client.go("continue")).toBe("exit 0");
});

test.each([
  ["n", "", "n = 3"],
  ["f(n)", "function f(k) return k;", "f(n) = 3"],
])("Why This Value? leads from an arm to the selector %s", async (selector, declaration, operand) => {
  const text = CASE.replace("n of @", `${selector} of`).replace("x;", `x; ${declaration}`);
  const { client, question } = await askWhy(text, { variable: "x" });
  const { conditions } = await client.ask("pl0/why", question);
  expect(conditions.map(({ label }) => label)).toEqual([
    `${selector} = 2 or ${selector} = 3 was true: 3 = 2 or 3 = 3`,
    `${selector} = 1 was false: 3 = 1`,
  ]);
  for (const condition of conditions)
    expect((await client.ask("pl0/why", condition)).operands.map(({ label }) => label)).toEqual([operand]);
});

test("an array in parentheses is watched and named as it is written", async () => {
  const text = "var m(1:2, 1:2), i;\nbegin\n  i := 2; m(i, 1) := 5;\n  write m(2, 1) @\nend.";
  const client = await Debugger.run(text);
  expect([await client.value("m(i, 1) + 1"), await client.value("m[2][1]")]).toEqual(["6", "5"]);
  await expect(client.value("m(3, 1)")).rejects.toThrow("outside");
  const asked = await askWhy(text.replace(" @", ""));
  const { operands } = await asked.client.ask("pl0/why", asked.question);
  expect(operands.map(({ label }) => label)).toContain("m(2, 1) = 5");
});

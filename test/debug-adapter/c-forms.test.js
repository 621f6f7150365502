import { expect, test } from "vitest";
import { Debugger } from "../support/debugger.js";
import { askWhy } from "../support/why.js";

const LOOP = `var i, a, b;
begin
  for (i := 0; i < 2; i++) @
    if (i = 0)
      a := b := 5
    elif (i = 1)
      a := b++ + i;
  write a
end.`;

test.each(["pm0", "register"])("a step follows C's 'for' and 'elif', forwards and back, on %s", async (machine) => {
  const client = await Debugger.run(LOOP, { machine });
  const lines = [3, 4, 5, 3, 3, 4, 6, 7, 3, 3, 8];
  expect(await client.repeat(lines.length, "next")).toEqual(lines.map((line) => `step ${line}`));
  expect([await client.value("a"), await client.value("b")]).toEqual(["6", "6"]);
  expect(await client.repeat(3, "stepBack")).toEqual(["step 3", "step 3", "step 7"]);
  expect(await client.value("b")).toBe("5");
});

test("a watch does not count", async () => {
  const client = await Debugger.run(LOOP);
  await expect(client.value("i++")).rejects.toThrow("cannot assign");
});

test("Why This Value? leads through a store inside an expression", async () => {
  const { client, question } = await askWhy(LOOP.replace(" @", ""), { variable: "a" });
  const { operands } = await client.ask("pl0/why", question);
  expect(operands.map(({ label }) => label)).toEqual(["b = 5", "i = 1"]);
});

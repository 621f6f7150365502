import { describe, expect, test } from "vitest";
import { Debugger } from "../support/debugger.js";
import { IO_MACHINES } from "../support/programs.js";

/** A cause and all below it, as `label < text`, indented. */
async function treeOf(client, question, indent = "") {
  const { label, text, operands } = await client.ask("pl0/why", question);
  const lines = [`${indent}${label} < ${text}`];
  for (const operand of operands) lines.push(...(await treeOf(client, operand, `${indent} `)));
  return lines;
}

/** Runs a program to its last moment, and explains the last value that it printed. */
async function whyPrinted(text, attributes) {
  const client = await Debugger.run(text, { stopOnExit: true, ...attributes });
  const { text: printed, steps } = (await client.ask("pl0/picture")).output.pieces.at(-1);
  return treeOf(client, { label: printed.trim(), steps });
}

describe.each(IO_MACHINES)("on %s", (machine) => {
  test("a printed value leads back through arguments, elements and references to constants and input", async () => {
    const text = `const k = 2; var a[3], i, r;
      procedure scale(n, var into); into := n * k + n mod 4;
      begin read a[1]; i := 1; call scale(a[i] + 1, r); i := 9; write r end.`;
    expect(await whyPrinted(text, { machine, input: [4] })).toEqual([
      "11 < write r",
      " r = 11 < into := n * k + n mod 4",
      expect.stringMatching(/^ {2}n = 5 < (call )?scale\(a\[i\] \+ 1, r\)$/),
      "   a[1] = 4 < read a[1]",
      "   i = 1 < i := 1",
      "  k = 2 < a constant",
    ]);
  });
});

test.each(["pm0", "register"])("on %s, a result leads into its own activation of a recursion", async (machine) => {
  const text = "procedure f(n); if n = 0 then return 1 else return n * f(n - 1); write f(2) + f(0).";
  expect(await whyPrinted(text, { machine })).toEqual([
    "3 < write f(2) + f(0)",
    " f(2) = 2 < return n * f(n - 1)",
    "  n = 2 < f(2)",
    "  f(n - 1) = 1 < return n * f(n - 1)",
    "   n = 1 < f(n - 1)",
    "    n = 2 < f(2)",
    "   f(n - 1) = 1 < return 1",
    " f(0) = 1 < return 1",
  ]);
});

// biome-ignore format: a table
test.each([
  ["a.pl0", "var x; write x.", ["0 < write x", " x = 0 < never assigned: its cell happened to hold this"]],
  ["a.pl0", "procedure f(n); if n > 0 then return 1; write f(0).", ["0 < write f(0)", " f(0) = 0 < the call ended without a result"]],
  ["a.pl0", "var i; begin for i := 1 to 1 do ; write i end.", ["2 < write i", " i = 2 < the step of for i := 1", "  i = 1 < for i := 1"]],
  ["a.pl0", "var ok: boolean; n: integer; begin n := 3; ok := n > 2; write ok end.", ["1 < write ok", " ok = true < ok := n > 2", "  n = 3 < n := 3"]],
  ["a.p", "PROGRAM (X1) X2 := SUCC(X3) RESULT (X2)", [expect.stringMatching(/^1 < /), " X2 = 1 < X2 := SUCC(X3)", "  X3 = 0 < it starts at 0"]],
  ["a.pm0", "6 0 5\n10 0 2\n1 0 2\n2 0 4\n4 0 4\n3 0 4\n9 0 1\n11 0 3", ["10 < SIO 0 1 (write)", " cell 5 = 10 < STO 0 4", "  5 < SIO 0 2 (read)"]],
])("%s: %s", async (name, text, tree) => expect(await whyPrinted(text, { name, input: [5] })).toEqual(tree));

test("asking moves nothing, names the user's own edits, and leads to a moment on the right line", async () => {
  const client = await Debugger.run("var a, b;\nbegin\n  a := 1;\n  b := a + 1; @\n  write b\nend.");
  await client.ask("setExpression", { frameId: 1, expression: "a", value: "7" });
  await client.go("next");
  const { steps } = await client.ask("pl0/picture");
  expect(await treeOf(client, { name: "b" })).toEqual(["b = 8 < b := a + 1", " a = 7 < you set it"]);
  expect((await client.ask("pl0/picture")).steps).toBe(steps);
  expect(await client.go("pl0/seek", await client.ask("pl0/why", { name: "b" }))).toBe("goto 4");
  await expect(client.ask("pl0/why", { label: "", steps: 1e9 })).rejects.toThrow(/no such moment/);
});

test("a cause is found a billion instructions back, in a small history", async () => {
  const text = "var seed, i; begin seed := 6; i := 0; while i < 112000000 do i := i + 1; write seed * 7 end.";
  expect(await whyPrinted(text, { historyMiB: 1 })).toEqual(["42 < write seed * 7", " seed = 6 < seed := 6"]);
});

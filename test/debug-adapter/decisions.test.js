// The `conditions` of Why This Value?.
import { describe, expect, test } from "vitest";
import { presetNamed } from "../../compiler";
import { codeLines } from "../../machine/formats/listing";
import { BEGINNER_BUGS } from "../support/beginner-bugs.js";
import { generateProgram } from "../support/generated.js";
import { printProgram } from "../support/printed.js";
import { compile, execute, IO_MACHINES, SEED } from "../support/programs.js";
import { askWhy, firstRows } from "../support/why.js";

test.each(Object.entries(BEGINNER_BUGS))("twelve rows reach %s", async (_, { text, ...asked }) => {
  const faulty = text.split("\n").findIndex((line) => line.endsWith(" !")) + 1;
  const rows = await firstRows(await askWhy(text.replace(/ !$/m, ""), asked), 12);
  expect(rows.map(({ line }) => line)).toContain(faulty);
});

/** The conditions of a variable at the end, or of the last printed value, as `label > text`. */
async function conditionsOf(text, asked) {
  const { client, question } = await askWhy(text, asked);
  const { conditions } = await client.ask("pl0/why", question);
  const rows = await Promise.all(conditions.map((condition) => client.ask("pl0/why", condition)));
  for (const row of rows) expect(row.range).toBeDefined();
  return rows.map(({ label, text }) => `${label} > ${text}`);
}

describe.each(IO_MACHINES)("on %s", (machine) => {
  test("what let a statement run comes first, then what kept its value, the latest first and each once", async () => {
    const text = BEGINNER_BUGS["a wrong comparison"].text.replace(" !", "").replace("i < 4", "i < 5");
    expect(await conditionsOf(text, { machine, variable: "best", input: [5, 9, 2, 7, 8] })).toEqual([
      "x < best was true: 2 < 5 > led to best := x",
      "i < 5 was false: 5 < 5 > ended the loop",
      "x < best was false: 8 < 2 > skipped best := x",
    ]);
  });

  test("a decision counts for the element that it would have passed on", async () => {
    const text = `var a[4], i;
      procedure clear(var x); x := 0;
      procedure each(list[]); for i := 0 to 2 do if list[i] > 9 then call clear(list[i]);
      begin a[0] := 5; a[1] := 6; a[2] := 7; a[3] := 8; call each(a) end.`;
    expect(await conditionsOf(text, { machine, variable: "a[1]" })).toEqual([
      expect.stringMatching(/^list\[i\] > 9 was false: 6 > 9 > skipped (call )?clear\(list\[i\]\)$/),
    ]);
    expect(await conditionsOf(text, { machine, variable: "a[3]" })).toEqual([
      "i <= 2 was false: 3 <= 2 > ended the loop",
    ]);
  });
});

// biome-ignore format: a table
test.each([
  ["another variable", "var x, y; begin x := 1; if x > 5 then y := 2 end.", "x", []],
  ["a time before the store", "var x; begin if 1 > 5 then x := 2; x := 1 end.", "x", []],
  ["a call that only reads", "var x; procedure p(var r); write r; begin x := 1; if x > 5 then call p(x) end.", "x", []],
  ["a reference to another variable", "var x, y; procedure p(var r); if r > 5 then r := 0; begin y := 2; x := 1; call p(x); x := 1; call p(y) end.", "x", []],
  ["another element", "var a[3]; procedure p; a[2] := 0; begin a[1] := 1; if a[1] > 5 then a[0] := 2; if a[1] > 6 then call p end.", "a[1]", []],
  ["another row", "var g[2][2], i, j; begin g[0][1] := 1; i := 1; if i > 5 then for j := 0 to 1 do g[i][j] := 0 end.", "g[0][1]", []],
  ["an index that the branch changes", "var a[3], i; begin a[1] := 1; i := 0; if i > 5 then begin i := 1; a[i] := 0 end end.", "a[1]", ["i > 5 was false: 0 > 5 > skipped a[i] := 0"]],
  ["an element that a loop starts after", "var a[3], i; for i := 1 to 2 do a[i] := 0.", "a[0]", ["i <= 2 was false: 3 <= 2 > ended the loop"]],
  ["an element that a loop has passed", "var a[3], i; for i := 2 downto 0 do a[i] := 0.", "a[1]", ["i >= 0 was true: 1 >= 0 > led to a[i] := 0"]],
  ["calls within calls", "var x; procedure q(var r); r := 2; procedure p; call q(x); begin x := 1; if x > 5 then call p end.", "x", ["x > 5 was false: 1 > 5 > skipped call p"]],
  ["an else", "var x; begin x := 1; if not (x > 5) and odd x then write 0 else x := 2 end.", "x", ["not (x > 5) and odd x was true: not (1 > 5) and odd 1 > skipped x := 2"]],
  ["a condition cut short", "var x; begin x := 1; if (x > 5) and (x < 9) then x := 2 end.", "x", ["(x > 5) and (x < 9) was false: (1 > 5) and (…) > skipped x := 2"]],
  ["characters and truth", "var c: char; ok: boolean; begin c := 'a'; ok := false; if ok then c := 'x'; if c = 'b' then c := 'y' end.", "c", ["c = 'b' was false: 'a' = 'b' > skipped c := 'y'", "ok was false > skipped c := 'x'"]],
  ["a first pass of repeat", "var x, i; begin i := 0; repeat if i = 0 then x := 1; i := i + 1 until i > 0 end.", "x", ["i = 0 was true: 0 = 0 > led to x := 1", "i > 0 was true: 1 > 0 > ended the loop"]],
  ["a namesake", "var x; procedure p; var x; begin x := 2; x := 3 end; begin call p; x := 1; call p end.", "x", ["another x = 3, in p > x := 3"]],
  ["a namesake that only counts", "var i; procedure p; var i; for i := 1 to 2 do write i; begin i := 1; call p end.", "i", []],
  ["a copy", "var x, y; procedure p(n); n := n + 1; begin x := 1; y := 5; call p(x); call p(y) end.", "x", ["only its copy n = 2, in p > n := n + 1"]],
  ["values that go round a loop", "var a, b, t, i; begin a := 0; b := 1; for i := 1 to 5 do begin t := a + b; a := b; b := t end end.", "b", ["i <= 5 was false: 6 <= 5 > ended the loop", "at first, a = 0 > a := 0", "at first, b = 1 > b := 1"]],
  ["a sum that was never cleared", "var s, i; for i := 1 to 3 do s := s + i.", "s", ["i <= 3 was false: 4 <= 3 > ended the loop", "at first, s = 0 > never assigned: its cell happened to hold this"]],
])("%s", async (_, text, variable, rows) => expect(await conditionsOf(text, { variable })).toEqual(rows));

test("a decision in a deeper call cannot keep a local of this one", async () => {
  const text = `procedure p(n); var v;
    begin v := n; if n > 0 then call p(n - 1); if n > 5 then v := 0; write v end;
    call p(2).`;
  const rows = await firstRows(await askWhy(text), 9);
  expect(rows.filter(({ kind }) => kind === "decision").map(({ label }) => label)).toEqual(["n > 5 was false: 2 > 5"]);
});

test("a loop is named once, however many of its passes are opened", async () => {
  const { text, input } = BEGINNER_BUGS["a sum that misses its last term"];
  const rows = await firstRows(await askWhy(text.replace(" !", ""), { input }), 40);
  expect(rows.filter(({ kind }) => kind === "decision")).toHaveLength(1);
});

test("a long chain of conditions goes on under its last row", async () => {
  const chain = [1, 2, 3, 4, 5, 6].map((n) => `if x = ${n} then write ${n}`).join("\nelse ");
  const rows = await firstRows(await askWhy(`var x; begin x := 6; ${chain} end.`), 20, (row) => row.conditions);
  expect(rows.map(({ depth, line }) => `${depth} ${line}`)).toEqual(["0 6", "1 6", "1 5", "1 4", "1 3", "2 2", "2 1"]);
});

test("machine code has decisions too, by their mnemonics", async () => {
  const code =
    "7 0 4\n6 0 4\n4 1 4\n2 0 0\n6 0 5\n1 0 7\n4 0 4\n3 0 4\n1 0 2\n2 0 10\n8 0 12\n5 0 1\n3 0 4\n9 0 1\n11 0 3";
  const rows = await firstRows(await askWhy(code, { name: "a.pm0" }), 3);
  expect(rows.map(({ label, text, line }) => `${label} > ${text} on ${line}`)).toEqual([
    "7 > SIO 0 1 (write) on 14",
    "cell 5 = 7 > STO 0 4 on 7",
    "JPC 0 12 jumped: 7 < 2 was false > skipped CAL 0 1 on 11",
  ]);
});

test("a decision is found among millions, and is a moment to go to", async () => {
  const text = `var a[100], i, x;
    begin a[7] := 1; i := 0;
      while i < 3000000 do begin x := i / 30000;
        if x < 0 then a[x] := 0;
        i := i + 1 end end.`;
  const { client, question } = await askWhy(text, { variable: "a[7]" });
  const [, , row] = await firstRows({ client, question }, 3);
  expect(row.label).toBe("x < 0 was false: 7 < 0");
  expect(await client.go("pl0/seek", row)).toBe("goto 4");
  expect(await client.value("i")).toBe("239999");
});

test("a question that no answer gave is refused", async () => {
  const { client, question } = await askWhy("write 1.");
  for (const wrong of [{ shown: 3 }, { ran: 999 }, { other: "store" }])
    await expect(client.ask("pl0/why", { ...question, ...wrong })).rejects.toThrow(/not a question from/);
});

test("another statement that changes a value in the loop is named, however long ago it ran", async () => {
  const text = "var s, i; begin s := 0; for i := 1 to 9 do if i = 2 then s := s - i else s := s + i end.";
  expect((await conditionsOf(text, { variable: "s" })).slice(-2)).toEqual([
    "at first, s = 0 > s := 0",
    "earlier, s = -1 > s := s - i",
  ]);
});

test("the decisions that set a flag come right under the one that tests it", async () => {
  const text = "var n, big; begin n := 3; big := 0; if n > 5 then big := 1; if big = 0 then write 7 end.";
  const rows = await firstRows(await askWhy(text), 9, (row) => row.conditions);
  expect(rows.map(({ label }) => label)).toEqual(["7", "big = 0 was true: 0 = 0", "n > 5 was false: 3 > 5"]);
});

test("a limit that is read once leads to its expression", async () => {
  const files = { "pl0.json": JSON.stringify({ dialect: "extended", rules: { forLimit: "once" } }) };
  const text = "var i, n; begin n := 1; for i := 2 to n + 1 do write 7 end.";
  const rows = await firstRows(await askWhy(text, { files }), 9);
  expect(rows.map(({ label }) => label)).toEqual(["7", "i <= n + 1 was true: 2 <= 2", "i = 2", "n + 1 = 2", "n = 1"]);
});

test("other requests are answered during a long search, and the session's end stops it", async () => {
  const text = `var x, i; begin x := 1; i := 0;
    while i < 50000000 do begin if i < 0 then x := 2; i := i + 1 end end.`;
  const { client, question } = await askWhy(text, { variable: "x" });
  const answer = client.ask("pl0/why", question).catch(({ message }) => message);
  expect(await client.value("x")).toBe("1");
  await client.ask("disconnect");
  expect(await answer).toBe("The session has ended.");
});

const HOLDS = {
  "=": (a, b) => a === b,
  "<>": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

test("in random programs and in their code, each row has its place, and a decision's values bear it out", async () => {
  const [dialect, input] = [presetNamed("extended"), Array.from({ length: 200 }, (_, index) => index % 7)];
  let checked = 0;
  for (let round = 0; round < 300 && checked < 40; round++) {
    const machine = round % 2 ? "pm0" : "register";
    const source = printProgram(generateProgram(SEED + round, dialect), dialect, round);
    const executable = compile(source, { dialect, machine });
    const printed = execute(executable, input);
    const hasFault = printed.some((value) => value.length > 1);
    if (hasFault || !printed.some(Number.isInteger)) continue;
    const isCode = round % 3 === 0;
    const text = isCode ? codeLines(executable).join("\n") : source;
    const asked = await askWhy(text, { machine, input, ...(isCode ? { name: "a.pm0" } : { dialect: "extended" }) });
    for (const { kind, label, range } of await firstRows(asked, 20)) {
      if (!isCode || kind === "decision") expect(range, `${label} in\n${text}`).toBeDefined();
      const [, first, relation, second] = /: (-?\d+) ([<=>]+) (-?\d+)( was \w+)?$/.exec(label) ?? [];
      if (!relation) continue;
      expect(label).toContain(`was ${HOLDS[relation](Number(first), Number(second))}`);
      checked++;
    }
  }
  expect(checked).toBeGreaterThanOrEqual(40);
});

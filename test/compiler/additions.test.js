import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { analyse, Code, presetNamed } from "../../compiler";
import { Machine } from "../../machine/machine";
import { textOfOutput } from "../../machine/output";
import { findOnPath } from "../../scripts/commands.mjs";
import { parseConfig } from "../../tooling/settings/config";
import { folderWith, pl0 } from "../support/command.js";
import { compile, IO_MACHINES, outputOf, problems, read } from "../support/programs.js";

const errors = (text, settings) => problems(text, settings, ["error"]);
const dialectOf = (json) => parseConfig(JSON.stringify(json)).choices.dialect;

function textOf(text, settings) {
  const machine = new Machine(compile(text, settings));
  let printed = "";
  for (let stop = machine.run(1e6); stop.reason === "output"; stop = machine.run(1e6)) printed += textOfOutput(stop);
  return printed;
}

// biome-ignore format: a table
const MEANINGS = [
  ["var a[3], i; begin for i := 0 to 2 do a[i] := i * i; write a[2] end.", [4]],
  ["var a[-1..1], b[1:2]; begin a[-1] := 5; b[2] := 6; write(a[-1], b[2]) end.", [5, 6]],
  ["const n = 2; var a size n; begin a[1] := 3; write a[1] end.", [3]],
  ["array g[2][3]; begin g[1][2] := 7; g[0, 2] := 8; write(g[1, 2], g[0][2]) end.", [7, 8]],
  ["var a: array[3] of integer; i: integer; begin i := 3; a[i] := 1 end.", ["bad-index"]],
  ["var i; begin for i := 3 downto 2 do write i; for i := 1 to 0 do write 9; for i := 1 to 5 by 3 do write i end.", [3, 2, 1, 4]],
  ["var i, n; begin n := 3; for i := 1 to n do n := n - 1; write i end.", [3]],
  ["var i; begin i := 5; do i++ while i < 3; write i end.", [6]],
  ["var i; begin i := 0; while 1 = 1 do begin i += 2; if i > 4 then break end; write i; exit; write 0 end.", [6]],
  ["var x; begin x := 0; if x <> 0 and 1 / x = 1 or not x = 1 then write 1 end.", [1]],
  ["var x; begin x := 2; if (x > 1) && ((x < 2) || !(x == 3)) then write 1 end.", [1]],
  ["var a, b[2]; procedure twice(var n); n *= 2; begin a := 2; b[1] := 3; call twice(a); call twice(b[1]); write(a, b[1]) end.", [4, 6]],
  ["var a[4]; procedure last(list[], n); list[n] := 1; begin call last(a, 3); write a[3]; call last(a, 4) end.", [1, "bad-index"]],
  ["var i; for i := 1 to 5 do case i of 1: write 10; 2, 3: write 20; 4: ; else write 0 end.", [10, 20, 20, 0]],
  ["var i; begin i := 2; case i: 1: write 5; 2: write 6; endcase end.", [6]],
  ["program p; var i; begin i := 2; call writei(i); halt; call writei(3) end.", [2]],
  ["var halt, writei; begin halt := 4; writei := halt; write writei end.", [4]],
  ["const k = 2; var i; for i := -2 to 4 do case i of -k: write 1; k, 3: write 2; 'a': write 3 endcase.", [1, 2, 2]],
  ["var i; for i := 1 to 3 do case i of when 1: write 1; write 2 when 2: default write 3; write 4 end.", [1, 2, 3, 4]],
  ["var i; for i := 1 to 2 do case i of 1: if i > 1 then write 1; else write 2 end.", [2]],
  ["var i; for i := 1 to 2 do case i of 1: if i > 1 then write 1 else write 2 end.", [2]],
  ["var i; begin for i := 1 to 3 do case i of 2: break; otherwise: write i end; case i of end end.", [1]],
  ["var case, when; begin case := 1; when := 2; write case + when end.", [3]],
  ["const n = 2; var v(-1:n), m(1:2, 1:2); begin v(-1) := 2; m(2, 1) := 5; v(n) := m(v(-1), 1); v(n) += 1; write v(2) end.", [6]],
  ["var v(2), i; procedure twice(var n); n *= 2; begin v(1) := 3; twice(v(1)); write v(1); i := 2; v(i) := 0 end.", [6, "bad-index"]],
  ["var v(1:2); procedure p; procedure v(n); write n; v(7); begin v(1) := 3; call p; write v(1) end.", [7, 3]],
  ["forward b; procedure a; call b; procedure b; write 2; call a.", [2]],
  ["var ok: boolean; begin ok := 1 < 2; if ok then write 7 div 2 end.", [3]],
  ["var a[2], i; procedure p; i := 1; begin i := 0; a[0] := 1; a[i] += 5; p; write(a[0], i) end.", [6, 1]],
];

describe("what the additions mean", () => {
  test.each(MEANINGS)("%s", (text, output) => {
    for (const machine of IO_MACHINES) expect([machine, outputOf(text, [], { machine })]).toEqual([machine, output]);
  });

  test("a type may stand in the place of 'var'", () => {
    const flags = "var n; bool a, b[2]; begin n := 3; a := n > 2; b[1] := not a; if a then write b[1] end.";
    expect(outputOf(flags)).toEqual([0]);
    expect(outputOf("integer n; procedure p(int a; char b); integer k; begin k := a; write k end; p(4, 5).")).toEqual([
      4,
    ]);
    expect(outputOf("var char, bool; begin char := 1; bool := 2; write char + bool end.")).toEqual([3]);
  });

  test("a declaration that starts with a type is one error where it is misplaced, or not in the dialect", () => {
    const codesOf = (source, options) => analyse(source, options).diagnostics.map(({ code }) => code);
    expect(codesOf("begin write 1; bool b; b := 1; write b end.")).toEqual([Code.MisplacedDeclaration]);
    const pinned = { dialect: presetNamed("buaa") };
    expect(codesOf("var a; char b; begin a := 1; b := a; write(b) end.", pinned)).toEqual([Code.ForeignHabit]);
  });

  test("'&' passes the one parameter after it by reference", () => {
    const set = "procedure p(a, &b, c, &d[2]); begin a := 5; b := 6; c := 7; d[1] := 8 end;";
    expect(
      outputOf(`var x, y, z, v[2]; ${set} begin x := 1; z := 3; p(x, y, z, v); write(x, y, z, v[1]) end.`),
    ).toEqual([1, 6, 3, 8]);
  });

  test("a 'for' with 'step' and 'until' counts either way, and ends no 'repeat'", () => {
    const loops = "for i := 1 step 2 until 4 do write i; for i := step step -1 until 8 do write i";
    expect(outputOf(`var i, step; begin step := 9; repeat ${loops} until 0 < 1 end.`)).toEqual([1, 3, 9, 8]);
  });

  test("a function sets its result and goes on, or returns it", () => {
    expect(outputOf("function f(n: integer): integer; begin f := n; write 0 end; write f(4).")).toEqual([0, 4]);
    expect(outputOf("function f(n) begin return n; write 0 end; write f(4).")).toEqual([4]);
    expect(outputOf("procedure int f(n); begin f := n; write 0 end; write f(4).")).toEqual([0, 4]);
    expect(outputOf("procedure int f(int n); return n + 1; write f(4).")).toEqual([5]);
  });

  test("the selector of a case is evaluated once", () => {
    const text = "function f(n) begin write n; return n end; case f(3) of 1: write 10; 2, 3: write 30 end.";
    expect(outputOf(text)).toEqual([3, 30]);
  });

  test.each([
    ["begin write('a = ', 1); write(2); writeln; writeln('b') end.", "a = 12\nb\n"],
    ["function f(x) return x; begin write f(1); write 2; writeln end.", "1 2 \n"],
    ['begin write("n", 1, 2); write("say \\"hi\\"\\n") end.', 'n1 2\nsay "hi"\n'],
    ["var c: char; begin c := 'a' + 1; write(c); write(c + 0) end.", "b\n98\n"],
    ["begin writeChar 27; writeChar 99; writeChar 10 end.", "\ufffdc\n"],
  ])("%s prints its text", (text, printed) => expect(textOf(text)).toBe(printed));

  test("a file that declares a new word, or has no array, reads as it always did", () => {
    expect(
      outputOf("var for, size, and; begin for := 1; size := 2; and := 3; if for [ size then write and end."),
    ).toEqual([3]);
    expect(errors("var x; begin x := 1 end")).toEqual(["9 end"]);
    expect(errors("program p; var x; begin x := 1 end")).toEqual([]);
  });
});

describe("mistakes", () => {
  test.each([
    ["var x, a[2]; x[1] := 0.", "123"],
    ["var x, a[2]; x := a.", "123"],
    ["var v(1:3); v(4) := 0.", "125 4"],
    ["var v(1:3); write v(1, 2).", "123"],
    ["var v(1:3), x; x(1) := 0.", "123"],
    ["var a[3]; write a(1).", "15 a"],
    ["case 1 of 1: write 1; 2, 1: write 2 end.", "185 1"],
    ["const k = 3; case 1 of 3: write 1; k: write 2 end.", "185 k"],
    ["case 1 of 1..5: write 1 end.", "170"],
    ["var n; case 1 of n: write 1 end.", "126 n"],
    ["case 1 of 1: write 1 2: write 2 end.", "10 2"],
    ["case 1 of 1: write 1; write 2; 2: write 3 end.", "19 write 2"],
    ["case 1 of 1: write 1; else write 2; 2: write 3 end.", "19 2"],
    ["case 1 of 1 write 1; 2: write 2 end.", "121"],
    ["case 1 of 1: write 1; 2 write 2 end.", "121"],
    ["case 1 1: write 1 end.", "121"],
    ["case 1 of 1: ; ): write 2 end.", "110 )"],
    ["case of 1: write 1 end.", "24 of"],
    ["begin case 1 of 1: write 1; write 2 end.", "17"],
    ["var a[2][2]; a[1] := 0.", "123"],
    ["var x; procedure p(var n); n := 1; call p(x + 1).", "124 x + 1"],
    ["var a[2]; a[2] := 0.", "125 2"],
    ["var n, a[n]; a[0] := 0.", "126 n"],
    ["var a[2000000000]; a[0] := 0.", "127 a"],
    ["break.", "128 break"],
    ["forward p; call p.", "129 p"],
    ["var x: real; begin x := 1.5; x := x / 2.0 end.", "170 real"],
    ["var x; begin switch (x) begin case 1: x := 2 end end.", "170"],
  ])("%s is one located error", (text, error) => {
    expect(errors(text).map((found) => found.slice(0, error.length))).toEqual([error]);
  });

  test("warnings know that a call may assign what it is lent", () => {
    expect(problems("var x; procedure p(var n); n := 1; begin call p(x); write x end.", {}, ["warning"])).toEqual([]);
    expect(
      problems("var x; procedure p(var n); n := n - 1; begin x := 2; while x > 0 do call p(x) end.", {}, ["warning"]),
    ).toEqual([]);
  });
});

describe("dialects", () => {
  test("a classic file hears once of each addition", () => {
    const text = "var i; begin for i := 1 to 2 do write i; for i := 1 to 2 do write i end.";
    expect(problems(text)).toEqual(["215 for"]);
  });

  test.each([
    ["var a[2]; a[0] := 1.", /arrays/],
    ["var i; for i := 1 to 2 do write i.", /'for'/],
    ["if 1 = 1 and 2 = 2 then write 1.", /'and'/],
    ['write "hi".', /text|string/i],
  ])("a classic preset names what it lacks in %s", (text, name) => {
    const { diagnostics } = read(text, { dialect: "ucf-var" });
    expect(diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message)).toEqual([
      expect.stringMatching(name),
    ]);
  });

  test("an instructor can have the textbook plus for and arrays, and no more", () => {
    const dialect = dialectOf({
      dialect: "textbook",
      keywords: { for: "for" },
      rules: { arrays: true, arrayBase: 1, forLimit: "once" },
    });
    const text = "var a[2], i, n; begin n := 2; for i := 1 to n do begin a[i] := i; n := 0 end; write(a[2]) end.";
    expect(outputOf(text, [], { dialect })).toEqual([2]);
    expect(errors("var i; i += 1.", { dialect })).toHaveLength(1);
  });
});

describe("the command", () => {
  const GREETING = "var c: char; begin write('% \"*/??/ '); read(c); writeln(c, c + 1); writeChar 27 end.";

  test("says when code needs an instruction that the course's machine lacks, and runs that code", () => {
    const folder = folderWith({ "a.pl0": "var a[2]; begin a[1] := 4; write a[1] end.", "b.pl0": "write 1." });
    expect(pl0(folder, "compile a.pl0 -o a.pm0").stderr).toMatch(/needs ADR, .* which the pm0 machine lacks/);
    expect(pl0(folder, "compile b.pl0 -o b.pm0").stderr).toBe("");
    expect(pl0(folder, "run a.pm0").stdout).toBe("4\n");
  });

  test("names the array, the index and the bounds in a fault", () => {
    const folder = folderWith({ "a.pl0": "var a[1..3], i; begin read i; a[i] := 0 end." });
    expect(pl0(folder, "run a.pl0", { input: "4" })).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/4.*'a'.*1 to 3/),
    });
  });

  test("grades text by its words", () => {
    const program = (expected) =>
      `/* input: 'x' */ /* expect: ${expected} */ var c: char; begin read(c); writeln('got ', c, ' ', 7) end.`;
    const folder = folderWith({ "right.pl0": program('"got  x" 7'), "wrong.pl0": program('"got y" 7') });
    expect([pl0(folder, "test right.pl0").status, pl0(folder, "test wrong.pl0").status]).toEqual([0, 1]);
  });

  test.skipIf(!findOnPath("cc", "gcc", "clang"))("keeps text as text in a native program", () => {
    const folder = folderWith({ "a.pl0": GREETING });
    pl0(folder, "compile a.pl0 --target exe -o a.exe");
    const printed = '% "*/??/ é234\n\ufffd';
    expect(spawnSync(join(folder, "a.exe"), { input: "é", encoding: "utf8" }).stdout).toBe(printed);
    expect(pl0(folder, "run a.pl0", { input: "é" }).stdout).toBe(printed);
  });
});

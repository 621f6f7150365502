// The forms that some courses take from C. Most are also a beginner's mistake.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findOnPath } from "../../scripts/commands.mjs";
import { Lines } from "../../text/lines";
import { applyEdits } from "../../text/spans";
import { format } from "../../tooling/editing/format";
import { indent } from "../../tooling/editing/indentation";
import { parseConfig } from "../../tooling/settings/config";
import { folderWith, pl0 } from "../support/command.js";
import { IO_MACHINES, outputOf, problems, read } from "../support/programs.js";
import { holdsFormat } from "../support/properties.js";

const errors = (text, settings) => problems(text, settings, ["error"]);
const warnings = (text, settings) => problems(text, settings, ["warning"]);

// biome-ignore format: a table
const MEANINGS = [
  ["var i; for (i := 0; i < 3; i++) write i.", [0, 1, 2]],
  ["var i; begin for (i := 5; i # 3; --i) do write i; for (; i < 0;) write 9 end.", [5, 4]],
  ["var i; begin i = 0; for (;;) begin i = i + 1; if (i == 2) break end; write i end.", [2]],
  ["var i; for (i := 1; i < 4; i += 1) if (i = 1) write 10; elif (i = 2) write 20; else write 30.", [10, 20, 30]],
  ["var i; for i := 1 to 3 do if i = 1 then write 1 elsif i = 2 then write 2; write 2 else write 3 fi.", [1, 2, 2, 3]],
  ["var n; begin n := 2; while (n) --n; if (n + 1) write n; if (n < 1) && (n > -1) write 7 end.", [0, 7]],
  ["var a, b, v[2]; begin a := v[1] := b := 4; write(a, b, v[1]) end.", [4, 4, 4]],
  ["var a, b; begin a = b = 3; write a + b end.", [6]],
  ["var i, v[3]; begin i := 0; v[i++] := v[i++] := 7; v[2] := 1; write(v[0], v[1], i, v[i]++, ++v[i]) end.", [7, 7, 2, 1, 3]],
  ["var a; begin a := 4; a++; write a++ + a; write a-- - --a; write a - -a; write - -a; write ---a end.", [11, 2, 8, 4, -3]],
  ["var v(1:2); begin v(1) := v(2) := 1; write 2 * v(1)++; write v(1) end.", [2, 2]],
  ["var a; procedure p(var n); write n++ * 10 + n; begin a := 1; call p(a); write a end.", [12, 2]],
  ["var i; begin i := 1; case i++ of 2: write 2; 1: write 1 end; if i > 9 && i++ > 0 then write 0; write i end.", [1, 2]],
  ["var a, b; begin a := 2; b := 0; if a && !b then write 1; if (a - 2 || b) then write 2 end.", [1]],
  ["var v[2]; procedure fill(list[2], n) var i; for i := 0 to 1 do list[i] := n; begin fill(v, 6); write v[1]; exit(); write 0 end.", [6]],
];

describe("what they mean", () => {
  test.each(MEANINGS)("%s", (text, output) => {
    for (const machine of IO_MACHINES) expect([machine, outputOf(text, [], { machine })]).toEqual([machine, output]);
    holdsFormat(text, "auto");
  });

  test.skipIf(!findOnPath("cc", "gcc", "clang")).each(MEANINGS.slice(1, 12))("natively: %s", (text, output) => {
    const folder = folderWith({ "a.pl0": text });
    pl0(folder, "compile a.pl0 --target exe -o a.exe");
    expect(spawnSync(join(folder, "a.exe"), { encoding: "utf8" }).stdout).toBe(`${output.join("\n")}\n`);
  });

  test("an empty 'print' is a line end", () => {
    const folder = folderWith({ "a.pl0": "begin print(1); print(); print(2) end." });
    expect(pl0(folder, "run a.pl0").stdout).toBe("1\n\n2\n");
  });

  test.each(["auto", "matias", "extended"])("'--a' is two signs in a file that never counts, under %s", (dialect) => {
    expect(outputOf("var a; begin a := 3; write --a; write a--a; write a++ + a end.", [], { dialect })).toEqual([
      3, 6, 6,
    ]);
  });

  test("signs that look as if they counted draw a warning", () => {
    for (const [use, signs] of [
      ["++v[0]", "++"],
      ["v[0]-- + 1", "--"],
    ])
      expect(warnings(`var v[1]; begin read v[0]; write ${use} end.`)).toEqual([`216 ${signs}`]);
    expect(warnings("var v[1]; begin read v[0]; write 1--v[0] end.")).toEqual([]);
  });

  test("a course can choose some", () => {
    const { dialect } = parseConfig('{ "dialect": "textbook", "rules": { "incrementValues": true } }').choices;
    expect(outputOf("var a; begin a := 3; write ++a end.", [], { dialect })).toEqual([4]);
    expect(errors("var a, b; a := b := 3.", { dialect })).toEqual(["119 :="]);
  });
});

describe("a mistake does not look right", () => {
  test.each([
    ["var a; begin read a; if (a > 1) then write 1; if (a > 2) write 2 end.", "16 write"],
    ["var a; begin read a; if a > 2 write 2 end.", "16 write"],
    ["var a; begin read a; if a > 0 then while (a > 2) a := 1 end.", "18 a"],
    ["procedure p begin write 1 end; call p.", "5 begin"],
    ["procedure p(n); write n; procedure q(n) begin write n end; call q(1).", "5 begin"],
    ["var a; begin read a; if a = 1 || 2 then write 1 end.", "20 then"],
    ["var a, b; begin a :=\nb := 1 end.", "24 :="],
    ["const k = 1; var a; a := k := 2.", "12 k"],
    ["const k = 1; write k++.", "12 k"],
    ["var i; for (i := 0 i < 3; i++) write i.", "121 i"],
  ])("%j is an error", (text, error) => expect(errors(text)).toEqual([error]));

  test.each([
    ["var i; for (i := 0; i < 3; i := i + 1) write i.", "for"],
    ["if (1 < 2) write 1.", "if (1 < 2)"],
    ["var a, b; begin a := b := 1; write a + b end.", ":="],
    ["var a; begin a := 1; write a++ end.", "a++"],
    ["var a; begin read a; if a = 1 then write 1 elif a = 2 then write 2 end.", "elif"],
    ["procedure p(n) begin write n end; call p(1).", "procedure p(n)"],
    ["write().", "write"],
  ])("%j alone draws a warning, and is an error in a classic dialect", (text, place) => {
    expect(problems(text)).toEqual([`216 ${place}`]);
    expect(read(text, { dialect: "matias" }).hasErrors).toBe(true);
  });

  test("one omission draws a warning beside any addition, and several are a course's way", () => {
    const program = (more) => `var v[2]; begin read v[0]; if (v[0] > 1) write 1${more} end.`;
    expect(warnings(program(""))).toEqual(["216 if (v[0] > 1)"]);
    expect(warnings(program("; if (v[0] > 2) write 2"))).toEqual([]);
  });

  test("a value beside '&&' draws a warning beside any addition", () => {
    expect(warnings("var v[2], a; begin read(a, v[0]); if a && v[0] > 0 then write 1 end.")).toEqual(["216 a"]);
  });

  test.each([
    ["if (1 < 2) write 1.", "if (1 < 2) then write 1."],
    ["var a; begin read a; while(a > 0)a := a - 1 end.", "var a; begin read a; while(a > 0) do a := a - 1 end."],
    ["procedure p(n)\nbegin write n end; call p(1).", "procedure p(n);\nbegin write n end; call p(1)."],
    ["if 2 < 1 then write 1 elseif 1 < 2 then write 2.", "if 2 < 1 then write 1 else if 1 < 2 then write 2."],
  ])("the fix of %j writes the classic form", (text, fixed) => {
    const { fixes } = read(text).diagnostics.find(({ code }) => code === 216);
    expect(applyEdits(text, fixes[0].edits)).toBe(fixed);
  });
});

test.each([
  ["var i, v[1]; for (i := 0; i < 3; v[0] := i) write i.", ["202 i < 3"]],
  ["var i, v[1]; begin for (i := 0; i < 3; i++); write i end.", ["206 ;"]],
  ["var i, n, v[1]; for (i := 0; i < 3; i += n) n := 1.", []],
  ["var i, v[1]; for (; i < 3; i++) write 1.", ["200 i"]],
  ["var i, v[1]; begin i := 0; while i++ < 3 do write 1 end.", []],
])("the warnings of %j follow the order in which it runs", (text, expected) =>
  expect(warnings(text)).toEqual(expected),
);

test("the formatter and the indenter agree on them", () => {
  const tidy = `var i, n, v[3];
procedure show(k)
  var t;
  begin
    t := n := k++ + --k;
    if (t > 1)
      print(t)
    elif (t < 0)
      while (t < 0)
        ++t
    else
      exit()
  end;
begin
  for (i := 0; i < 3; i++)
    if (i > 0)
      show(v[i]-- - - -n);
  for (;;)
    break
end.
`;
  const flush = tidy.replace(/^ +/gm, "");
  const loose = flush.replace(/[(;]/g, " $& ").replace(/\+\+|--/g, " $& ");
  expect(applyEdits(loose, format(read(loose)))).toBe(tidy.replace("print(", "print ("));
  const lines = new Lines(flush);
  expect(applyEdits(flush, indent(read(flush), lines, { first: 0, last: lines.count - 1 }, "  "))).toBe(tidy);
});

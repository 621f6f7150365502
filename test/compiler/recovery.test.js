import { expect, test } from "vitest";
import { outputOf, problems, read } from "../support/programs.js";

const errors = (text, settings) => problems(text, settings, ["error"]);

test.each([
  ["var a\nbegin a := 1 end.", "5 a"],
  ["var a, ; begin a := 1 end.", "4 ;"],
  ["var a := 1, b; begin a := b end.", "5 :="],
  ["var a;\nif, b; a := b.", "4 if"],
  ["vra a; begin a := 1 end.", "7 vra"],
  ["var a; begn a := 1; a := 2 end.", "7 begn"],
  ["var a; begin a := 1; a := 2 edn.", "17 edn"],
  ["var a; begin a := 1; if a > 0 thn a := 2 end.", "16 thn"],
  ["var a; begin a := 1; whiel a > 0 do a := 0 end.", "7 whiel"],
  ["var a; begin a := 1; while a > 0 then a := 0 end.", "18 then"],
  ["var a; begin if a => 0 then a := 0 end.", "24 =>"],
  ["var a; begin a : = 1 end.", "13 : ="],
  ["var a; begin a := 1.5; a := 2 end.", "170 1.5"],
  ["var a; begin a := 3 $ 4 end.", "100 $"],
  ["var a; begin a := (1 + 2)); a := 2 end.", "110 )"],
  ["begin write “5” end.", "101 “5”"],
  ["var a; begin a ：= 1 end.", "101 ：="],
  ["begin n := 1; n := n + n; write n end.", "11 n"],
  ["var a; begin a := 1, a := 2 end.", "10 ,"],
  ["var a; begin a := 1 end;", "9 ;"],
  ["procedure p; begin write 1 end.\nbegin call p end.", "5 ."],
  ["procedure p\nbegin write 1 end;\nbegin call p end.", "5 p"],
  ["procedure p;\n  write 1;\n  write 2\nend;\nbegin call p end.", "118 write"],
  ["procedure p;\nbegin\n  write 1;\nbegin\n  call p\nend.", "17 ;"],
  ["var a;\nbegin\n  while a > 0 do begin\n    a := 0;\n  write a\nend.", "17 ;"],
  ["var a;\nbegin\n  if a > 0 then\n    a := 0\n  end;\n  write a\nend.", "118 end"],
  ["procedure a; call b; procedure b; write 1; call a.", "11 b"],
  ["const n = 1; var n; n := 2.", "29 n"],
  ["begin write 1 /* open", "102 /*"],
  ["", "9 "],
  ["var a, b\nconst k = 1, m = 2; a := k + m + b.", "5 b"],
  ["var i; begin i := 1; i i > 0 then write i end.", "7 i"],
  ["var a;\nbegin\n  read a;\n  if a = 1 then\n    write 1\n  endif\nend.", "119 endif"],
  ["var a; /* one\nprocedure p; /* two */\n  a := 1;\ncall p.", "212 /*"],
])("one mistake is one error: %j", (text, expected) => expect(errors(text)).toEqual([expected]));

test("independent mistakes are all reported", () => {
  const text = "const k 1;\nvar a b;\nbegin\n  a := ;\n  k := 2\n  if a then c := 1;\n  call a\nend";
  expect(errors(text)).toEqual(["3 1", "5 b", "24 ;", "12 k", "10 2", "20 then", "11 c", "15 a", "9 end"]);
});

test("a later sibling, and another block's name, are explained", () => {
  expect(read("procedure a; call b; procedure b; write 1; call a.").diagnostics[0].message).toMatch(
    /declared further down/,
  );
  expect(read("procedure a; var n; n := 1; write n.").diagnostics[0].message).toMatch(/belongs to procedure 'a'/);
});

test("P reports each mistake, and its loop warnings beside them", () => {
  const text =
    "PROGRAM (X1 X2)\nX3 := 4\nWHILE X3 != 1 DO X3 := 0 END\nWHILE X1 != 0 DO END\nWHILE X2 != 0 DO X1000 := 0 END\nRESULT (X1";
  expect(problems(text, { dialect: "p" })).toEqual([
    "130 X2",
    "210 4",
    "132 1",
    "206 X1 != 0",
    "202 X2 != 0",
    "131 X1000",
    "22 X1",
  ]);
});

const NESTINGS = {
  parentheses: (depth) => `write ${"(1 + ".repeat(depth)}0${")".repeat(depth)}.`,
  blocks: (depth) => `${"begin ".repeat(depth)}write ${depth}${" end".repeat(depth)}.`,
  statements: (depth) => `${"if 1 = 1 then begin ".repeat(depth)}write ${depth}${" end".repeat(depth)}.`,
  procedures: (depth) => `${"procedure p; ".repeat(depth)}write ${depth}${"; call p".repeat(depth)}.`,
};

test.each(Object.entries(NESTINGS))("%s nest 500 deep, and any deeper is one error", (_name, nested) => {
  expect(outputOf(nested(500))).toEqual([500]);
  for (const depth of [501, 100_000]) expect(read(nested(depth)).diagnostics.map(({ code }) => code)).toEqual([112]);
});

test("the kinds of nesting also have a limit together", () => {
  const inside = (depth) =>
    NESTINGS.statements(depth).replace(`write ${depth}`, NESTINGS.parentheses(500).slice(0, -1));
  expect([outputOf(inside(50)), errors(inside(51))]).toEqual([[500], ["112 ("]]);
});

test("chains may be 100,000 long", () => {
  const branches = Array.from({ length: 100_000 }, (_, n) => `if n = ${n} then write ${n}`).join(" else ");
  expect(outputOf(`write 0${" + 1".repeat(100_000)}.`)).toEqual([100_000]);
  expect(outputOf(`var n; begin read n; ${branches} end.`, [99_999])).toEqual([99_999]);
  expect(outputOf(`var n; begin read n; ${branches}${" fi".repeat(100_000)} end.`, [7])).toEqual([7]);
});

test("past 200 diagnostics, a last one says so", () => {
  const { diagnostics } = read(`begin ${"1; ".repeat(5000)} end.`);
  expect([diagnostics.length, diagnostics.at(-1).code]).toEqual([201, 114]);
});

test("a source past 16 MiB is one error", () => {
  expect(errors(" ".repeat(16 * 2 ** 20 + 1))).toEqual(["113 "]);
});

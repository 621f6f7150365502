import { describe, expect, test } from "vitest";
import { presetNamed } from "../../../compiler/dialects/presets";
import { applyEdits } from "../../../text/spans";
import { convert } from "../../../tooling/editing/convert";
import { format } from "../../../tooling/editing/format";
import { read } from "../../support/programs.js";

describe("the formatter", () => {
  test.each([
    [
      "const k=1;var a,b;begin a:=-k*(b+1);write(a,b)end.",
      "const k = 1;\nvar a, b;\nbegin\n  a := -k * (b + 1);\n  write(a, b)\nend.\n",
    ],
    ["procedure p ( a ) ;var n;n:=a;\n\n\n\np(1).", "procedure p(a);\n  var n;\n  n := a;\n\np(1).\n"],
    [
      "if 1=1 then\nwrite 1 else if 1=2 then write 2\nelse\nwrite 3.",
      "if 1 = 1 then\n  write 1\nelse if 1 = 2 then write 2\nelse\n  write 3.\n",
    ],
    ["while 1=2 do begin write 1 end.", "while 1 = 2 do begin\n  write 1\nend.\n"],
    [
      "var v ( 1 : 2 );case v (1) of 1 :write 1;2,3:\nwrite 2;5:;else write 3 end.",
      "var v(1:2);\ncase v(1) of\n  1: write 1;\n  2, 3:\n    write 2;\n  5: ;\nelse write 3\nend.\n",
    ],
    [
      "case 1 of when 1:write 1;write 2 default write 3 endcase.",
      "case 1 of\n  when 1:\n    write 1;\n    write 2\n  default write 3\nendcase.\n",
    ],
    ["repeat write 1;write 2 until 1=1.", "repeat\n  write 1;\n  write 2\nuntil 1 = 1.\n"],
    ["if 1=1 then write 1;write 2 fi.", "if 1 = 1 then\n  write 1;\n  write 2\nfi.\n"],
    [
      "begin\n/* a */\nwrite 1;   // b\nwrite 1+\n2\n    { c }\nend.",
      "begin\n  /* a */\n  write 1;   // b\n  write 1 +\n      2\n  { c }\nend.\n",
    ],
    ["VAR x;BEGIN ?x;!x END.  keep   this", "VAR x;\nBEGIN\n  ?x;\n  !x\nEND.  keep   this"],
    ["begin\r\nwrite 1 end.\r\n\u001a", "begin\r\n  write 1\r\nend.\r\n\u001a"],
    ["write 1. { never closed", "write 1. { never closed"],
    ["write 1. $ /* a */ ~", "write 1. $ /* a */ ~"],
    ["begin   write   1", "begin   write   1"],
  ])("%j", (before, after) => expect(applyEdits(before, format(read(before)))).toBe(after));

  test("P", () => {
    const before = "PROGRAM(X1,X2) WHILE X1!=0 DO X1:=PRED (X1) # down\nEND RESULT(X2)";
    const after = "PROGRAM (X1, X2)\n  WHILE X1 != 0 DO\n    X1 := PRED(X1) # down\n  END\nRESULT (X2)\n";
    expect(applyEdits(before, format(read(before, { dialect: "p" })))).toBe(after);
  });
});

describe("conversion", () => {
  test.each([
    [
      "case 2 of 1: write 1; /* two */ 2: write 2 end.",
      "ucf-var",
      "if 2 = 1 then write 1 /* two */ else if 2 = 2 then write 2.",
    ],
    [
      "case 2 of 1: write 1; 2: ; else write 3 end.",
      "ucf-fi",
      "if 2 = 1 then write 1 else if 2 = 2 then  else write 3 fi fi.",
    ],
    [
      "case 2 of 1: if odd 1 then write 1; else write 3 end.",
      "dunson",
      "if 2 = 1 then begin if odd 1 then out 1 end else out 3.",
    ],
    [
      "case 2 of 1: if odd 1 then write 1; else write 3 end.",
      "extended",
      "case 2 of 1: if odd 1 then write 1; else write 3 end.",
    ],
    ["VAR i; FOR i := 1 step 2 until 5 DO write i.", "buaa", "var i; for i := 1 step 2 until 5 do write i."],
    ["var m(1:2, 3); m(1, 2) := m(2, 0).", "buaa", "var m[1:2, 3]; m[1, 2] := m[2, 0]."],
  ])("of %j to %s", (before, name, text) => expect(convert(read(before), presetNamed(name))).toEqual({ text }));

  test.each([
    ["VAR n; BEGIN ?N; (* echo *) !n END.", "dunson", "int n; begin in n; /* echo */ out n end."],
    ["var a, b; if 1 = 1 then read(a, b).", "ucf-var", "var a, b; if 1 = 1 then begin read a; read b end."],
    ["if 1 = 1 then write 1; else write 2.", "ucf-fi", "if 1 = 1 then write 1 else write 2 fi."],
    [
      "if 1 = 1 then if 1 = 2 then write 1 fi else write 2 fi.",
      "ucf-var",
      "if 1 = 1 then begin if 1 = 2 then write 1 end else write 2.",
    ],
    ["var a;\nconst k = 1;\nvar b;\na := k.", "dunson", "const k = 1;\nint a,\n b;\na := k."],
  ])("%j to %s", (before, dialect, text) => expect(convert(read(before), presetNamed(dialect))).toEqual({ text }));

  test.each([
    ["begin\nwrite 7 % 2 end.", "dunson", /Line 2 has no equivalent. dunson has no '%'/],
    ["procedure f(a); write a; f(1).", "ucf-var", /has no parameters/],
    ["var n; procedure p; var N; n := 1; call p.", "wirth", /would work differently/],
    ["write", "wirth", /has errors/],
  ])("%j cannot become %s", (before, dialect, refusal) =>
    expect(convert(read(before), presetNamed(dialect)).refusal).toMatch(refusal),
  );
});

test.each([
  ["    /*\n     * Box\n\n     */\n    write 1.", "/*\n * Box\n\n */\nwrite 1.\n"],
  ["begin\n/* a\n\tb */\nwrite 1\nend.", "begin\n  /* a\n  \tb */\n  write 1\nend.\n"],
  ["begin\nwrite 1; /* a\n            b */\nend.", "begin\n  write 1; /* a\n              b */\nend.\n"],
  [
    "begin\n    write 1;     // a\n    write 1+100; // b\n                 // c\nend.",
    "begin\n  write 1;       // a\n  write 1 + 100; // b\n                 // c\nend.\n",
  ],
  ["begin\nwrite 1;   // a\nwrite 1+2  // b\nend.", "begin\n  write 1;    // a\n  write 1 + 2 // b\nend.\n"],
])("comments move whole and stay aligned in %j", (text, formatted) => {
  expect(applyEdits(text, format(read(text)))).toBe(formatted);
});

test("a comment that becomes '#' does not land where it would read as not-equal", () => {
  const { text } = convert(read("if 1 /* c */ = 1 then write 1."), presetNamed("ucf-leavens"));
  expect([text, read(text).hasErrors]).toEqual(["if # c\n1   = 1 then write 1.", false]);
});

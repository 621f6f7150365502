import { describe, expect, test } from "vitest";
import { codeActions } from "../../server/features/code-actions";
import { formatting } from "../../server/features/formatting";
import { prepareRename, rename } from "../../server/features/rename";
import { edited, open } from "../support/marked.js";

describe("quick fixes", () => {
  test.each([
    ["Insert ';'", "begin write 1| // one\nwrite 2 end.", "begin write 1; // one\nwrite 2 end."],
    ["Insert 'then'", "if 1 = 1 |write 1.", "if 1 = 1 then write 1."],
    ["Insert 'DO'", "VAR n; WHILE n > 0|\nn := 0.", "VAR n; WHILE n > 0 DO\nn := 0."],
    ["Insert 'end'", "begin write 1|.", "begin write 1 end."],
    [
      "Insert 'end'",
      "begin\r\n  begin\r\n    write 1;| // é\r\n  write 2\r\nend.",
      "begin\r\n  begin\r\n    write 1; // é\r\n  end;\r\n  write 2\r\nend.",
    ],
    ["Insert ')'", "write (1 + 2|.", "write (1 + 2)."],
    ["Insert '.'", "write 1| // done", "write 1. // done"],
    ["Replace with ':='", "var n; begin n := 0; n |= 1 end.", "var n; begin n := 0; n := 1 end."],
    ["Replace with '='", "var n; if n |:= 1 then .", "var n; if n = 1 then ."],
    ["Replace with '='", "const k |:= 1; write k.", "const k = 1; write k."],
    ["Replace with '-'", "write 3 |– 1.", "write 3 - 1."],
    ["Replace with 'count'", "var count; read |cuont.", "var count; read count."],
    ["Remove the parentheses", "if|(1 = 1)then .", "if 1 = 1 then ."],
    [
      "Declare 'n' in procedure 'p'",
      "var a;\nprocedure p;\n  read |n;\ncall p.",
      "var a;\nprocedure p;\n  var n;\n  read n;\ncall p.",
    ],
    [
      "Declare 'n' in the main block",
      "char c;\nbegin c := 1; |n := c end.",
      "var n;\nchar c;\nbegin c := 1; n := c end.",
    ],
    [
      "Declare 'n' in the main block",
      "var a;\nprocedure p;\n  read |n;\ncall p.",
      "var a, n;\nprocedure p;\n  read n;\ncall p.",
    ],
    [
      "Declare 'n' in the main block",
      "const k = 1;\n/* Reads. */\nprocedure p; in |n;\ncall p.",
      "const k = 1;\nint n;\n/* Reads. */\nprocedure p; in n;\ncall p.",
    ],
    ["Remove 'b'", "var a, |b; read a.", "var a; read a."],
    ["Remove 'a'", "var |a /* first */, b; read b.", "var /* first */ b; read b."],
    ["Remove 'k'", "const |k = 1;\nwrite 1.", "write 1."],
    ["Remove 'p'", "procedure |p; // old\n  write 2;\nwrite 1.", "// old\n\nwrite 1."],
    ["Move the declaration up", "begin\n  |var n; // count\n  read n\nend.", "var n; // count\nbegin\n  read n\nend."],
    ["Insert ')'", "PROGRAM (X1) RESULT (X1|", "PROGRAM (X1) RESULT (X1)"],
    ["Remove the ';'", "if 1 = 1 then write 1|; else write 2.", "if 1 = 1 then write 1 else write 2.", "ucf-var"],
    ["Move the declaration up", "var n;\n|const k = 1;\nn := k.", "const k = 1;\nvar n;\nn := k.", "ucf-var"],
    ["Replace with 'out'", "|!1.", "out 1.", "dunson"],
    ["Respell the comment", "|// note\nout 1.", "/* note */\nout 1.", "dunson"],
    ["Respell all 3 places", "|var n; begin read n; write n end.", "int n; begin in n; out n end.", "dunson"],
  ])("%s in %j", (title, before, after, dialect) => {
    const { document, range } = open(before, dialect);
    const fixes = codeActions(document, range, ["quickfix"]);
    expect(fixes.map((fix) => fix.title)).toContain(title);
    expect(edited(document, fixes.find((fix) => fix.title === title).edit)).toBe(after);
  });
});

describe("rename", () => {
  test.each([
    ["var |x; procedure p(x); x := 1; /* x */ p(x).", "y", "var y; procedure p(x); x := 1; /* x */ p(y)."],
    ["var y; procedure p; var |x; x := 1; y := 2.", "y", "var y; procedure p; var y; y := 1; y := 2."],
    ["var |x; begin x := 1 2 x; x := end.", "sum", "var sum; begin sum := 1 2 sum; sum := end."],
    ["PROGRAM (|X1) RESULT (x01)", "X7", "PROGRAM (X7) RESULT (X7)"],
  ])("%j to %s", (before, name, after) => {
    const { document, position } = open(before);
    expect(edited(document, rename(document, position, name))).toBe(after);
  });

  test.each([
    ["var |x; read x.", "while", /is a keyword/],
    ["var |x; read x.", "a b", /not a name/],
    ["var |x, y; read x.", "y", /already a variable/],
    ["var |x; procedure p; var y; y := x; .", "y", /hides this one/],
    ["var y; procedure p; var |x; x := y; .", "y", /would come to mean/],
    ["var |x; read y.", "y", /would come to mean/],
    ["int |x; in x.", "abcdefghijklm", /allows 11/, "dunson"],
    ["var |x, Sum; ?x.", "SUM", /already/, "wirth"],
    ["PROGRAM (|X1) RESULT (X2)", "x02", /already/],
  ])("%j cannot become %s", (before, name, refusal, dialect) => {
    const { document, position } = open(before, dialect);
    expect(() => rename(document, position, name)).toThrow(refusal);
  });

  test("a keyword is not offered", () => {
    const { document, position } = open("|write 1.");
    expect(() => prepareRename(document, position)).toThrow(/declared name/);
  });
});

test("formatting a range leaves the other lines alone", () => {
  const { document } = open("begin\nwrite  1;   \nwrite  2;\nwrite  3\nend.");
  const range = { start: { line: 2, character: 3 }, end: { line: 3, character: 0 } };
  expect(edited(document, formatting(document, { insertSpaces: false, tabSize: 4 }, range))).toBe(
    "begin\nwrite  1;   \n\twrite 2;\nwrite  3\nend.",
  );
});

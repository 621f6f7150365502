// What `auto` lets pass, though nothing in the file suggests a course that allows it.
import { describe, expect, test } from "vitest";
import { applyEdits } from "../../text/spans";
import { Prover } from "../../tooling/editing/fixes";
import { outputOf, problems, read } from "../support/programs.js";

const P = "procedure p; write 1;";

/** `«wrong|right»` marks what differs. */
const sidesOf = (marked) => ["$1", "$2"].map((side) => marked.replace(/«([^|]*)\|([^»]*)»/g, side));
const slipsOf = (analysis) =>
  analysis.diagnostics.filter(({ code, severity }) => severity === "warning" && (code === 216 || code === 1));
const slips = (text, settings) => slipsOf(read(text, settings)).map(({ start, end }) => text.slice(start, end));

function firstFixOf(text) {
  const analysis = read(text);
  const [fix] = new Prover(analysis, {}).fixesFor(slipsOf(analysis)[0]);
  return fix && applyEdits(text, fix.edits);
}

const ALONE = [
  "var n; begin n «=|:=» 4; n«=|:=»n + 1; write n end.",
  "const a «:=|=» 1, b «:=|=» 2; write a + b.",
  "var n; begin read n; if n «==|=» 7 then write n end.",
  "var n; begin read n; if n «!=|<>» 1 then write n end.",
  "var n; begin read n; if n # 2 then if n «!=|#» 1 then write n end.",
  "var n; begin read n; write «n % 4|n - n / 4 * 4»; write 9 - («n%2|n - n / 2 * 2»); write 9 - «n % 2|(n - n / 2 * 2)» end.",
  "var n; begin read n; if n > 2 then write 1«;|» else write 2 end.",
  `${P} begin «p|call p» end.`,
  `${P} begin «p()|call p»; call p«()|» end.`,
  "procedure p«()|»; write 1; call p.",
  "begin write 1; «return 0; |»end.",
  "var n; begin read n; write n * «-2|(-2)» + 1 end.",
  "var n; begin read n; n «+=|:= n +» 2; write n end.",
  "var n; begin read n; «n++|n := n + 1»; write n end.",
  "if «(2 > 1)|2 > 1» then write 1.",
  "if «(2 > 1 && 3 > 1)|2 > 1 then if 3 > 1» then write 1.",
  "«print|write»(1).",
  "const «MAX_N|MAXN» = 2; var «my_sum|mySum»; begin read «my_sum|mySum»; write «my_sum|mySum» + «MAX_N|MAXN» end.",
  "VAR N; BEGIN READ N; «PRINT|WRITE» N END.",
];

describe.each(ALONE)("%s", (marked) => {
  const [wrong, right] = sidesOf(marked);

  test("draws one warning, whose fix keeps the output and leaves nothing to say", () => {
    expect(problems(wrong)).toEqual([expect.stringMatching(/^(216|1) /)]);
    expect(firstFixOf(wrong)).toBe(right);
    expect(problems(right)).toEqual([]);
    expect(outputOf(right, [7])).toEqual(outputOf(wrong, [7]));
  });

  test("draws it beside another error too", () => {
    expect(slips(wrong.replace(/\.$/, "\n;"))).toEqual(slips(wrong));
  });

  test("is guessed to be of the dialect that it has once it is fixed", () => {
    expect(read(wrong).preset.name).toBe(read(right).preset.name);
  });
});

test("the habits of a C programmer are no evidence for each other", () => {
  const text =
    'int n; // count\nbegin n = 4; if n % 2 == 0 then print "even"; else if n != 1 then write n; return 0 end.';
  expect(slips(text)).toEqual(expect.arrayContaining(["=", "%", "==", "print", "!=", "return"]));
});

test.each([
  "var n; begin n = 4; if n > 1 then write n fi end.",
  "var n; begin n = 4; while n != 0 then n = n - 1 elihw end.",
  "const a := 1; var n; begin n = a; write n end.",
  "const a := 1; if a % 2 == 1 then write a.",
  "const a := 1; write a // one\n.",
  "int n; begin read n; if n > 1 then write 1; else write 2 end.",
  "procedure p(a); write a; procedure q(); p(2 * -1); var n; begin read n; if n > 2 then q(); else p(2); return end.",
  "procedure one(); return 1; write one().",
  "var my_list[2]; my_list[0] := 1.",
  "# negative\nwrite 2 * -1.",
  "var a[2], i; begin i := 0; i++; a[i] += 1; if (a[i] == 1 && i != 0) then write i % 2 end.",
])("%j suggests a course that allows it", (text) => {
  expect(problems(text, {}, ["error", "warning"])).toEqual([]);
});

test("no course with a larger language assigns with '='", () => {
  const [wrong, right] = sidesOf("var a[2], i; for i «=|:=» 0 to 1 do a[i] «=|:=» i.");
  expect(problems(wrong)).toEqual(["215 [2]", "216 ="]);
  expect(firstFixOf(wrong)).toBe(right);
});

test("a pinned dialect that allows the form draws nothing, and neither does the switch", () => {
  const text = "var n; begin n = 4; write n end.";
  expect(problems(text, { dialect: "ucf-lin" })).toEqual([]);
  expect(problems(text, { warnings: { habits: false } })).toEqual([]);
  expect(problems("if 1 == 1 then write 1.", { dialect: "ucf-2021" })).toEqual([]);
});

test.each([
  "var n; begin read n; n := ++n; write n end.",
  "var n; begin read n; write 3 * n % 2 end.",
  "var n; begin read n; write (n + 1) % 2 end.",
  "var a_b, ab; begin read a_b; read ab end.",
  "var end_; read end_.",
  "begin if 1 < 2 then return; write 1 end.",
])("%j has no fix, since none is sure to be what was meant", (text) => {
  expect(slips(text)).toHaveLength(1);
  expect(firstFixOf(text)).toBeUndefined();
});

describe("in a file with errors", () => {
  test.each([
    "var n; begin n «=|:=» 4; total «=|:=» n end.",
    "var n;\nbegin\n  n «=|:=» 4\n  write n\nend.",
    "var n; begin read n; if n «==|=» 1 write n end.",
  ])("%j has its warning and its fix", (marked) => {
    const [wrong, right] = sidesOf(marked);
    expect(read(wrong).hasErrors).toBe(true);
    expect(firstFixOf(wrong)).toBe(right);
  });

  test.each([
    "var n; begin n := 1; n = 2 end.",
    "const a = 1; b = 2; begin write a end.",
    "var n; begin read n; iff n = 4 then write n end.",
    "var n; begin read n; n = 4 then write n end.",
    "var n = 4; write n.",
    `${P} begin cal p end.`,
    "procedure one; return 1; write one.",
    "begin\n  if 1 < 2 then\n    write 1;\n  end\n  else write 2\nend.",
    "var n; begin n = 4; if n > 1 then write n fii end.",
    "var n; begin n = 4; /* if n > 1 then write n fi end.",
    "var n; begin n = 4; = 5; if n > 1 then write n fi end.",
  ])("%j has none that comes of the error", (text) => {
    expect(read(text).hasErrors).toBe(true);
    expect(slips(text)).toEqual([]);
  });
});

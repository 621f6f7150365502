import { describe, expect, test } from "vitest";
import { compilation } from "../../server/features/compilation";
import { completion } from "../../server/features/completion";
import { hover } from "../../server/features/hover";
import { inlayHints } from "../../server/features/inlay-hints";
import { inlineValues } from "../../server/features/inline-values";
import { LEGEND, semanticTokens } from "../../server/features/semantic-tokens";
import { signatureHelp } from "../../server/features/signature-help";
import { parseConfig } from "../../tooling/settings/config";
import { open } from "../support/marked.js";

describe("hover", () => {
  test.each([
    ["const k = 7; write |k.", /const k = 7/],
    [
      "var a, x; procedure p; procedure q; read |x; ; .",
      /Variable of the main block: level 0, offset 5.*2 static links away: `\(L, M\) = \(2, 5\)`/,
    ],
    ["procedure p(n); write |n; p(1).", /Parameter of procedure `p`: level 1, offset 4/],
    ["/* Doubles it. */\nprocedure p(a, b); ; |p(1, 2).", /procedure p\(a, b\)[\s\S]*Doubles it[\s\S]*6 cells/],
    [
      "var r, w, n; procedure a; w := r; procedure |b; var n; begin n := 1; call a end; .",
      /Reads: `r`\n- Writes: `w`\n/,
    ],
    ["var\n  // [run](command:x) <b>\n  |n; .", /\\\[run\\\]\\\(command\\:x\\\) \\<b\\>/],
    ["int n; |in n.", /statement = "in" name/],
    ["|if 1 = 1 then write 1 fi.", /"then" statement \["else" statement\] "fi"/],
    ["write |n.", /An undeclared name.*visible from its declaration/],
    ["PROGRAM (X1) X1 := |PRED(X1) RESULT (X1)", /never less than 0/],
    ["6 0 4\n3 |1 4", /1: LOD 1 4[\s\S]*offset 4 of the record 1 static link away/],
  ])("%j", (text, expected) => {
    const { document, position } = open(text);
    expect(hover(document, position).contents.value).toMatch(expected);
  });
});

describe("completion", () => {
  const HEAD = "const k = 1; var v; procedure p; var mine; mine := 1; ";
  test.each([
    [`${HEAD}begin call |`, "p"],
    [`${HEAD}begin read |`, "v"],
    [`${HEAD}begin read(v, |`, "v"],
    [`${HEAD}begin v := 1 + |`, "k v"],
    [`${HEAD}begin if |`, "k v odd"],
    [`${HEAD}begin if v > 1 th|`, "then"],
    [`${HEAD}begin while v > 1 |`, "do"],
    [`${HEAD}begin |`, "v begin if while call read write else end"],
    [`${HEAD}procedure q; var own; begin own := o|`, "own k v"],
    [`${HEAD}|`, "v begin if while call read write const var procedure"],
    [`${HEAD}var a, |`, ""],
    [`${HEAD}/* call | */`, ""],
    ["int n; begin in n; o| end.", "n begin if while call in out else end"],
    ["VAR n; BEGIN WHILE n > 0 |", "DO"],
    ["procedure f(a); return a; write |", "f"],
    ["PROGRAM (X1, X2) X1 := |", "SUCC PRED"],
    ["PROGRAM (X1, X2) WHILE X|", "X1 X2"],
  ])("%j", (text, expected) => {
    const { document, position } = open(text);
    expect(
      completion(document, position)
        .items.map(({ label }) => label)
        .join(" "),
    ).toBe(expected);
  });

  test("among thousands of names, it narrows by what is typed", () => {
    const { document, position } = open(`var ${Array.from({ length: 3000 }, (_, n) => `v${n}`)}; read v299|`);
    expect(completion(document, position)).toMatchObject({ isIncomplete: true, items: { length: 11 } });
  });
});

test.each([
  ["procedure f(a, b); ; f(1, |", "b"],
  ["procedure f(a, b); ; f((1 + |", "a"],
  ["procedure g(x, y); return 1; procedure f(a, b); ; f(g(1, 2)|, 3).", "a"],
])("signature help in %j points at %s", (text, expected) => {
  const { document, position } = open(text);
  const {
    signatures: [{ label, parameters }],
    activeParameter,
  } = signatureHelp(document, position);
  expect(label.slice(...parameters[activeParameter].label)).toBe(expected);
});

function colours(document) {
  const { data } = semanticTokens(document);
  const position = { line: 0, character: 0 };
  return Array.from({ length: data.length / 5 }, (_, index) => {
    const [down, right, length, type, bits] = data.slice(5 * index, 5 * index + 5);
    Object.assign(position, { line: position.line + down, character: (down ? 0 : position.character) + right });
    const text = document.text.slice(document.offset(position), document.offset(position) + length);
    return `${text}:${[LEGEND.tokenTypes[type], ...LEGEND.tokenModifiers.filter((_, bit) => bits & (1 << bit))].join(".")}`;
  });
}

test("local, outer and global variables differ in colour", () => {
  const { document } = open("var g; procedure p; var o; procedure q; var l; write g + o + l; ; .");
  expect(colours(document).slice(-5)).toEqual([
    "g:variable.global",
    "+:operator",
    "o:variable.outer",
    "+:operator",
    "l:variable",
  ]);
});

test("a course's own keywords and comments are coloured", () => {
  const { dialect } = parseConfig(
    '{ "keywords": { "write": "zeige" }, "comments": { "block": [["<<", ">>"]] } }',
  ).choices;
  expect(colours(open("<< a\r\nb >> zeige 1.", dialect).document)).toEqual([
    "<< a:comment",
    "b >>:comment",
    "zeige:keyword",
    "1:number",
  ]);
});

test("inlay hints give addresses when asked, and mnemonics unless refused", () => {
  const labels = (text, switches) =>
    inlayHints(open(text).document, open(text).all, switches).map(({ label }) => label);
  expect(labels("var g; procedure p(a); g := a; .", { addresses: true })).toEqual([
    "(0, 4)",
    "(5 cells)",
    "(0, 4)",
    "(1, 4)",
    "(0, 4)",
  ]);
  expect(labels("var g; read g.")).toEqual([]);
  expect(labels("6 0 10\n2 0 0")).toEqual([" # 0: INC 0 10", "  # 1: OPR 0 0 (RET)"]);
});

test("inline values name a shadowed variable by its block, and skip other procedures", () => {
  const { document, all, range } = open(
    "var x;\nprocedure other; var y; y := x;\nprocedure p; var x;\n|x := 1;\ncall p.",
  );
  expect(inlineValues(document, all, range).map(({ expression }) => expression)).toEqual(["main.x", "x", "x"]);
});

test("Show Compilation has each stage, and no code for a faulty program", () => {
  const rows = (text) =>
    compilation(open(text).document).map((table) => table.rows.map(({ cells }) => cells.join(" ").trim()));
  const [tokens, tree, symbols, code] = rows("var n; read n.");
  expect([tokens[0], tree.at(-1), symbols, code[3]]).toEqual([
    "var varsym 29",
    "name n",
    ["n variable 0 (main) 4"],
    "3 STO 0 4 n",
  ]);
  expect(rows("read n.")[3]).toEqual([]);
});

import { describe, expect, test } from "vitest";
import { incomingCalls, outgoingCalls, prepareCallHierarchy } from "../../server/features/call-hierarchy";
import { foldingRanges } from "../../server/features/folding";
import { definition, highlights, references } from "../../server/features/navigation";
import { selectionRange } from "../../server/features/selection-ranges";
import { documentSymbols } from "../../server/features/symbols";
import { bracketed, open, textOf } from "../support/marked.js";

describe("definition", () => {
  test.each([
    ["var x; procedure p; var x; |x := 1; call p.", "var x; procedure p; var [x]; x := 1; call p."],
    ["var x; procedure p(x); x := 1; x| := 2.", "var [x]; procedure p(x); x := 1; x := 2."],
    [
      "var x; procedure p; procedure q; |x := 1; var x; call q; call p.",
      "var [x]; procedure p; procedure q; x := 1; var x; call q; call p.",
    ],
    ["var x; begin if |x", "var [x]; begin if x"],
    ["PROGRAM (X1) RESULT (|x01)", "PROGRAM ([X1]) RESULT (x01)"],
    ["7 0 |2\n1 0 1\n2 0 0", "7 0 2\n1 0 1\n[2 0 0]"],
  ])("%j", (before, after) => {
    const { document, position } = open(before);
    expect(bracketed(document, [definition(document, position).range])).toBe(after);
  });
});

test("references leave out a shadowing name", () => {
  const { document, position } = open("var |x; procedure p(x); x := 1; begin read x; p(x) end.");
  const found = (all) =>
    bracketed(
      document,
      references(document, position, all).map(({ range }) => range),
    );
  expect(found(true)).toBe("var [x]; procedure p(x); x := 1; begin read [x]; p([x]) end.");
  expect(found(false)).toBe("var x; procedure p(x); x := 1; begin read [x]; p([x]) end.");
});

test("highlights tell reads from writes", () => {
  const { document, position } = open("var x; begin read |x; x := x + 1 end.");
  expect(highlights(document, position).map(({ kind }) => ["", "text", "read", "write"][kind])).toEqual([
    "text",
    "write",
    "write",
    "read",
  ]);
});

test("the outline nests", () => {
  const names = (symbols) =>
    symbols
      .map(({ name, detail, children }) => `${name}${detail}${children.length ? `{${names(children)}}` : ""}`)
      .join(" ");
  expect(names(documentSymbols(open("const k = 1; procedure p(); var n; procedure q; ; ; .").document))).toBe(
    "k= 1 p{n q}",
  );
});

test("the call hierarchy goes both ways, and reaches the main block", () => {
  const { document, position } = open("procedure a; ; procedure |b; begin call a; call a end; call b.");
  const [item] = prepareCallHierarchy(document, position);
  expect(outgoingCalls(document, item).map(({ to, fromRanges }) => [to.name, fromRanges.length])).toEqual([["a", 2]]);
  const [{ from }] = incomingCalls(document, item);
  expect([from.name, outgoingCalls(document, from)[0].to.name]).toEqual(["main", "b"]);
});

test("folds leave a block's end in sight", () => {
  const { document } = open("// a\n// b\nprocedure p;\nbegin\n  write 1\nend;\nbegin\n  call p\nend.");
  expect(foldingRanges(document).map(({ startLine, endLine }) => [startLine, endLine])).toEqual([
    [0, 1],
    [2, 5],
    [3, 4],
    [6, 7],
  ]);
});

test("a selection grows by the tree", () => {
  const { document, position } = open("begin write 1 + |2 * 3 end.");
  const texts = [];
  for (let at = selectionRange(document, position); at; at = at.parent) texts.push(textOf(document, at.range));
  expect(texts).toEqual(["2", "2 * 3", "1 + 2 * 3", "write 1 + 2 * 3", "begin write 1 + 2 * 3 end", document.text]);
});

// An editor's side of typing, without the editor: each key is a change, and a trigger asks for indentation.
import { describe, expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { PL0_PRESETS } from "../../compiler/dialects/presets";
import { capabilitiesFor } from "../../server/capabilities";
import { completion } from "../../server/features/completion";
import { indentTyped } from "../../server/features/formatting";
import { highlights } from "../../server/features/navigation";
import { Typing } from "../../server/typing";
import { ownComments } from "../../tooling/editing/own-style";
import { bracketed, open } from "../support/marked.js";

const { firstTriggerCharacter, moreTriggerCharacter } = capabilitiesFor({}).documentOnTypeFormattingProvider;
const TRIGGERS = [firstTriggerCharacter, ...moreTriggerCharacter];

/** Types at the `|`, where `\b` is Backspace. `isHeard` says whether the answer to the nth key arrives in time. */
function type(marked, keys, { dialect, isHeard = () => true } = {}) {
  const model = TextDocument.create("file:///a", "pl0", 0, marked.replace("|", ""));
  const typing = new Typing();
  const apply = (changes) => {
    typing.notice(model, changes);
    TextDocument.update(model, changes, model.version + 1);
  };
  const after = marked.length - marked.indexOf("|") - 1;
  const cursor = (back = 0) => model.positionAt(model.getText().length - after - back);
  for (const [index, key] of [...keys].entries()) {
    const kept = /^ */.exec(model.getText().split("\n")[cursor().line])[0];
    const text = key === "\b" ? "" : key === "\n" ? key + kept : key;
    apply([{ range: { start: cursor(key === "\b" ? 1 : 0), end: cursor() }, text }]);
    if (!TRIGGERS.includes(key)) continue;
    const params = { position: cursor(), ch: key, options: { insertSpaces: true, tabSize: 2 } };
    const edits = indentTyped(open(model.getText(), dialect).document, params, typing);
    if (isHeard(index)) apply(edits.reverse().map(({ range, newText }) => ({ range, text: newText })));
  }
  return model.getText();
}

const flush = (text) => text.replace(/^ +/gm, "");

describe("typed flush left, a program comes out indented", () => {
  test.each([
    ["var fib, first;\nbegin\n  if fib > 0 then\n    first := 1;\n  fib := 2\nend.\n"],
    ["procedure p;\n  var a;\n\n  procedure q;\n    a := 1;\n  /* Both. */\n  begin\n    call q\n  end;\n\ncall p."],
    ["begin\n  while 1 = 1 do begin\n    write 1\n  end;\n  write 1 +\n      2\nend."],
    [
      "if 1 = 1 then\n  if 2 = 2 then\n    write 1\n  else\n    write 2\nelse if 3 = 3 then\n  write 3\nelse\n  write 4.",
    ],
    ["begin\n  if 1 = 1 then\n    write 1;\n  else\n    write 2;\n  write 3\nend."],
    [
      "begin\n  case 1 of\n    1: write 1;\n    2, 3:\n      if 1 = 1 then\n        write 2;\n  else\n    write 3\n  end;\n  write 4\nend.",
    ],
    ["case 1 of\n  when 1:\n    write 1;\n    write 2\n  when 2:\n    write 3\n  default\n    write 4\nendcase."],
    ["var n;\nbegin\n  repeat\n    read n;\n    write n\n  until n = 0;\n  write 0\nend."],
    ["var n;\nbegin\n  while n > 0 then\n    n = n - 1;\n    write n\n  elihw;\n  write 0\nend.", "ucf-lin"],
    [
      "var n;\ndo\n  while n > 0 do do\n    n := n - 1\n  od;\n  when n == 0 do\n    write 1\n  elsedo\n    write 2\nod.",
      "ucf-do",
    ],
    ["var n;\nbegin\n  if n > 0 then\n    write 1;\n    write 2\n  fi;\n  write 0\nend."],
    ["PROGRAM (X1)\n  WHILE X1 != 0 DO\n    X1 := PRED(X1)\n    X2 := 0\n  END\n  X3 := 0\nRESULT (X1)\n", "p"],
  ])("%j", (program, dialect) => {
    expect(type("|", flush(program), { dialect })).toBe(program);
    const lastTrigger = [...flush(program)].findLastIndex((key) => TRIGGERS.includes(key));
    expect(type("|", flush(program), { dialect, isHeard: (index) => index === lastTrigger })).toBe(program);
  });
});

test.each([
  ["a file's own style", "begin\n     write 1;|\nend.", "\nwrite 2;", "begin\n     write 1;\n     write 2;\nend."],
  ["a line that was there", "begin\nwrite 1|\nend.", " + 2;", "begin\nwrite 1 + 2;\nend."],
  [
    "a line indented by hand",
    "|",
    "while 1 = 1 do\n\b\bbegin\nwrite 1\nend.",
    "while 1 = 1 do\nbegin\n  write 1\nend.",
  ],
  ["the inside of a comment", "begin\n  /* a| */\nend.", "\n b\nc", "begin\n  /* a\n   b\n   c */\nend."],
])("typing keeps to %s", (_, before, keys, after) => {
  expect(type(before, keys)).toBe(after);
});

const labels = (marked, dialect) => {
  const { document, position } = open(marked, dialect);
  return completion(document, position).items.map(({ label }) => label);
};

test("a whole keyword is in the list whenever it would match something else there", () => {
  expect(labels("var first; begin if first = 1 then write 1; f|")).toEqual(expect.arrayContaining(["first", "fi"]));
  expect(labels("var total; begin if total = 1 then write 1; f|")).not.toContain("fi");
  expect(labels("var a; B|")).toEqual(expect.arrayContaining(["BEGIN", "Begin"]));
  expect(labels("var a; B|", "ucf-var")).not.toContain("BEGIN");
});

test.each(PL0_PRESETS.map(({ name }) => name))("every snippet is right in %s", (dialect) => {
  const { document, position } = open("|", dialect);
  const snippets = completion(document, position, true).items.filter(({ insertText }) => insertText);
  expect(snippets.length).toBeGreaterThan(5);
  for (const { insertText } of snippets) {
    const text = insertText.replace(/\$\{\d:(\w+)\}|\$\d/g, (_, name = "") => name.replace("condition", "odd 1"));
    const declared = /^(?:for|case)/.test(text) ? `var i, n; ${text}` : text;
    const { diagnostics } = open(text.endsWith(".") ? text : `${declared}\n.`, dialect).document;
    expect([text, diagnostics.filter(({ severity }) => severity === "error")]).toEqual([text, []]);
  }
});

test.each([
  ["write 1.", "auto", { block: ["/*", "*/"] }],
  ["{ a } // b\nwrite 1.", "auto", { line: "//", block: ["{", "}"] }],
  ["/* a */ !1.", "wirth", { block: ["(*", "*)"] }],
  ["write 1.", "ucf-leavens", { line: "#" }],
])("%j in %s is commented with %j", (text, dialect, marks) => {
  expect(ownComments(open(text, dialect).document.analysis)).toEqual(marks);
});

test("begin and end light up together", () => {
  const { document, position } = open("begin begin write 1 e|nd end.");
  const ranges = highlights(document, position).map(({ range }) => range);
  expect(bracketed(document, ranges)).toBe("begin [begin] write 1 [end] end.");
});

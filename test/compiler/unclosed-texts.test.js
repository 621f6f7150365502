import { expect, test } from "vitest";
import { applyEdits } from "../../text/spans";
import { Prover } from "../../tooling/editing/fixes";
import { problems, read } from "../support/programs.js";

const errorsOf = (text, settings) => read(text, settings).diagnostics.filter(({ severity }) => severity === "error");

function fixesOf(text) {
  const analysis = read(text);
  const fixes = new Prover(analysis, {}).fixesFor(analysis.diagnostics.find(({ code }) => code === 171));
  return fixes.map(({ edits }) => applyEdits(text, edits));
}

// `«»` is where the quote is missing.
const LINES = [
  "writeln('one«»);\nwriteln('two')",
  "writeln('one«»)",
  "writeln('«»)",
  "writeln('one«»); writeln('two')",
  "writeln('one'); writeln('two«»)",
  "writeln('one«»); writeln(', two')",
  "writeln('one«», 'two')",
  "writeln('x = «», x, ' cm')",
  "writeln('a, ', x, 'b«»)",
  "writeln('f(x) is «»);\nx := 1",
  "writeln('1) add; 2) stop«»);\nx := 1",
  "writeln('sad :(«»);\nx := 1",
  "writeln(x,\n  'more«»)",
  "writeln('one«»); // it's the first\nx := 1",
  "writeln('one«») { the first }",
  "writeln('你好，世界«»); writeln('再见，世界')",
  "write 'one«»;\nx := 1",
  "write 'one; two«»;\nx := 1",
  "write 'one«»; x := 1",
  "write 'the end«»",
  "write 'one«» // the first",
  "write 'pi is 3.14«»",
  "if x > 0 then write 'yes«» else write 'no'",
  "if x > 0 then writeln('yes«») else writeln('no')",
  "if x > 0 then begin write 'yes«» end;\nx := 1",
];
const CHARACTERS = ["x := 'a«»;\nx := 1", "if x = 'a«» then x := 1", "while x # 'a«» do read x", "x := 'a«» + 1"];
const programOf = (line) => `var x;\nbegin\nread x;\n${line}\nend.\n`;
const inDoubleQuotes = (text) => text.replace(/(?<!it)'/g, '"');

test.each([
  ...[...LINES, ...CHARACTERS].map((line) => [programOf(line), "'"]),
  ...LINES.map((line) => [programOf(inDoubleQuotes(line)), '"']),
  [programOf(`writeln("it's here«»)`), '"'],
  [programOf(`writeln('say "hi"«»)`), "'"],
  [programOf("writeln('one«»);\nx := 1").replaceAll("\n", "\r\n"), "'"],
  ["const c = 'a«»; write c.", "'"],
  ["begin write 'one«» end.", "'"],
  ["write 'one«».", "'"],
])("%j is one error, whose fix closes the text", (marked, mark) => {
  const text = marked.replace("«»", "");
  expect(errorsOf(text)).toMatchObject([{ code: 171, message: expect.stringContaining("not closed") }]);
  expect(fixesOf(text)[0]).toBe(marked.replace("«»", mark));
});

test.each([
  [`writeln('one")`, "writeln('one')"],
  ['writeln("one”)', 'writeln("one")'],
  ["writeln('it's here')", "writeln('it''s here')"],
  ["writeln('one\n  two');", "writeln('one two');"],
  ["x := x';", "x := x;"],
  ["'x := 1", "x := 1"],
  ["' a remark, as in Basic\nx := 1", "\nx := 1"],
])("%j is one error, and becomes %j", (wrong, right) => {
  expect(errorsOf(programOf(wrong))).toMatchObject([{ code: 171 }]);
  expect(fixesOf(programOf(wrong))[0]).toBe(programOf(right));
});

test("a text that may have swallowed the rest of its list can be closed in either place", () => {
  const fixes = ["writeln('x = , x')", "writeln('x = ', x)"];
  expect(fixesOf(programOf("writeln('x = , x)"))).toEqual(fixes.map(programOf));
});

test.each(["'", '"'])("a lone %s is one error between any two tokens", (mark) => {
  const text =
    "const k = 2;\nvar a, b;\nprocedure p(n);\nbegin\n  b := (n + k) * 2\nend;\nbegin\n  read a;\n  while a > 0 do\n  begin\n    if odd a then call p(a) else write(a, b);\n    a := a - 1\n  end\nend.";
  for (const { index } of text.matchAll(/\w+|:=|\S/g)) {
    const wrong = text.slice(0, index) + mark + text.slice(index);
    expect(errorsOf(wrong), wrong).toMatchObject([{ code: 171, start: index }]);
  }
});

test("each unclosed text has its error, and other lines keep theirs", () => {
  const text = programOf(`writeln('one);\ny := 1;\nwriteln("two)`);
  expect(problems(text, {}, ["error"])).toEqual(["171 'one", "11 y", '171 "two']);
});

test("a dialect without texts also gives one error", () => {
  expect(errorsOf(programOf("write 'one;\nx := 1"), { dialect: "ucf-var" })).toMatchObject([{ code: 171 }]);
});

test.each([
  programOf("writeln('one'); // it's closed"),
  programOf("if x # 'a' then writeln('it''s', \"a \\\" b\") { don't }"),
  programOf("if x = 'a'then for x := 'a'to'c' do write('); // ')"),
  programOf(`writeln('${"long ".repeat(3000)}')`),
  "write 1.\nThat's all.",
])("closed texts draw no error (%#)", (text) => expect(errorsOf(text)).toEqual([]));

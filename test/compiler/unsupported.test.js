import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { problems, read } from "../support/programs.js";

const errorsOf = (text, settings) => read(text, settings).diagnostics.filter(({ severity }) => severity === "error");
const withBody = (body, declarations = "") => `var a, b;\n${declarations}begin\n  a := 1;\n  ${body};\n  write a\nend.`;

function expectOnly(text, words, settings) {
  expect(errorsOf(text, settings)).toMatchObject([{ code: 170, message: expect.stringContaining(words) }]);
}

test.each([
  ["module m;\nbegin\nend m.", "Modules ('module')"],
  ["(* a *) MODULE M; VAR x; BEGIN x := 1 END M.", "'MODULE'"],
  ["IMPLEMENTATION MODULE M;\nFROM InOut IMPORT Write;\nEND M.", "Modules"],
  ["unit u;\ninterface\nimplementation\nend.", "'unit'"],
  ["program p;\nuses crt;\nbegin\n  clrscr\nend.", "Imports ('uses')"],
  ["package main\n\nfunc main() {\n}", "'package'"],
  ["public class A {\n  public static void main(String[] a) { }\n}", "Classes"],
  ['#include <stdio.h>\nint main() {\n  printf("%d", 1);\n}', "'#include'"],
  ["int main() {\n  int x = 1;\n  return x;\n}", "'int main'"],
  ["def f(n):\n    return n\nprint(f(2))", "'def'"],
  ["function f(x) {\n  return x;\n}\nconsole.log(f(1));", "functions"],
  ["#!/bin/sh\necho $HOME", "Scripts"],
])("the frame of %j is one error", (text, words) => {
  for (const dialect of ["auto", "ucf-var"]) expectOnly(text, words, { dialect });
});

test.each([
  [withBody("b := a > 1 ? 1 : 2"), "Conditional expressions"],
  [withBody("b := a << 2"), "Shift operators"],
  [withBody("b := a xor 2"), "'xor'"],
  [withBody("b := a & 2"), "bits"],
  [withBody("for (var i : (1, 9)) b := i"), "Declarations inside"],
  [withBody("for a := 1; a < 9; a := a + 1; do b := a"), "three parts"],
  [withBody("xor a > 1 then b := 1; else b := 2"), "'xor'"],
  [withBody("print(random(9));\n  print()"), "'random'"],
  ['const n = 1,\n  str s = "one";\nbegin\n  write s\nend.', "String constants"],
  [withBody("b := abs(a)"), "'abs'"],
  [withBody("b := 0x1F"), "'0x1F'"],
  [withBody("a.x := 1"), "Records"],
  [withBody("b := &a"), "Pointers"],
  [withBody("a, b := b, a"), "Multiple assignments"],
  [withBody("unless a > 1 then b := 1"), "'unless'"],
  [withBody("for a := 1 to 9 step 2 do b := a"), "'step'"],
  [withBody("while a < 3 do\n    a := a + 1\n  od"), "'od'"],
  [withBody("if a > 1 then\n    b := 1;\n    b := 2\n  end if"), "Closers"],
  [withBody("b := @a;\n  a := @b"), "'@'"],
  [withBody("call p(a)", "procedure p(ref n);\n  write n;\n"), "'ref'"],
  ["var x: longint;\n    y: word;\nbegin\n  x := 1;\n  y := x\nend.", "'longint'"],
  ["procedure p;\nbegin\n  write 1\nend p;\nbegin call p end.", "Names after 'end'"],
  [withBody("call p", "procedure void p;\n  write 1;\n"), "'void'"],
  ["bool b = true;\nbegin\n  write b\nend.", "a first value"],
  ["var i, &k = i;\nbegin\n  k := 1\nend.", "Variables that are references"],
  [withBody("b := f(a)", "function f(n: int) -> int;\n  return n;\n"), "Results after '->'"],
  ["var v: array(int);\nbegin\n  v[1] := 1\nend.", "Array types"],
  [withBody("readInt into b"), "'into'"],
  [withBody("when a > 1 do b := 1 elsedo b := 2"), "'when'"],
  [withBody("if a > 1 then exit 2"), "Exit statuses"],
  [withBody("call p", "procedure p;\n  return := 1;\n"), "'return'"],
  [withBody("cobegin\n    a := 2;\n    b := 3\n  coend"), "'cobegin'"],
  ["procedure main;\nbegin\n  write 1\nend.", "'main'"],
  ["var n;\nbegin\n  scan n;\n  while n > 0:\n    n := n - 1\nend", "'scan'"],
  [
    "type t = record x: real end;\nvar v: t;\nv.x := 1.5.",
    "Type declarations are not supported. Nor are records or real",
  ],
])("the construct in %j is named", (text, words) => expectOnly(text, words));

test("what stands in a comment of another kind is not named", () => {
  const [{ message }] = errorsOf(`% version 1.2\n${withBody("b := a")}`);
  expect(message).toMatch(/^Comments that start with '%' are not supported\. Other/);
});

test("typed declarations and a block in braces do not run as an empty program", () => {
  expect(problems("integer a;\n{\n  a := twice(2);\n  print(a);\n}\n", {}, ["error"])).toEqual(["170 {"]);
});

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

test("a slip for 'for' is no choice with 'xor'", () => {
  expect(problems(withBody("xor a := 1 to 2 do b := a"), {}, ["error"])).toEqual(["7 xor"]);
});

test("the labels of a long 'case' do not make one mistake look like a listing", () => {
  const arms = lines(20, (index) => `    ${index}: b := ${index};`);
  expect(problems(withBody(`case a of\n${arms}\n    20: b := (1\n  end`), {}, ["error"])).toEqual(["22 1"]);
});

test.each([
  ["prose", "Homework 3\nThis compiler reads a file.\nIf it finds an error then it stops.\nRun make to build it."],
  [
    "a grammar",
    'program = block "." .\nblock = [ "const" ident "=" number ] statement .\nterm = factor { "*" factor } .',
  ],
  ["a listing", `Line OP L M\n${lines(20, (index) => `${index} LIT 0 ${index}`)}`],
  ["a table of tokens", lines(20, (index) => ["var 29", "x 2", "; 18", "total 2"][index % 4])],
  ["a compiler's output", "Source Program:\nvar x;\nbegin x := 1 end.\n\nNo errors"],
  ["a report", "Filename: test.txt\nError: call must be followed by a name"],
  ["settings", "CC = cc\nFLAGS = -O2\nNAME = main\nOUT = build\n"],
  ["a far dialect", `var a, b;\nbegin\n${lines(20, (index) => `  a + ${index} * b;`)}\nend.`],
])("%s is said to be no program, once", (_, text) => expectOnly(text, "PL/0"));

describe("a program with mistakes keeps its errors", () => {
  test.each([
    ["var a b;\nbegin\n  a := 1\n  whlie a < 3 do a := a + 1;\n  if a = 3 write a;\n  b := (a + 1\nend.", 5],
    ["var a;\nbegin\n  a := 3 $ 4;\n  display a;\n  c := 1;\n  a := 2 a;\n  call a\nend.", 5],
    ["vra a;\nbegin\n  a := a << 1;\n  a := ;\n  a := 2 3;\n  write a\nend", 5],
    [`begin\n${lines(30, (index) => `  v${index} := ${index};`)}\nend.`, 30],
    [`var a;\nbegin\n${lines(30, (index) => `  a := ${index}`)}\nend.`, 29],
  ])("%#", (text, least) => {
    const codes = errorsOf(text).map(({ code }) => code);
    expect(codes).not.toContain(170);
    expect(codes.length).toBeGreaterThanOrEqual(least);
  });

  test("a word of another language may be a name, or stand in a comment", () => {
    const text = "/*\nmodule m;\n*/\nvar class, unit;\nbegin\n  class := 1;\n  unit := class\n  write unit\nend.";
    expect(problems(text, {}, ["error"])).toEqual(["10 class"]);
  });

  const examples = readdirSync("examples", { recursive: true })
    .filter((path) => path.endsWith(".pl0"))
    .map((path) => [
      path,
      readFileSync(`examples/${path}`, "utf8")
        .replace(/\/\*.*?\*\/\s*/gs, "")
        .concat("\n"),
    ])
    .filter(([, text]) => errorsOf(text).length === 0);

  test.each(examples)("at no keystroke is %s beyond the language", (_, text) => {
    for (let typed = text.indexOf(" "); typed < Math.min(text.length, 150); typed++) {
      // Typed at the end of the file, and as a new line in the middle.
      for (const half of [text.slice(0, typed), text.slice(0, typed) + text.slice(text.indexOf("\n", typed))])
        expect(
          errorsOf(half).map(({ code }) => code),
          half,
        ).not.toContain(170);
    }
  });
});

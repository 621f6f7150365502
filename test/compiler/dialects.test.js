import { describe, expect, test } from "vitest";
import { outputOf, problems, read } from "../support/programs.js";

const SAMPLES = {
  dunson: "int n; begin in n; if n <> 0 then out n + 1 else out 0 end.",
  "ucf-int": "int n; int m; begin read n; m := 1; if n <> 0 then write n + m; else write 0 end.",
  "ucf-var": "var n; begin read n; /* one more */ write n + 1 end.",
  matias: "procedure next(a); return a - -1; var n; begin read n; write next(n) end.",
  wirth: "VAR n; BEGIN ?n; { one more } IF n # 0 THEN !n + 1 END.",
  textbook: "program p; var n; begin read(n); repeat n := n + 1 until n # 0; write(n) end.",
  "ucf-fi": "var n; begin read n; if even n then write n + 5 mod 2 else fi end.",
  "ucf-2021": "const one := 1; var n; begin read n; // next\n if n != 0 then write n + one % 2 end.",
  "ucf-leavens": "var n; # input\nvar m; begin read n; m := -1; skip; write n - m end.",
  "ucf-lin":
    "const top := 5; var n; begin read n; while n != top then n = n + 1 elihw; if n == 5 then n = n; write n fi end.",
  "ucf-do": "var n; do read n; while n < 4 do do n := n + 1 od; when n == 4 do do write n + 1 od elsedo write 0 od.",
};

describe.each(Object.entries(SAMPLES))("%s", (dialect, text) => {
  test.each([dialect, "auto"])("runs with no complaint as %s", (reading) => {
    expect(problems(text, { dialect: reading })).toEqual([]);
    expect(outputOf(text, [4], { dialect: reading })).toEqual([5]);
  });

  test("is guessed, and the guess leaves the machine alone", () => {
    expect([read(text).preset.name, read(text).model.name]).toEqual([dialect, "pm0"]);
  });
});

test.each([
  ["var mod, even, in, out, print, fi; begin in := 7; out := 2; mod := in % out; if out # 0 then write mod end.", [1]],
  ["const ADD = 1; var add; begin add := 2; write ADD + add end.", [3]],
  ["begin write (1) + 1; write(3, 4); print 5 end.", [2, 3, 4, 5]],
  ["var my_größe; begin my_größe := 1; if my_größe [ 1 then if 2 ] 1 then write 6 end.", [6]],
  ["begin write 1 # one\n; if (2) # 3 then write 2 # two\nend.", [1, 2]],
  ["/** stars **/ write 1.\u001a", [1]],
  ["begin\u00a0write\u00a01;;\rend.", [1]],
  ["procedure print; write 8; call print.", [8]],
  ["if 1 = 1 then if 1 = 2 then write 1 fi else write 2 fi.", []],
])("auto reads %j", (text, expected) => expect(outputOf(text)).toEqual(expected));

test.each([
  ["var x; begin x := 0; x = 1 end.", ["13 ="]],
  ["const a := 1; write a.", ["1 :="]],
  ["var sum; begin read SUM end.", ["208 SUM"]],
  ["var ab, AB; read Ab.", ["11 Ab"]],
  ["write 1. it's $ome prose", ["209 it's $ome prose"]],
])("auto does not hide the slip in %j", (text, expected) => expect(problems(text)).toEqual(expected));

test("a half-typed := does not turn a file's = into errors", () => {
  expect(problems("var x, y; begin x = 1;\ny :=\nx = 2 end.")).toEqual(["216 =", "19 ="]);
  expect(problems("var x, y; begin x = 1; y := ; x = 2 end.")).toEqual(["216 =", "24 ;"]);
});

test.each([
  ["dunson", "var n; begin read n; write n end.", ["105 var", "105 read", "105 write"]],
  ["dunson", "int read, var; begin in read; var := read end.", []],
  ["dunson", "int a; int b; a := 1.", ["108 int"]],
  ["dunson", "int abcdefghijkl; abcdefghijkl := 123456.", ["104 abcdefghijkl", "25 123456"]],
  ["dunson", `${"procedure p; ".repeat(11)}${"; ".repeat(11)}.`, ["112 procedure"]],
  ["ucf-var", "BEGIN if 1 # 2 then write 1 end. ", ["105 BEGIN", "105 #"]],
  ["ucf-var", "// hello\nwrite 1.", ["105 //"]],
  ["ucf-var", "var a; const k = 1; a := k.", ["108 const"]],
  ["ucf-var", "var a_b; begin read(a_b); write 2 * -a_b end.", ["106 a_b", "106 (", "106 -"]],
  ["ucf-var", "begin repeat write 1 until 1 = 1 end.", ["106 repeat"]],
  ["ucf-2021", "const a = 1; if a = 1 then write a.", ["3 =", "105 ="]],
  ["ucf-lin", "var a; while a != 0 do a := 0.", ["105 do", "105 :=", "109 ."]],
  ["ucf-do", "var a; begin if a == 0 then a := 1 end.", ["105 begin", "105 if", "105 then", "105 end"]],
  ["auto", "var a; do read a; when a == 1 write a od.", ["16 write"]],
  ["auto", "var a; do read a; when a == 1 do write a; if a == 2 do write 0 od.", ["105 if"]],
  ["auto", "var od, when; while od < when do od := 1.", []],
  ["vietnam", "program p; var a; begin call readi(a); call writei(a) end.", []],
  ["vietnam", "program p; procedure writei(a); call write(a); call writei(1).", []],
  ["wirth", "var Sum; ?SUM.", []],
  ["wirth", "var a, A; ?a.", ["28 A"]],
])("pinned %s reads %j strictly", (dialect, text, expected) =>
  expect(problems(text, { dialect }, ["error"])).toEqual(expected),
);

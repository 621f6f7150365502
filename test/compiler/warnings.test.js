import { expect, test } from "vitest";
import { problems } from "../support/programs.js";

test.each([
  ["var i; while i < 3 do i := i + 1.", "200 i"],
  ["var n; procedure show; write n; begin call show; n := 1 end.", "200 show"],
  ["var n; procedure show; write n; procedure relay; call show; begin call relay; n := 1 end.", "200 relay"],
  ["var n, m; procedure show; if m > 0 then write n; begin read m; call show end.", "200 n"],
  ["procedure p(d); var n; begin if d > 0 then p(d - 1); write n; n := 1 end; p(1).", "200 n"],
  ["var i, j; procedure step; j := 1; begin read i; while i > 0 do call step end.", "202 i > 0"],
  ["var i; begin read i; repeat write i until i = 0 end.", "202 i = 0"],
  ["procedure p; procedure q; call p; begin write 1; call q end; call p.", "203 p"],
  ["procedure f(n); if n > 0 then return f(n - 1) else return f(1); write f(1).", "203 f"],
  ["const a = 2; write 1 mod (a - 2).", "204 (a - 2)"],
  [
    "procedure f(n); begin if n > 0 then return 1 else return 2; write 3; write 4 end; write f(1).",
    "205 write 3; write 4",
  ],
  ["while 1 = 2 do write 1.", "205 write 1"],
  ["var i; begin read i; while i > 0 do; i := 0 end.", "206 ;"],
  ["procedure f(); write 1; write f().", "207 f"],
])("%s warns", (text, expected) => expect(problems(text)).toEqual([expected]));

test.each([
  "var n; procedure set; n := 1; procedure relay; call set; begin call relay; write n end.",
  "var n, c; begin read c; if c > 0 then n := 1; write n end.",
  "var i, last; begin i := 0; while i < 3 do begin if i > 0 then write last; last := i; i := i + 1 end end.",
  "var n, c; procedure show; if c > 0 then write n; begin c := 0; call show; n := 1 end.",
  "var n; procedure both; begin n := 1; write n end; call both.",
  "var i; procedure step; i := i - 1; procedure relay; call step; begin read i; while i > 0 do call relay end.",
  "procedure f(n); while 1 = 1 do if n > 0 then return n; write f(1).",
  "var i; procedure more(); begin read i; return i end; while more() > 0 do write i.",
  "procedure f(n); begin if n = 0 then return 1; return f(n - 1) end; write f(3).",
  "const debug = 0; if debug = 1 then write 1.",
  "int n; begin read n; if n > 0 then ; else write n end.",
  "repeat write 1 until 1 = 1.",
])("%s is fine", (text) => expect(problems(text)).toEqual([]));

test("unused names are hints, and a procedure that only calls itself is unused", () => {
  expect(problems("const k = 1; var n; procedure p(a); if 1 = 1 then p(1); write 1.", {}, ["hint"])).toEqual([
    "201 k",
    "201 n",
    "201 p",
    "201 a",
  ]);
});

test("a warning can be switched off, but not the error that shares its code", () => {
  const warnings = { unassigned: false, mixedDialect: false };
  expect(problems("const a := 1; var n; write n + a.", { warnings })).toEqual([]);
  expect(problems("const a := 1; out a.", { warnings, dialect: "dunson" })).toEqual(["1 :="]);
});

import { describe, expect, test } from "vitest";
import { compile, execute, IO_MACHINES, outputOf, problems } from "../support/programs.js";

describe.each(IO_MACHINES)("on %s", (machine) => {
  test.each([
    ["write 2147483647 + 1.", [-2147483648]],
    ["write 65536 * 65536 + 46341 * 46341.", [-2147479015]],
    ["begin write -7 / 2; write 7 / (-2); write (-7) % 2; write 7 % (-2) end.", [-3, -3, -1, 1]],
    ["var n; begin n := -2147483647 - 1; write n / (-1); write n % (-1); write -n end.", [-2147483648, 0, -2147483648]],
    ["begin if odd -3 then write 1; if even -4 then write 2 end.", [1, 2]],
    ["begin write 10 - 3 - 2; write 100 / 5 / 2; write - - 4 end.", [5, 10, 4]],
    ["if 1 = 2 then if 1 = 1 then write 1 else write 2.", []],
    ["var n; begin n := 0; repeat n := n + 1; write n until n >= 2 end.", [1, 2]],
    ["begin write 1; return; write 2 end.", [1]],
    ["begin write 1; write 1 / 0 end.", [1, "division-by-zero"]],
    ["procedure p; call p; call p.", ["stack-full"]],
    ["procedure a; var n; n := 7; procedure b; var m; write m; begin call a; call b end.", [7]],
    [
      "procedure a; var n; procedure b; write n; procedure c; var n; begin n := 2; call b end; begin n := 1; call c end; call a.",
      [1],
    ],
    ["procedure f(a, b); write a % b; f(1 + 7 % 4, 9 % 6).", [1]],
    [
      "var n; procedure a; procedure b; begin n := n + 1; if n < 3 then call a end; call b; begin n := 0; call a; write n end.",
      [3],
    ],
  ])("%s", (text, expected) => expect(outputOf(text, [], { machine })).toEqual(expected));

  test("a million calls fit in a stack that is large enough", () => {
    const deep = compile("procedure down(n); if n > 0 then down(n - 1) else write 5; down(1000000).", { machine });
    expect(execute(deep, [], { stackCells: 6_000_000 })).toEqual([5]);
  });
});

describe.each(["pm0", "register"])("results on %s", (machine) => {
  const many = Array.from({ length: 40 }, (_, index) => index);
  test.each([
    ["procedure f(n); if n < 2 then return 1 else return n * f(n - 1); write f(12).", [479001600]],
    ["procedure sub(a, b); return a - b; write sub(sub(9, 1), sub(5, sub(3, 1))).", [5]],
    ["procedure none(); write 1; write none() + 2.", [1, 2]],
    ["var n; procedure bump(); begin n := n + 1; return n end; begin n := 1; write n + bump() * n end.", [5]],
    [`procedure f(${many.map((n) => `p${n}`)}); return p0 + p39; write f(${many}).`, [39]],
  ])("%s", (text, expected) => expect(outputOf(text, [], { machine })).toEqual(expected));
});

test("pm0-3 refuses a result, and says where", () => {
  expect(problems("procedure f(); return 1; write f().", { machine: "pm0-3" })).toEqual(["115 return"]);
});

describe.each(IO_MACHINES)("P on %s", (machine) => {
  test.each([
    ["program (x1, X02) while X2 != 0 do X001 := succ(X1) x2 := PRED(X2) end result (X1)", [3, 4], [7]],
    ["PROGRAM (X1) X1 := PRED(X1) RESULT (X1)", [0], [0]],
    ["PROGRAM (X1) RESULT (X999) # never assigned", [5], [0]],
    ["PROGRAM (X0) X0 := SUCC(X0) RESULT (X0)", [2147483647], ["overflow"]],
    ["PROGRAM (X1) RESULT (X1)", [-1], ["bad-input"]],
  ])("%s", (text, input, expected) => expect(outputOf(text, input, { dialect: "p", machine })).toEqual(expected));
});

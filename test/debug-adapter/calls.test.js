// Calls in watches and in the Debug Console.
import { describe, expect, test } from "vitest";
import { analyse } from "../../compiler";
import { MACHINE_NAMES } from "../../machine/models";
import { Debugger } from "../support/debugger.js";

const PROGRAM = `var count, a[4], grid[2][3], x;
function fib(n);
  if n < 2 then return n else return fib(n - 1) + fib(n - 2);
function next();
  begin count := count + 1; return count end;
function bump(var cell);
  begin cell := cell + 10; return cell end;
function sum(list[], length);
  var i, total;
  begin
    total := 0;
    for i := 0 to length - 1 do total := total + list[i];
    return total
  end;
function share(n);
  return 100 / n;
function asks();
  var n;
  begin read n; return n end;
function loud(n);
  begin write n; write n + 1; return n end;
function sometimes(n);
  if n > 0 then return n;
procedure clear;
  count := 0;
procedure outer(depth, var seen);
  function scaled(n);
    return n * depth;
  procedure inner;
    var depth;
    begin
      depth := 1000;
      write depth @
    end;
  if depth < 3 then call outer(depth + 1, seen) else call inner;
begin
  count := 5; x := 1;
  a[0] := 1; a[1] := 2; a[2] := 3; a[3] := 4; grid[1][2] := 7;
  call outer(2, x);
  write count + x + a[1];
  read x;
  write x + fib(3)
end.`;

const MACHINES = MACHINE_NAMES.filter((machine) => !analyse(PROGRAM.replace(" @", ""), { machine }).hasErrors);

const valuesOf = async (client, expressions, depth) => {
  const values = {};
  for (const expression of Object.keys(expressions)) values[expression] = await client.value(expression, depth);
  return values;
};

describe.each(MACHINES)("on %s", (machine) => {
  test("a call gives what it would in the program", async () => {
    const client = await Debugger.run(PROGRAM, { machine });
    const expected = {
      "fib(20)": "6765",
      "1 + fib(fib(5)) * 2": "11",
      "a[fib(3)]": "3",
      "count + next() + next() + count": "25",
      "bump(x) + x": "22",
      "bump(seen) + x": "22",
      "bump(a[1]) + sum(a, 4)": "32",
      "bump(grid[1][2])": "17",
      "fib(3) = 2 and next() > 5": "true",
      "1 = 1 or share(0) = 1": "true",
      "SP + fib(0) - SP": "0",
    };
    expect(await valuesOf(client, expected)).toEqual(expected);
  });

  test("a nested function gets the static link of the selected frame", async () => {
    const client = await Debugger.run(PROGRAM, { machine });
    const results = [];
    for (const depth of [0, 1, 2]) results.push(Number.parseInt(await client.value("scaled(7)", depth), 10));
    expect(results).toEqual([21, 21, 14]);
    await expect(client.value("scaled(7)", 3)).rejects.toThrow("'scaled' is not visible here.");
  });
});

test.each(MACHINE_NAMES)("a nested, recursive procedure finds its variables on %s", async (machine) => {
  const client = await Debugger.run(
    `var n;
procedure outer;
  var step;
  procedure down;
    if n > 0 then begin n := n - step; call down end else write n * 100;
  begin
    step := 4;
    call down @
  end;
begin n := 9; call outer end.`,
    { machine },
  );
  expect([await client.value("call down"), await client.value("n")]).toEqual([expect.stringMatching(/ -300\)$/), "9"]);
});

test("the run, its input, its output and its history stay as they were", async () => {
  const client = await Debugger.run(PROGRAM, { input: [40] });
  const before = await client.ask("pl0/picture");
  for (const expression of [
    "next()",
    "bump(x)",
    "bump(a[1])",
    "loud(3)",
    "call clear",
    "asks()",
    "share(0)",
    "fib(99)",
  ])
    await client.value(expression).catch(() => {});
  expect(await client.ask("pl0/picture")).toEqual(before);
  expect([await client.go("stepBack"), await client.value("next()")]).toEqual(["step 32", "6"]);
  await client.go("continue");
  expect([await client.go("continue"), client.output.stdout]).toEqual(["exit 0", "1000\n8\n42\n"]);
});

test("a result says what else the call did", async () => {
  const client = await Debugger.run(PROGRAM);
  const expected = {
    "loud(3)": "3 (it would print: 3 4)",
    "clear()": "no result (it ran on a copy, so nothing has changed)",
    "call clear": "no result (it ran on a copy, so nothing has changed)",
    "sometimes(1) + sometimes(0)": "1 ('sometimes' ended without a result)",
  };
  expect(await valuesOf(client, expected)).toEqual(expected);
});

test.each([
  ["fib(99)", /^The call of 'fib' was stopped on line 3, at the limit of \d+ million instructions/],
  ["share(0)", "The call of 'share' fails on line 16. Division by zero."],
  ["sum(a, 5)", "fails on line 12. The index 4 is outside 'list', which runs from 0 to 3."],
  ["asks()", "The call of 'asks' reads input on line 19."],
  ["clear() + 1", "'clear' has no result, so it cannot be part of an expression."],
  ["fib", "'fib' is a function, not a value. To call it, write fib(n)."],
  ["fib()", "fib(n) takes 1 argument, but this call has 0."],
  ["sum(a)", "sum(list[], length) takes 2 arguments, but this call has 1."],
  ["fib(a)", "'a' is an array. Name one of its elements."],
  ["sum(x, 1)", "'list' takes an array of 1 dimension."],
  ["bump(3)", "'cell' is passed by reference, so it needs a variable"],
  ["bump(SP)", "'cell' is passed by reference, so it needs a variable"],
  ["bump(a)", "'cell' takes one variable, and this is a whole array."],
  ["bump(a[4])", "The index 4 is outside 'a'"],
  ["bump(grid[1])", "'cell' cannot take a row of an array."],
  ["x(1)", "'x' is a variable. Only a procedure can be called."],
])("%s is refused", async (expression, message) => {
  const client = await Debugger.run(PROGRAM, { input: [40] });
  await expect(client.value(expression)).rejects.toThrow(message);
});

test("a recursion without end fills only the copy's stack, and an exit ends only the copy", async () => {
  const client = await Debugger.run(
    "function down(n);\n  return down(n + 1);\nfunction quits();\n  exit;\nwrite 1. @",
    { stackCells: 1000 },
  );
  await expect(client.value("down(0)")).rejects.toThrow("The stack is full (1000 cells)");
  await expect(client.value("quits()")).rejects.toThrow("would end the program");
  expect(await client.go("continue")).toBe("exit 0");
});

test("a function of Pascal's kind has its type, and needs no parentheses", async () => {
  const client = await Debugger.run(`program p;
var n: integer;
function initial: char; begin initial := 'q' end;
function isBig(k: integer): boolean; begin isBig := k > n end;
begin
  n := 3;
  writeln(n) @
end.`);
  const expected = { initial: "'q' (113)", "isBig(4)": "true", "isBig(initial - 111)": "false" };
  expect(await valuesOf(client, expected)).toEqual(expected);
});

test("a dialect without parameters calls by its own statement", async () => {
  const text = "var n;\nprocedure show;\n  write n;\nbegin\n  n := 4;\n  call show @\nend.";
  const client = await Debugger.run(text, { dialect: "ucf-var" });
  for (const call of ["call show", "show()"]) expect(await client.value(call)).toMatch(/^no result .*print: 4\)$/);
});

test("a call between a CAL and its INC keeps the arguments of the new record", async () => {
  const client = await Debugger.run("function twice(n);\n  return 2 * n;\nwrite twice(21). @");
  while ((await client.frames()).length === 1) await client.go("stepIn", { granularity: "instruction" });
  expect(await client.value("twice(1) + n")).toBe("23");
});

test("only a watch and the Debug Console call", async () => {
  const client = await Debugger.run(PROGRAM);
  expect((await client.ask("evaluate", { expression: "fib(6)", context: "repl" })).result).toBe("8");
  const refusal = /Only a watch or the Debug Console/;
  const placed = await client.breakAt({ line: 40, condition: "next() > 1" }, { line: 41, logMessage: "{fib(2)}" });
  for (const { verified, message } of placed) expect([verified, refusal.test(message)]).toEqual([false, true]);
  await expect(client.ask("setExpression", { expression: "x", value: "fib(6)" })).rejects.toThrow(refusal);
  await expect(client.ask("evaluate", { expression: "next()", context: "hover" })).rejects.toThrow(refusal);
});

test("completions offer what can be called, with its parameters", async () => {
  const client = await Debugger.run(PROGRAM);
  const offered = async (frameId) => {
    const { targets } = await client.ask("completions", { text: "s", column: 2, frameId });
    return targets.filter(({ type, label }) => type === "function" && label[0] === "s").map(({ detail }) => detail);
  };
  expect(await offered(1)).toEqual(["scaled(n)", "sum(list[], length)", "share(n)", "sometimes(n)"]);
  expect(await offered(4)).not.toContain("scaled(n)");
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/commands.mjs";
import { folderWith, pl0 } from "../support/command.js";

const DOUBLE = "var n; begin read n; write 2 * n end.";

test("the examples meet their expectations, draw no warning and are formatted", () => {
  const { status, stdout } = pl0(ROOT, "test examples");
  const files = stdout.match(/examples\S+\.p\w*/g);
  expect([status, files.length]).toEqual([0, 13]);
  expect(pl0(ROOT, ["check", ...files]).stdout).toBe("");
  expect(pl0(ROOT, ["fmt", "--check", ...files.filter((file) => !file.endsWith(".pm0"))]).status).toBe(0);
});

test.each([
  [`/* input: 2 */ /* expect: 4 */\n(* input: -1\n * expect: -2 *) ${DOUBLE}`, /2 passed, 0 failed/],
  [`/* Input: any number */ ${DOUBLE} // expect: fault bad-input`, /1 passed/],
  ["/* expect: */ .", /1 passed/],
  ["/* expect: 1, 2 fault */ begin write 1; write 2; write 1 / 0 end.", /1 passed/],
  ["/* expect: error 11 */ write n.", /1 passed/],
  ["/* expect: error */ write 1.", /compiles, but should not/],
  ["/* expect: error 12 */ write n.", /error on line 1: 'n' is not declared/],
  ["/* expect: 1 */ begin write 1;\nwrite 1 / 0 end.", /A fault on line 2: Division by zero/],
  ["/* expect: fault */ while 1 = 1 do .", /stopped after 100000000 instructions/],
  ["/* expect: 1 */ while 1 = 1 do write 1.", /Expected nothing more as output 2, but got 1/],
  [
    "/* expect: 1 2 3 */ begin write 1; write 5; write 3 end.",
    /Expected 2 as output 2, but got 5.\n.*\n {6}1\n {4}- 2\n {4}\+ 5\n {6}3\n/,
  ],
  ["/* expect: forty */ write 40.", /found 'forty'/],
  ["/* expect: fault oops */ write 40.", /A fault is one of/],
  ["/* input: 1 */ write 1.", /has no 'expect:'/],
])("%j", (text, report) => {
  const { status, stdout } = pl0(folderWith({ "a.pl0": text }), "test a.pl0");
  expect(stdout).toMatch(report);
  expect(status).toBe(stdout.includes("FAIL") ? 1 : 0);
});

test("an instructor's cases grade a class, whatever the students wrote", () => {
  const folder = folderWith({
    "class/cases.txt": "input: 2\nexpect: 4\n/* input: 0 */ /* expect: 0 */",
    "class/a/hw.txt": `/* expect: 99 */ ${DOUBLE}`,
    "class/a/README.txt": "How to run it.",
    "class/b&c/hw.pl0": "var n; begin read n; while n > 0 do ; write 0 end.",
    "class/d/hw.txt": "begin write <",
    "class/e/hw.pl0": DOUBLE,
    "class/e/pl0.json": "{",
  });
  const { status, stdout } = pl0(folder, "test class --cases class/cases.txt --max-steps 1000 --junit out.xml");
  expect([status, stdout.split("\n").at(-2)]).toEqual([
    1,
    "3 passed, 4 failed, in 4 files (skipped 1 file with no program)",
  ]);
  const xml = readFileSync(join(folder, "out.xml"), "utf8");
  expect(xml).toMatch(/<testsuites name="pl0" tests="7" failures="4"/);
  expect(xml).toMatch(/name="class.b&#38;c.hw.pl0"[\s\S]*found '&#60;'/);
});

test("a run with nothing to test is a wrong call", () => {
  const folder = folderWith({ "a.pl0": DOUBLE, cases: "\nexpect: x" });
  expect([pl0(folder, "test .").status, pl0(folder, "test . --cases cases").stderr]).toEqual([
    2,
    expect.stringMatching(/cases:2: Expected an integer/),
  ]);
});

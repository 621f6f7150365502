// The command on whole classes, with real builds.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, test, vi } from "vitest";
import { folderWith, PL0, pl0 } from "../support/command.js";
import { HAS_CC, HAS_SANDBOX, sourceOf } from "../support/submissions.js";
import { zipOf } from "../support/zip.js";

const PINS = ["--dialect", "ucf-var", "--machine", "pas-10"];
const COMPILER = ["--build", "cc -o compiler compiler.c", "--compiler", "./compiler {source}"];
const GRADE = ["grade", "class", ...PINS, "--programs", "4", ...(HAS_SANDBOX ? [] : ["--no-sandbox"])];

const compilerWith = (...bugs) => sourceOf("compiler", ...bugs);
const read = (...path) => readFileSync(join(...path), "utf8");
const stateOf = (folder) =>
  readdirSync(folder, { recursive: true }).map((name) => [name, statSync(join(folder, name)).ctimeMs]);

describe.skipIf(!HAS_CC)("a class", () => {
  test("everybody gets a row, a line in the CSV and feedback, and the download stays as it is", () => {
    const cwd = folderWith({
      "class/right/hw4/compiler.c": compilerWith(),
      "class/right/pl0.json": "not the course's",
      "class/学生.zip": zipOf({ "compiler.c": compilerWith("read-level") }),
      "class/=sum(1)_7_8_compiler.c": "int main( {",
      "class/mute/compiler.c": "int main(void) { return 0; }",
      "class/out.zip": zipOf({ "../compiler.c": "" }),
      "feedback/学生/2-compiler.pl0": "of an earlier run",
      "feedback/学生/my-notes.txt": "mine",
    });
    const before = stateOf(join(cwd, "class"));
    const { status, stdout } = pl0(cwd, [...GRADE, ...COMPILER, "--json", "--csv", "marks.csv", "--out", "feedback"]);
    const [broken, mute, out, right, buggy] = JSON.parse(stdout).students;
    expect(status).toBe(1);
    expect(right).toMatchObject({
      student: "right",
      status: "graded",
      score: 100,
      maxScore: 100,
      findings: [],
      folder: "hw4/",
    });
    expect(buggy).toMatchObject({
      student: "学生",
      status: "graded",
      findings: [{ title: "STO has the wrong level" }],
    });
    expect(buggy.score).toBeGreaterThan(90);
    expect(buggy.score).toBeLessThan(100);
    for (const each of [broken, mute, out])
      expect(each).toMatchObject({ status: "ungraded", score: null, maxScore: 100 });
    expect([broken.id, broken.reason, `${broken.messages}`]).toEqual([
      "7",
      expect.stringMatching(/^The build failed/),
      expect.stringMatching(/compiler.c:1:\d+: error/),
    ]);
    expect([mute.reason, out.reason]).toEqual([
      expect.stringMatching(/^Could not read/),
      expect.stringMatching(/'out.zip' is refused/),
    ]);
    expect(stateOf(join(cwd, "class"))).toEqual(before);

    const rows = read(cwd, "marks.csv").trimEnd().split("\r\n");
    expect(rows.map((row) => row.split(",").slice(0, 4).join())).toEqual([
      "\ufeffstudent,status,score,maxScore",
      `"'=sum(1)",ungraded,,100`,
      '"mute",ungraded,,100',
      '"out",ungraded,,100',
      '"right",graded,100,100',
      `"学生",graded,${buggy.score},100`,
    ]);

    const folder = join(cwd, "feedback", "学生");
    expect(readdirSync(folder).sort()).toEqual([
      "1-compiler.pl0",
      "1-compiler.pm0",
      "feedback.txt",
      "my-notes.txt",
      "pl0.json",
    ]);
    expect(read(folder, "feedback.txt")).toMatch(
      /^Score: 9[\d.]+ of 100\n.*read b;.*FAIL read into an outer variable \[1\]/s,
    );
    expect(pl0(folder, "test 1-compiler.pl0").status).toBe(0);
    expect(pl0(folder, "run 1-compiler.pm0", { input: "1" }).stdout).toBe("0\n");
    expect(read(cwd, "feedback", "=sum(1)", "feedback.txt")).toMatch(/no mark yet.*error/s);
  });

  test("the summary ranks the failures, and doubts the settings if nearly all fail one check", () => {
    const cwd = folderWith({
      "class/a/compiler.c": compilerWith("assigns-constants"),
      "class/b/compiler.c": compilerWith("assigns-constants"),
      "class/c/compiler.c": compilerWith("assigns-constants", "read-level"),
    });
    const { status, stdout } = pl0(cwd, [...GRADE, ...COMPILER]);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /3 of 3 {2}compiler: 'refuses assignment to a constant'.*\n +1 of 3 {2}compiler: 'read into an outer variable'/,
    );
    expect(stdout.match(/Warning.*/g)).toEqual([
      expect.stringContaining("nearly all fail compiler: 'refuses assignment to a constant'"),
    ]);
  });

  test("the course's own machine, skeleton, programs and rubric reach every student, and a stale program is built again", () => {
    const cwd = folderWith({
      "class/a/vm.c": sourceOf("vm", "floor"),
      "class/b/vm.c": sourceOf("vm", "quiet"),
      "class/b/vm": "\0built on another computer",
      "class/b/Makefile": "not the course's",
      "given/Makefile": "vm: vm.c\n\tcc -o vm vm.c\n",
      "pl0.json": '{ "dialect": "ucf-var", "machine": { "extends": "pas-10", "name": "ours" } }',
      "tests/half.pl0": "/* input: -7 */ /* expect: -3 */ var n; begin read n; write n / 2 end.",
      "rubric.json": '{ "vm": { "checks": { "half.pl0": 3, "recursion": 2 } } }',
    });
    const words = ["--skeleton", "given", "--build", "make", "--vm", "./vm {code}", "--rubric", "rubric.json"];
    const { stdout } = pl0(cwd, [...GRADE.filter((word) => !PINS.includes(word)), "tests", ...words]);
    expect(stdout).toMatch(/^a +2.00 of 5 .*\nb +5.00 of 5 +the machine prints no trace\n/);
  });

  test("hangs end, and cost only their checks", () => {
    const cwd = folderWith({
      "class/always/compiler.c": "int main(void) { for (;;); }",
      "class/sometimes/compiler.c": compilerWith().replace('if (bug("crash-on-else")) abort();', "for (;;);"),
    });
    const words = [...GRADE, ...COMPILER, "--programs", "0", "--timeout", "1", "--json"];
    const [always, sometimes] = JSON.parse(pl0(cwd, words).stdout).students;
    expect([always.status, `${always.messages}`]).toEqual(["ungraded", expect.stringMatching(/was stopped/)]);
    expect(sometimes).toMatchObject({ status: "graded", undecided: 0, findings: [{ actual: ["hang"] }] });
    expect(sometimes.failed.map(({ name }) => name)).toEqual(["else", "else of an inner if", "else if"]);
  });

  test.each(["SIGINT", "SIGKILL"])(
    "after %s, the finished students are kept and nothing is left behind",
    async (signal) => {
      const cwd = folderWith({ "class/a/compiler.c": compilerWith(), "class/b/compiler.c": "", "class/b/wait": "" });
      const temporary = folderWith();
      const build = "test ! -f wait || sleep 1000; cc -o compiler compiler.c";
      const words = [
        PL0,
        ...GRADE,
        ...COMPILER,
        "--build",
        build,
        "--no-sandbox",
        "--json",
        "--csv",
        "marks.csv",
        "--out",
        "out",
      ];
      const child = spawn(process.execPath, words, { cwd, env: { ...process.env, TMPDIR: temporary } });
      const printed = text(child.stdout);
      await vi.waitUntil(() => existsSync(join(cwd, "marks.csv")), { timeout: 100_000 });
      child.kill(signal);
      expect(await once(child, "exit")).toEqual([null, signal]);
      expect(read(cwd, "marks.csv")).toMatch(/"a",graded,100,.*\n"b",ungraded,,.*ended before this submission/s);
      expect(read(cwd, "out", "a", "feedback.txt")).toMatch(/^Score: 100/);
      if (signal === "SIGINT")
        expect(JSON.parse(await printed).students.map(({ score }) => score)).toEqual([100, null]);
      await vi.waitUntil(() => readdirSync(temporary).length === 0, { timeout: 60_000 });
    },
  );
});

test.each([
  [["class", "--vm", "./vm"], /Give --dialect and --machine/],
  [["class", "--vm", "./vm", "--dialect", "ucf-var"], /Give --machine,/],
  [["class", "--lexer", "./lex", "--dialect", "auto"], /Give --dialect,/],
  [["class", ...PINS], /needs the command of a tool/],
  [[...PINS, ...COMPILER], /takes the folder of the submissions/],
  [["nowhere", ...PINS, ...COMPILER], /cannot read nowhere/],
  [["class/a/compiler.c", ...PINS, ...COMPILER], /neither a folder nor a zip/],
  [["class", ...PINS, ...COMPILER, "--out", "class/feedback"], /would change the submissions/],
  [["class", ...PINS, ...COMPILER, "--rubric", "bad.json"], /bad.json:1:3.*Did you mean 'compiler'/s],
  [["class", ...PINS, ...COMPILER, "--rubric", "good.json", "--csv", "good.json"], /is one of the inputs/],
])("grade %j is a wrong call", (words, message) => {
  const cwd = folderWith({
    "class/a/compiler.c": "",
    "bad.json": '{ "compilr": 1 }',
    "good.json": '{ "compiler": 1 }',
  });
  expect(pl0(cwd, ["grade", ...words])).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("with no bubblewrap, nothing runs unless that is allowed", () => {
  const cwd = folderWith({ "class/a/a.c": "" });
  const words = ["grade", "class", ...PINS, "--build", "echo built && exit 1", "--vm", "./vm"];
  const env = process.platform === "linux" ? { PATH: cwd } : {};
  expect(pl0(cwd, words, { env })).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/cannot confine.*bubblewrap.*--no-sandbox/s),
  });
  expect(pl0(cwd, [...words, "--no-sandbox"], { env }).stdout).toMatch(/> built/);
});

// A class's folder as it comes out of an archive: nobody in it may vanish.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, PL0, pl0 } from "../support/command.js";

const DOUBLE = "var n; begin read n; write 2 * n end.";
const CASES = { cases: "input: 2\nexpect: 4" };

function outcomes(folder, path = "class") {
  const { files } = JSON.parse(pl0(folder, `test ${path} --cases cases --json`).stdout);
  return Object.fromEntries(
    files.map(({ file, status }) => [file.slice("class/".length).replaceAll("\\", "/"), status]),
  );
}

test.runIf(process.platform === "linux")("names in any encoding are graded and shown", () => {
  const folder = folderWith({ ...CASES, "class/z.pl0": DOUBLE });
  const raw = (name) => Buffer.concat([Buffer.from(`${folder}/class/`), Buffer.from(name, "latin1")]);
  mkdirSync(raw("M\xfcller"));
  writeFileSync(raw("M\xfcller/pl0.json"), '{ "keywords": { "write": "zeige" } }');
  writeFileSync(raw("M\xfcller/hw.pl0"), DOUBLE.replace("write", "zeige"));
  writeFileSync(raw("\xd5\xc5\xc8\xfd.txt"), DOUBLE);
  const expected = { "Müller/hw.pl0": "passed", "张三.txt": "passed", "z.pl0": "passed" };
  expect([outcomes(folder), outcomes(folder, "class/*")]).toEqual([expected, expected]);
  expect(outcomes(folder, "class/M\ufffdller")).toEqual({ "Müller/hw.pl0": "passed" });
});

test.skipIf(process.platform === "win32")("links are followed, and those that lead nowhere fail by name", () => {
  const folder = folderWith({ ...CASES, "class/a/hw.pl0": DOUBLE, "late/hw.pl0": DOUBLE });
  const links = { b: "../late", "c.pl0": "c.pl0", "d.txt": "gone", "a/up": "..", "a/all": "/" };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, "class", name));
  expect(outcomes(folder)).toEqual({
    "a/all": "skipped",
    "a/hw.pl0": "passed",
    "a/up": "skipped",
    "b/hw.pl0": "passed",
    "c.pl0": "failed",
    "d.txt": "failed",
  });
});

test.runIf(process.getuid?.() > 0)("an unreadable folder fails by name", () => {
  const folder = folderWith({ ...CASES, "class/a/hw.pl0": DOUBLE, "class/b/hw.pl0": DOUBLE });
  chmodSync(join(folder, "class", "a"), 0);
  const found = outcomes(folder);
  chmodSync(join(folder, "class", "a"), 0o700);
  expect(found).toEqual({ a: "failed", "b/hw.pl0": "passed" });
});

test("a text file is graded if it reads as a program, however broken", () => {
  const texts = {
    failed: [
      "int n; in n; out n *",
      "vra n;\nread n;\nwrite 2n.",
      `/* never closed\n${DOUBLE}`,
      "write 1 +.",
      "7 0 1\n6 0 4\n77 0 1\n9 0 1\n2 0 0",
    ],
    passed: [`${DOUBLE}\nI wrote this on my own and it took me all of last night.`, "6 0 4\n1 0 4\n9 0 1\n2 0 0"],
    skipped: [
      "To begin, run make. Then read the output.",
      "Begin with the lexer; end with the code generator.",
      "Read me",
      "5\n",
      "1 2 3\n4 5 6\n7 8 9\n",
      "3 0 4",
      "",
    ],
  };
  const files = Object.entries(texts).flatMap(([status, list]) =>
    list.map((text, index) => ({ name: `${status}${index}.txt`, status, text })),
  );
  const folder = folderWith({
    ...CASES,
    ...Object.fromEntries(files.map(({ name, text }) => [`class/${name}`, text])),
  });
  expect(outcomes(folder)).toEqual(Object.fromEntries(files.map(({ name, status }) => [name, status])));
});

test("the gradebook has a row for everyone, and no formula", () => {
  const folder = folderWith({
    ...CASES,
    "=1+1/hw.pl0": DOUBLE,
    "=1+1/lexer.c": "",
    "b, c/hw.pl0": "write 5.",
    "d/hw.docx": "",
  });
  const { status, stdout } = pl0(folder, "test . --cases cases --csv out.csv");
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^skip =1\+1.lexer\.c \(not named as a program is\)$/m)]);
  expect(readFileSync(join(folder, "out.csv"), "utf8").replaceAll("\\", "/").split("\r\n")).toEqual([
    "\ufefffile,status,passed,cases,message",
    `"'=1+1/hw.pl0",passed,1,1,""`,
    `"b, c/hw.pl0",failed,0,1,"Expected 4 as output 1, but got 5."`,
    `"d/hw.docx",skipped,0,0,"not named as a program is"`,
    "",
  ]);
});

test.each([
  ["test . --cases cases --junit out.xml", /<testsuite name="a.pl0" tests="1" failures="1" errors="0"/],
  ["check a.pl0"],
])("with its reader gone, '%s' keeps its verdict and its files", async (call, xml) => {
  const cwd = folderWith({ ...CASES, "a.pl0": "write n." });
  const child = spawn(process.execPath, [PL0, ...call.split(" ")], { cwd });
  child.stdout.destroy();
  expect((await once(child, "exit"))[0]).toBe(1);
  if (xml) expect(readFileSync(join(cwd, "out.xml"), "utf8")).toMatch(xml);
});

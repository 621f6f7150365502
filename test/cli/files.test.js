// The commands that write files.
import { spawnSync } from "node:child_process";
import { lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { presetNamed } from "../../compiler/dialects/presets";
import { findOnPath } from "../../scripts/commands.mjs";
import { folderWith, pl0 } from "../support/command.js";
import { evaluateProgram, INPUT } from "../support/evaluated.js";
import { generateProgram } from "../support/generated.js";
import { printProgram } from "../support/printed.js";
import { SEED } from "../support/programs.js";

const contentOf = (folder, name, encoding = "utf8") => readFileSync(join(folder, name), encoding);

describe("fmt", () => {
  test("keeps the encoding and the line ends, and --check only lists", () => {
    const folder = folderWith({ "a.txt": Buffer.from("write  1. /* för */\r\n", "latin1"), "b.txt": "write 1.\n" });
    expect(pl0(folder, "fmt --check a.txt b.txt")).toMatchObject({ status: 1, stdout: "a.txt\n" });
    expect(pl0(folder, "fmt a.txt b.txt").status).toBe(0);
    expect([contentOf(folder, "a.txt", "latin1"), readdirSync(folder)]).toEqual([
      "write 1. /* för */\r\n",
      ["a.txt", "b.txt"],
    ]);
  });

  test("leaves a file with syntax errors alone, and goes on to the next", () => {
    const folder = folderWith({ bad: "write  (1.", good: "write  undeclared." });
    expect([pl0(folder, "fmt bad good").status, contentOf(folder, "bad"), contentOf(folder, "good")]).toEqual([
      1,
      "write  (1.",
      "write undeclared.\n",
    ]);
  });

  test.skipIf(process.platform === "win32")("writes through a link", () => {
    const folder = folderWith({ real: "write  1." });
    symlinkSync("real", join(folder, "link"));
    pl0(folder, "fmt link");
    expect([lstatSync(join(folder, "link")).isSymbolicLink(), contentOf(folder, "real")]).toEqual([true, "write 1.\n"]);
  });
});

describe("compile", () => {
  test("writes machine code that runs", () => {
    const folder = folderWith({ "a.pl0": "write 6 * 7." });
    pl0(folder, "compile a.pl0 -o out.txt --machine register");
    expect([contentOf(folder, "out.txt").split("\n")[0], pl0(folder, "out.txt").stdout]).toEqual(["7 0 0 1", "42\n"]);
  });

  test.each([
    ["compile bad.pl0 -o old", {}, 1, /has errors/],
    ["compile old -o ./old", {}, 2, /one of the inputs/],
    ["compile old -o no/such/folder", {}, 2, /cannot write/],
    ["compile good.pl0 --target exe -o old", { CC: "no-such-compiler" }, 2, /not found. Install one/],
  ])("%s fails, and destroys nothing", (args, env, status, message) => {
    const folder = folderWith({ "bad.pl0": "write", "good.pl0": "write 2.", old: "write 1." });
    expect(pl0(folder, args, { env })).toMatchObject({ status, stderr: expect.stringMatching(message) });
    expect([contentOf(folder, "old"), readdirSync(folder).length]).toEqual(["write 1.", 3]);
  });
});

describe.skipIf(!findOnPath("cc", "gcc", "clang"))("native programs", () => {
  function native(text, input = [], { name = "a.pl0", flags = [] } = {}) {
    const folder = folderWith({ [name]: text });
    expect(pl0(folder, ["compile", "--target", "exe", "-o", "a.exe", ...flags, "--", name]).status).toBe(0);
    const { status, stdout, stderr } = spawnSync(join(folder, "a.exe"), { input: input.join(" "), encoding: "utf8" });
    return {
      status,
      printed: stdout
        .split(/\s+/)
        .filter((word) => /\d/.test(word))
        .map(Number),
      stdout,
      stderr,
    };
  }

  test.each(
    Array.from({ length: 16 }, (_, index) => [SEED + index, ["matias", "textbook", "extended", "extended"][index % 4]]),
  )("generated program %i in %s prints the same", (seed, name) => {
    const program = generateProgram(seed, presetNamed(name));
    const expected = evaluateProgram(program);
    const { status, printed } = native(printProgram(program, presetNamed(name)), INPUT, {
      flags: seed % 3 ? [] : ["--no-opt"],
    });
    expect([printed, status]).toEqual([expected.filter(Number.isInteger), expected.at(-1)?.length > 1 ? 3 : 0]);
  });

  test.each(
    [
      [
        "var main, printf, é, _; procedure exit(int32_t); write int32_t; begin é := 1; _ := 2; exit(é - _) end.",
        [],
        0,
        [-1],
      ],
      [
        "var n; begin read n; write n / (-1); write n % (-1); write n - 1; write 1 / (n - n) end.",
        [-2147483648],
        3,
        [-2147483648, 0, 2147483647],
      ],
      ["procedure down(n); if n = 0 then return 0 else return 1 + down(n - 1); write down(1000000).", [], 0, [1000000]],
      ["procedure p; call p; begin write 1; call p end.", [], 3, [1]],
      [`write 0${" + 1".repeat(3000)}.`, [], 0, [3000]],
      ["PROGRAM (X1) X2 := PRED(X2) X2 := SUCC(X1) RESULT (X2)", [4], 0, [5]],
      ["PROGRAM (X1) X1 := SUCC(X1) RESULT (X1)", [2147483647], 3, []],
    ].map((row, index) => [index, ...row]),
  )("edge case %i", (_index, text, input, status, printed) =>
    expect(native(text, input)).toMatchObject({ status, printed }),
  );

  test.skipIf(process.platform === "win32")("a file's name stays text", () => {
    const name = '-o "; exit(9); ??/ %n */.pl0'.replaceAll("/", "\\");
    expect(native("write 1 / 0.", [], { name }).stderr).toBe(`${name}:1: fault: Division by zero.\n`);
  });

  test("plang's -asm writes assembly beside the program", () => {
    const folder = folderWith({ "a.p": "PROGRAM (X1) RESULT (X1)" });
    expect([pl0(folder, "-asm a.p -no-opt").status, contentOf(folder, "a.s")]).toEqual([
      0,
      expect.stringContaining("main"),
    ]);
  });
});

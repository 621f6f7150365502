import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { decode } from "../../text/encoding";
import { settle } from "../../tooling/settings/settings";
import { folderWith, pl0 } from "../support/command.js";
import { compile, execute } from "../support/programs.js";
import { holdsFormat } from "../support/properties.js";

const material = resolve(process.env.PL0_MATERIAL);
const textOf = (...path) => decode(readFileSync(join(material, ...path))).text;
const numbers = (text = "") => text.split(/\s+/).filter(Boolean).map(Number);
const programs = JSON.parse(textOf("corpus", "manifest.json")).filter(({ error }) => !error);

describe.each(programs)("$id", ({ file, stdin, expected, fault }) => {
  const text = textOf("corpus", file);
  const { dialect } = settle({ location: file, text }, {});
  const runOn = (machine, translate) =>
    execute(compile(text, { dialect, machine }), numbers(stdin), { translate, maxSteps: 5e9 });

  test("is formatted without loss", () => holdsFormat(text, dialect));

  test("prints the same on the register machine, and translated at once", () => {
    expect([runOn("register"), runOn("pm0", "atOnce")]).toEqual([runOn("pm0"), runOn("pm0")]);
  });

  test("prints the same as a native program", () => {
    const folder = folderWith();
    pl0(folder, ["compile", join(material, "corpus", file), "--target", "exe", "-o", "a.exe"]);
    const { status, stdout } = spawnSync(join(folder, "a.exe"), { input: stdin, encoding: "utf8" });
    expect([status, numbers(stdout)]).toEqual([fault ? 3 : 0, expected]);
  });
});

test.each(JSON.parse(textOf("corpus", "machine-code", "manifest.json")))(
  "machine code $id prints its values and matches its trace",
  ({ code, trace, stdin, expected }) => {
    const inFolder = (args) => pl0(join(material, "corpus", "machine-code"), args, { input: stdin });
    expect(numbers(inFolder(["run", code]).stdout)).toEqual(expected);
    expect(inFolder(["compare", code, trace]).stdout).toMatch(/^The traces agree/);
  },
);

/** The lines that hold tokens, code or a trace, and not a banner, a prompt or an output. */
const rowsOf = (text) => text.split(/\r?\n/).filter((line) => /sym\b|^Initial|^\s*\d+\W+\S/.test(line));

test.each([
  ["small.var", []],
  ["small.dunson", ["--dialect", "dunson"]],
])("the rows of -lav equal those of %s", (name, flags) => {
  const { stdout } = pl0(join(material, "reference"), ["-lav", `${name}.pl0`, ...flags], { input: "4" });
  expect(rowsOf(stdout)).toEqual(rowsOf(textOf("reference", `${name}.lav.txt`)));
});

test("the rows of -la equal those of the register machine's factorial", () => {
  const reference = textOf("reference", "factorial.matias.la.txt").split(/\r?\n/);
  const lexemes = reference.slice(2, reference.indexOf(""));
  const folder = folderWith({ "a.plc": lexemes.map((row) => row.split(" ")[0]).join(" ") });
  const { stdout } = pl0(folder, "-la a.plc --dialect matias", { input: "5" });
  expect(stdout).toContain(lexemes.join("\n"));
  expect(stdout).toContain(reference[reference.indexOf("Lexeme List:") + 1]);
  expect(stdout).toContain(textOf("reference", "factorial.matias.plmc").trim());
});

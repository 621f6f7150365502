// Where input may come from and output may go, and what must not be replaced.
import { spawnSync } from "node:child_process";
import { existsSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findOnPath } from "../../scripts/commands.mjs";
import { folderWith, PL0, pl0 } from "../support/command.js";

const CODE = "7 0 1\n6 0 4\n1 0 8\n9 0 1\n2 0 0\n";
const hasCompiler = findOnPath("cc", "gcc", "clang") !== undefined;

test.each([["c", "hw.c"], ["code", "hw.pm0"], ...(hasCompiler ? [["asm", "hw.s"]] : [])])(
  "--target %s replaces only its own %s, unless -o names it",
  (target, name) => {
    const folder = folderWith({ "hw.pl0": "write 8.", [name]: "/* mine */" });
    const call = `compile hw.pl0 --target ${target}`;
    expect(pl0(folder, call)).toMatchObject({ status: 2, stderr: expect.stringContaining("pl0 did not write it") });
    expect(readFileSync(join(folder, name), "utf8")).toBe("/* mine */");
    expect([pl0(folder, `${call} -o ${name}`).status, pl0(folder, call).status]).toEqual([0, 0]);
  },
);

test.skipIf(process.platform === "win32")("-o /dev/stdout appends to a log, and fills a pipe", () => {
  const cwd = folderWith({ "a.pl0": "write 8.", log: "before\n" });
  const args = ["compile", "a.pl0", "-o", "/dev/stdout"];
  spawnSync(process.execPath, [PL0, ...args], { cwd, stdio: ["ignore", openSync(join(cwd, "log"), "a"), "ignore"] });
  expect([readFileSync(join(cwd, "log"), "utf8"), pl0(cwd, args).stdout]).toEqual([`before\n${CODE}`, CODE]);
});

test.each([
  ["compile -", "write 8.", 0, CODE],
  ["compile a.pl0 -o -", "", 0, CODE],
  ["fmt -", "write   8.", 0, "write 8.\n"],
  ["fmt -", "write 8.\n", 0, "write 8.\n"],
  ["fmt --check -", "write   8.", 1, "<stdin>\n"],
  ["check -", "write n.", 1, expect.stringMatching(/^<stdin>:1:7: error 11/)],
  ["ast -", "write 8.", 0, expect.stringContaining("8")],
  ["run -", "write 8.", 2, ""],
])("pl0 %s, given %j", (call, input, status, stdout) => {
  const folder = folderWith({ "a.pl0": "write 8." });
  expect(pl0(folder, call, { input })).toMatchObject({ status, stdout });
  expect(existsSync(join(folder, "-"))).toBe(false);
});

test.each([
  ["*.pl0", ["a.pl0"]],
  ["s?b/*", ["sub/b.pl0"]],
  ["**/*.pl0", ["a.pl0", "sub/b.pl0"]],
  [".", ["a.pl0", "c.txt", "sub/b.pl0"]],
])("check and fmt take %s", (path, names) => {
  const text = "write   n.";
  const folder = folderWith({ "a.pl0": text, "sub/b.pl0": text, "c.txt": text, "notes.txt": "Do it.", "d.pm0": CODE });
  const slashed = (output) => output.replaceAll("\\", "/");
  expect(slashed(pl0(folder, `check ${path}`).stdout).match(/^\S+(?=:1:)/gm)).toEqual(names);
  expect(slashed(pl0(folder, `fmt --check ${path}`).stdout)).toBe(`${names.join("\n")}\n`);
});

test.each(["fmt --help", "help fmt"])("'%s' describes that command alone", (call) => {
  const { stdout } = pl0(folderWith(), call);
  expect([/^Usage: pl0 fmt/.test(stdout), stdout.includes("--check"), stdout.includes("--junit")]).toEqual([
    true,
    true,
    false,
  ]);
});

test.each(["pm0", "pm0-3", "register"])("what -a and -lav print for %s runs as machine code", (machine) => {
  const folder = folderWith({ "a.pl0": "begin write 8; write -1 end." });
  for (const flags of ["-a", "-lav"]) {
    const listing = folderWith({ "out.txt": pl0(folder, `a.pl0 ${flags} --machine ${machine}`).stdout });
    expect(pl0(listing, "out.txt")).toMatchObject({ status: 0, stdout: "8\n-1\n" });
  }
});

test("compare skips a prompt before a row", () => {
  const files = { "a.pl0": "var a; begin read a; write a end." };
  const trace = pl0(folderWith(files), "a.pl0 -v", { input: "7" }).stdout.replace(/^2\tsio/m, "Number 1 of 1: $&");
  expect(pl0(folderWith({ ...files, trace }), "compare a.pl0 trace").stdout).toBe("The traces agree on 7 rows.\n");
});

test.runIf(hasCompiler)("a native program takes input as Windows saves it", () => {
  const cwd = folderWith({ "a.pl0": "var a, b; begin read a; read b; write a + b end." });
  expect(pl0(cwd, "compile a.pl0 --target exe -o sum.exe").status).toBe(0);
  for (const input of [Buffer.from("\ufeff12\r\n-5\u001a"), Buffer.from("\ufeff12 -5\r\n", "utf16le")])
    expect(spawnSync(join(cwd, "sum.exe"), { input, encoding: "utf8" }).stdout.trim()).toBe("7");
});

test("a letter and its accent are the same name in one character or two, in pl0.json too", () => {
  const config = JSON.stringify({ keywords: { write: "grüße".normalize("NFD") } });
  const folder = folderWith({
    "pl0.json": config,
    "a.pl0": `var öl; begin ${"öl".normalize("NFD")} := 1; grüße öl end.`,
  });
  expect(pl0(folder, "a.pl0")).toEqual({ status: 0, stdout: "1\n", stderr: "" });
});

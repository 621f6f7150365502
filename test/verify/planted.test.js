// A compiler and a machine in C, with one bug switched on at a time.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { verificationJson, verificationStatus } from "../../cli/reports/verification";
import { presetNamed } from "../../compiler";
import { findOnPath, ROOT } from "../../scripts/commands.mjs";
import { settle } from "../../tooling/settings/settings";
import { verifyCommands } from "../../verify/node";
import { folderWith, pl0 } from "../support/command.js";
import { outputOf, read } from "../support/programs.js";

const CC = findOnPath("cc", "gcc", "clang");
const PINNED = { dialect: presetNamed("ucf-var"), machine: "pas-10" };
let folder;

function verify(...args) {
  const { status, stdout, stderr } = pl0(folder, ["verify", "--json", ...args]);
  return { status, stderr, ...JSON.parse(stdout) };
}

/** The same in this process, which is twice as quick as starting the command anew for each bug. */
async function verifyHere(commands, explicit = {}) {
  const settings = settle({ location: "a.pl0", text: "" }, { explicit });
  const report = await verifyCommands(
    { ...commands, folder },
    { settings, programs: 10 },
    new AbortController().signal,
  );
  return { status: verificationStatus(report), ...JSON.parse(verificationJson(report)) };
}

/** The feature programs alone find most, and random programs would only repeat it. */
const FEW = ["--programs", "10"];

describe.skipIf(!CC)("planted bugs", () => {
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "pl0 student's work-"));
    for (const name of ["compiler", "vm"])
      execFileSync(CC, ["-o", name, join(ROOT, "test", "verify", `${name}.c`)], { cwd: folder });
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test("with none, a default run finds nothing, and tells the machine by itself", () => {
    const result = verify("--compiler", "./compiler {source}", "--vm", "./vm {code}");
    expect(result).toMatchObject({ status: 0, failures: [], machine: "pas-10" });
    expect(result.programs).toBeGreaterThan(250);
    expect(result.untested).toEqual([]);
    expect(result.ladder).toContainEqual({ stage: "compiler", name: "refuses a missing period", status: "passed" });
    expect(result.ladder).toContainEqual({ stage: "vm", name: "for", status: "untested", reason: expect.any(String) });
    expect(verify("--vm", "./vm {code} quiet", ...FEW)).toMatchObject({ status: 0, machine: "pas-10" });
  });

  // biome-ignore format: a table
  test.each([
    ["less-for-at-most", /yours {2}\d+: OPR 0 7 \(LSS\).*\nours {3}\d+: OPR 0 8 \(LEQ\)/],
    ["right-to-left", /departs at line 1: write \d+ [*/] \d+ [*/] \d+/],
    ["short-numbers", /yours .*LIT 0 -32768/],
    ["short-names", /yours .*STO 0 4.*\nours .*STO 0 3/],
    ["else-falls-through", /ours {3}\d+: JMP/],
    ["outermost-name", /The compiler/],
    ["one-level", /yours {2}\d+: LOD 1 3.*\nours {3}\d+: LOD 2 3/],
    ["call-level", /yours {2}\d+: CAL 0 .*\nours {3}\d+: CAL 1 /],
    ["read-level", /line \d: read \w;\nyours {2}\d+: STO 0 3.*\nours {3}\d+: STO 1 3/],
    ["enters-inner", /yours {2}\d+: CAL 0 16.*\nours {3}\d+: CAL 0 13/],
    ["small-record", /yours {2}\d+: INC 0 3.*\nours {3}\d+: INC 0 4/],
    ["fused-fields", /L and M have run together/],
    ["comment-ends-at-star", /refused a valid program.*\n> Error: /],
    ["crash-on-else", /crashed \(SIGABRT/],
    ["assigns-constants", /status 0, but there is an error on line 3: 'k' is a constant/],
  ])("the compiler's %s is one short finding", async (bug, message) => {
    const { status, failures } = await verifyHere({ compiler: `./compiler {source} ${bug}` });
    expect([status, failures.map(({ stage }) => stage)]).toEqual([1, ["compiler"]]);
    const [{ source, input, expected }] = failures;
    expect(failures[0].message).toMatch(message);
    expect(read(source).programLength).toBeLessThanOrEqual(45);
    expect(read(source).hasErrors ? ["error"] : outputOf(source, input).map(String)).toEqual(expected);
  });

  // biome-ignore format: a table
  test.each([
    ["floor", /\(DIV\)/, /\(DIV\)/],
    ["greater-for-at-least", /row 5\. Stack cell 496 is 0, but should be 1\.\n.*\[496\]\nyours {2}GEQ 0 10 {2}25 499 496( {5}0){4}\nours {3}GEQ 0 10 {2}25 499 496( {5}0){3} {5}1\n {50}\^\n.*\(GEQ\)/, /\(GEQ\)/],
    ["narrow-product", /\(MUL\)/, /\(MUL\)/],
    ["odd-of-negative", /\(ODD\)/, /\(ODD\)/],
    ["one-link", /LOD 2 3/, /LOD 2 3/],
    ["dynamic-scope", /SL, which CAL writes/, /CAL 1/],
    ["returns-by-static-link", /BP is 499, but should be 496/, /status 1/],
    ["jump-keeps-operand", /SP is 496, but should be 497/, /status 1/],
    ["reads-a-character", /is 48, but should be 0/, /\(read\)/],
    ["prints-one-more", /Its trace is right/, /\(write\)/],
  ])("the machine's %s is found with a trace and without", async (bug, ...messages) => {
    for (const [index, mode] of ["", "quiet"].entries()) {
      const { failures } = await verifyHere({ vm: `./vm {code} ${mode} ${bug}` }, PINNED);
      expect(failures[0]).toMatchObject({ stage: "vm", message: expect.stringMatching(messages[index]) });
      expect(failures.length).toBeLessThanOrEqual(1 + index);
      expect(read(failures[0].source).programLength).toBeLessThanOrEqual(45);
    }
  });

  test("two bugs in each program are four findings, each with its own stage", () => {
    const compiler = "./compiler {source} less-for-at-most read-level";
    const { status, failures } = verify(
      "--compiler",
      compiler,
      "--vm",
      "./vm {code} floor one-link",
      "--programs",
      "40",
    );
    const culprits = failures.map(
      ({ stage, message }) => `${stage} ${/^(?:ours {3})?\d+: (\w+ \d \d+)/m.exec(message)[1]}`,
    );
    expect(status).toBe(1);
    expect(culprits.sort()).toEqual(["compiler OPR 0 8", "compiler STO 1 3", "vm LOD 2 3", "vm OPR 0 4"]);
  });

  test("a compiler with no loops has a finding only if its dialect is pinned, and loops are asked for", async () => {
    const commands = { compiler: "./compiler {source} no-while" };
    const probed = await verifyHere(commands);
    expect([probed.status, probed.notes[0]]).toEqual([0, expect.stringMatching(/without.*'while'/)]);
    const { failures } = await verifyHere(commands, PINNED);
    expect(failures).toMatchObject([
      { message: expect.stringMatching(/refused a valid.*\n> Error: unexpected token/) },
    ]);
    const pinned = ["--dialect", "ucf-var", "--compiler", commands.compiler, ...FEW];
    expect(verify(...pinned, "--without", "while,procedure").status).toBe(0);
  });

  test("a build runs once, in a copy, and its tools are the ones checked", () => {
    const sources = folderWith({ "compiler.c": readFileSync(join(ROOT, "test", "verify", "compiler.c")) });
    const log = join(folderWith(), "builds");
    const build = `echo once >> '${log}' && '${CC}' -o built compiler.c`;
    const tools = ["--parser", "./built {source}", "--run", `./built {source} read-level && "${folder}/vm" elf.txt`];
    const { status, stdout } = pl0(sources, ["verify", "--json", "--build", build, ...tools, ...FEW]);
    expect([status, readFileSync(log, "utf8"), readdirSync(sources)]).toEqual([1, "once\n", ["compiler.c"]]);
    expect(JSON.parse(stdout).failures).toMatchObject([{ stage: "run", input: [1], expected: ["1"] }]);
  });

  test("a build that fails shows the compiler's messages", () => {
    const sources = folderWith({ "lex.c": "int main(void) { return lost; }" });
    expect(pl0(sources, ["verify", "--build", `'${CC}' lex.c`, "--lexer", "./a.out {source}"])).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^pl0: the build failed: .* ended with status 1\.\n.*lex\.c:1:\d+: error: .*lost/s),
    });
  });

  test.skipIf(process.platform !== "linux" || !findOnPath("script"))(
    "on a terminal, the checklist fills and then gives way",
    () => {
      const line = `'${process.execPath}' '${join(ROOT, "dist", "pl0.js")}' verify --compiler './compiler {source} read-level'`;
      const env = { ...process.env, TERM: "xterm" };
      const { stdout } = spawnSync("script", ["-qec", line, "/dev/null"], { cwd: folder, env, encoding: "utf8" });
      expect(stdout).toMatch(
        /\[1\] Your compiler\. STO has the wrong level.*Random programs \[[#x.]{20}\] \d+ of 200 pass, \d+ to go/s,
      );
      expect(stdout.split("\u001b[J").at(-1)).toMatch(/^(?!.*to go).*1 finding, in \d+ programs/s);
    },
  );

  test("the report has a checklist, and the saved files pass and fail as it says", () => {
    const out = folderWith();
    const args = ["verify", "--compiler", "./compiler {source} read-level", ...FEW, "--out", out];
    const { stdout } = pl0(folder, [...args, "--junit", join(out, "report.xml")]);
    expect(stdout).toMatch(/ {4}ok {3}write, numbers,[\s\S]*\n {4}FAIL read into an outer variable \[1\]\n/);
    expect(stdout).toMatch(/input: {4}1\n {4}expected: 1\n {4}actual: {3}0\n/);
    expect(readdirSync(out)).toEqual(["1-compiler.pl0", "1-compiler.pm0", "pl0.json", "report.xml"]);
    expect(readFileSync(join(out, "report.xml"), "utf8")).toMatch(/name="read into an outer variable".*\n *<failure/);
    expect(stdout.match(/for inside for/g)).toHaveLength(1);
    const xml = readFileSync(join(out, "report.xml"), "utf8");
    expect(xml).toMatch(/name="for inside for".*\n *<skipped message="It is not in the language/);
    expect(xml).toMatch(/<failure message=" 1 \| var \w;&#10; 2 \|[^\n]*">/);
    expect(pl0(out, "test 1-compiler.pl0").status).toBe(0);
    expect(pl0(out, "run 1-compiler.pm0", { input: "1" })).toMatchObject({ stdout: "0\n", stderr: "" });
  });

  test("the user's own programs are tried and shrunk, or skipped with the reason", () => {
    const own = folderWith({ "open.pl0": "var a; write a.", "long.pl0": "" });
    const filler = Array.from({ length: 12 }, (_, index) => `x := x + ${index}; write x;`).join("\n");
    writeFileSync(join(own, "long.pl0"), `{ input: 3 } { expect: 1 }\nvar x; begin read x; ${filler} write 4242 end.`);
    const compiler = "sed s/4242/4243/ {source} > other.txt && ./compiler other.txt";
    const { failures, skipped } = verify("--compiler", compiler, "--programs", "0", own);
    expect(failures).toMatchObject([{ source: "write 4242.\n", expected: ["4242"], actual: ["4243"] }]);
    expect(skipped.map(({ reason }) => reason)).toEqual(["it reads 'a' before assigning it"]);
  });
});

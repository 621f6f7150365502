import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT } from "../../scripts/commands.mjs";
import { folderWith, PL0, pl0 } from "../support/command.js";

const ADD = "var a, b; begin read a; read b; write a + b end.";
const CALL = "var n;\nprocedure p;\n  n := n + 1;\nbegin read n; call p; write n end.";

test("any name runs, with input in any spacing, and only the results on standard output", () => {
  const folder = folderWith({ "hw 1.txt": `${ADD} notes` });
  const { status, stdout, stderr } = pl0(folder, ["hw 1.txt"], { input: "\ufeff +40\r\n\t2" });
  expect([status, stdout]).toEqual([0, "42\n"]);
  expect(stderr).toMatch(/^hw 1.txt:1:50: warning 209/);
});

test.each([
  ["run a.pl0", "1", 3, /a.pl0:1:25: fault: The program asks for a number/],
  ["run a.pl0", "1 2.5", 3, /"2.5" is not an integer/],
  ["run a.pl0 --max-steps 3", "1 2", 3, /stopped after 3 instructions/],
  ["run a.pl0 --dialect dunson", "", 1, /error 105/],
  ["run missing.pl0", "", 2, /^pl0: cannot read missing.pl0: there is no such file/],
  ["run .", "", 2, /cannot read/],
  ["run", "", 2, /takes one file/],
  ["chek a.pl0", "", 2, /Did you mean 'check'/],
  ["a.pl0 --machin pm0", "", 2, /Did you mean --machine/],
  ["a.pl0 --machine z80", "", 2, /pm0, pm0-3, register, register-22, pas-up, .* or pcode-czech/],
  ["a.pl0 --max-steps many", "", 2, /whole number/],
  ["a.pl0 --dialect", "", 2, /needs a value/],
  ["bad/a.pl0", "", 2, /pl0.json:1:3: error 160/],
])("pl0 %s with input %j exits %i", (args, input, status, message) => {
  const result = pl0(folderWith({ "a.pl0": ADD, "bad/a.pl0": ADD, "bad/pl0.json": '{ "x": 1 }' }), args, { input });
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
});

test("a fault keeps the output before it, and shortens a long call chain", () => {
  const { status, stdout, stderr } = pl0(
    folderWith({ "a.pl0": "procedure p;\n  call p;\nbegin write 1; call p end." }),
    "a.pl0 --stack-cells 400",
  );
  expect([status, stdout]).toEqual([3, "1\n"]);
  expect(stderr).toMatch(
    /a.pl0:2:8: fault: The stack is full[\s\S]*in p \(a.pl0:2:8\)\n {2}\.\.\. 92 more calls[\s\S]*in main \(a.pl0:3:21\)\n$/,
  );
});

test("a closed pipe ends an endless run quietly", async () => {
  const child = spawn(process.execPath, [PL0, "a.pl0"], {
    cwd: folderWith({ "a.pl0": "var n; begin n := 0; while n < 1 do begin n := 0; write n end end." }),
  });
  let stderr = "";
  child.stderr.on("data", (chunk) => {
    stderr += chunk;
  });
  child.stdout.once("data", () => child.stdout.destroy());
  expect([await new Promise((resolve) => child.on("close", resolve)), stderr]).toEqual([0, ""]);
});

describe("check", () => {
  test("shows the line and a caret, and no control character of the file", () => {
    const { status, stdout } = pl0(folderWith({ "a.pl0": "begin\n\t/* \u001b[2J */ write nn\nend." }), "check a.pl0");
    expect([status, stdout.split("\n").slice(1)]).toEqual([
      1,
      ["    \t/* \ufffd[2J */ write nn", "    \t                 ^^", ""],
    ]);
    expect(stdout).toMatch(/^a.pl0:2:19: error 11: /);
  });

  test("--json is one array, also when a file is unreadable", () => {
    const { status, stdout } = pl0(
      folderWith({ "a.pl0": "var u;\r\nwrite 1.", "b.pl0": "write 1." }),
      "check --json a.pl0 gone.pl0 b.pl0",
    );
    const hint = {
      file: "a.pl0",
      line: 1,
      column: 5,
      endLine: 1,
      endColumn: 6,
      severity: "hint",
      code: 201,
      message: "The variable 'u' is never used.",
    };
    expect([status, JSON.parse(stdout)]).toEqual([2, [hint]]);
  });

  test("a file past the size limit is one error", () => {
    expect(pl0(folderWith({ big: Buffer.alloc(17 * 2 ** 20, "x") }), "check big")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^big:1:1: error 113: .*\n$/),
    });
  });
});

describe("listings", () => {
  test.each([
    [
      "pm0",
      [
        "29|2|n|18|30|2|p|18|",
        "varsym identsym n semicolonsym procsym",
        "\n3\tlod\t1\t4\n",
        "\n11\tcal \t0 \t2\t2  \t6 \t5 \t0 0 0 0 4 | 0 1 1 12 \n",
      ],
    ],
    [
      "pm0-3",
      [
        "29 2 n 18 30",
        "identsym.n",
        "\n  6 | OPR  0 OPR_ADD\n",
        "\n  11  CAL    0    3       3    5    4    0  0  0  4  |  1  1 12\n",
      ],
    ],
    [
      "register",
      [
        "\nvar         29\n",
        "29 | 2 n | 18",
        "\n3      LOD    0  1  4  \n",
        "\n2    INC     0  0  4     3     6     9    4  0  0",
        "\nStack: 0  0  0  0  4 | 0  1  1  12\n",
      ],
    ],
  ])("-lav has the formats of %s", (machine, parts) => {
    const { stdout } = pl0(folderWith({ "a.pl0": CALL }), `-lav a.pl0 --machine ${machine}`, { input: "4" });
    for (const part of parts) expect(stdout).toContain(part);
  });

  test("-i points at BP and SP", () => {
    const { stdout } = pl0(folderWith({ "a.pl0": CALL }), "-i a.pl0 --machine register", { input: "4" });
    expect(stdout).toContain("Stack: 0  0  0  0  4 | 0  1  1  12\n                       `        ^\n");
  });

  test.each(["pm0", "pm0-3", "register"])("compare accepts our own trace for %s, and finds a wrong row", (machine) => {
    const { stdout: trace } = pl0(folderWith({ "a.pl0": CALL }), `-lavi a.pl0 --machine ${machine}`, { input: "4" });
    const wrong = trace.replace(/(\|\s+(?:0\s+)?)1(\s+1\s+12)/g, "$19$2").replaceAll("\t", "   ");
    const folder = folderWith({ "a.pl0": CALL, good: trace, wrong });
    expect(pl0(folder, `compare a.pl0 good --machine ${machine}`, { input: "4" })).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/agree on 1\d rows/),
    });
    const { status, stdout } = pl0(folder, `compare a.pl0 wrong --machine ${machine}`, { input: "4" });
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(
        /^wrong:\d+: row \d departs. Stack cell \d \(SL, which CAL writes\) is 9, but should be 1.\n.*(CAL|INC 0 0 4)/,
      ),
    ]);
  });

  test.each([
    ["0 inc 0 4 1 1 4\n1 lit 0 7 2 1 6", /row 2 departs. SP is 6, but should be 5.\n {2}1: LIT 0 7. Push 7./],
    ["0 inc 0 4 1 1 4\n2 opr 0 0 0 0 0", /executes address 2, but should execute address 1/],
    ["0 inc 0 4 1 1 4", /The trace ends, but the program does not/],
  ])("compare explains %j", (trace, message) =>
    expect(pl0(folderWith({ code: "6 0 4\n1 0 7\n2 0 0", trace }), "compare code trace").stdout).toMatch(message),
  );

  test("ast prints the tree", () => {
    expect(pl0(folderWith({ a: "write 1 - 2 * 3." }), "ast a").stdout).toBe(
      "block\n  write\n    sum\n      number 1\n      - product\n        number 2\n        * number 3\n",
    );
  });
});

test("plang's options are aliases", () => {
  const folder = folderWith({ "a.p": "PROGRAM (X1)\nX2 := SUCC(X1)\nRESULT (X2)" });
  expect(pl0(folder, "-runvm a.p -debug", { input: "4" }).stdout).toBe(
    "line 1: X1 = 4, X2 = 0\nline 2: X1 = 4, X2 = 5\n5\n",
  );
  expect([pl0(folder, "-syncheck a.p").status, pl0(folder, "a.p -printast").stdout]).toEqual([
    0,
    expect.stringContaining("succ"),
  ]);
});

test("the command's bundle is ASCII, as its launcher assumes", () =>
  expect(readFileSync(join(ROOT, "dist", "cli.js"), "utf8").match(/.{0,40}[^\0-\x7f]/gu)).toBeNull());

// What sets the one-array and p-code machines apart: their addresses, their room, their code and their traces.
import { describe, expect, test } from "vitest";
import { breakpointsAt } from "../../machine/breakpoints";
import { explain } from "../../machine/explain";
import { codeLines } from "../../machine/formats/listing";
import { Machine } from "../../machine/machine";
import { assemble } from "../../tooling/loading/assemble";
import { parseConfig } from "../../tooling/settings/config";
import { folderWith, pl0 } from "../support/command.js";
import { Debugger } from "../support/debugger.js";
import { compile, execute, IO_MACHINES, outputOf, problems, read } from "../support/programs.js";

const CALL = "var n; procedure p; n := n + 1; begin read n; call p; write n end.";
const codeOf = (text, machine) => codeLines(compile(text, { machine })).join("; ");

test.each([
  ["pm0-3", "if 1 = 1 then write 2.", "6 0 3; 1 0 1; 1 0 1; 2 0 8; 8 0 8; 1 0 2; 9 0 1; 7 0 8; 2 0 0"],
  ["pas-up", "procedure p; ; call p.", "7 0 12; 7 0 6; 6 0 3; 2 0 0; 6 0 3; 5 0 6; 9 0 3"],
  ["pas-10", "procedure p; ; call p.", "7 0 22; 7 0 16; 6 0 3; 2 0 0; 6 0 3; 5 0 13; 9 0 3"],
  ["pas-top", "procedure p; ; call p.", "7 0 12; 7 0 6; 6 0 3; 2 0 0; 6 0 3; 5 0 3; 9 0 3"],
  ["pas-2021", "procedure p; ; call p.", "7 0 9; 6 0 3; 2 0 0; 6 0 3; 5 0 3; 9 0 3"],
  ["pas-200", "write -5.", "7 0 203; 6 0 3; 1 0 0; 1 0 5; 2 0 2; 9 0 1; 9 0 3"],
  ["pcode-tsinghua", "write(1, 2).", "6 0 1; 5 0 3; 0 0 1; 1 0 14; 0 0 2; 1 0 14; 1 0 15; 1 0 0"],
  ["pcode-red-wrt", "var n; read n.", "6 0 1; 5 0 4; 8 0 3; 1 0 0"],
])("%s compiles %s as its course does", (machine, text, code) => expect(codeOf(text, machine)).toBe(code));

test.each([
  ["pas-up", [0, 21, 20], [9, 24, 26], [21, 21, 18]],
  ["pas-down", [0, 499, 500], [9, 496, 494], [499, 499, 18]],
  ["pas-200", [200, 999, 1000], [209, 996, 994], [999, 999, 218]],
  ["pas-top", [499, 478, 479], [490, 475, 473], [478, 478, 481]],
  ["pcode", [0, 1, 0], [3, 4, 6], [1, 1, 6]],
  ["pcode-tsinghua", [0, 0, 0], [3, 3, 6], [0, 0, 6]],
])("%s has its own pointers and links", (name, atStart, inCall, header) => {
  const machine = new Machine(compile("procedure p; ; call p.", { machine: name }));
  expect(Object.values(machine.pointers)).toEqual(atStart);
  machine.breakpoints = breakpointsAt([3]);
  machine.run(100);
  expect([Object.values(machine.pointers), [4, 5, 6].map((cell) => machine.cell(cell))]).toEqual([inCall, header]);
  expect(explain(machine)).toBe(
    `Drop the record at ${inCall[1]}, follow its dynamic link to ${header[1]}, and go on at address ${header[2]}.`,
  );
});

test("a variable that was never assigned holds the stale link that the course's machine would leave", () => {
  const text = "procedure a; procedure b; ; call b; procedure c; var x; write x; begin call a; call c end.";
  expect(["pas-10", "pas-200", "pm0-3"].map((machine) => outputOf(text, [], { machine }))).toEqual([[496], [996], [4]]);
});

test.each([
  ["pas-up", 494],
  ["pas-10", 484],
  ["pas-top", 494],
  ["pas-200", 794],
  ["pcode", 500],
])("the stack of %s holds %i cells, until stackCells lifts that", (machine, cells) => {
  const ending = machine === "pcode" ? "OPR 0 0" : "SYS 0 3";
  const allocating = (count) => assemble(`${machine === "pcode" ? "INT" : "INC"} 0 ${count}\n${ending}`, { machine });
  expect([execute(allocating(cells)), execute(allocating(cells + 1))]).toEqual([[], ["stack-full"]]);
  expect(execute(allocating(5000), [], { stackCells: 5000 })).toEqual([]);
});

test("Wirth's machine prints each store, ends at a jump to 0, and cannot read", () => {
  expect(outputOf("var n; begin n := 3; write n + 1 end.", [], { machine: "pcode" })).toEqual([3, 4]);
  expect(execute(assemble("INT 0 4\nLIT 0 1\nSTO 0 3\nJMP 0 0"))).toEqual([1]);
  expect(problems(CALL, { machine: "pcode" })).toEqual(["120 read"]);
});

describe("compare", () => {
  const traceOf = (text, machine) =>
    pl0(folderWith({ a: text }), `run -lav a --machine ${machine}`, { input: "4" }).stdout;

  test.each(IO_MACHINES.filter((name) => /^p(?:as|code)/.test(name)))(
    "accepts our trace for %s, and finds a wrong cell",
    (machine) => {
      const good = traceOf(CALL, machine);
      const folder = folderWith({ a: CALL, good, wrong: good.replace(/ 5 5 \n/, " 5 6 \n") });
      const [accepted, refused] = ["good", "wrong"].map((name) =>
        pl0(folder, `compare a ${name} --machine ${machine}`, { input: "4" }),
      );
      expect([accepted.status, refused.stdout]).toEqual([
        0,
        expect.stringMatching(/Stack cell \d+ is 6, but should be 5/),
      ]);
    },
  );

  test.each(["pas-up", "pas-down", "pas-top"])("takes the layout of %s from the trace's first line", (machine) => {
    const code = codeOf(CALL, machine).replaceAll("; ", "\n");
    const folder = folderWith({ a: CALL, code, trace: traceOf(CALL, machine) });
    for (const program of ["code", "a"])
      expect(pl0(folder, `compare ${program} trace`)).toMatchObject({ status: 0, stderr: "" });
  });

  test.each([
    [
      "odd of a negative number as -1",
      "6 0 3\n1 0 -3\n2 0 11\n9 0 3",
      "LIT 0 -3 16 499 496 0 0 0 -3\nODD 0 11 19 499 496 0 0 0 -1\nSYS 0 3 22 499 496 0 0 0 -1",
    ],
    [
      "columns that have run together",
      "6 0 3\n1 0 10000\n9 0 3",
      "LIT 0 1000016 499 496 0 0 010000\nSYS 0 3 19 499 496 0 0 010000",
    ],
    [
      "an M that has run into L",
      "6 0 3\n1 0 173\n9 0 3",
      "LIT 0173 16 499 496 0 0 0 173\nSYS 0 3 19 499 496 0 0 0 173",
    ],
  ])("accepts %s", (_, code, rows) => {
    const folder = folderWith({ code, trace: `INC 0 3 13 499 497 0 0 0\n${rows}` });
    expect(pl0(folder, "compare code trace --machine pas-10").stdout).toMatch(/^The traces agree/);
  });
});

test("a one-array trace words its input and output as graders expect", () => {
  const { stdout } = pl0(folderWith({ code: "6 0 3\n9 0 2\n9 0 1\n9 0 3" }), "run -v code --machine pas-down", {
    input: "8",
  });
  expect(
    stdout
      .trim()
      .replace(/ *\n */g, ";")
      .replace(/ +/g, " "),
  ).toBe(
    "PC BP SP stack;Initial values: 0 499 500;INC 0 3 3 499 497 0 0 0;Please Enter an Integer:;SIN 0 2 6 499 496 0 0 0 8;" +
      "Output result is: 8;SOU 0 1 9 499 497 0 0 0;EOP 0 3 12 499 497 0 0 0",
  );
});

test.each([
  ["pas-top", "29 | 2 n | 17 | 20 | 22 | 2 n | 8 | 3 1 | 24 | 23 | 21 | 18"],
  ["pas-10", "29 | 2 n | 18 | 21 | 23 | 2 n | 9 | 3 1 | 24 | 8 | 22 | 19"],
  ["pas-200", "32 1 0 16 20 22 1 0 7 2 1 24 23 21 17"],
])("%s numbers its tokens", (machine, numbers) => {
  const { stdout } = pl0(folderWith({ a: "var n; begin if n = 1 then fi end." }), `run -l a --machine ${machine}`);
  expect(stdout).toContain(numbers);
});

test("the debugger shows a course's own addresses", async () => {
  const client = await Debugger.run(CALL.replace("n := n + 1", "\nn := n + 1\n"), {
    machine: "pas-10",
    input: [4],
    stopOnEntry: true,
  });
  await client.breakAt(2);
  await client.go("continue");
  const values = await Promise.all(["PC", "BP", "SP", "cell496"].map((name) => client.value(name)));
  expect(values).toEqual(["19", "495", "493", "4"]);
});

test.each([
  ["pcode-red-wrt", "read n", ""],
  ["pcode", "n := 4", "4\n"],
])("on %s, a data breakpoint sees %s, and loses no output", async (machine, statement, output) => {
  const client = await Debugger.run(`var n;\nbegin\n  ${statement}\nend.`, { machine, input: [4], stopOnEntry: true });
  await client.watch("Globals", "n");
  expect([await client.go("continue"), await client.value("n")]).toEqual(["data breakpoint 3", "4"]);
  expect([await client.go("continue"), client.output.stdout ?? ""]).toEqual(["exit 0", output]);
});

test("a data breakpoint on a read into a variable waits for the input", async () => {
  const client = await Debugger.run("var n;\nbegin\n  n := 1;\n  read n\nend.", {
    machine: "pcode-red-wrt",
    stopOnEntry: true,
  });
  await client.go("next");
  await client.watch("Globals", "n");
  const stopped = client.go("continue");
  await client.ask("evaluate", { expression: "7", context: "repl" });
  expect([await stopped, await client.value("n")]).toEqual(["data breakpoint 4", "7"]);
});

describe("a machine of one's own", () => {
  const configOf = (machine) => parseConfig(JSON.stringify({ machine }));

  test("compiles, runs and reads back its code", () => {
    const { machine } = configOf({
      extends: "pcode-1984",
      header: ["FV", "DL", "SL", "RA"],
      trueIs: 0,
      stackStart: 99,
      stackGrows: "down",
      instructions: { less: "1 OPR 7", write: "8 OUT" },
    }).choices;
    const code = codeLines(
      compile("procedure f(n); if n < 2 then return 1 else return n * f(n - 1); write f(5).", { machine }),
    );
    expect(code).toEqual(expect.arrayContaining(["1 0 7", "8 0 0"]));
    for (const translate of ["never", "atOnce"])
      expect(execute(assemble(code.join("\n"), { machine }), [], { translate })).toEqual([120]);
    expect(read(".", { machine }).model.name).toBe("pcode-1984 (customised)");
  });

  test.each([
    [7, "7", /a string or an object/],
    [{}, "{", /needs 'extends'/],
    [{ extends: "register" }, '"register"', /"pas-up"/],
    [{ extends: "pcode", stackStart: "top" }, '"top"', /an address or "afterCode"/],
    [{ extends: "pcode", header: ["SL", "RA"] }, '["SL","RA"]', /once each/],
    [{ extends: "pcode", instructions: { plus: "1 OPR 2" } }, '"plus"', /There is no 'plus'/],
    [{ extends: "pcode", instructions: { odd: "OPR 7" } }, '"OPR 7"', /an opcode, a mnemonic/],
    [{ extends: "pcode", instructions: { odd: "1 OPR 2" } }, '{"odd":"1 OPR 2"}', /left without 'add'/],
    [
      { extends: "pcode", instructions: { odd: "1 OPR 7", even: "1 OPR 7" } },
      '"1 OPR 7"',
      /'odd' has these numbers too/,
    ],
    [{ extends: "pcode", instructions: { even: "1 ALU 7" } }, '"1 ALU 7"', /already called OPR/],
    [{ extends: "pcode", instructions: { jump: "6 JMP 1" } }, '"6 JMP 1"', /M is the operand/],
  ])("%j is refused at %s", (machine, place, message) => {
    const text = JSON.stringify({ machine });
    const found = configOf(machine).errors.map((error) => [text.slice(error.start, error.end), error.message]);
    expect(found).toEqual([[place, expect.stringMatching(message)]]);
  });
});

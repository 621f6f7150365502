// Marks for simulated tools.
import { describe, expect, test } from "vitest";
import { presetNamed } from "../../compiler";
import { Lines } from "../../text/lines";
import { settle } from "../../tooling/settings/settings";
import { verify } from "../../verify";
import { Course } from "../../verify/course";
import { marksFor } from "../../verify/marks";
import { defaultRubric, parseRubric, titleOf } from "../../verify/marks/rubric";
import { SEED } from "../support/programs.js";
import { compilerOf, toolOf, translate, vmOf } from "./simulated.js";

const OWN = [
  {
    name: "tests/double.pl0",
    text: "/* input: 2 */ /* expect: 4 */ /* input: 5 */ /* expect: 10 */ var n; begin read n; write n * 2 end.",
  },
  { name: "tests/wrong.pl0", text: "/* expect: error */ write n." },
];

async function classOf(stages, { dialect = "ucf-var", machine = "pas-10", rubric: text, ...more } = {}) {
  const settings = settle({ location: "a.pl0", text: "" }, { explicit: { dialect: presetNamed(dialect), machine } });
  const options = { settings, seed: SEED, programs: 12, ...more };
  const course = await Course.of(stages, options);
  const { rubric, errors } = text ? parseRubric(text, course) : { rubric: defaultRubric(course), errors: [] };
  const mark = async (tools) => {
    const report = await verify({ ...tools, width: 1 }, { ...options, course });
    return { ...marksFor(report, course, rubric), report };
  };
  return { course, rubric, errors, mark };
}

/** A tool that does otherwise for some programs. */
const except = (tool, pattern, run) =>
  toolOf(tool.command, async (input) => {
    if (pattern.test(input.file.text)) return typeof run === "function" ? run(input) : run;
    const { files, ...rest } = await tool.run(input);
    return { ...rest, files: Object.fromEntries(files) };
  });

const REFUSAL = { status: 1, stdout: "Error: unexpected word\n" };
const parserOf = (options) =>
  toolOf("./parser {source}", ({ file }) =>
    translate(file.text, options).error ? REFUSAL : { stdout: "No errors.\n" },
  );

test.each([
  ["ucf-var", "pas-10"],
  ["ucf-fi", "pas-top"],
  ["ucf-2021", "pas-2021"],
  ["ucf-lin", "pas-200"],
  ["ucf-int", "pm0"],
  ["ucf-leavens", "pas-up"],
])("right tools get all points, in %s on %s", async (dialect, machine) => {
  const { mark } = await classOf(["parser", "compiler", "vm"], { dialect, machine, own: OWN });
  const options = { dialect, machine };
  const marks = await mark({ parser: parserOf(options), compiler: compilerOf(options), vm: vmOf(options) });
  expect(marks).toMatchObject({ score: 100, maxScore: 100, undecided: 0, whyUngraded: undefined, failed: [] });
});

test("all get the very same programs, made once, whatever their tools can do", async () => {
  const { course, mark } = await classOf(["compiler"]);
  const programs = course.planned.map((each) => each.program()).filter((each) => "file" in each);
  for (const tool of [compilerOf(), except(compilerOf(), /while|odd|\/\*/, REFUSAL)]) {
    const given = new Set();
    const compiler = { ...tool, run: (input) => given.add(input.file.text) && tool.run(input) };
    const { report } = await mark({ compiler });
    expect(programs.filter(({ file }) => !given.has(file.text))).toEqual([]);
    const tried = report.findings.flatMap((finding) => finding.programs);
    expect(tried.filter((program) => !programs.includes(program))).toEqual([]);
  }
});

test("a missing feature fails its checks, unless the homework leaves it out", async () => {
  const compiler = except(compilerOf(), /while/, REFUSAL);
  const marks = await (await classOf(["compiler"])).mark({ compiler });
  expect(marks).toMatchObject({ undecided: 0, whyUngraded: undefined, blocked: 1 });
  expect(marks.failed.map(({ name }) => name)).toEqual(expect.arrayContaining(["while", "refuses while without do"]));
  expect((await (await classOf(["compiler"], { without: ["while"] })).mark({ compiler })).score).toBe(100);
});

test("leaving out 'else' still leaves 'if', in a dialect with 'fi'", async () => {
  const { course } = await classOf(["compiler"], { dialect: "ucf-fi", without: ["else"] });
  expect(course.planned.find(({ name }) => name === "comparison <").program().file.text).toMatch(/then write 1 fi/);
});

test("a parser with no symbol table, and a tool that pleads a limit, are not excused", async () => {
  const parser = toolOf("./parser {source}", ({ file }) => {
    const { error } = translate(file.text);
    return error && !/declared|^'\w+' is a |is already|belongs to|visible/.test(error.message) ? { status: 1 } : {};
  });
  const { mark } = await classOf(["parser"]);
  expect((await mark({ parser })).failed).toContainEqual({
    stage: "parser",
    name: "refuses assignment to an undeclared name",
  });
  expect((await (await classOf(["parser"], { without: ["symbol-table"] })).mark({ parser })).score).toBe(100);

  const limited = except(parserOf(), /99999/, { status: 1, stdout: "Error: number too large\n" });
  expect((await mark({ parser: limited })).failed).toContainEqual({ stage: "parser", name: "long numbers" });
});

test.each([
  ["one wrong comparison", () => compilerOf({ bug: "less for at most" })],
  ["one wrong level", () => compilerOf({ bug: "one link" })],
  ["a need for a declaration", () => except(compilerOf(), /^\s*(?:begin|write|procedure)/, REFUSAL)],
  ["a need for 'begin' in a procedure", () => except(compilerOf(), /procedure \w+;\s*(?:write|call|if)/, REFUSAL)],
])("%s costs little, and its finding says how much", async (_, compiler) => {
  const { score, costs } = await (await classOf(["compiler"])).mark({ compiler: compiler() });
  expect(score).toBeGreaterThan(85);
  expect(score).toBeLessThan(100);
  expect([...costs.values()].reduce((sum, cost) => sum + cost)).toBeCloseTo(100 - score, 1);
});

test("a machine with the right output and a wrong trace earns three quarters", async () => {
  const row = ({ usual, state }) => usual.replace(`${state.pointers.bp}`, `${state.pointers.bp + 1}`);
  const marks = await (await classOf(["vm"])).mark({ vm: vmOf({ row }) });
  expect(marks.score).toBeCloseTo(75, 1);
});

test("a trace may have a colon after each name", async () => {
  const row = ({ usual }) => usual.replace(/[A-Z]{3}/i, "$&:");
  const { score, report } = await (await classOf(["vm"])).mark({ vm: vmOf({ row }) });
  expect([score, report.notes.at(-1)]).toEqual([
    100,
    "The machine's trace is compared row by row, and its output too.",
  ]);
});

test("hangs cost their checks and no more, however slow the other runs are", async () => {
  const { mark } = await classOf(["compiler"], { programs: 300 });
  const scores = [];
  for (const seconds of [0.001, 0.3]) {
    const right = compilerOf();
    const slow = { ...right, run: async (input) => ({ ...(await right.run(input)), seconds }) };
    const hang = ({ maxSeconds }) => ({ ending: "hang", status: 137, seconds: maxSeconds() });
    const marks = await mark({ compiler: except(slow, /if|while/, hang) });
    expect(marks).toMatchObject({ undecided: 0, whyUngraded: undefined });
    scores.push(marks.score);
  }
  const refusing = await mark({ compiler: except(compilerOf(), /if|while/, REFUSAL) });
  expect(scores).toEqual([refusing.score, refusing.score]);
});

describe("what cannot be told", () => {
  test("a tool that cannot be read leaves the student ungraded, with what the other has earned", async () => {
    const marks = await (await classOf(["compiler", "vm"])).mark({
      compiler: compilerOf(),
      vm: toolOf("./vm", () => ({})),
    });
    expect(marks).toMatchObject({
      score: 50,
      undecided: 50,
      whyUngraded: expect.stringMatching(/^Could not read your machine/),
    });
  });

  test("a tool that only accepts programs gets no mark for running them", async () => {
    const { whyUngraded } = await (await classOf(["run"])).mark({ run: parserOf() });
    expect(whyUngraded).toMatch(/did not find what the simplest program prints/);
  });

  test("a check that fails only now and then is undecided, and earns nothing", async () => {
    let runs = 0;
    const right = compilerOf();
    const compiler = except(right, /999 \* 999 \* 999 \* 2/, (input) =>
      runs++ === 0 ? REFUSAL : { files: { "elf.txt": translate(input.file.text).lines.join("\n") } },
    );
    const { score, undecided, whyUngraded, failed } = await (await classOf(["compiler"])).mark({ compiler });
    expect([whyUngraded, failed]).toEqual([undefined, []]);
    expect(undecided).toBeGreaterThan(0);
    expect(score + undecided).toBeCloseTo(100);
  });
});

describe("a rubric", () => {
  const itemsOf = ({ rubric }) => rubric.map((item) => `${titleOf(item)} ${item.points}`);

  test("by default shares 100 points among the stages and their groups", async () => {
    expect(itemsOf(await classOf(["compiler", "vm"]))).toEqual([
      "compiler: features 35",
      "compiler: errors 10",
      "compiler: random 5",
      "vm: features 43.75",
      "vm: random 6.25",
    ]);
  });

  test("gives points to stages, groups, checks and the instructor's programs", async () => {
    const rubric = `{ // for homework 4
      "vm": 8, "compiler": { "features": 10, "own": 1.5, "checks": { "comparison <=": 3, "no blanks": 0, "double.pl0": 4 } } }`;
    const course = await classOf(["compiler", "vm"], { rubric, own: OWN });
    const marks = await course.mark({ compiler: compilerOf({ bug: "less for at most" }), vm: vmOf() });
    expect(marks).toMatchObject({
      score: 23.5,
      maxScore: 26.5,
      failed: [{ stage: "compiler", name: "comparison <=" }],
    });
    const checks = Object.fromEntries(marks.items.map(({ title, checks }) => [title, checks]));
    expect(checks).toMatchObject({ "compiler: own": 1, "compiler: double.pl0": 2, "vm: own": 2 });
  });

  test.each([
    ['{ "compiler": 1,\n "vm": 1 }', 2, /no command for this stage. Give --vm/],
    ['{ "compilr": 1 }', 1, /Did you mean 'compiler'/],
    ['{ "compiler":\n -1 }', 2, /from 0 to/],
    ['{ "compiler": "all" }', 1, /a number or an object/],
    ['{ "compiler": {\n "own": 5 } }', 2, /Name your programs on the command line/],
    ['{ "compiler": { "checks": {\n\n "recursoin": 5 } } }', 3, /Did you mean 'recursion'/],
    ['{ "compiler": { "checks": { "repeat": 5 } } }', 1, /not in the course's language/],
    ['{ "compiler": 1,\n "compiler": 2 }', 2, /given twice/],
    ["{}", 1, /gives no points/],
    ['{ "compiler": ', 1, /not valid JSON/],
  ])("%s is refused on line %i", async (rubric, line, message) => {
    const { errors } = await classOf(["compiler"], { rubric });
    expect(errors.map((error) => [new Lines(rubric).lineAt(error.start) + 1, error.message])).toEqual([
      [line, expect.stringMatching(message)],
    ]);
  });
});

// A right compiler or machine is never accused. Ours stand in for them, in every dialect and on every machine.
import { expect, test } from "vitest";
import { extend, PL0_PRESETS, presetNamed } from "../../compiler";
import { MACHINE_NAMES, modelFrom, modelOf } from "../../machine/models";
import { parseConfig } from "../../tooling/settings/config";
import { randomProgram } from "../../verify/programs";
import { configOf } from "../../verify/report/files";
import { learnOutput, readOutput } from "../../verify/tools/output";
import { compilerOf, report, toolOf, vmOf } from "./simulated.js";

const CLEARED = { messages: [], doubts: [] };
const run = (tools, explicit) => report(tools, explicit, 15);

test.each(PL0_PRESETS)("a compiler of $name passes, pinned or probed", async (dialect) => {
  const compiler = compilerOf({ dialect, machine: dialect.machine ?? "pm0" });
  for (const explicit of [{ dialect }, {}]) {
    const { messages, doubts, checks } = await run({ compiler }, explicit);
    expect({ messages, doubts }).toEqual(CLEARED);
    expect(checks.filter(({ status }) => status === "passed").length).toBeGreaterThan(100);
  }
});

test.each([
  ["'?' and ':'", { spellings: { then: ["?"], else: [":"] } }, /.*/s, "else of an inner if"],
  ["'var x: int'", { rules: { types: true } }, /^(?!.*(?:integer|var [^:;]*;))/s, "local variables"],
])("a parser of a course with %s passes", async (_, overrides, isItsOwn, check) => {
  const whole = compilerOf({ dialect: extend(presetNamed("ucf-var"), overrides) });
  const parser = {
    ...whole,
    run: (input) => whole.run(isItsOwn.test(input.file.text) ? input : { file: { text: "?" } }),
  };
  const { messages, checks } = await run({ parser });
  expect([messages, checks.find(({ name }) => name === check)?.status]).toEqual([[], "passed"]);
});

test.each(MACHINE_NAMES)("a compiler and a machine for %s pass, with a trace and without", async (machine) => {
  const compiler = compilerOf({ dialect: "ucf-fi", machine });
  for (const tools of [{ compiler, vm: vmOf({ machine }) }, { vm: vmOf({ machine, isQuiet: true }) }]) {
    const { messages, doubts } = await run(tools);
    expect({ messages, doubts }).toEqual(CLEARED);
  }
});

test("what a course leaves out of its grammar is not held against its compiler", async () => {
  const dialect = extend(presetNamed("ucf-fi"), { spellings: { odd: [], modulo: [] } });
  const lacksElse = (text) => text.match(/\bif\b/g)?.length !== text.match(/\belse\b/g)?.length;
  const refuses = (text) => lacksElse(text) || /(?:[(=<>]|write|if|even)\s*[-+]/.test(text);
  const whole = compilerOf({ dialect, machine: "pas-top" });
  const compiler = {
    ...whole,
    run: (input) => (refuses(input.file.text) ? toolOf("", () => ({ status: 1 })) : whole).run(input),
  };
  for (const explicit of [{}, { dialect: presetNamed("ucf-fi"), machine: "pas-top" }]) {
    const { messages, doubts, notes } = await run({ compiler }, explicit);
    expect({ messages, doubts }).toEqual(CLEARED);
    expect(notes[0]).toMatch(/an 'else' in every 'if', and without 'odd'.* minus signs/);
  }
});

test("a seed gives the same programs, and another seed others", async () => {
  const { target } = await report({ vm: vmOf({ machine: "pm0", isQuiet: true }) }, { machine: "pm0" }, 0);
  const [first, again, other] = [1, 1, 2].map((seed) => randomProgram(seed, 7, target).file.text);
  expect([first === again, first === other]).toEqual([true, false]);
});

test("the saved pl0.json gives back the dialect and the machine", () => {
  const dialect = extend(presetNamed("ucf-lin"), { name: "ours", spellings: { while: ["when"] } });
  const model = modelFrom({ ...modelOf("pas-200"), name: "own", codeStart: 20 });
  const { choices, errors } = parseConfig(configOf({ dialect, model }).text);
  expect(errors).toEqual([]);
  expect([choices.dialect.spellings, choices.dialect.rules]).toEqual([dialect.spellings, dialect.rules]);
  expect([choices.machine.codeStart, choices.machine.encodings]).toEqual([20, model.encodings]);
});

// biome-ignore format: a table
test.each([
  ["bare numbers", (v) => `${v}\n`, "", "", ""],
  ["a prompt with no line end", (v) => `${v}\n`, "Enter 1 number: ", "VM 2.0\n", "Done in 14 steps\n"],
  ["an echo of the input", (v) => `${v}\n`, "? 9\n", "", ""],
  ["labels", (v) => `Top of stack [0] = ${v} (decimal)\n`, "Value = 9\n", "Loaded 12 rows\n", ""],
  ["one line", (v) => `${v} `, "", "Output of run 1: ", "\n"],
  ["a listing first", (v) => `${v}\n`, "", "0 LIT 0 7301\n1 SIO 0 1\n", ""],
])("output is found among %s", (_, write, prompt, head, tail) => {
  const format = learnOutput(head + write(7301) + prompt + write(4862) + write(5519) + tail, [7301, 4862, 5519]);
  const reader = (text) => readOutput(text, format).map(Number);
  const varied = (text) => text.replace(/\d+/g, "77");
  expect(reader(varied(head) + varied(prompt) + write(-3) + write(0) + varied(prompt) + write(9) + varied(tail))).toEqual([-3, 0, 9]);
});

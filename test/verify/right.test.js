// A right compiler or machine is never accused. Ours stand in for them, in every dialect and on every machine.
import { expect, test } from "vitest";
import { analyse, extend, generate, PL0_PRESETS, presetNamed } from "../../compiler";
import { codeLines } from "../../machine/formats/listing";
import { TRACE_FORMATS } from "../../machine/formats/trace";
import { Machine } from "../../machine/machine";
import { MACHINE_NAMES, modelFrom, modelOf } from "../../machine/models";
import { assemble } from "../../tooling/loading/assemble";
import { parseConfig } from "../../tooling/settings/config";
import { settle } from "../../tooling/settings/settings";
import { randomTrial } from "../../verify/programs";
import { configOf } from "../../verify/saved";
import { learnOutput } from "../../verify/stages/output";
import { verify } from "../../verify/verify";
import { SEED } from "../support/programs.js";

const ended = (fields) => ({ ending: "exit", status: 0, stdout: "", stderr: "", seconds: 0, ...fields });

const compilerOf =
  (dialect, machine, refuses = () => false) =>
  async ({ text }) => {
    const analysis = analyse(text, { dialect, machine });
    if (analysis.hasErrors || refuses(text)) return ended({ status: 1 });
    return ended({ code: codeLines(generate(analysis)).join("\n") });
  };

const vmOf =
  (name, traces) =>
  async ({ text, input }) => {
    const assembly = assemble(text, { machine: name });
    if (assembly.hasErrors || assembly.model.name !== name) return ended({ status: 1 });
    const machine = new Machine(assembly, { translate: "never" });
    machine.inputs.push(...input.split("\n").filter(Boolean).map(Number));
    const format = TRACE_FORMATS[machine.model.traceFormat];
    const lines = traces ? format.head(machine, false) : ["Machine 3.1"];
    while (!machine.halted && machine.steps < 100_000) {
      const { instruction, pointers } = machine;
      const stop = machine.run(1);
      if (stop.reason === "fault" || stop.reason === "input") return ended({ status: 1 });
      if (stop.reason === "output") lines.push(`${stop.value}`);
      if (traces) lines.push(...format.row(pointers.pc, instruction, machine, false));
    }
    return ended({ stdout: `${lines.join("\n")}\n` });
  };

const run = (tools, explicit = {}) =>
  verify({
    ...tools,
    settings: settle({ location: "a.pl0", text: "" }, { explicit }),
    seed: SEED,
    programs: 15,
    width: 2,
  });

const messagesOf = ({ findings }) => findings.map(({ trial, message }) => `${trial.file.text}\n${message}`);

test.each(PL0_PRESETS)("a compiler of $name passes, pinned or probed", async (dialect) => {
  const compiler = compilerOf(dialect, dialect.machine ?? "pm0");
  for (const explicit of [{ dialect }, {}]) {
    const result = await run({ compiler }, explicit);
    expect(messagesOf(result)).toEqual([]);
    expect(result.checks.length).toBeGreaterThan(100);
  }
});

test.each(MACHINE_NAMES)("a compiler and a machine for %s pass, with a trace and without", async (machine) => {
  const compiler = compilerOf(presetNamed("ucf-fi"), machine);
  expect(messagesOf(await run({ compiler, vm: vmOf(machine, true) }))).toEqual([]);
  expect(messagesOf(await run({ vm: vmOf(machine, false) }))).toEqual([]);
});

test("what a course leaves out of its grammar is not held against its compiler", async () => {
  const dialect = extend(presetNamed("ucf-fi"), { spellings: { odd: [], modulo: [] } });
  const lacksElse = (text) => text.match(/\bif\b/g)?.length !== text.match(/\belse\b/g)?.length;
  const refuses = (text) => lacksElse(text) || /(?:[(=<>]|write|if|even)\s*[-+]/.test(text);
  const compiler = compilerOf(dialect, "pas-top", refuses);
  for (const explicit of [{}, { dialect: presetNamed("ucf-fi"), machine: "pas-top" }]) {
    const result = await run({ compiler }, explicit);
    expect(messagesOf(result)).toEqual([]);
    expect(result.notes[0]).toMatch(/an 'else' in every 'if', and without 'odd'.* minus signs/);
  }
});

test("a seed gives the same programs, and another seed others", async () => {
  const { target } = await run({ vm: vmOf("pm0", false) }, { machine: "pm0" });
  const [first, again, other] = [1, 1, 2].map((seed) => randomTrial(seed, 7, target).file.text);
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
  const reader = learnOutput(head + write(7301) + prompt + write(4862) + write(5519) + tail);
  const varied = (text) => text.replace(/\d+/g, "77");
  expect(reader(varied(head) + varied(prompt) + write(-3) + write(0) + varied(prompt) + write(9) + varied(tail))).toEqual([-3, 0, 9]);
});

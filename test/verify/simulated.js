// Students' tools in this process, made of our own compiler and machine. Their time is made up, so a hang costs nothing.
import { verificationStatus } from "../../cli/reports/verification";
import { analyse, generate, isError, presetNamed } from "../../compiler";
import { codeLines } from "../../machine/formats/listing";
import { TRACE_FORMATS } from "../../machine/formats/trace";
import { Op } from "../../machine/instructions";
import { Machine } from "../../machine/machine";
import { modelOf } from "../../machine/models";
import { assemble } from "../../tooling/loading/assemble";
import { settle } from "../../tooling/settings/settings";
import { verify } from "../../verify";
import { undoneIn } from "../../verify/report/wording";
import { SEED } from "../support/programs.js";

/** `run` gives some fields of a run, with `files` as an object. */
export const toolOf = (command, run) => ({
  command,
  async run(input) {
    const { files = {}, ...fields } = await run(input);
    return {
      ending: "exit",
      status: 0,
      stdout: "",
      stderr: "",
      seconds: 0.01,
      ...fields,
      files: new Map(Object.entries(files)),
    };
  },
});

export const CRASH = { ending: "crash", status: 139, signal: "SIGSEGV" };

const swapping = (from, to) => (each, model) => (each.op === from ? model.encode(to, each.r, each.l, each.m) : each);

/** Each turns an instruction into the one that is emitted, or executed, in its place. */
export const BUGS = {
  none: (each) => each,
  "less for at most": swapping(Op.LessEqual, Op.Less),
  "minus for times": swapping(Op.Multiply, Op.Subtract),
  "always jumps": (each) => (each.op === Op.JumpIfFalse ? { ...each, op: Op.Jump } : each),
  "dynamic links": (each) => (each.op === Op.Call ? { ...each, l: 0 } : each),
  "one link": (each) => (each.op === Op.Load ? { ...each, l: Math.min(each.l, 1) } : each),
};

/** The first error, and the code. With `goesOn`, a program with an error gets the code of another. */
export function translate(text, { dialect = "ucf-var", machine = "pas-10", bug = "none", overlooks, goesOn } = {}) {
  const options = { dialect: presetNamed(dialect) ?? dialect, machine };
  const analysis = analyse(text, options);
  const error = analysis.diagnostics.find((each) => isError(each) && each.code !== overlooks);
  if (error && !goesOn) return { error };
  const { model, code } = generate(analysis.hasErrors ? analyse("var x; begin x := 1 end.", { machine }) : analysis);
  const program = { model, code: code.map((each) => BUGS[bug](each, model)) };
  return { error, program, lines: codeLines(program) };
}

/** It writes elf.txt, or says what is wrong and ends with status 1. */
export const compilerOf = (options) =>
  toolOf("./compiler {source}", ({ file }) => {
    const { error, lines } = translate(file.text, options);
    return error ? { status: 1, stdout: `Error: ${error.message}\n` } : { files: { "elf.txt": lines.join("\n") } };
  });

/** `head` and `row` give the lines of the trace, which is the machine's own unless `isQuiet`. */
export function vmOf({
  machine = "pas-10",
  bug = "none",
  isQuiet,
  head,
  row,
  writesInRow,
  prepare = (text) => text,
} = {}) {
  const model = modelOf(machine);
  const format = TRACE_FORMATS[model.traceFormat];
  return toolOf("./vm {code}", ({ file, stdin }) => {
    const given = assemble(prepare(file.text), { machine: model });
    if (given.hasErrors || given.model.name !== model.name) return { status: 1 };
    const state = new Machine(
      { ...given, code: given.code.map((each) => BUGS[bug](each, given.model)) },
      { translate: "never", stackCells: 500 },
    );
    state.inputs.push(...stdin.split("\n").filter(Boolean).map(Number));
    const lines = isQuiet ? ["Machine 3.1"] : (head?.(state) ?? format.head(state, false));
    while (!state.halted) {
      const [instruction, address] = [given.code[state.pc], state.pointers.pc];
      const stop = state.run(1);
      if (stop.reason === "fault" || stop.reason === "input" || state.steps > 100_000)
        return { status: 1, stdout: lines.join("\n") };
      if (stop.reason === "output" && !writesInRow) lines.push(`${stop.value}`);
      if (isQuiet) continue;
      const usual = format.row(address, instruction, state, false);
      lines.push(...(row ? [row({ usual: usual.at(-1), address, instruction, state, value: stop.value })] : usual));
    }
    return { stdout: `${lines.join("\n")}\n` };
  });
}

/** Verifies, and adds the exit status and the findings as text. */
export async function report(tools, explicit = {}, programs = 6, options = {}) {
  const settings = settle({ location: "a.pl0", text: "" }, { explicit });
  const result = await verify({ ...tools, width: 2 }, { settings, seed: SEED, programs, ...options });
  const status = verificationStatus(result);
  const messages = result.findings.map(({ program, message }) => `${program.file.text}\n${message}`);
  return { ...result, status, messages, doubts: undoneIn(result).map(({ name, reason }) => `${name}: ${reason}`) };
}

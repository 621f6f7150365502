import { analyse } from "../../compiler/analysis";
import { generate } from "../../compiler/codegen";
import { explainFault } from "../../compiler/codegen/executable";
import { presetNamed } from "../../compiler/dialects/presets";
import { Op } from "../../machine/instructions";
import { Machine } from "../../machine/machine";
import { MACHINE_NAMES, modelOf } from "../../machine/models";
import { textOfOutput } from "../../machine/output";

/** The machines that read, and print only what a program writes. */
export const IO_MACHINES = MACHINE_NAMES.filter((name) => !modelOf(name).printsStores);

export const SEED = Number(process.env.SEED ?? 20_251);

/** `dialect` may be a preset's name. */
export function read(text, { dialect = "auto", ...settings } = {}) {
  return analyse(text, { dialect: presetNamed(dialect) ?? dialect, ...settings });
}

export function compile(text, settings) {
  const analysis = read(text, settings);
  if (analysis.hasErrors)
    throw new Error(
      `${analysis.diagnostics.find(({ severity }) => severity === "error").message}\n${text.slice(0, 2000)}`,
    );
  return generate(analysis);
}

/** The numbers and the visible characters that a program prints, followed by the kind of its fault or the reason that it did not end. */
export function execute(executable, input = [], { maxSteps = 50_000_000, ...options } = {}) {
  const machine = new Machine(executable, options);
  machine.inputs.push(...input);
  const printed = [];
  for (;;) {
    const stop = machine.run(maxSteps - machine.steps);
    if (stop.reason === "output")
      printed.push(...(stop.op === Op.PrintCharacter ? textOfOutput(stop).trim() : [stop.value]));
    else if (stop.reason === "halt") return printed;
    else
      return [
        ...printed,
        stop.reason === "fault" ? explainFault(executable, machine.pc, stop.fault).kind : stop.reason,
      ];
  }
}

export const outputOf = (text, input, settings) => execute(compile(text, settings), input);

/** Each diagnostic as its code and the text under it. */
export function problems(text, settings, severities = ["error", "warning", "info"]) {
  const shown = read(text, settings).diagnostics.filter(({ severity }) => severities.includes(severity));
  return shown.map(({ code, start, end }) => `${code} ${text.slice(start, end)}`);
}

/** All that a run can tell apart. How long the banks happen to be is not part of it. */
export function stateOf(machine) {
  const { counters, banks } = machine.snapshot();
  const trimmed = (bank) => bank.subarray(0, bank.findLastIndex((value) => value !== 0) + 1).join();
  return { ...counters, cells: trimmed(banks.cells), marks: trimmed(banks.marks), registers: trimmed(banks.registers) };
}

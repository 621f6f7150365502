import { DIALECT_NAMES, isError } from "../../compiler";
import { MAX_STACK_CELLS } from "../../machine/memory";
import { IO_ENCODINGS, MACHINE_NAMES } from "../../machine/models";
import { Past } from "../../machine/past";
import { decode } from "../../text/encoding";
import { Lines } from "../../text/lines";
import { count, listOf } from "../../text/words";
import { renderDiagnostic } from "../../tooling/listings/problem-listing";
import { LoadedFile } from "../../tooling/loading/loaded-file";
import { findConfig } from "../../tooling/settings/find-config";
import { type Choices, choicesFrom, settle } from "../../tooling/settings/settings";
import type { LaunchAttributes } from "../custom-requests";
import { type EditorFile, type Host, Refusal } from "../host";
import { baseName } from "./locations";
import type { Run } from "./run";

/** A file's present text: the editor's, or else that on the disk. */
export async function currentTextOf(location: string, host: Host): Promise<{ view?: EditorFile; text?: string }> {
  const view = await host.readFromEditor?.(location);
  const bytes = view ? undefined : await host.readFile(location);
  return { view, text: view?.text ?? (bytes && decode(bytes).text) };
}

/** Reads the program that a launch names, under the same settings as the editor and the command line. */
export async function openProgram(attributes: LaunchAttributes, host: Host): Promise<LoadedFile> {
  const { program } = attributes;
  if (typeof program !== "string" || program === "")
    throw new Refusal("The launch needs a 'program': the file to run.");
  const explicit = checkedChoices(attributes);
  const { view, text } = await currentTextOf(program, host);
  if (text === undefined) throw new Refusal(`Cannot read ${program}.`);

  const anchor = view ? view.configAnchor : program;
  const config = anchor === undefined ? undefined : await findConfig(anchor, host.readFile);
  const [error] = config?.errors ?? [];
  if (config && error)
    throw new Refusal(renderDiagnostic({ name: config.location, lines: new Lines(config.text) }, error)[0]);
  const layers = { explicit, config: config?.choices, editor: view?.choices };
  return new LoadedFile(text, settle({ location: program, text, languageId: view?.languageId }, layers));
}

export async function launch(attributes: LaunchAttributes, host: Host, report: (text: string) => void): Promise<Run> {
  const { input = [], historyMiB } = attributes;
  if (!Array.isArray(input) || !input.every((value) => typeof value === "number" && value === (value | 0))) {
    throw new Refusal("'input' must be an array of 32-bit integers, such as [3, 4].");
  }
  if (historyMiB !== undefined && !(typeof historyMiB === "number" && historyMiB >= 1))
    throw new Refusal("'historyMiB' must be at least 1.");
  const file = await openProgram(attributes, host);
  const location = String(attributes.program);
  const { executable } = file;
  if (!executable) {
    const errors = file.diagnostics
      .filter(isError)
      .map((error) => renderDiagnostic({ name: baseName(location), lines: file.lines }, error));
    report(`${errors.flat().join("\n")}\n`);
    throw new Refusal(`The program has ${count(errors.length, "error")}. ${errors[0]?.[0]}`);
  }
  const past = new Past();
  for (const value of input) past.inputs.push(value);
  return { location, file, executable, past, historyBytes: historyMiB && historyMiB * 2 ** 20 };
}

function checkedChoices(attributes: LaunchAttributes): Choices {
  const choices = choicesFrom({ ...attributes });
  const allowed = {
    dialect: listOf(DIALECT_NAMES, "or"),
    machine: listOf(MACHINE_NAMES, "or"),
    io: listOf(IO_ENCODINGS, "or"),
    stackCells: `a whole number from 1 to ${MAX_STACK_CELLS}`,
  };
  for (const [name, values] of Object.entries(allowed) as [keyof typeof allowed, string][]) {
    const isLeftOpen = attributes[name] === undefined || attributes[name] === "auto";
    if (!isLeftOpen && choices[name] === undefined) throw new Refusal(`'${name}' must be ${values}.`);
  }
  return choices;
}

import { parseArgs } from "node:util";
import { DIALECT_NAMES, presetNamed } from "../compiler";
import { MAX_STACK_CELLS } from "../machine/memory";
import { IO_ENCODINGS, MACHINE_NAMES } from "../machine/models";
import { closest, listOf } from "../text/words";
import type { Choices } from "../tooling/settings/settings";
import { Failure } from "./exit";
import { STANDARD_STREAM } from "./paths";
import { expandWildcards } from "./wildcards";

const OPTIONS = {
  tokens: { type: "boolean", short: "l" },
  code: { type: "boolean", short: "a" },
  trace: { type: "boolean", short: "v" },
  marks: { type: "boolean", short: "i" },
  variables: { type: "boolean" },
  dialect: { type: "string" },
  machine: { type: "string" },
  io: { type: "string" },
  "max-steps": { type: "string" },
  "stack-cells": { type: "string" },
  json: { type: "boolean" },
  output: { type: "string", short: "o" },
  target: { type: "string" },
  "no-opt": { type: "boolean" },
  check: { type: "boolean" },
  cases: { type: "string" },
  junit: { type: "string" },
  csv: { type: "string" },
  lexer: { type: "string" },
  parser: { type: "string" },
  compiler: { type: "string" },
  vm: { type: "string" },
  run: { type: "string" },
  build: { type: "string" },
  without: { type: "string" },
  source: { type: "string" },
  answers: { type: "string" },
  seed: { type: "string" },
  programs: { type: "string" },
  timeout: { type: "string" },
  out: { type: "string" },
  rubric: { type: "string" },
  gradescope: { type: "string" },
  skeleton: { type: "string" },
  "no-sandbox": { type: "boolean" },
  stdio: { type: "boolean" },
  clientProcessId: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
} as const;

/** For `verify` and `grade`, `--code` names a file. Elsewhere it is a switch, and takes no value. */
const VERIFY_OPTIONS = { ...OPTIONS, code: { type: "string" } } as const;

export type OptionName = keyof typeof OPTIONS;
type Values = { [Name in OptionName]?: (typeof OPTIONS)[Name]["type"] extends "string" ? string : boolean };
type Options = Omit<Values, "code"> & { code?: boolean | string };

const READING: OptionName[] = ["dialect", "machine", "io"];
const RUNNING: OptionName[] = [...READING, "max-steps", "stack-cells"];
const TOOLS: OptionName[] = ["lexer", "parser", "compiler", "vm", "run"];
const CALLING: OptionName[] = ["build", "without", "source", "answers", "code"];
const VERIFYING: OptionName[] = [...READING, "stack-cells", ...TOOLS, ...CALLING, "seed", "programs", "timeout"];

/** Each command's options, and the fewest and most files that it takes. */
export const COMMANDS = {
  run: { options: [...RUNNING, "tokens", "code", "trace", "marks", "variables"], files: [1, 1] },
  check: { options: [...READING, "json"], files: [1, Infinity] },
  compile: { options: [...READING, "stack-cells", "output", "target", "no-opt"], files: [1, 1] },
  compare: { options: RUNNING, files: [2, 2] },
  ast: { options: READING, files: [1, 1] },
  fmt: { options: [...READING, "check"], files: [1, Infinity] },
  test: { options: [...RUNNING, "cases", "junit", "csv", "json"], files: [1, Infinity] },
  verify: { options: [...VERIFYING, "out", "junit", "json", "rubric", "gradescope"], files: [0, Infinity] },
  grade: { options: [...VERIFYING, "skeleton", "rubric", "csv", "out", "json", "no-sandbox"], files: [1, Infinity] },
  lsp: { options: ["stdio", "clientProcessId"], files: [0, 0] },
  dap: { options: ["stdio"], files: [0, 0] },
  help: { options: [], files: [0, Infinity] },
  version: { options: [], files: [0, Infinity] },
} satisfies Record<string, { options: OptionName[]; files: [number, number] }>;

export type Command = keyof typeof COMMANDS;

export interface Call {
  readonly command: Command;
  readonly files: readonly string[];
  readonly options: Options;
  readonly choices: Choices;
  readonly maxSteps: number | undefined;
}

/** plang's options, and what they stand for. */
const ALIASES = new Map([
  ["-runvm", ["run"]],
  ["-syncheck", ["check"]],
  ["-printast", ["ast"]],
  ["-asm", ["compile", "--target=asm"]],
  ["-compile", ["compile", "--target=exe"]],
  ["-no-opt", ["--no-opt"]],
  ["-debug", ["--variables"]],
]);

export const isCommand = (word: string | undefined): word is Command =>
  word !== undefined && Object.hasOwn(COMMANDS, word);

export function parseArguments(argv: readonly string[]): Call {
  const namesCommand = (word: string) => isCommand(ALIASES.get(word)?.[0]);
  const ordered = [...argv.filter(namesCommand), ...argv.filter((word) => !namesCommand(word))];
  const args = ordered.flatMap((word) => ALIASES.get(word) ?? word);
  const parse = (options: typeof OPTIONS | typeof VERIFY_OPTIONS) =>
    parseArgs({ args, options, strict: false, tokens: true });
  const types = ["verify", "grade"].includes(parse(VERIFY_OPTIONS).positionals[0] ?? "") ? VERIFY_OPTIONS : OPTIONS;
  const { values, positionals, tokens } = parse(types);
  const options = values as Options;
  const [first] = positionals;
  const words = isCommand(first) ? positionals.slice(1) : positionals;
  const asksForHelp = options.help || argv.length === 0;
  const command = asksForHelp ? "help" : options.version ? "version" : isCommand(first) ? first : "run";
  if (command === "help" || command === "version")
    return { command, files: first === "help" ? words : positionals, options, choices: {}, maxSteps: undefined };

  const files = expandWildcards(words);
  for (const token of tokens)
    if (token.kind === "option") checkOption(command, token, types[token.name as OptionName]?.type === "string");
  checkFiles(command, files, isCommand(first));
  const dialect = presetNamed(oneOf("dialect", options.dialect, DIALECT_NAMES));
  const machine = oneOf("machine", options.machine, MACHINE_NAMES);
  const io = oneOf("io", options.io, IO_ENCODINGS);
  const stackCells = wholeNumber("stack-cells", options["stack-cells"], 1, MAX_STACK_CELLS);
  const maxSteps = wholeNumber("max-steps", options["max-steps"], 1, Number.MAX_SAFE_INTEGER);
  return { command, files, options, choices: { dialect, machine, io, stackCells }, maxSteps };
}

function checkOption(
  command: Command,
  token: { name: string; rawName: string; value: string | undefined },
  wantsValue: boolean,
): void {
  const { name, rawName, value } = token;
  const allowed: readonly string[] = COMMANDS[command].options;
  if (!allowed.includes(name)) {
    const meant = closest(name, allowed);
    throw new Failure(
      `'${command}' has no option ${rawName}. ${meant ? `Did you mean --${meant}?` : `See 'pl0 ${command} --help'.`}`,
    );
  }
  if (wantsValue !== (value !== undefined))
    throw new Failure(`${rawName} ${wantsValue ? "needs a" : "takes no"} value.`);
  if (process.platform === "win32" && value?.startsWith("'"))
    throw new Failure(`cmd.exe does not know single quotes. Put the value of ${rawName} in double quotes.`);
}

function checkFiles(command: Command, files: readonly string[], isNamed: boolean): void {
  const [least, most] = COMMANDS[command].files;
  if (files.includes(STANDARD_STREAM) && ["run", "compare", "test", "verify", "grade"].includes(command))
    throw new Failure(`'${command}' reads programs from files, not from standard input.`);
  if (files.length >= least && files.length <= most) return;
  const meant = !isNamed && files[0] !== undefined && closest(files[0], Object.keys(COMMANDS));
  if (meant) throw new Failure(`there is no command '${files[0]}'. Did you mean '${meant}'?`);
  if (command === "grade") throw new Failure("'grade' takes the folder of the submissions. See 'pl0 grade --help'.");
  const wanted =
    most === 0 ? "no file" : most === 1 ? "one file" : most === 2 ? "a program and a trace" : "at least one file";
  throw new Failure(`'${command}' takes ${wanted}. See 'pl0 ${command} --help'.`);
}

export function oneOf<Name extends string>(
  option: string,
  value: string | undefined,
  names: readonly Name[],
): Name | undefined {
  const known = names.find((name) => name === value);
  if (value !== undefined && !known) throw new Failure(`--${option} is ${listOf(names, "or")}, not '${value}'.`);
  return known;
}

export function wholeNumber(
  option: string,
  value: string | undefined,
  least: number,
  most: number,
): number | undefined {
  if (value === undefined) return undefined;
  if (/^\d+(?:e\d+)?$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
  throw new Failure(`--${option} is a whole number from ${least} to ${most}, not '${value}'.`);
}

import { DIALECT_NAMES } from "../../compiler";
import { DEFAULT_TEST_STEPS } from "../../grading/judge";
import { IO_ENCODINGS, MACHINE_NAMES } from "../../machine/models";
import { version } from "../../package.json";
import { type Call, COMMANDS, type Command, isCommand, type OptionName } from "../arguments";
import { ExitStatus } from "../exit";
import { stdout } from "../output";
import { GRADE_OPTIONS, VERIFY_OPTIONS } from "./verify-options";

type Entry = readonly [form: string, meaning: string];

const FROM_STDIN = "A FILE of - is standard input.";

const ABOUT: Record<Exclude<Command, "help" | "version">, readonly [...Entry, more?: string]> = {
  run: ["[run] FILE", "Run PL/0, P or machine code.", "Input comes from standard input."],
  check: ["check PATH...", "Report errors and warnings.", "A PATH is a file, a folder, or - for standard input."],
  compile: ["compile FILE", "Write machine code, C, assembly or a native program.", FROM_STDIN],
  compare: [
    "compare FILE TRACE",
    "Find the first row where your machine's trace goes wrong.",
    "Input that the trace does not show comes from standard input.",
  ],
  ast: ["ast FILE", "Print the syntax tree.", FROM_STDIN],
  fmt: [
    "fmt PATH...",
    "Format in place.",
    "A PATH is a file, a folder, or - to format standard input to standard output.",
  ],
  test: [
    "test PATH...",
    "Run programs against the expectations in their comments.",
    "For example: /* input: 6 7 */ /* expect: 42 */",
  ],
  verify: [
    "verify [PATH...]",
    "Find the bugs in your own lexer, parser, compiler or machine.",
    "Give the command for each tool that you have built. The programs in PATH are tried too.",
  ],
  grade: [
    "grade CLASS [PATH...]",
    "Mark a class's compilers or machines, with the options of 'verify'.",
    "CLASS holds a folder, a zip or Canvas's files for each student. The programs in PATH are tried too.\nIt needs the course's --dialect and --machine.",
  ],
  lsp: ["lsp --stdio", "Start the language server."],
  dap: ["dap", "Start the debug adapter."],
};

const wrapped = (names: readonly string[]): string =>
  names
    .join(", ")
    .replace(/(.{1,64})(?: |$)/g, "$1\n")
    .trimEnd();

const OWN_OPTIONS: Partial<Record<OptionName, Entry>> = {
  tokens: ["-l", "Also print the tokens."],
  code: ["-a", "Also print the code."],
  trace: ["-v", "Also print a trace."],
  marks: ["-i", "Also print a trace with marks under the pointers."],
  variables: ["--variables", "Print the variables after each statement."],
  json: ["--json", "Print the results as JSON."],
  output: ["-o OUT", "Where to, or - for standard output. The default is beside FILE."],
  target: ["--target code|c|asm|exe", "The default is code."],
  "no-opt": ["--no-opt", "Pass -O0 to the C compiler, not -O2."],
  check: ["--check", "Only list the files that would change."],
  cases: ["--cases FILE", "Apply the cases in FILE to every program instead."],
  junit: ["--junit FILE", "Also write JUnit XML."],
  csv: ["--csv FILE", "Also write a row for each submission, for a gradebook."],
};

const EXTRA_OPTIONS: Partial<Record<Command, typeof OWN_OPTIONS>> = {
  verify: VERIFY_OPTIONS,
  grade: { ...VERIFY_OPTIONS, ...GRADE_OPTIONS },
};

const ownOptionsOf = (command: Command) => ({ ...OWN_OPTIONS, ...EXTRA_OPTIONS[command] });

const SHARED_OPTIONS: Partial<Record<OptionName, Entry>> = {
  dialect: ["--dialect NAME", wrapped(DIALECT_NAMES)],
  machine: ["--machine NAME", wrapped(MACHINE_NAMES)],
  io: ["--io NAME", `How machine code numbers write, read and halt:\n${IO_ENCODINGS.join(", ")}`],
  "max-steps": ["--max-steps N", `Stop after N instructions. 'test' stops after ${DEFAULT_TEST_STEPS}.`],
  "stack-cells": ["--stack-cells N", "The size of the machine's stack."],
};

const EXIT_STATUS =
  "Exit status: 0 success, 1 errors or a failed check, 2 a wrong call or no verdict, 3 a fault at run time.";
const COLUMN = 31;

const row = (indent: string, [form, meaning]: readonly [...Entry, ...unknown[]]): string =>
  (indent + form).padEnd(COLUMN) + meaning.replaceAll("\n", `\n${" ".repeat(COLUMN)}`);

const optionsOf = (command: Command, table: typeof OWN_OPTIONS, indent: string): string[] =>
  COMMANDS[command].options.flatMap((name) => (table[name] ? row(indent, table[name]) : []));

function overview(): string[] {
  const commands = Object.entries(ABOUT).flatMap(([name, about]) => [
    row("  pl0 ", about),
    ...(isCommand(name) ? optionsOf(name, name === "grade" ? GRADE_OPTIONS : ownOptionsOf(name), "    ") : []),
  ]);
  const shared = Object.values(SHARED_OPTIONS).map((entry) => row("  ", entry));
  return ["Usage: pl0 [COMMAND] FILE... [OPTIONS]", "", ...commands, "", "Options for reading and running:", ...shared];
}

function describe(command: keyof typeof ABOUT): string[] {
  const [form, meaning, more] = ABOUT[command];
  const options = [ownOptionsOf(command), SHARED_OPTIONS].flatMap((table) => optionsOf(command, table, "  "));
  const usage = [`Usage: pl0 ${form}${options.length > 0 ? " [OPTIONS]" : ""}`, "", meaning, ...(more ? [more] : [])];
  return options.length > 0 ? [...usage, "", ...options] : usage;
}

export function help({ command, files: [topic] }: Call): ExitStatus {
  const hasTopic = isCommand(topic) && topic !== "help" && topic !== "version";
  stdout.lines(command === "version" ? [version] : [...(hasTopic ? describe(topic) : overview()), "", EXIT_STATUS]);
  return ExitStatus.Success;
}

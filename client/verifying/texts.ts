// The longer texts of a verification. An editor does not wrap lines, so the sentences are wrapped here.
import { printable } from "../../text/words";
import type { Report } from "../../verify";
import type { Finding } from "../../verify/findings";
import { resultsOf } from "../../verify/report/wording";
import type { HelpfulOption, Unreadable } from "../../verify/tools/unreadable";

/** What fits beside the side bar on a small screen. */
const WIDTH = 96;

/** A program, what a tool printed, or a row of a table. */
const KEEPS_ITS_SHAPE = /^[\s>]|\S {2,}\S.* {2}\S/;

function wrapped(line: string, width: number): string[] {
  const cut = line.lastIndexOf(" ", width);
  const indent = /^\S+ {2,}/.exec(line)?.[0].length ?? 0;
  if (line.length <= width || cut <= indent || KEEPS_ITS_SHAPE.test(line)) return [line];
  return [line.slice(0, cut), ...wrapped(line.slice(cut + 1), width - indent).map((rest) => " ".repeat(indent) + rest)];
}

export const textOf = (lines: readonly string[], width = WIDTH): string =>
  lines.flatMap((line) => wrapped(printable(line), width)).join("\n");

export const explanationOf = (finding: Finding): string =>
  textOf([...finding.message.split("\n"), ...resultsOf(finding)]);

// biome-ignore format: a table
const HELP: Record<HelpfulOption, readonly [setting: string, meaning: string]> = {
  code: ["pl0.verify.code", "The file that holds the machine code."],
  source: ["pl0.verify.source", "The name that the program's file must have."],
  answers: ["pl0.verify.answers", "What to type when your tool asks questions."],
  timeout: ["pl0.verify.timeout", "How many seconds each run may take."],
  lexer: ["pl0.verify.lexer", "The command of a tool that only finds tokens."],
  parser: ["pl0.verify.parser", "The command of a tool that only accepts or refuses programs."],
  run: ["pl0.verify.run", "The command of a tool that runs the program itself."],
  dialect: ["pl0.dialect", "Your course's dialect."],
  machine: ["pl0.machine", "Your course's machine."],
};

export const helpfulSettings = ({ options }: Unreadable): string[] => options.map((option) => HELP[option][0]);

export const unreadableLines = ({ lines, options }: Unreadable): string[] => [
  ...lines,
  "",
  "These settings may help:",
  ...options.map((option) => `    ${HELP[option].join(": ")}`),
];

export const canPin = ({ probed }: Report): boolean => probed.dialect || probed.machine;

export const HOW_TO_PIN =
  "If this is what your course uses, press the pin beside 'Found by probing'. It is then kept in pl0.json, so a feature that breaks later is a finding.";

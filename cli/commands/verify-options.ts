// The options of `pl0 verify` and `pl0 grade`, for help and for advice.
import { DEFAULT_PROGRAMS } from "../../verify/plan";
import { DEFAULT_SECONDS } from "../../verify/tools/timed-tool";
import type { OptionName } from "../arguments";

export const VERIFY_OPTIONS: Partial<Record<OptionName, readonly [form: string, meaning: string]>> = {
  lexer: ["--lexer 'CMD {source}'", "Your lexer. Its tokens are checked."],
  parser: ["--parser 'CMD {source}'", "Any tool that accepts valid programs and refuses wrong ones."],
  compiler: ["--compiler 'CMD {source}'", "Your compiler. Its code runs on our machine."],
  vm: ["--vm 'CMD {code}'", "Your machine. It runs our code."],
  run: ["--run 'CMD {source}'", "Any tool that runs a program. Its output is checked."],
  build: ["--build 'CMD'", "Runs once first, in a copy of the folder."],
  without: ["--without procedures,else", "What your homework does not ask for."],
  source: ["--source NAME", "The name that the program's file must have."],
  answers: ['--answers "Y,N"', "What to type after the file's name, or with {source} in its place."],
  code: ["--code FILE", "Where your compiler leaves its code, or - for standard output."],
  seed: ["--seed N", "Choose other random programs."],
  programs: ["--programs N", `How many random programs. The default is ${DEFAULT_PROGRAMS}.`],
  timeout: ["--timeout SECONDS", `The limit for each run. The default is ${DEFAULT_SECONDS}, or more for a slow tool.`],
  out: ["--out DIR", "Save each finding's program and code."],
  rubric: ["--rubric FILE", "Give marks by this file, as 'pl0 grade' does."],
  gradescope: ["--gradescope FILE", "Give marks, and write them as Gradescope's results.json."],
};

export const GRADE_OPTIONS: typeof VERIFY_OPTIONS = {
  skeleton: ["--skeleton DIR", "Put these files over each project before the build."],
  rubric: ["--rubric FILE", "The points for stages, groups and checks. Without it there are 100."],
  out: ["--out DIR", "Write each student's feedback and findings."],
  "no-sandbox": ["--no-sandbox", "Run the students' programs with all your rights."],
};

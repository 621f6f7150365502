// The compiler's code runs on our machine, so nothing that the student's machine does can count against it.

import { isError } from "../../compiler";
import { judge } from "../../grading/judge";
import { Op } from "../../machine/instructions";
import type { LoadedFile } from "../../tooling/loading/loaded-file";
import { runToEnd } from "../../tooling/scheduling/work";
import { firstError, loadCode, type Target } from "../target";
import type { Outcome, PacedTool, Patience } from "../tool";
import type { Run, Trial } from "../trial";
import { explainDeparture } from "./departure";
import { type Flaw, type Judge, misbehaviour, quoting } from "./flaw";

const MAX_OUTPUT_BYTES = 4 * 2 ** 20;

export const compile = (tool: PacedTool, source: string, patience: Patience): Promise<Outcome> =>
  tool.run({ text: source, input: "", maxBytes: MAX_OUTPUT_BYTES + 200 * source.length }, patience);

export class CompilerJudge implements Judge {
  readonly stage = "compiler";

  constructor(
    private readonly tool: PacedTool,
    private readonly target: Target,
  ) {}

  async judge(trial: Trial, patience: Patience): Promise<Flaw | undefined> {
    const outcome = await compile(this.tool, trial.file.text, patience);
    const accident = misbehaviour("compiler", outcome, this.tool.seconds);
    if (!accident || trial.run) return accident ?? flawIn(outcome, trial, this.target);
    // All errors leave by one way, so that is the likely cause.
    return { ...accident, explain: () => ({ ...accident.explain(), signature: `${accident.kind} on an error` }) };
  }
}

/** Courses have a compiler that refuses a program leave no file, an empty one, or its message. */
export const hasRefused = ({ status, code }: Outcome): boolean =>
  status !== 0 || !code || !/\d\s*[\s,]\s*-?\d/.test(code) || /^\W*error\b/im.test(code);

export function flawIn(outcome: Outcome, trial: Trial, target: Target): Flaw | undefined {
  const { code, status } = outcome;
  const flaw = (kind: Flaw["kind"], actual: string, lines: string[], signature?: string): Flaw => ({
    kind,
    actual: [actual],
    code,
    explain: () => ({ lines, signature }),
  });
  if (hasRefused(outcome)) {
    const how =
      status !== 0 ? `it ended with status ${status}` : `it left no ${code === undefined ? "file of " : ""}code`;
    return trial.run && flaw("refusal", "error", quoting(`The compiler refused a valid program: ${how}.`, outcome));
  }
  const file = loadCode(code ?? "", target);
  if (!trial.run) {
    const sentence = `The compiler left code and ended with status 0, but there is an error on ${firstError(trial.file)}`;
    const lines = /error/i.test(outcome.stdout.replace(/no errors/gi, "") + outcome.stderr)
      ? quoting(sentence, outcome)
      : [sentence];
    return file.hasErrors
      ? undefined
      : flaw("acceptance", "code", lines, `accepts ${trial.file.diagnostics.find(isError)?.code}`);
  }
  const { name, fields, operands } = target.model;
  if (file.assembly?.model.operands !== operands)
    return flaw(
      "bad code",
      "unreadable code",
      [`On ${name}, an instruction is 'OP ${fields.join(" ")}'. The compiler's are not.`],
      "width",
    );
  const error = file.diagnostics.find(isError);
  if (!error) return wrongResult(file, trial, trial.run);
  const line = file.lines.textOf(file.lines.lineAt(error.start)).trim().slice(0, 80);
  const lines = [`The compiler's code cannot be read, on ${firstError(file)}`, `> ${line}`];
  return flaw("bad code", "unreadable code", lines, `unreadable: ${error.message.replace(/'.*?'|-?\d+/g, "")}`);
}

function wrongResult(file: LoadedFile, trial: Trial, run: Run): Flaw | undefined {
  const { input, name } = trial;
  const maxSteps = 10_000 + 20 * run.steps;
  const test = { start: 0, end: 0, name, input, output: run.output, ending: { kind: "halt" } } as const;
  const { failure, actual } = runToEnd(judge(file, test, { maxSteps }));
  // Some courses print values with nothing between them.
  const ignoresBlanks = file.executable?.code.some(({ op }) => op === Op.PrintNumber);
  if (!failure || (ignoresBlanks && actual.join("") === run.output.join(""))) return undefined;
  const explain = () => {
    const { lines = [], signature } = (file.executable && explainDeparture(trial, run, file.executable)) ?? {};
    return {
      lines: [`The compiler's code is wrong. ${failure.replace(/^(A fault on line \d+)/, "$1 of it")}`, ...lines],
      signature,
    };
  };
  return { kind: "wrong", actual, code: file.text, explain };
}

// The compiler's code runs on our machine, so nothing that the student's machine does can count against it.
import { Code, isError } from "../../compiler";
import { judge } from "../../grading/judge";
import { Op } from "../../machine/instructions";
import type { LoadedFile } from "../../tooling/loading/loaded-file";
import { runToEnd } from "../../tooling/scheduling/work";
import { isValid, type TestProgram, type ValidProgram } from "../programs/test-program";
import { firstError, loadCode, type Target } from "../target";
import { type CompilerProfile, compile, steadyWords } from "../tools/compiler";
import { withMessages } from "../tools/messages";
import { type Compilation, hasErrorMarks, signOfRefusal, wordsIn } from "../tools/refusal";
import type { Limit, TimedTool } from "../tools/timed-tool";
import { explainDeparture } from "./departure";
import { crashOrHang, type Failure, PASSED, type Stage, untested, type Verdict } from "./stage";

/** What is known of the machine that the code is for: the user has named it, probes have found it, or none fits. */
export type MachineKnowledge = "pinned" | "probed" | "unknown";

export class CompilerStage implements Stage {
  readonly name = "compiler";

  constructor(
    readonly tool: TimedTool,
    private readonly profile: CompilerProfile,
    private readonly target: Target,
    private readonly machine: MachineKnowledge,
  ) {}

  async check(program: TestProgram, limit: Limit): Promise<Verdict> {
    const compilation = await compile(this.tool, this.profile, program.file.text, program.input, limit);
    if (isValid(program)) return this.judgeValid(program, compilation);
    return crashOrHang(this, program, compilation.run) ?? this.judgeWrong(program, compilation);
  }

  judgeValid(program: ValidProgram, compilation: Compilation): Verdict {
    const { run, code = "" } = compilation;
    const accident = crashOrHang(this, program, run);
    if (accident) return accident;
    const sign = this.refusalIn(compilation);
    if (sign)
      return failure(
        program,
        "refusal",
        compilation,
        this.quoting(`The compiler refused a valid program: ${sign}.`, compilation),
      );
    if (this.machine === "unknown")
      return untested("The compiler accepted the program, but we have no machine that runs its code.");

    const file = loadCode(code, this.target);
    const { name, fields, operands } = this.target.model;
    if (file.assembly?.model.operands !== operands)
      return failure(
        program,
        "bad code",
        compilation,
        [`On ${name}, an instruction is 'OP ${fields.join(" ")}'. The compiler's are not.`],
        "width",
      );
    const error = file.diagnostics.find(isError);
    if (!error) return wrongResult(file, program) ?? PASSED;
    const line = `> ${file.lines.textOf(file.lines.lineAt(error.start)).trim().slice(0, 80)}`;
    // No course adds an instruction with the number 0, or with a negative one.
    const mayBeAdded = error.code === Code.BadInstruction && !/^[-0]/.test(file.text.slice(error.start, error.end));
    if (mayBeAdded && this.machine === "probed")
      return untested(
        `The code has an instruction that ${name} lacks. If your course's machine has it, describe that in pl0.json. If not, give --machine ${name}.`,
        [line],
      );
    const lines = [`The compiler's code cannot be read, on ${firstError(file)}`, line];
    return failure(program, "bad code", compilation, lines, `unreadable: ${error.message.replace(/'.*?'|-?\d+/g, "")}`);
  }

  /** A refusal counts only if the same program without its error is accepted. */
  private async judgeWrong(program: TestProgram, first: Compilation): Promise<Verdict> {
    const { tool, profile } = this;
    const twin = program.twin === undefined ? undefined : await compile(tool, profile, program.twin, [], "patient");
    if (twin && (twin.run.ending !== "exit" || this.refusalIn(twin)))
      return untested("The compiler does not accept these programs without their errors either.");
    if (signOfRefusal(first, profile.refusal)) return PASSED;

    const words = await steadyWords(tool, profile, first, [], twin);
    const { needsMessage, errorMarks } = profile.refusal;
    if (
      hasErrorMarks(words, first.source, profile.refusal) ||
      (words.length > 0 && needsMessage && errorMarks.length === 0)
    )
      return PASSED;
    if (words.length > 0) {
      const [, ...evidence] = withMessages("", first.run, (line) => words.some((word) => line.includes(word)));
      return untested(
        "The compiler left code, but also said something. We cannot tell whether that is an error.",
        evidence,
      );
    }
    const sentence = `The compiler left code and ended with status ${first.run.status}, but there is an error on ${firstError(program.file)}`;
    return failure(program, "acceptance", first, [sentence], `accepts ${program.file.diagnostics.find(isError)?.code}`);
  }

  private refusalIn(compilation: Compilation): string | undefined {
    const { refusal } = this.profile;
    const complains = refusal.needsMessage && hasErrorMarks(wordsIn(compilation), compilation.source, refusal);
    return signOfRefusal(compilation, refusal) ?? (complains ? "it reported an error" : undefined);
  }

  private quoting(sentence: string, { run, source }: Compilation): string[] {
    const marks = this.profile.refusal.errorMarks.filter((mark) => mark.length > 1 && !source.includes(mark));
    return withMessages(
      sentence,
      run,
      marks.length > 0 ? (line) => marks.some((mark) => line.includes(mark)) : undefined,
    );
  }
}

const ACTUAL = { refusal: "error", acceptance: "code", "bad code": "unreadable code" };

function failure(
  program: TestProgram,
  kind: keyof typeof ACTUAL,
  { code }: Compilation,
  lines: string[],
  signature?: string,
): Failure {
  return { status: "failed", program, kind, actual: [ACTUAL[kind]], code, explain: () => ({ lines, signature }) };
}

function wrongResult(file: LoadedFile, program: ValidProgram): Failure | undefined {
  const { input, name, reference } = program;
  const maxSteps = 10_000 + 20 * reference.steps;
  const test = { start: 0, end: 0, name, input, output: reference.output, ending: { kind: "halt" } } as const;
  const { failure: difference, actual } = runToEnd(judge(file, test, { maxSteps }));
  // Some courses print values with nothing between them.
  const ignoresBlanks = file.executable?.code.some(({ op }) => op === Op.PrintNumber);
  if (!difference || (ignoresBlanks && actual.join("") === reference.output.join(""))) return undefined;
  const explain = () => {
    const { lines = [], signature } = (file.executable && explainDeparture(program, file.executable)) ?? {};
    return {
      lines: [`The compiler's code is wrong. ${difference.replace(/^(A fault on line \d+)/, "$1 of it")}`, ...lines],
      signature,
    };
  };
  return { status: "failed", program, kind: "wrong", actual, code: file.text, explain };
}

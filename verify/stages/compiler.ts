// The compiler's code runs on our machine, so nothing that the student's machine does can count against it.
import { Code, isError } from "../../compiler";
import { judge } from "../../grading/judge";
import { Op } from "../../machine/instructions";
import type { LoadedFile } from "../../tooling/loading/loaded-file";
import { runToEnd } from "../../tooling/scheduling/work";
import type { ValidProgram } from "../programs/test-program";
import { firstError, loadCode, type Target } from "../target";
import { type Compilation, NO_RESULT } from "../tools/refusal";
import type { SourceTool } from "../tools/source-tool";
import { codeOf } from "../tools/vm";
import { explainDeparture } from "./departure";
import { SourceStage } from "./source-stage";
import { type Failure, PASSED, untested, type Verdict } from "./stage";

/** What is known of the machine that the code is for: the user has named it, probes have found it, or none fits. */
export type MachineKnowledge = "pinned" | "probed" | "unknown";

export class CompilerStage extends SourceStage {
  readonly name = "compiler";
  protected readonly acceptance = ["code", "left code"] as const;

  constructor(
    learned: SourceTool,
    private readonly target: Target,
    private readonly machine: MachineKnowledge,
  ) {
    super(learned);
  }

  judgeValid(program: ValidProgram, compilation: Compilation): Verdict {
    const { result: code = "" } = compilation;
    const sign = this.refusalIn(compilation);
    if (sign) return this.refused(program, compilation, sign === NO_RESULT ? "it left no code" : sign);
    if (this.machine === "unknown")
      return untested(
        "The compiler accepted the program, but we have no machine that runs its code. Describe yours in pl0.json, or check the compiler as a parser, or by what its programs print.",
      );

    // Many follow the same textbook as we do, and reading their code takes longer than compiling it.
    const { model, vmModel } = this.target;
    if (model === vmModel && code.trimEnd() === codeOf(program).trimEnd()) return PASSED;

    const badCode = (lines: string[], signature: string): Failure => ({
      status: "failed",
      program,
      kind: "bad code",
      actual: ["unreadable code"],
      code,
      explain: () => ({ lines, signature }),
    });
    const file = loadCode(code, this.target);
    const { name, fields, operands } = model;
    if (file.assembly?.model.operands !== operands)
      return badCode([`On ${name}, an instruction is 'OP ${fields.join(" ")}'. The compiler's are not.`], "width");
    const error = file.diagnostics.find(isError);
    if (!error) return wrongResult(file, program) ?? PASSED;
    const line = `> ${file.lines.textOf(file.lines.lineAt(error.start)).trim().slice(0, 80)}`;
    // No course adds an instruction with the number 0, or with a negative one.
    const mayBeAdded = error.code === Code.BadInstruction && !/^[-0]/.test(file.text.slice(error.start, error.end));
    if (mayBeAdded && this.machine === "probed")
      return untested(
        `The code has an instruction that ${name} lacks. If your course's machine has it, describe that in pl0.json. If not, pin ${name}.`,
        [line],
      );
    const lines = [`The compiler's code cannot be read, on ${firstError(file)}`, line];
    return badCode(lines, `unreadable: ${error.message.replace(/'.*?'|-?\d+/g, "")}`);
  }

  protected override codeIn({ result }: Compilation): string | undefined {
    return result;
  }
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
    const departure = file.executable && explainDeparture(program, file.executable);
    const sentence = `The compiler's code is wrong. ${difference.replace(/^(A fault on line \d+)/, "$1 of it")}`;
    return { ...departure, lines: [sentence, ...(departure?.lines ?? [])] };
  };
  return { status: "failed", program, kind: "wrong", actual, code: file.text, explain };
}

// The student's machine gets our code, so nothing that the student's compiler does can count against it.
import { firstDifference, SPARE_OUTPUT } from "../../grading/judge";
import { describe } from "../../machine/explain";
import type { Departure } from "../../machine/formats/compare";
import { hasLevel, type Instruction, Op } from "../../machine/instructions";
import { disassemble } from "../../machine/models";
import { isValid, type Reference, type TestProgram, type ValidProgram } from "../programs/test-program";
import { looksLikeError, messagesIn, quoted, withMessages } from "../tools/messages";
import { asRead, readOutput } from "../tools/output";
import type { Limit, TimedTool } from "../tools/timed-tool";
import type { ToolRun } from "../tools/tool";
import type { Attempt } from "../tools/unreadable";
import { compareWithOurs, execute, textBeside, traceAt, type VmProfile } from "../tools/vm";
import { shortNameOf } from "./departure";
import { explainRows } from "./rows";
import {
  crashOrHang,
  type Explanation,
  type Failure,
  leftOut,
  PASSED,
  type Stage,
  untested,
  type Verdict,
} from "./stage";

/** Instructions that one piece of a machine's code executes. */
const kindOf = ({ op, l }: Instruction): string => `${Op[op]}${hasLevel(op) ? ` ${Math.min(l, 2)}` : ""}`;

function complaintsOf(run: ToolRun): string[] {
  const isComplaint = (line: string) => looksLikeError(line) || /overflow/i.test(line);
  const said = messagesIn(run, isComplaint).filter(isComplaint);
  return said.length > 0 ? ["The machine said:", ...said] : [];
}

const LONG_RUN_STEPS = 3000;

export class VmStage implements Stage {
  readonly name = "vm";
  /** For each kind of instruction, how the programs that have it fared. */
  private readonly records = new Map<string, { passed: number; failed: number }>();
  private hasNamelessRow = false;

  /** A trace is not compared if no preset fits it. */
  constructor(
    readonly tool: TimedTool,
    private readonly profile: VmProfile,
    readonly comparesTrace: boolean,
  ) {}

  async check(program: TestProgram, limit: Limit): Promise<Verdict> {
    if (!isValid(program)) return leftOut("A program with an error has no code to run.");
    const verdict = this.judge(program, await execute(this.tool, this.profile.call, program, limit));
    for (const kind of new Set(program.reference.executable.code.map(kindOf))) {
      const record = this.records.get(kind) ?? { passed: 0, failed: 0 };
      record[verdict.status === "failed" ? "failed" : "passed"]++;
      this.records.set(kind, record);
    }
    return verdict;
  }

  notes(): string[] {
    return this.hasNamelessRow ? ["In some rows of the trace no name can be read. Their numbers are compared."] : [];
  }

  private judge(program: ValidProgram, { text: code, run }: Attempt): Verdict {
    const { tracePlace, output, usesStatus } = this.profile;
    const { reference } = program;
    const expected = asRead(reference.output, output?.format);
    const text = output ? textBeside(run, output.place, tracePlace) : "";
    const actual = output ? readOutput(text, output.format).slice(0, expected.length + SPARE_OUTPUT) : [];
    const trace = this.comparesTrace && tracePlace ? traceAt(run, tracePlace) : undefined;
    const { rows = [], departure, unreadable } = trace ? compareWithOurs(trace, program) : {};
    const shown = departure ? [...actual, `(wrong row ${departure.rowNumber})`] : actual;
    const endsWell = run.ending === "exit" && !(usesStatus && run.status !== 0);
    const isOnlyInTrace = departure && output && endsWell && !firstDifference(expected, actual);
    const wrong = (explain: () => Explanation): Failure => ({
      status: "failed",
      program,
      kind: "wrong",
      isOnlyInTrace,
      actual: shown,
      code,
      explain,
    });

    const departed = (at: Departure, more: () => string[]) =>
      wrong(() => {
        const explanation = explainRows(program, at, unreadable);
        return { ...explanation, lines: [...explanation.lines, ...more()] };
      });

    // One that reports a full stack may go on all the same.
    if (departure?.line) return departed(departure, () => complaintsOf(run));
    const accident = crashOrHang(this, program, run, code);
    if (accident) return accident;
    const ended = endsWell ? [] : withMessages(`The machine ended with status ${run.status}.`, run);
    if (departure) return departed(departure, () => (endsWell ? complaintsOf(run) : ended));
    // Text cannot be told from a banner, so it need only be there.
    const isText = reference.executable.code.some(({ op }) => op === Op.PrintCharacter || op === Op.PrintNumber);
    const hasText = tracePlace !== undefined || text.replace(/\s/g, "").includes(expected.join(""));
    const difference = isText
      ? !hasText && "It lacks the text that the program prints."
      : output && firstDifference(expected, actual);
    if (difference) {
      const lines = [`The machine's output is wrong. ${difference}`, ...ended];
      if (trace && !unreadable)
        return wrong(() => ({
          lines: [...lines, "Its trace is right."],
          signature: "output",
          title: "It prints a wrong value",
        }));
      return wrong(() => this.withSuspect(lines, reference));
    }
    if (ended.length > 0) return wrong(() => ({ lines: ended }));
    if (unreadable?.instruction) {
      const name = disassemble(reference.executable.model, unreadable.instruction).replace(/ .*?(?= \(|$)/, "");
      return untested(`The trace's row for ${name} cannot be read. The other rows are right.`, [
        quoted(unreadable.line?.text ?? ""),
      ]);
    }
    if (rows[0]?.name && rows.some(({ name }) => !name)) this.hasNamelessRow = true;
    return PASSED;
  }

  /** With no trace to show the row, the best guess is the instruction whose programs fail most often. */
  private withSuspect(lines: readonly string[], { executable: { code, model }, steps }: Reference): Explanation {
    if (steps > LONG_RUN_STEPS) {
      const guess =
        "It fails only in a long run. Perhaps an instruction such as JPC leaves a cell on the stack, which then fills.";
      return { lines: [...lines, guess], signature: "long run", title: "Wrong only in a long run" };
    }
    const share = (instruction: Instruction) => {
      const { passed = 0, failed = 0 } = this.records.get(kindOf(instruction)) ?? {};
      return failed / (passed + failed + 1);
    };
    // Where all fail alike, it is what they all need to show anything.
    const writing = code.find(({ op }) => op === Op.Write) ?? (code[0] as Instruction);
    const suspect = code.reduce((worst, each) => (share(each) > share(worst) ? each : worst), writing);
    const guess = `The likeliest culprit is ${disassemble(model, suspect)}. ${describe(model, suspect)}`;
    const advice = !this.profile.tracePlace
      ? ["Print a trace, and the first wrong row will be named."]
      : this.comparesTrace
        ? []
        : [`No preset fits your machine, so check first that your course's does this as ${model.name} does.`];
    return {
      lines: [...lines, guess, ...advice],
      signature: kindOf(suspect),
      title: `Wrong output, perhaps from ${shortNameOf(model, suspect)}`,
    };
  }
}

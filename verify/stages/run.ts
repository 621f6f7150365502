// Source and input go in, and only the program's output is judged. What happens between them is the tool's own affair.
import { firstDifference } from "../../grading/judge";
import type { ValidProgram } from "../programs/test-program";
import { looksLikeError, withMessages } from "../tools/messages";
import { allLines, type Compilation, NO_RESULT } from "../tools/refusal";
import type { LearnedRunner } from "../tools/run-controls";
import { agree, valuesIn } from "../tools/run-output";
import { textIn } from "../tools/section";
import { SourceStage } from "./source-stage";
import { PASSED, type Verdict } from "./stage";

/** A flood is shown only this many values past the expected ones. */
const SPARE_OUTPUT = 20;

export class RunStage extends SourceStage<LearnedRunner> {
  readonly name = "run";
  protected readonly acceptance = ["output", "ran the program"] as const;

  judgeValid(program: ValidProgram, compilation: Compilation): Verdict {
    const { run } = compilation;
    const { formats } = this.learned;
    const expected = program.reference.output;
    const sign = this.refusalIn(compilation);
    // Text cannot be told from a banner, so it need only be there.
    const isRight = program.features.has("text")
      ? formats.some((format) => textIn(run, format)?.replace(/\s/g, "").includes(expected.join("")))
      : formats.some((format) => agree(valuesIn(run, format), expected, format));
    if (isRight && (expected.length > 0 || !sign || sign === NO_RESULT)) return PASSED;
    if (sign && sign !== NO_RESULT && compilation.result === undefined) return this.refused(program, compilation, sign);

    const readings = formats.map((format) => valuesIn(run, format));
    const [values = []] = readings.sort((a, b) => distance(a, expected) - distance(b, expected));
    const actual = values.slice(0, expected.length + SPARE_OUTPUT);
    const isJoined = formats[0]?.isJoined;
    const difference = isJoined
      ? `Expected ${expected.join("") || "nothing"}, but got ${actual.join("").slice(0, 80) || "nothing"}.`
      : firstDifference(expected, actual);
    const sentence = `The program's output is wrong. ${difference}`;
    const hasMessage = actual.length === 0 || allLines(compilation).some(looksLikeError);
    const explain = () => ({ lines: hasMessage ? withMessages(sentence, run) : [sentence] });
    return { status: "failed", program, kind: "wrong", actual, code: undefined, explain };
  }
}

/** The reading that is nearest to what was expected is the one least likely to have picked up something else. */
const distance = (values: readonly string[], expected: readonly string[]): number =>
  Math.abs(values.length - expected.length) + expected.filter((value, at) => value !== values[at]).length;

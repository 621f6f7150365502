// A parser is judged only on what it accepts and refuses. So is any tool whose output we cannot run.
import type { TestProgram, ValidProgram } from "../programs/test-program";
import { messagesIn } from "../tools/messages";
import { type Compilation, lacksSuccessLine, unusualWordsIn } from "../tools/refusal";
import type { SourceTool } from "../tools/source-tool";
import type { Limit } from "../tools/timed-tool";
import { SourceStage } from "./source-stage";
import { leftOut, PASSED, untested, type Verdict } from "./stage";

const ACCEPTED = "accepted";

export class ParserStage extends SourceStage {
  readonly expected = ACCEPTED;
  protected readonly acceptance = [ACCEPTED, "reported no error"] as const;

  /** A tool that is to run programs is checked in this way too, if their output cannot be found. */
  constructor(
    readonly name: "parser" | "run",
    learned: SourceTool,
    /** The kinds of error that it does not look for at all. */
    private readonly unchecked: readonly TestProgram["errorKind"][] = [],
  ) {
    super(learned);
  }

  override async check(program: TestProgram, limit: Limit): Promise<Verdict> {
    if (this.unchecked.includes(program.errorKind))
      return leftOut(
        this.unchecked.includes("names")
          ? `${this.subject} seems to have no symbol table, so it is not asked to check names.`
          : `${this.subject} checks that names are declared, but never how they are used. Some homeworks ask no more.`,
      );
    return super.check(program, limit);
  }

  judgeValid(program: ValidProgram, compilation: Compilation): Verdict {
    const sign = this.refusalIn(compilation);
    if (sign) return { ...this.refused(program, compilation, sign), expected: [ACCEPTED] };
    const { refusal } = this.learned;
    // Without a sign that all its errors have, any new word may be one.
    const hasNoSign = refusal.needsMessage && refusal.errorMarks.length === 0 && !refusal.successLine;
    const isUnusual = hasNoSign
      ? unusualWordsIn(compilation, refusal).length > 0
      : lacksSuccessLine(compilation, refusal);
    if (!isUnusual) return PASSED;
    const evidence = messagesIn(compilation.run);
    return untested(`${this.subject} said something unusual. We cannot tell whether that is an error.`, evidence);
  }
}

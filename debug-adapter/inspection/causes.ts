// Answers Why This Value?, one row at a time. A second machine does the searching, so the user's stands still.
import type { Work } from "../../machine/history";
import { Op, takesInput } from "../../machine/instructions";
import type { Span } from "../../text/spans";
import { Scheduler } from "../../tooling/scheduler";
import { datumAt } from "../breakpoints/data";
import { findWriter } from "../execution/last-write";
import type { Cause, Question } from "../extensions";
import { Refusal } from "../host";
import { Debuggee } from "../program/debuggee";
import { operandsOf, statementOf, textAt } from "./operands";

export class Investigator {
  private scout: Debuggee | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private abandon: (() => void) | undefined;
  private hasEnded = false;

  constructor(private readonly debuggee: Debuggee) {}

  causeOf(question: Question): Promise<Cause> {
    const answer = this.queue.then(() => this.inSlices(this.investigate(question)));
    this.queue = answer.catch(() => {});
    return answer;
  }

  end(): void {
    this.hasEnded = true;
    this.abandon?.();
  }

  private inSlices(work: Work<Cause>): Promise<Cause> {
    return new Promise((finished, failed) => {
      const scheduler = new Scheduler<Cause>({ finished, failed });
      this.abandon = () => {
        scheduler.stop();
        failed(new Refusal("The session has ended."));
      };
      if (this.hasEnded) this.abandon();
      else scheduler.start(work);
    });
  }

  private *investigate({ label, steps, cell }: Question): Work<Cause> {
    const { run, history } = this.debuggee;
    if (!(steps >= 0 && steps <= run.past.frontier)) throw new Refusal("The run has no such moment.");
    this.scout ??= new Debuggee(run);
    const { scout } = this;
    scout.history.borrowFrom(history);
    yield* scout.history.seek(steps);
    return { label, ...(yield* cell === undefined ? this.ofInstruction(scout) : this.ofCell(scout, cell)) };
  }

  private *ofCell(scout: Debuggee, cell: number): Work<Omit<Cause, "label">> {
    const { machine, executable, file } = scout;
    const { steps } = machine;
    const datum = datumAt(scout, cell);
    if (!datum) throw new Refusal("That cell is not on the stack.");
    const writer = yield* findWriter(scout, datum, steps);
    if (writer === "store") return yield* this.ofInstruction(scout);
    if (writer === "argument") {
      const span = executable.origins[machine.pc]?.span as Span;
      return { ...this.here(scout, "argument", span), operands: yield* operandsOf(scout, cell) };
    }
    if (writer !== "nothing") return { kind: "edit", text: "you set it", steps: writer.steps, operands: [] };
    if (file.settings.language === "plang") return { kind: "constant", text: "it starts at 0", steps, operands: [] };
    const isResult = datum.scope !== undefined && datum.offset === 0;
    const text = isResult ? "the call ended without a result" : "never assigned: its cell happened to hold this";
    return { kind: "unassigned", text, steps, operands: [] };
  }

  /** The next instruction stores, prints or reads the value, or loads a constant. */
  private *ofInstruction(scout: Debuggee): Work<Omit<Cause, "label">> {
    const { instruction, steps, code, pc, pendingValue } = scout.machine;
    const { op = Op.Invalid } = instruction ?? {};
    if (op === Op.Literal) return { kind: "constant", text: "a constant", steps, operands: [] };
    const isInput = takesInput(op) || (pendingValue !== undefined && takesInput(code[pc - 1]?.op ?? Op.Invalid));
    const { span, isStep } = statementOf(scout);
    const cause = this.here(scout, isInput ? "input" : "statement", span);
    return {
      ...cause,
      text: isStep ? `the step of ${cause.text}` : cause.text,
      operands: isInput ? [] : yield* operandsOf(scout),
    };
  }

  private here(scout: Debuggee, kind: Cause["kind"], span: Span) {
    return { kind, text: textAt(scout, span), steps: scout.machine.steps, range: this.debuggee.rangeOf(span) };
  }
}

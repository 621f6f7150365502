// Answers Why This Value?, one row at a time. A second machine does the searching, so the user's stands still.
import type { Work } from "../../machine/history";
import { Op, takesInput } from "../../machine/instructions";
import type { Span } from "../../text/spans";
import { runInSlices } from "../../tooling/scheduling/work";
import { activationCellAt } from "../breakpoints/data";
import type { Cause, Question } from "../custom-requests";
import { findLastWrite } from "../execution/last-write";
import { Refusal } from "../host";
import { Debuggee } from "../program/debuggee";
import { operandsOf, statementOf, textAt } from "./operands";

export class CauseFinder {
  private replay: Debuggee | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly session = new AbortController();

  constructor(private readonly debuggee: Debuggee) {}

  causeOf(question: Question): Promise<Cause> {
    const answer = this.queue.then(() => runInSlices(this.find(question), this.session.signal));
    this.queue = answer.catch(() => {});
    return answer;
  }

  end(): void {
    this.session.abort(new Refusal("The session has ended."));
  }

  private *find({ label, steps, cell }: Question): Work<Cause> {
    const { run, history } = this.debuggee;
    if (!(steps >= 0 && steps <= run.past.frontier)) throw new Refusal("The run has no such moment.");
    this.replay ??= new Debuggee(run);
    const { replay } = this;
    replay.history.borrowFrom(history);
    yield* replay.history.seek(steps);
    return { label, ...(yield* cell === undefined ? this.ofInstruction(replay) : this.ofCell(replay, cell)) };
  }

  private *ofCell(replay: Debuggee, cell: number): Work<Omit<Cause, "label">> {
    const { machine, executable, file } = replay;
    const { steps } = machine;
    const target = activationCellAt(replay, cell);
    if (!target) throw new Refusal("That cell is not on the stack.");
    const lastWrite = yield* findLastWrite(replay, target, steps);
    if (lastWrite === "store") return yield* this.ofInstruction(replay);
    if (lastWrite === "argument") {
      const span = executable.origins[machine.pc]?.span as Span;
      return { ...this.here(replay, "argument", span), operands: yield* operandsOf(replay, cell) };
    }
    if (lastWrite !== "nothing") return { kind: "edit", text: "you set it", steps: lastWrite.steps, operands: [] };
    if (file.settings.dialect.traits.implicitVariables)
      return { kind: "constant", text: "it starts at 0", steps, operands: [] };
    const isResult = target.scope !== undefined && target.offset === 0;
    const text = isResult ? "the call ended without a result" : "never assigned: its cell happened to hold this";
    return { kind: "unassigned", text, steps, operands: [] };
  }

  /** The next instruction stores, prints or reads the value, or loads a constant. */
  private *ofInstruction(replay: Debuggee): Work<Omit<Cause, "label">> {
    const { instruction, steps, code, pc, pendingValue } = replay.machine;
    const { op = Op.Invalid } = instruction ?? {};
    if (op === Op.Literal) return { kind: "constant", text: "a constant", steps, operands: [] };
    const isInput = takesInput(op) || (pendingValue !== undefined && takesInput(code[pc - 1]?.op ?? Op.Invalid));
    const { span, isStep } = statementOf(replay);
    const cause = this.here(replay, isInput ? "input" : "statement", span);
    return {
      ...cause,
      text: isStep ? `the step of ${cause.text}` : cause.text,
      operands: isInput ? [] : yield* operandsOf(replay),
    };
  }

  private here(replay: Debuggee, kind: Cause["kind"], span: Span) {
    return { kind, text: textAt(replay, span), steps: replay.machine.steps, range: this.debuggee.rangeOf(span) };
  }
}

// Answers Why This Value?, one row at a time. A second machine does the searching, so the user's stands still.
import type { Work } from "../../machine/history";
import { Op, takesInput } from "../../machine/instructions";
import type { Span } from "../../text/spans";
import { runInSlices } from "../../tooling/scheduling/work";
import { type ActivationCell, activationCellAt } from "../breakpoints/data";
import type { Cause, Question } from "../custom-requests";
import { findLastWrite, type LastWrite } from "../execution/last-write";
import { Sightings } from "../execution/search";
import { Refusal } from "../host";
import { Debuggee } from "../program/debuggee";
import { operandsOf, statementOf, statementText, testsOf, textAt } from "./operands";
import { conditionsOf } from "./why/conditions";
import { ControlFlow, endsLoop, type Outcome } from "./why/control-flow";
import { guardsOf, type Hindrance, hindrancesOf, isFlag, outcomeNow } from "./why/decisions";
import { earlierValuesOf } from "./why/earlier-values";
import { type Confusion, confusableStores, variableOf } from "./why/other-variables";
import { PossibleStores } from "./why/possible-stores";
import { Shown } from "./why/shown";

/** The second machine, and what is known of its code. */
interface Replay {
  readonly replay: Debuggee;
  readonly flow: ControlFlow;
  readonly stores: PossibleStores;
}

export class CauseFinder {
  private prepared: Replay | undefined;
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

  private *find(question: Question): Work<Cause> {
    const { label, steps, shown: keys = [], ran, skipped } = question;
    const { run, history, executable } = this.debuggee;
    if (!(steps >= 0 && steps <= run.past.frontier)) throw new Refusal("The run has no such moment.");
    if (!Array.isArray(keys) || [ran, skipped].some((address) => address !== undefined && !executable.code[address]))
      throw new Refusal("This is not a question from an earlier answer.");
    this.prepared ??= yield* prepare(new Debuggee(run));
    const { replay } = this.prepared;
    replay.history.borrowFrom(history);
    yield* replay.history.seek(steps);

    const shown = new Shown(keys);
    const { span, operands = [], conditions = [], ...row } = yield* new Inquiry(this.prepared, shown).answer(question);
    const below = (each: Question) => (shown.keys.length > 0 ? { ...each, shown: shown.keys } : each);
    return {
      label,
      ...row,
      ...(span && { range: this.debuggee.rangeOf(span) }),
      operands: operands.map(below),
      conditions: conditions.map(below),
    };
  }
}

function* prepare(replay: Debuggee): Work<Replay> {
  const flow = new ControlFlow(replay.executable);
  return { replay, flow, stores: yield* PossibleStores.of(replay, flow) };
}

interface Row extends Pick<Cause, "kind" | "text" | "steps">, Partial<Pick<Cause, "operands" | "conditions">> {
  readonly span?: Span | undefined;
}

/** The search for one row. It starts at the moment that the question is about. */
class Inquiry {
  private readonly replay: Debuggee;

  constructor(
    private readonly known: Replay,
    private readonly shown: Shown,
  ) {
    this.replay = known.replay;
  }

  *answer(question: Question): Work<Row> {
    const { replay, shown } = this;
    if (question.cell !== undefined) return yield* this.ofCell(question.cell);
    if (question.other) return this.ofOtherVariable(question.other);
    const outcome = outcomeNow(replay, this.known.flow);
    if (outcome) return yield* this.ofDecision(outcome, question);
    const row = yield* this.ofInstruction();
    const guards = row.kind === "constant" ? [] : yield* guardsOf(replay, this.known.flow, shown);
    return { ...row, conditions: yield* conditionsOf(replay, shown, guards) };
  }

  private *ofCell(cell: number): Work<Row> {
    const { replay, known, shown } = this;
    const { machine, history } = replay;
    const { steps } = machine;
    const target = activationCellAt(replay, cell);
    if (!target) throw new Refusal("That cell is not on the stack.");
    const alongside = new Sightings<Hindrance | Confusion>([
      ...(yield* hindrancesOf(target, known.flow, known.stores)),
      ...confusableStores(replay, target),
    ]);
    const lastWrite = yield* findLastWrite(replay, target, steps, steps, { alongside });
    const since = alongside.since(machine.steps);
    const row = yield* this.ofWrite(lastWrite, target, steps);
    const { operands = [] } = row;
    const guards = lastWrite === "store" || lastWrite === "argument" ? yield* guardsOf(replay, known.flow, shown) : [];
    const updated = operands.some((operand) => operand.cell === cell) ? cell : undefined;
    const conditions = yield* conditionsOf(replay, shown, guards, since, updated);
    if (lastWrite !== "store") return { ...row, conditions };
    yield* history.seek(row.steps);
    return { ...row, conditions: [...conditions, ...(yield* earlierValuesOf(replay, operands, shown))] };
  }

  private *ofWrite(lastWrite: LastWrite, { bp, offset, scope }: ActivationCell, steps: number): Work<Row> {
    const { replay } = this;
    const { machine, executable, file } = replay;
    if (lastWrite === "store") return yield* this.ofInstruction();
    if (lastWrite === "argument") {
      const span = executable.origins[machine.pc]?.span as Span;
      const operands = yield* operandsOf(replay, bp + offset);
      return { kind: "argument", text: textAt(replay, span), steps: machine.steps, span, operands };
    }
    if (lastWrite !== "nothing") return { kind: "edit", text: "you set it", steps: lastWrite.steps };
    const isResult = scope !== undefined && offset === 0;
    const span = (isResult ? scope.owner : scope?.variableAt(offset - machine.model.header.length))?.declaration;
    if (file.settings.dialect.traits.implicitVariables)
      return { kind: "constant", text: "it starts at 0", steps, span };
    const text = isResult ? "the call ended without a result" : "never assigned: its cell happened to hold this";
    return { kind: "unassigned", text, steps, span };
  }

  /** The next instruction stores, prints or reads the value, or loads a constant. */
  private *ofInstruction(): Work<Row> {
    const { replay } = this;
    const { instruction, steps, code, pc, pendingValue } = replay.machine;
    if (!instruction) throw new Refusal("The run has no such moment.");
    const { op } = instruction;
    if (op === Op.Literal)
      return { kind: "constant", text: "a constant", steps, span: replay.executable.origins[pc]?.symbol?.declaration };
    const isInput = takesInput(op) || (pendingValue !== undefined && takesInput(code[pc - 1]?.op ?? Op.Invalid));
    const row = { text: statementText(replay), steps, span: statementOf(replay).span };
    return isInput ? { ...row, kind: "input" } : { ...row, kind: "statement", operands: yield* operandsOf(replay) };
  }

  private *ofDecision(outcome: Outcome, { ran, skipped }: Question): Work<Row> {
    const { replay, shown } = this;
    const { steps } = replay.machine;
    const { span } = statementOf(replay);
    const { operands } = yield* testsOf(replay);
    const row = { kind: "decision", steps, span, operands } as const;
    const [verb, address] = skipped === undefined ? ["led to", ran] : ["skipped", skipped];
    const effect = address === undefined ? "chose what ran next" : `${verb} ${statementText(replay, address)}`;
    const text = endsLoop(outcome) ? "ended the loop" : effect;
    // Had a decision that kept a value not been reached, the value would be the same.
    const guards = skipped === undefined ? yield* guardsOf(replay, this.known.flow, shown) : [];
    const conditions = [...(yield* conditionsOf(replay, shown, guards)), ...(yield* this.behindFlag(operands))];
    return { ...row, text, conditions };
  }

  /** A flag, such as `prime := 0`, only passes on other decisions. So those go right under the one that tests it. */
  private *behindFlag([flag, ...others]: readonly Question[]): Work<readonly Question[]> {
    const { replay } = this;
    if (flag?.cell === undefined || others.length > 0) return [];
    yield* replay.history.seek(flag.steps);
    const target = activationCellAt(replay, flag.cell);
    if (!target || !isFlag(replay, target)) return [];
    return (yield* this.ofCell(flag.cell)).conditions ?? [];
  }

  /** The next instruction stores in a variable that is easily taken for the one above. Its value does not matter. */
  private ofOtherVariable(about: Question["other"]): Row {
    const { replay } = this;
    const { steps, pc } = replay.machine;
    const variable = variableOf(replay, pc);
    if (!variable) throw new Refusal("This is not a question from an earlier answer.");
    const { name, scope, isParameter, declaration } = variable;
    const text = isParameter ? "a parameter without var is a copy" : "declared here";
    if (about === "declaration") return { kind: "declaration", text, steps, span: declaration };
    const conditions = [{ label: `${scope.name} has its own ${name}`, steps, other: "declaration" } as const];
    return { kind: "other", text: statementText(replay), steps, span: statementOf(replay).span, conditions };
  }
}

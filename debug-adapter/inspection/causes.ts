// Answers Why This Value?, one row at a time. A second machine does the searching, so the user's stands still.
import type { Work } from "../../machine/history";
import { Op, takesInput, writesVariable } from "../../machine/instructions";
import type { Span } from "../../text/spans";
import { runInSlices } from "../../tooling/scheduling/work";
import { type ActivationCell, activationCellAt } from "../breakpoints/data";
import type { Cause, Question } from "../custom-requests";
import { findLastWrite, type LastWrite } from "../execution/last-write";
import { type Sighting, Sightings } from "../execution/search";
import { Refusal } from "../host";
import { Debuggee } from "../program/debuggee";
import { operandsOf, statementOf, statementText, testsOf, textAt } from "./operands";
import { ControlFlow, endsLoop, isLoop, type Outcome } from "./why/control-flow";
import { describeDecision } from "./why/decision-text";
import {
  type Decided,
  goesRound,
  guardsOf,
  type Hindrance,
  hindrancesOf,
  outcomeNow,
  skippedStore,
} from "./why/decisions";
import { deeperValuesOf, firstValuesOf } from "./why/first-values";
import { type Confusion, confusableStores, describeConfusion, variableOf } from "./why/other-variables";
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

/** Of the decisions that kept a value from changing. */
const MAX_HINDRANCES = 8;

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
    if (question.cell !== undefined) return yield* this.ofCell(question.cell);
    if (question.other) return this.ofOtherVariable(question.other);
    const outcome = outcomeNow(this.replay, this.known.flow);
    if (outcome) return yield* this.ofDecision(outcome, question);
    return yield* this.withConditions(yield* this.ofInstruction(), []);
  }

  private *ofCell(cell: number): Work<Row> {
    const { replay, known } = this;
    const { machine } = replay;
    const { steps } = machine;
    const target = activationCellAt(replay, cell);
    if (!target) throw new Refusal("That cell is not on the stack.");
    const alongside = new Sightings<Hindrance | Confusion>([
      ...(yield* hindrancesOf(target, known.flow, known.stores)),
      ...confusableStores(replay, target),
    ]);
    const lastWrite = yield* findLastWrite(replay, target, steps, steps, { alongside });
    const since = alongside.since(machine.steps);
    return yield* this.withConditions(yield* this.ofWrite(lastWrite, target, steps), since);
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
    const { replay } = this;
    const { steps } = replay.machine;
    const { span } = statementOf(replay);
    const { operands } = yield* testsOf(replay);
    const row = { kind: "decision", steps, span, operands } as const;
    const [verb, address] = skipped === undefined ? ["led to", ran] : ["skipped", skipped];
    const effect = address === undefined ? "chose what ran next" : `${verb} ${statementText(replay, address)}`;
    const text = endsLoop(outcome) ? "ended the loop" : effect;
    // Had a decision that kept a value not been reached, the value would be the same.
    return skipped === undefined ? yield* this.withConditions({ ...row, text }, []) : { ...row, text };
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

  /** Adds what let a row's statement run, what has happened since, and what it started from. */
  private *withConditions(row: Row, since: readonly Sighting<Hindrance | Confusion>[]): Work<Row> {
    const { replay, shown } = this;
    const { history, machine } = replay;
    const hasRun = ["statement", "argument", "input", "decision"].includes(row.kind);
    const guards = hasRun ? yield* guardsOf(replay, this.known.flow, shown) : [];
    const hindrances = since
      .flatMap(({ subject, steps }) => (typeof subject === "string" ? [] : { ...subject, steps }))
      .filter(
        ({ decision, steps }, at, all) =>
          !shown.has("moment", steps) && all.findIndex((each) => each.decision === decision) === at,
      )
      .slice(0, MAX_HINDRANCES);

    const conditions: Question[] = [];
    for (const guard of guards) {
      // That a loop went round says little beside where it ended.
      if (goesRound(guard) && hindrances.some(({ decision }) => decision === guard.decision)) continue;
      conditions.push({ ...(yield* this.questionAbout(guard)), ran: guard.ran });
    }
    for (const hindrance of hindrances)
      conditions.push({ ...(yield* this.questionAbout(hindrance)), skipped: skippedStore(replay, hindrance) });
    for (const { subject, steps } of since) {
      if (typeof subject !== "string" || shown.has("moment", steps)) continue;
      shown.add("moment", steps);
      yield* history.seek(steps);
      conditions.push({ label: describeConfusion(replay, subject), steps, other: "store" });
    }

    if (row.kind !== "statement") return { ...row, conditions };
    yield* history.seek(row.steps);
    if (!writesVariable(machine.instruction?.op ?? Op.Invalid)) return { ...row, conditions };
    conditions.push(...(yield* firstValuesOf(replay, row.operands ?? [], shown)));
    yield* history.seek(row.steps);
    return { ...row, conditions: [...conditions, ...(yield* deeperValuesOf(replay, shown))] };
  }

  /** Leaves the machine at the decision. */
  private *questionAbout(decided: Decided): Work<Question> {
    const { replay, shown } = this;
    const { decision, steps } = decided;
    shown.add("moment", steps);
    if (isLoop(decision)) shown.add("loop", decision.start);
    yield* replay.history.seek(steps);
    const { comparisons } = yield* testsOf(replay);
    return { label: describeDecision(replay, decided, comparisons), steps };
  }
}

// Finds out what a compiler reads, by giving it tiny programs. A feature counts only on evidence: a program that uses it
// comes out right, or is accepted while the same program with nonsense in its place is refused.
import { extend } from "../../compiler";
import { inParallel } from "../parallel";
import { programFrom } from "../programs";
import { spelled } from "../programs/spelling";
import type { TestProgram } from "../programs/test-program";
import { type Untested, untested } from "../stages/stage";
import { lacking, loadSource, type Target } from "../target";
import { type ProbedCompiler, type ProbeResult, tryProbe } from "./dialect-probe";
import { type Answer, FRAMES, PLAIN, PROBE_INPUT, type Question, ROUNDS } from "./questions";

const given = (target: Target, { lacks = [], ...overrides }: Answer): Target => ({
  ...lacking(target, lacks),
  dialect: Object.keys(overrides).length > 0 ? extend(target.dialect, overrides) : target.dialect,
});

/** The target with each frame that a program may need. A pinned dialect keeps its spellings, and so allows only some. */
export function framesOf(target: Target, isPinned: boolean): Target[] {
  if (!isPinned) return FRAMES.map((frame) => given(target, frame));
  const allows = (framed: Target) => !loadSource(spelled("var x; begin x := 1 end.", framed) ?? "?", target).hasErrors;
  return [target, ...FRAMES.flatMap(({ lacks }) => (lacks ? given(target, { lacks }) : [])).filter(allows)];
}

export interface ProbedDialect {
  readonly target: Target;
  /** The questions that got no clear answer. */
  readonly doubts: ReadonlyMap<string, Untested>;
  /** Programs that crash the compiler, though it can refuse nonsense. That is a bug, whatever its language has. */
  readonly crashes: readonly TestProgram[];
}

/** With neither an answer nor a doubt, the compiler has refused every answer. */
interface Reply {
  readonly answer?: Answer;
  readonly doubt?: string | undefined;
  readonly crash?: TestProgram | undefined;
}

/** Under a pinned dialect, only what the machine leaves open is asked. With no compiler, that is answered no. */
export async function probeDialect(
  start: Target,
  compiler: ProbedCompiler | undefined,
  isPinned: boolean,
  width: number,
): Promise<ProbedDialect> {
  let target = start;
  const [doubts, crashes] = [new Map<string, Untested>(), [] as TestProgram[]];
  const plain = compiler && (await tryProbe(spelled(PLAIN.draft, target), PLAIN, compiler));
  const noAnswer: Reply = plain === "refused" ? { doubt: "refuses our probe even without this feature" } : {};
  for (const round of ROUNDS) {
    const questions = round.filter(({ isOpen, isForPinned }) => (isPinned ? isOpen?.(target) : !isForPinned));
    const replies = await inParallel(questions, width, async (question): Promise<Reply> => {
      const reply = compiler && (await ask(isPinned ? { ...question, answers: [{}] } : question, target, compiler));
      return reply ?? (question.otherwise ? noAnswer : {});
    });
    for (const [index, { name, otherwise }] of questions.entries()) {
      const { answer, doubt, crash } = replies[index] as Reply;
      // What is in doubt is left out of all programs, but is not taken for an error either.
      const avoided = otherwise && !otherwise.limits ? otherwise : { lacks: [name] };
      target = given(target, answer ?? (doubt ? avoided : (otherwise ?? {})));
      if (doubt)
        doubts.set(
          name,
          untested(
            `The compiler ${doubt}, so we cannot tell whether its language has this. To have it tested, name your dialect.`,
          ),
        );
      if (crash) crashes.push(crash);
    }
  }
  return { target, doubts, crashes };
}

const DOUBTS: Partial<Record<ProbeResult, string>> = {
  accepted: "accepts such a program, but its code does not give the usual result",
  remark: "leaves code for such a program, but says something unusual",
  crash: "crashes on such a program",
  stopped: "does not finish such a program",
};

async function ask(question: Question, target: Target, compiler: ProbedCompiler): Promise<Reply | undefined> {
  const { name, draft, key, answers, otherwise, isClassic } = question;
  const resultOf = (answer: Answer, text = draft) => tryProbe(spelled(text, given(target, answer)), question, compiler);
  const withNonsense = (answer: Answer) => {
    const [spelling = key] = Object.values(answer.spellings ?? {}).flat();
    return resultOf(answer, draft.replace(key, /\p{L}/u.test(spelling) ? "zork" : "@"));
  };
  const unclear: [Answer, ProbeResult][] = [];
  for (const answer of answers) {
    const result = await resultOf(answer);
    // A compiler that passes over what it does not know gets `skip` right, too.
    if (result === "right" && (isClassic || (await withNonsense(answer)) !== "right")) {
      // Runs end again, so a likelier answer that met a stall has its turn now.
      for (const [earlier, was] of unclear)
        if (was === "stopped" && (await resultOf(earlier)) === "right") return { answer: earlier };
      return { answer };
    }
    if (result !== "right" && result !== "refused") unclear.push([answer, result]);
  }
  let reply: Reply | undefined;
  for (const [answer, result] of unclear) {
    const other = result === "stopped" ? undefined : await withNonsense(answer);
    const knowsIt = result === "accepted" && (other === "refused" || other === "crash");
    if (knowsIt && (isClassic || compiler.models.length === 0)) return { answer };
    // It tells nothing if nonsense fares alike. Where every compiler has the feature, the usual spelling is then tested.
    const isLikeNonsense = other === result || (other === "right" && result !== "crash");
    const isUsual = answer === answers[0];
    const tellsNothing = otherwise
      ? isLikeNonsense && result !== "crash"
      : isLikeNonsense || (isUsual && unclear.length === 1);
    if (tellsNothing) continue;
    const isBug = result === "crash" && other === "refused" && isClassic && isUsual;
    const crash = isBug
      ? programFrom(
          { name: `takes or refuses ${name}`, text: draft, input: PROBE_INPUT, isVerbatim: true },
          given(target, answer),
        )
      : undefined;
    reply ??= { doubt: DOUBTS[result], crash };
  }
  return reply;
}

// Finds out which machine a student's programs are for. Each tiny program keeps the candidates that it suits best.
import { Op } from "../../machine/instructions";
import { additionsIn, IO_ENCODINGS, type IoEncoding, type Model, modelFrom, withIo } from "../../machine/models";
import { trialOf } from "../programs";
import { FIRST_RUNG, type Rung } from "../programs/ladder";
import { compile, flawIn } from "../stages/compiler";
import type { Judge } from "../stages/flaw";
import { learnOutput, MARKERS, numbersIn } from "../stages/output";
import { codeOf, departureOf, execute, type Habits, splitTrace } from "../stages/vm";
import type { Target } from "../target";
import type { Outcome, PacedTool } from "../tool";
import type { Trial } from "../trial";

/** The manuals' machines leave the numbers of input and output to each course, and whether main returns or halts. */
export function variantsOf(model: Model, io: IoEncoding | undefined): Model[] {
  if (model.family !== "manual") return [model];
  const endings = model.mainEnds === "halt" ? [model] : [model, modelFrom({ ...model, mainEnds: "halt" })];
  return endings.flatMap((each) => (io ? [io] : IO_ENCODINGS).map((encoding) => withIo(each, encoding)));
}

const probe = (draft: string, ...input: number[]): Rung => ({ name: "probe", draft, input });

export const LAYOUT_PROBES = [
  FIRST_RUNG,
  probe("var x; begin read x; write x + 20 end.", 3),
  probe("write 900 - 58 * 3."),
  probe("var x; procedure p; var y; begin y := 41; write x + y end; begin x := 17; call p; write x end."),
  probe("begin if 1 < 2 then write 11 + 12 fi; if 2 < 1 then write 13 + 14 fi end."),
];

/** Machines that differ in these alone are told apart last, so that a slip in one does not rule out the layout. */
export const PARITY_PROBES = [
  probe("begin if odd 3 then write 11 + 12 fi; if odd 4 then write 13 + 14 fi end."),
  probe("begin if even 4 then write 11 + 12 fi; if even 3 then write 13 + 14 fi end."),
  probe("write 300 % 47."),
];

/** Higher is better, and infinity is a pass. */
export type Scorer = (trial: Trial, target: Target) => Promise<number>;

export async function narrow(candidates: readonly Target[], probes: readonly Rung[], score: Scorer): Promise<Target[]> {
  let left = [...candidates];
  for (const rung of probes) {
    if (left.length === 1) break;
    const scores = await Promise.all(
      left.map((target) => {
        const trial = trialOf(rung, target);
        return trial ? score(trial, target) : 0;
      }),
    );
    left = left.filter((_, index) => scores[index] === Math.max(...scores));
  }
  return left;
}

/** Many candidates give the same text, which is run once. */
function remembering(): (text: string, run: () => Promise<Outcome>) => Promise<Outcome> {
  const outcomes = new Map<string, Promise<Outcome>>();
  return (text, run) => {
    const outcome = outcomes.get(text) ?? run();
    outcomes.set(text, outcome);
    return outcome;
  };
}

export function compilerScorer(tool: PacedTool): Scorer {
  const once = remembering();
  return async (trial, target) => {
    const { text } = trial.file;
    const flaw = flawIn(await once(text, () => compile(tool, text, "careful")), trial, target);
    return !flaw ? Infinity : flaw.kind === "wrong" ? 1 : 0;
  };
}

export function vmScorer(tool: PacedTool): Scorer {
  const once = remembering();
  return async (trial, { vmModel }) => {
    const { run } = trial;
    if (!run) return 0;
    const outcome = await once(codeOf(run), () => execute(tool, trial, run, "careful"));
    const { rows, rest } = splitTrace(outcome, vmModel);
    if (rows.length > 1) return departureOf(rows, trial, run)?.rowNumber ?? Infinity;
    const shown = numbersIn(rest);
    const isRight = shown
      .filter((value) => run.output.includes(`${value}`))
      .join()
      .endsWith(run.output.join());
    const endsWell = outcome.ending === "exit" && outcome.status === 0;
    // A machine that prints every store has more to get right, so it must not tie with one that does not.
    return (isRight ? 1000 + run.output.length : 0) + (endsWell ? 100 : 0);
  };
}

/** Runs a program that prints the markers, to see how the machine tells of it. */
export async function learnHabits(tool: PacedTool, target: Target): Promise<Habits> {
  const [first, second, third] = MARKERS;
  const { encodings } = target.vmModel;
  const read = encodings.has(Op.Read) || encodings.has(Op.ReadInto) ? "read x;" : "";
  const plain = { ...target, lacks: new Set<string>() };
  const trial = trialOf(probe(`var x; begin write ${first}; ${read} write ${second}; write ${third} end.`, 9), plain);
  if (!trial?.run) return { printsTrace: false, readOutput: numbersIn, status: 0 };
  const outcome = await execute(tool, trial, trial.run, "full");
  const { rows, rest } = splitTrace(outcome, target.vmModel);
  const printsTrace = rows.length > 1;
  const text = printsTrace ? rest : outcome.stdout.replaceAll("\r", "");
  const learnt = learnOutput(text);
  const afterHead = (all: string) => numbersIn(all.replace(/^[\s\S]*?init\w*\s+val.*/i, ""));
  const isMute = printsTrace && afterHead(text).length < MARKERS.length;
  return { printsTrace, readOutput: learnt ?? (isMute ? undefined : afterHead), status: learnt ? outcome.status : 0 };
}

const ADDITION_PROBES = [
  probe("var a[2]; begin a[1] := 7; write a[1] end."),
  probe("var x; procedure p(var y); y := 7; begin call p(x); write x end."),
  probe("write 'ok', 7."),
  probe("var x; begin readChar x; write x end.", 55),
];

/** Unless the machine's description numbers them, our added instructions are used only with programs that know them. */
export async function unknownAdditions(judges: readonly Judge[], target: Target): Promise<string[]> {
  const [known, needed] = [new Set<string>(), new Set<string>()];
  for (const trial of ADDITION_PROBES.map((rung) => trialOf(rung, target))) {
    const mnemonics = trial?.run ? additionsIn(trial.run.executable) : [];
    const flaws =
      trial && mnemonics.length > 0 ? await Promise.all(judges.map((each) => each.judge(trial, "careful"))) : [];
    for (const mnemonic of mnemonics) (flaws.some(Boolean) ? needed : known).add(mnemonic);
  }
  return [...needed].filter((mnemonic) => !known.has(mnemonic));
}

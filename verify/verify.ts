// Holds a student's compiler and machine to ours: probe, run the programs, and shrink what fails.
import { listOf } from "../text/words";
import type { Settings } from "../tooling/settings/settings";
import { type Finding, findCauses } from "./causes";
import { settleTarget, type Tools } from "./probes";
import { learnHabits, unknownAdditions } from "./probes/machine";
import {
  ladderTrials,
  mistakeTrials,
  type OwnProgram,
  ownTrials,
  randomTrial,
  type Skipped,
  trialOf,
} from "./programs";
import { LONG_LOOP } from "./programs/ladder";
import { compareSizes, type Failure } from "./shrink";
import { CompilerJudge } from "./stages/compiler";
import type { Judge } from "./stages/flaw";
import { VmJudge } from "./stages/vm";
import type { Target } from "./target";
import { DEFAULT_SECONDS, inParallel, PacedTool, type Stage, type Tool } from "./tool";
import type { Trial } from "./trial";

export const DEFAULT_PROGRAMS = 200;
/** Each costs a time limit, and after this many the rest would say nothing new. */
const MAX_HANGS = 12;

export interface Request {
  readonly compiler?: Tool | undefined;
  readonly vm?: Tool | undefined;
  readonly settings: Settings;
  readonly own?: readonly OwnProgram[];
  readonly seed?: number | undefined;
  readonly programs?: number | undefined;
  readonly seconds?: number | undefined;
  /** How many runs may be under way at once. */
  readonly width: number;
  progress?(text: string): void;
}

export type Group = "ladder" | "errors" | "random" | "own";

/** One program at one stage. */
export interface Check {
  readonly stage: Stage;
  readonly group: Group;
  readonly name: string;
  readonly finding: Finding | undefined;
}

export interface Verification {
  readonly target: Target;
  readonly notes: readonly string[];
  readonly programs: number;
  /** How often the student's programs were started. */
  readonly runs: number;
  readonly checks: readonly Check[];
  /** The simplest first. */
  readonly findings: readonly Finding[];
  readonly skipped: readonly Skipped[];
}

interface Entry {
  readonly group: Group;
  /** Made on demand, so that drafting goes on while the student's programs run. */
  make(): Trial | undefined;
  readonly only?: Stage;
}

export async function verify(request: Request): Promise<Verification> {
  const { settings, width, progress, seed = 1, programs = DEFAULT_PROGRAMS, seconds = DEFAULT_SECONDS } = request;
  const paced = (tool: Tool | undefined) => tool && new PacedTool(tool, seconds);
  const tools: Tools = { compiler: paced(request.compiler), vm: paced(request.vm) };
  progress?.("probing");
  const { target: settled, notes } = await settleTarget(settings, tools, width);
  const habits = tools.vm && (await learnHabits(tools.vm, settled));
  const judges = [
    tools.compiler && new CompilerJudge(tools.compiler, settled),
    tools.vm && habits && new VmJudge(tools.vm, settled, habits),
  ].filter((judge) => judge !== undefined);
  const unknown = await unknownAdditions(judges, settled);
  const target = { ...settled, lacks: new Set([...settled.lacks, ...unknown]) };
  const untested = `Programs that need ${listOf(unknown, "or")} are left out. To try them, give your machine's instructions for these in pl0.json.`;

  const own = (request.own ?? []).flatMap((program) => ownTrials(program, target));
  const ready = (group: Group, trials: readonly Trial[]) =>
    trials.map((trial): Entry => ({ group, make: () => trial }));
  const entries: Entry[] = [
    ...ready("ladder", ladderTrials(target)),
    ...(habits?.printsTrace === false
      ? [{ group: "ladder", make: () => trialOf(LONG_LOOP, target), only: "vm" } as const]
      : []),
    ...ready("errors", tools.compiler ? mistakeTrials(target) : []),
    ...Array.from(
      { length: programs },
      (_, at): Entry => ({ group: "random", make: () => randomTrial(seed, at + 1, target) }),
    ),
    ...ready(
      "own",
      own.filter((each) => "file" in each),
    ),
  ];
  const results = await runAll(entries, judges, request);

  const findings: Finding[] = [];
  for (const judge of judges) {
    const failures = results.flatMap(({ stage, trial, flaw }) =>
      flaw && stage === judge.stage ? { trial, flaw } : [],
    );
    if (failures.length > 0) progress?.(`shrinking what the ${judge.stage} gets wrong`);
    findings.push(...(await findCauses(failures, judge, target, width)));
  }
  const checks = results.map(({ stage, group, trial }) => {
    const finding = findings.find((each) => each.stage === stage && each.victims.includes(trial));
    return { stage, group, name: trial.name, finding };
  });
  const how = habits?.printsTrace
    ? `trace is compared row by row${habits.readOutput ? ", and its output too" : ""}`
    : "output is compared, as it prints no trace";
  return {
    target,
    notes: [...notes, ...(habits ? [`The machine's ${how}.`] : []), ...(unknown.length > 0 ? [untested] : [])],
    programs: new Set(results.map(({ trial }) => trial)).size,
    runs: (tools.compiler?.runs ?? 0) + (tools.vm?.runs ?? 0),
    checks,
    findings: findings.sort((a, b) => Number(!a.trial.run) - Number(!b.trial.run) || compareSizes(a.trial, b.trial)),
    skipped: own.filter((each) => "reason" in each),
  };
}

interface Result extends Pick<Check, "stage" | "group">, Pick<Failure, "trial"> {
  readonly flaw: Failure["flaw"] | undefined;
}

async function runAll(
  entries: readonly Entry[],
  judges: readonly Judge[],
  { width, progress }: Request,
): Promise<Result[]> {
  const hangs = { compiler: 0, vm: 0 };
  let done = 0;
  // One more than the cores, since each spends part of its time in this process.
  const results = await inParallel(entries, width + 1, async ({ group, make, only }) => {
    const trial = make();
    const own: Result[] = [];
    for (const judge of judges) {
      const { stage } = judge;
      if (!trial || (only ?? stage) !== stage || (stage === "vm" && !trial.run) || hangs[stage] >= MAX_HANGS) continue;
      const flaw = await judge.judge(trial, "quick");
      if (flaw?.kind === "hang") hangs[stage]++;
      own.push({ stage, group, trial, flaw });
    }
    progress?.(`${++done}/${entries.length} programs`);
    return own;
  });
  return results.flat();
}

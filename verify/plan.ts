// The checks that a verification is to make. Each ends with a verdict, also if there is no program for it.
import type { Finding } from "./findings";
import type { LearnedTool } from "./probes/knowledge";
import { mistakeProgram, type OwnProgram, ownPrograms, programFrom, randomProgram, type Skipped } from "./programs";
import type { TestProgram } from "./programs/test-program";
import { leftOut, type Untested, untested } from "./stages/stage";
import type { Target } from "./target";
import { TOOL_NAMES } from "./tools/tool";
import { Unreadable } from "./tools/unreadable";

export type Group = "features" | "errors" | "random" | "own";

export const OUTSIDE_LANGUAGE = "It is not in the language that was tested.";
const OUTSIDE_MACHINE = "It needs an instruction that your machine may lack, or may do in its own way.";

export interface Planned {
  readonly tool: LearnedTool;
  readonly group: Group;
  readonly name: string;
  /** It is made on demand, so that drafting goes on while the student's programs run. */
  program(): TestProgram | Untested;
}

export interface Plan {
  readonly plan: readonly Planned[];
  readonly skipped: readonly Skipped[];
}

export interface PlanOptions {
  readonly seed: number;
  readonly programs: number;
  readonly own: readonly OwnProgram[];
}

type Make = (target: Target) => TestProgram | Untested | undefined;

export function planFor(tools: readonly LearnedTool[], { seed, programs, own }: PlanOptions): Plan {
  // Tools with one target get the same programs, which are made once.
  const targets = [...new Set(tools.map(({ target }) => target))];
  const made = new Map<string, TestProgram | Untested>();
  const given = new Map(targets.map((target) => [target, own.flatMap((each) => ownPrograms(each, target))]));

  const plan = tools.flatMap((tool): Planned[] => {
    const { target, gaps, crashes, drafts, mistakes } = tool;
    const fixed = (group: Group, name: string, result: TestProgram | Untested) => fixedCheck(tool, group, name, result);
    const drafted = (group: Group, name: string, make: Make): Planned => {
      const key = `${targets.indexOf(target)} ${name}`;
      const whyNone = () =>
        leftOut(target.avoids.size > 0 && make({ ...target, avoids: new Set() }) ? OUTSIDE_MACHINE : OUTSIDE_LANGUAGE);
      const program = () => made.get(key) ?? made.set(key, make(target) ?? whyNone()).get(key);
      return { tool, group, name, program: () => whyUnread(tool) ?? (program() as TestProgram | Untested) };
    };
    const doubts = whyUnread(tool) ? [] : gaps;
    return [
      ...drafts
        .map((draft) => drafted("features", draft.name, (each) => programFrom(draft, each)))
        .filter((check) => !(doubts.some(({ name }) => name === check.name) && "status" in check.program())),
      ...crashes.map((program) => fixed("features", program.name, program)),
      ...doubts.map(({ name, verdict }) => fixed("features", name, verdict)),
      ...mistakes.map((mistake) => drafted("errors", mistake.name, (each) => mistakeProgram(mistake, each))),
      ...Array.from({ length: programs }, (_, at) =>
        drafted("random", `random program ${at + 1}`, (each) => randomProgram(seed, at + 1, each)),
      ),
      ...(given.get(target) ?? []).flatMap((each) =>
        "reason" in each
          ? fixed("own", each.name, leftOut(`It is skipped, as ${each.reason.replace(/\.$/, "")}.`))
          : each.reference || mistakes.some(({ kind }) => kind === "syntax")
            ? fixed("own", each.name, each)
            : [],
      ),
    ];
  });
  const skipped = [...given.values()].flat().filter((each) => "reason" in each);
  return { plan, skipped: [...new Map(skipped.map((each) => [each.name, each])).values()] };
}

/** The plan that tries one finding again. */
export function planOf({ stage, program }: Finding, tools: readonly LearnedTool[]): Plan {
  const plan = tools.filter(({ name }) => name === stage).map((tool) => fixedCheck(tool, "own", program.name, program));
  return { plan, skipped: [] };
}

function fixedCheck(tool: LearnedTool, group: Group, name: string, result: TestProgram | Untested): Planned {
  return { tool, group, name, program: () => whyUnread(tool) ?? result };
}

const whyUnread = ({ name, stage }: LearnedTool): Untested | undefined =>
  stage instanceof Unreadable ? untested(`We could not read the ${TOOL_NAMES[name]}.`) : undefined;

// The checks that a verification is to make. Each ends with a verdict, also if there is no program for it.
import { mistakeProgram, type OwnProgram, ownPrograms, programFrom, randomProgram, type Skipped } from "./programs";
import { featureDrafts, LONG_LOOP } from "./programs/feature-programs";
import { mistakes } from "./programs/mistakes";
import type { TestProgram } from "./programs/test-program";
import { leftOut, type Untested } from "./stages/stage";
import type { Target } from "./target";
import type { StageName } from "./tools/tool";

export type Group = "features" | "errors" | "random" | "own";

export const OUTSIDE_LANGUAGE = "It is not in the language that was tested.";
const OUTSIDE_MACHINE = "It needs an instruction that your machine may lack, or may do in its own way.";

export interface Planned {
  readonly group: Group;
  readonly name: string;
  /** The one stage that it is for, if not for all. */
  readonly only?: StageName | undefined;
  /** It is made on demand, so that drafting goes on while the student's programs run. */
  program(): TestProgram | Untested;
}

export interface PlanOptions {
  readonly seed: number;
  readonly programs: number;
  readonly own: readonly OwnProgram[];
  readonly crashes: readonly TestProgram[];
  /** Whether the student's machine shows only its output. */
  readonly needsLongLoop: boolean;
}

export function planFor(
  target: Target,
  { seed, programs, own, crashes, needsLongLoop }: PlanOptions,
): { plan: Planned[]; skipped: Skipped[] } {
  const planned = (
    group: Group,
    name: string,
    make: (target: Target) => TestProgram | Untested | undefined,
    only?: StageName,
  ): Planned => {
    let made: TestProgram | Untested | undefined;
    const whyNone = () => leftOut(make({ ...target, avoids: new Set() }) ? OUTSIDE_MACHINE : OUTSIDE_LANGUAGE);
    return { group, name, only, program: () => (made ??= make(target) ?? whyNone()) };
  };
  const given = own.flatMap((each) => ownPrograms(each, target));
  const plan = [
    ...featureDrafts(target).map((draft) => planned("features", draft.name, (each) => programFrom(draft, each))),
    ...crashes.map((program) => planned("features", program.name, () => program, "compiler")),
    ...(needsLongLoop ? [planned("features", LONG_LOOP.name, (each) => programFrom(LONG_LOOP, each), "vm")] : []),
    ...mistakes(target).map((mistake) =>
      planned("errors", mistake.name, (each) => mistakeProgram(mistake, each), "compiler"),
    ),
    ...Array.from({ length: programs }, (_, at) =>
      planned("random", `random program ${at + 1}`, (each) => randomProgram(seed, at + 1, each)),
    ),
    ...given.map((each) =>
      "reason" in each
        ? planned("own", each.name, () => leftOut(`It is skipped, as ${each.reason.replace(/\.$/, "")}.`))
        : planned("own", each.name, () => each, each.reference ? undefined : "compiler"),
    ),
  ];
  return { plan, skipped: given.filter((each) => "reason" in each) };
}

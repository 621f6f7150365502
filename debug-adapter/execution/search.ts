// Searches the past for several things in one pass.
import { type Breakpoint, holds } from "../../machine/breakpoints";
import type { Work } from "../../machine/history";
import type { State } from "../../machine/state";
import type { Debuggee } from "../program/debuggee";

/** An instruction, and what must hold before it. */
export interface Site extends Breakpoint {
  readonly address: number;
  /** What a term cannot say. */
  readonly test?: () => boolean;
}

function byAddress<Each extends Site>(sites: readonly Each[]): Map<number, Each[]> {
  const groups = new Map<number, Each[]>();
  for (const site of sites) groups.set(site.address, [...(groups.get(site.address) ?? []), site]);
  return groups;
}

const isAt = (state: State, site: Site): boolean => holds(state, site) && site.test?.() !== false;

export interface Sighting<Subject> {
  readonly subject: Subject;
  readonly steps: number;
}

/** The latest moment of each of some subjects, as far back as a search goes. */
export class Sightings<Subject> {
  private readonly latest = new Map<Subject, number>();
  private wanted: Map<number, (Site & { readonly subject: Subject })[]>;

  constructor(sites: readonly (Site & { readonly subject: Subject })[]) {
    this.wanted = byAddress(sites);
  }

  get sites() {
    return [...this.wanted.values()].flat();
  }

  /** Those from a moment on, the latest first. */
  since(start: number): Sighting<Subject>[] {
    const all = [...this.latest].map(([subject, steps]) => ({ subject, steps }));
    return all.filter(({ steps }) => steps >= start).sort((a, b) => b.steps - a.steps);
  }

  look(state: State): void {
    for (const site of this.wanted.get(state.pc) ?? [])
      if (isAt(state, site)) this.latest.set(site.subject, state.steps);
  }

  /** Stops looking for what has been seen, so that a busy line slows only one stretch. Says whether there was any. */
  narrow(): boolean {
    const { sites } = this;
    const unseen = sites.filter(({ subject }) => !this.latest.has(subject));
    this.wanted = byAddress(unseen);
    return unseen.length < sites.length;
  }
}

/** Goes back to the latest moment at one of the sites and returns that site, or else goes to the start. */
export function* searchBack<Goal extends Site>(
  { history, machine }: Debuggee,
  goals: readonly Goal[],
  alongside: Sightings<unknown> = new Sightings([]),
): Work<Goal | undefined> {
  const goalsAt = byAddress(goals);
  const reached = () => goalsAt.get(machine.pc)?.find((goal) => isAt(machine, goal));
  const breakpoints = () => byAddress([...goals, ...alongside.sites]);
  const conditions = { breakpoints: breakpoints() };
  const matches = () => {
    alongside.look(machine);
    return reached() !== undefined;
  };
  const isFound = yield* history.back(conditions, matches, () => {
    if (alongside.narrow()) conditions.breakpoints = breakpoints();
  });
  return isFound ? reached() : undefined;
}

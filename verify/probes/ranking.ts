// Tries the probes on each candidate machine, and keeps those that fit best.
import { FIRST_PROGRAM } from "../programs/feature-programs";
import type { Target } from "../target";
import type { Limit } from "../tools/timed-tool";
import type { Probe } from "./machine-probes";
import type { Fit, Scorer } from "./scorers";

export interface Ranking {
  /** Those that fit best, in the order given. There is always one. */
  readonly best: readonly [Target, ...Target[]];
  /** How the probes fit the first of them. */
  readonly first: Fit | undefined;
  readonly fits: ReadonlyMap<Probe, Fit>;
  /** Runs that stalled may have hidden a better one. */
  readonly isUnsure: boolean;
}

/** How one candidate has fared. */
interface Entry {
  readonly target: Target;
  /** For the first probe, and then for the others if it got that far. */
  readonly fits: readonly (Fit | undefined)[];
  readonly total: number;
  /** What it could reach if the runs that did not end were to come out right. */
  readonly atBest: number;
}

/** A candidate goes on to the other probes if its first is no further than this behind the best. */
const CLOSE = 0.25;
/** At or below this, nothing at all has come of a probe. */
const NOTHING = 0.3;
const MAX_ROUNDS = 4;

/** The first round has the short limit. Runs that did not end get more rounds only if they could change the result. */
export async function rank(candidates: readonly Target[], probes: readonly Probe[], scorer: Scorer): Promise<Ranking> {
  let left = candidates;
  for (let round = 1; ; round++) {
    const entries = await scoreAll(left, probes, scorer, round === 1 ? "short" : "whole");
    const most = Math.max(...entries.map(({ total }) => total));
    const [leader, ...equals] = entries.filter(({ total }) => total === most) as [Entry, ...Entry[]];
    const isClear = leader.fits.every((fit) => !fit || fit.hasRightOutput);
    const open = isClear ? [] : entries.filter(({ atBest }) => atBest > most);
    const hasStalled = scorer.tool.stalledPast === "whole";
    if (open.length > 0 && round < MAX_ROUNDS && (round === 1 || hasStalled)) {
      left = entries.filter(({ atBest }) => atBest >= most).map(({ target }) => target);
      continue;
    }
    const [first, ...others] = leader.fits;
    return {
      best: [leader.target, ...equals.map(({ target }) => target)],
      first,
      fits: new Map(others.flatMap((fit, index) => (fit ? [[probes[index] as Probe, fit]] : []))),
      isUnsure:
        hasStalled && open.some((entry) => entry !== leader && entry.fits.some((fit) => fit?.run.ending === "hang")),
    };
  }
}

async function scoreAll(
  targets: readonly Target[],
  probes: readonly Probe[],
  scorer: Scorer,
  limit: Limit,
): Promise<Entry[]> {
  const firsts = await Promise.all(targets.map((target) => scorer.score(FIRST_PROGRAM, target, limit)));
  const top = Math.max(...firsts.map(scoreOf));
  const entries = targets.map(async (target, index): Promise<Entry> => {
    const first = firsts[index];
    const goesOn = top - scoreOf(first) <= CLOSE && (top > NOTHING || !didNotEnd(first));
    const fits = [
      first,
      ...(goesOn ? await Promise.all(probes.map((probe) => scorer.score(probe, target, limit))) : []),
    ];
    const atBest = !goesOn && didNotEnd(first) ? Infinity : sum(fits.map((fit) => (didNotEnd(fit) ? 1 : scoreOf(fit))));
    return { target, fits, total: sum(fits.map(scoreOf)), atBest };
  });
  return Promise.all(entries);
}

const scoreOf = (fit: Fit | undefined): number => fit?.score ?? 0;

/** A run with a wrong row has shown enough, however it ended. */
const didNotEnd = (fit: Fit | undefined): boolean =>
  fit !== undefined && fit.run.ending !== "exit" && !fit.trace?.departure?.line;

/** Rounded, so that equal scores have equal sums in any order. */
const sum = (values: readonly number[]): number => Math.round(1000 * values.reduce((total, value) => total + value, 0));

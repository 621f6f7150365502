// Where the parser is stuck is often far from the mistake: a lost `end` shows only at the end of the file. So the
// likely mends are each tried by parsing again. The one that leaves the fewest errors wins, and among equals the one
// whose tree agrees best with the indentation.
import type { Fix } from "../../../diagnostics/reporter";
import type { Cursor } from "../../cursor";
import type { Block } from "../../tree";
import type { Candidate, Mend, Reading } from "../mend";
import { blockCandidates } from "./blocks";
import { layoutCost } from "./layout";
import { parenthesisCandidates } from "./parentheses";
import { separatorCandidates } from "./separators";
import { typoCandidates } from "./typos";

/** One parse of some tokens. */
export interface Attempt {
  readonly reading: Reading;
  readonly cursor: Cursor;
  readonly tree: Block;
}

interface Trial extends Attempt {
  readonly candidate: Candidate;
  readonly cost: number;
}

/** In tokens parsed. It keeps a keystroke quick, and a huge file still gets the likeliest few trials. */
const BUDGET = 150_000;
const MIN_TRIALS = 2;
const MAX_MENDS = 20;
const MAX_RIVALS = 2;
/** A rival that costs this little more than the winner is offered as another fix. */
const NEAR_TIE = 1;

export function searchMends(first: Attempt, parse: (reading: Reading) => Attempt): { attempt: Attempt; mends: Mend[] } {
  const mends: Mend[] = [];
  let attempt = first;
  let trialsLeft = Math.max(MIN_TRIALS, Math.floor(BUDGET / first.reading.tokens.count));
  while (mends.length < MAX_MENDS && trialsLeft > 0 && !attempt.cursor.gaveUp) {
    const { reading } = attempt;
    let best: Trial[] = [];
    for (const candidate of candidatesFor(attempt)) {
      if (changesMend(reading, candidate)) continue;
      if (trialsLeft-- === 0) break;
      const tried = parse({ ...reading, tokens: reading.tokens.spliced([candidate]) });
      if (stumblesOnSupplied(tried, candidate)) continue;
      const errors = errorsOf(tried);
      if (errors >= errorsOf(attempt) + (candidate.mendsName ? 1 : 0) || errors > errorsOf(best[0] ?? tried)) continue;
      const trial = {
        ...tried,
        candidate,
        cost: candidate.cost(tried.tree) + layoutCost(tried.reading.tokens, tried.tree),
      };
      best = errors < errorsOf(best[0] ?? tried) ? [trial] : [...best, trial];
    }
    const [winner, ...others] = best.sort((a, b) => a.cost - b.cost);
    if (!winner) break;
    mends.push(withRivals(winner, others.filter((other) => isRival(other, winner)).slice(0, MAX_RIVALS)));
    attempt = winner;
  }
  return { attempt, mends };
}

/** Its error would speak of a token that the file does not have. */
const changesMend = ({ tokens }: Reading, { index, length }: Candidate): boolean =>
  length > 0 && tokens.written(index) !== tokens.text(index) && tokens.role(index) !== "name";

/** A token that was put in, and that the parser cannot take either, mends nothing. */
const stumblesOnSupplied = ({ cursor }: Attempt, { index, tokens }: Candidate): boolean =>
  tokens.some((_, offset) => cursor.tokens.isSupplied(index + offset) && cursor.stumbles.includes(index + offset));

/** Text that a period cuts off counts, or a mend could pass for right by ending the program early. */
function errorsOf({ cursor }: Attempt): number {
  const { tokens, index, stumbles } = cursor;
  const cutsOffProgram = tokens.role(tokens.count - 2) === "period" && tokens.role(tokens.count - 3) === "end";
  return stumbles.length + (cutsOffProgram && index < tokens.count - 1 ? 0.5 : 0);
}

function* candidatesFor({ reading, cursor }: Attempt): Generator<Candidate> {
  const stumbles = cursor.stumbles.slice(0, MAX_MENDS);
  yield* typoCandidates(reading, stumbles, cursor.index);
  if (stumbles.length === 0) return;
  yield* separatorCandidates(reading, stumbles);
  yield* parenthesisCandidates(reading, stumbles);
  yield* blockCandidates(reading, stumbles);
}

/** Two mends that differ only in where a `;` stands are one. */
function isRival(other: Trial, winner: Trial): boolean {
  const shapeOf = ({ reading: { tokens } }: Trial) =>
    Array.from({ length: tokens.count }, (_, index) => tokens.role(index)).filter((role) => role !== "semicolon");
  return other.cost <= winner.cost + NEAR_TIE && shapeOf(other).join() !== shapeOf(winner).join();
}

/** Where the choice is a toss-up, the first fix says where it applies, as the others do. */
function withRivals(winner: Trial, rivals: readonly Trial[]): Mend {
  const diagnostic = winner.candidate.diagnose(winner.tree);
  const own = rivals[0]?.cost === winner.cost ? placedFixes(winner) : (diagnostic.fixes ?? []);
  return { ...winner.candidate, diagnose: () => ({ ...diagnostic, fixes: [...own, ...rivals.flatMap(placedFixes)] }) };
}

function placedFixes({ candidate, tree }: Trial): Fix[] {
  const place = candidate.place?.(tree);
  const { fixes = [] } = candidate.diagnose(tree);
  return fixes.map(({ title, edits }) => ({ title: place ? `${title} ${place}` : title, edits }));
}

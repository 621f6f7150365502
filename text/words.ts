// Small helpers for the wording of messages.

/** Quotes a user's text, shortened so that a message stays one line. */
export const quote = (text: string): string => `'${text.length > 40 ? `${text.slice(0, 37)}...` : text}'`;

/** Keeps a user's text from steering the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\t]|[\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");

/** Takes out the codes that colour text in a terminal. */
export const withoutColours = (text: string): string => text.replace(/\u001b\[[\d;]*[mK]/g, "");

export const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? "" : "s"}`;

export function listOf(items: readonly string[], conjunction: "and" | "or"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** How many slips apart two words may be, and still be taken for each other. */
const tolerance = (a: string, b: string): number => (Math.max(a.length, b.length) < 2 ? 0 : a.length < 6 ? 1 : 2);

/** The number of slips that make `meant` into `typed`, if it is small enough to be just that. */
function slipsFor(typed: string, meant: string): number | undefined {
  const most = tolerance(typed, meant);
  if (typed.length > 64 || Math.abs(typed.length - meant.length) > most) return undefined;
  const distance = editDistance(typed.toLowerCase(), meant.toLowerCase());
  return distance <= most ? distance : undefined;
}

export const isSlipFor = (typed: string, meant: string): boolean => slipsFor(typed, meant) !== undefined;

/** The candidates that `word` may be a slip for, the likeliest first. Between very short words, a slip says nothing. */
export function alike(word: string, candidates: Iterable<string>): string[] {
  const letters = (text: string) => [...new Set(text.toLowerCase())].sort().join("");
  const scored = [...candidates].flatMap((text) => {
    const slips = slipsFor(word, text);
    if (slips === undefined || (slips > 0 && Math.max(word.length, text.length) < 3)) return [];
    // A key that is doubled, swapped or missed is likelier than a wrong one.
    const isWrongKey = text.length <= word.length && letters(text) !== letters(word);
    return { text, score: slips + (isWrongKey ? 0.5 : 0) };
  });
  return scored.sort((a, b) => a.score - b.score).map(({ text }) => text);
}

export const closest = (word: string, candidates: Iterable<string>): string | undefined => alike(word, candidates)[0];

/** Insertions, deletions, substitutions and swaps of neighbours each count 1. */
function editDistance(from: string, to: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, column) => column);
  const at = (row: number[], column: number) => row[column] ?? Number.POSITIVE_INFINITY;
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const swapped = from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      current[column] = Math.min(
        at(previous, column) + 1,
        at(current, column - 1) + 1,
        at(previous, column - 1) + (from[row - 1] === to[column - 1] ? 0 : 1),
        swapped ? at(older, column - 2) + 1 : Number.POSITIVE_INFINITY,
      );
    }
    [older, previous] = [previous, current];
  }
  return at(previous, to.length);
}

/** Some source text, fit for a label. */
export function oneLine(text: string, most: number): string {
  const line = printable(text.slice(0, 20 * most).replace(/\s+/g, " "));
  return line.length > most ? `${line.slice(0, most - 1)}…` : line;
}

// Picks the printed values out of a machine's banners and prompts. What those look like is learnt from one run that
// prints three known numbers, with a read between the first two.

export const MARKERS = [7301, 4862, 5519] as const;

export type OutputReader = (text: string) => number[];

export const numbersIn: OutputReader = (text) => (text.match(/(?<![\w.])-?\d+(?!\.?\w)/g) ?? []).map(Number);

/** Matches a text with any numbers in the place of its own, and any blanks. */
const likeness = (text: string): string =>
  text
    .replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")
    .replace(/-?\d+/g, "-?\\d+")
    .replace(/[ \t]+/g, "[ \\t]*");

/** There is no reader if the markers are not there. */
export function learnOutput(sample: string): OutputReader | undefined {
  const pattern = `^([^]*)${MARKERS.map((marker) => `(?<!\\d)${marker}(?!\\d)`).join("([^]*?)")}([^]*)$`;
  const [, head, withRead = "", between = "", tail = ""] = new RegExp(pattern).exec(sample.slice(-8192)) ?? [];
  if (head === undefined) return undefined;
  const label = between.slice(between.lastIndexOf("\n") + 1).trimStart();
  if (/\p{L}/u.test(label) && head.endsWith(label)) {
    const labelled = new RegExp(`${likeness(label)}(-?\\d+)`, "g");
    const prompts = withoutChatter([withRead.slice(0, -label.length)].filter((text) => text.includes(label.trim())));
    return (text) => [...prompts(text).matchAll(labelled)].map(([, value]) => Number(value));
  }
  const strip = withoutChatter([withRead, head, tail]);
  // A listing of the code is no banner, as it differs from run to run. Its rows have words or three numbers.
  const isListing = (line: string) =>
    /\p{L}/u.test(between) === false && between.includes("\n") && /\S\s+\S/.test(line);
  return (text) =>
    strip(text)
      .split("\n")
      .flatMap((line) => (isListing(line) ? [] : numbersIn(line)));
}

/** Removes from a text whatever is like a line of the samples that has words. */
function withoutChatter(samples: readonly string[]): (text: string) => string {
  const lines = samples.flatMap((sample) => sample.split("\n")).filter((line) => /[^\d\s,-]/.test(line));
  const patterns = lines.sort((a, b) => b.length - a.length).map((line) => likeness(line.trim()));
  const chatter = new RegExp(patterns.join("|") || "$^", "g");
  return (text) => text.replace(chatter, "\n");
}

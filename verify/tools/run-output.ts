// Tells what a program prints from all else that its tool prints: the source, listings, prompts and traces.
import { escaped, likeness, type Section, sectionsBetween, textIn } from "./section";
import { placesOf, STDOUT, type ToolRun, textAt } from "./tool";

export interface ValueFormat extends Section {
  /** A regular expression, whose first group is a value. */
  readonly value: string;
  /** A regular expression for prompts, which are taken out first. */
  readonly prompt?: string | undefined;
  /** Whether nothing comes between two values. */
  readonly isJoined?: boolean;
}

/** Some interpreters count in floating point. */
const NUMBER = "(-?\\d+(?:\\.\\d+)?)";
const MAX_PLACES_OF_A_VALUE = 40;
const MAX_LABEL_LENGTH = 120;

export function valuesIn(run: ToolRun, format: ValueFormat): string[] {
  const section = textIn(run, format) ?? "";
  const text = format.prompt ? section.replace(new RegExp(format.prompt, "g"), "\n") : section;
  return [...text.matchAll(new RegExp(format.value, "gm"))].map(([, value = ""]) => value.replace(/\.0+$/, ""));
}

export const agree = (values: readonly string[], expected: readonly string[], { isJoined }: ValueFormat): boolean =>
  values.join(isJoined ? "" : " ") === expected.join(isJoined ? "" : " ");

/** Every format in which a run has printed just these values. There are at least three, and its source has none of them. */
export function formatsOf(run: ToolRun, expected: readonly string[], names: RegExp): ValueFormat[] {
  const places = [...new Set([STDOUT, ...placesOf(run)])];
  const formats = places.flatMap((place) =>
    guessesIn(place, (textAt(run, place) ?? "").replaceAll("\r", ""), expected, names),
  );
  const distinct = new Map(formats.map((format) => [JSON.stringify(format), format]));
  return [...distinct.values()].filter((format) => agree(valuesIn(run, format), expected, format));
}

/** A trace shows each value many times, so each place of the first is tried. The label may have a variable's name. */
function guessesIn(place: string, text: string, expected: readonly string[], names: RegExp): ValueFormat[] {
  const [first = "", last = ""] = [expected[0], expected.at(-1)];
  const starts = [...text.matchAll(new RegExp(`(?<!\\d)${first}`, "g"))].slice(0, MAX_PLACES_OF_A_VALUE);
  return starts.flatMap(({ index }) => {
    const [head, rest] = [text.slice(0, index), text.slice(index)];
    const all = new RegExp(`^${expected.map(escaped).join("[^]*?")}(?:\\.0+)?`).exec(rest)?.[0];
    if (all === undefined) return [];
    const tail = rest.slice(all.length);
    const sections = sectionsBetween(place, head, tail);
    if (all === expected.join(""))
      return sections.map((section) => ({ ...section, value: "(-?\\d+)", isJoined: true }));

    // The last value is the one that has no banner before it on its line.
    const line = (head + all).slice(-MAX_LABEL_LENGTH).split("\n").at(-1) ?? "";
    const like = (label: string) => label.trim().split(names).map(likeness).join("\\w+");
    const [label, suffix] = [like(line.slice(0, line.lastIndexOf(last))), like(tail.split("\n", 1)[0] ?? "")];
    const closing = `${NUMBER}[ \\t]*${suffix}[ \\t]*$`;
    const values = [
      `^[ \\t]*${label}[ \\t]*${closing}`,
      `${label || "(?<![\\d.-])"}[ \\t]*${closing}`,
      `(?<![\\w.])${NUMBER}(?!\\w)`,
    ];
    const outer = label
      ? sectionsBetween(place, head.slice(0, head.lastIndexOf("\n") + 1), tail.replace(/.*/, ""))
      : [];
    return values.flatMap((value) => [...sections, ...outer].map((section) => ({ ...section, value })));
  });
}

/** The formats with what a run has printed between two values, as it read its input there. */
export function withPrompts(
  formats: readonly ValueFormat[],
  run: ToolRun,
  [from, to]: readonly string[],
): ValueFormat[] {
  return formats.flatMap((format) => {
    const between = new RegExp(`${from}(?:\\.0+)?([^]{1,400}?)${to}`).exec(textIn(run, format) ?? "")?.[1] ?? "";
    const lines = between.split("\n").filter((line) => /[^\d\s]/.test(line));
    const like = (line: string) =>
      line
        .trim()
        .split(/\b[a-z]\b/)
        .map(likeness)
        .join("\\w+");
    return lines.map((line) => ({ ...format, prompt: like(line) }));
  });
}

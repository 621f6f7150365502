// Tells what a program prints from all else that its tool prints: the source, listings, prompts and traces.
import { likeness, type Section, sectionsBetween, textIn } from "./section";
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
const NUMBER = "\\+?(-?\\d+(?:\\.\\d+)?)";
const MAX_LINES_WITH_VALUE = 40;
/** Those that the controls use. */
const NAMES = /\b(?:[xyz]|spare)\b/i;
const MAX_LABEL_LENGTH = 120;

export function valuesIn(run: ToolRun, format: ValueFormat): string[] {
  const section = textIn(run, format) ?? "";
  const text = format.prompt ? section.replace(new RegExp(format.prompt, "g"), "\n") : section;
  return [...text.matchAll(new RegExp(format.value, "gm"))].map(([, value]) => plain(value));
}

export const agree = (values: readonly string[], expected: readonly string[], { isJoined }: ValueFormat): boolean =>
  values.join(isJoined ? "" : " ") === expected.join(isJoined ? "" : " ");

/** Every format in which a run has printed just these values. There are at least three, and its source has none of them. */
export function formatsOf(run: ToolRun, expected: readonly string[]): ValueFormat[] {
  const places = [...new Set([STDOUT, ...placesOf(run)])];
  const formats = places.flatMap((place) =>
    guessesIn(place, (textAt(run, place) ?? "").replaceAll("\r", ""), expected),
  );
  const distinct = new Map(formats.map((format) => [JSON.stringify(format), format]));
  return [...distinct.values()].filter((format) => agree(valuesIn(run, format), expected, format));
}

/** A trace shows each value many times, so each line with the last may show how values look. */
function guessesIn(place: string, text: string, expected: readonly string[]): ValueFormat[] {
  const joined = text.lastIndexOf(expected.join(""));
  if (joined >= 0) {
    const sections = sectionsBetween(place, text.slice(0, joined), text.slice(joined + expected.join("").length));
    return sections.map((section) => ({ ...section, value: "(-?\\d+)", isJoined: true }));
  }
  const around = new RegExp(`^(.{0,${MAX_LABEL_LENGTH}}?)(?<!\\d)${expected.at(-1)}(?:\\.0+)?(?!\\d)(.*)$`, "gm");
  const patterns = [...text.matchAll(around)].slice(-MAX_LINES_WITH_VALUE).flatMap(([, before = "", after = ""]) => {
    const [label, closing] = [
      likeAnyName(before.replace(/\+$/, "")),
      `[ \\t]*${NUMBER}[ \\t]*${likeAnyName(after)}[ \\t]*$`,
    ];
    // The second is for a value that comes straight after a prompt.
    return [`^[ \\t]*${label}${closing}`, `${label || "(?<![\\d.-])"}${closing}`, `(?<![\\w.])${NUMBER}(?!\\w)`];
  });
  return [...new Set(patterns)].flatMap((value) => {
    const matches = [...text.matchAll(new RegExp(value, "gm"))];
    const from = matches.findLastIndex((_, at) =>
      expected.every((each, next) => plain(matches[at + next]?.[1]) === each),
    );
    const [first, last] = [matches[from], matches[from + expected.length - 1]];
    if (!first || !last) return [];
    const sections = sectionsBetween(place, text.slice(0, first.index), text.slice(last.index + last[0].length));
    return sections.map((section) => ({ ...section, value }));
  });
}

/** A label may have the name of a variable. */
const likeAnyName = (label: string): string => label.trim().split(NAMES).map(likeness).join("\\w+");

const plain = (value = ""): string => value.replace(/\.0+$/, "").replace(/^-0$/, "0");

/** The formats with what a run has printed between two values, as it read its input there. */
export function withPrompts(
  formats: readonly ValueFormat[],
  run: ToolRun,
  [from, to]: readonly string[],
): ValueFormat[] {
  return formats.flatMap((format) => {
    const between = new RegExp(`${from}(?:\\.0+)?([^]{1,400}?)${to}`).exec(textIn(run, format) ?? "")?.[1] ?? "";
    const lines = between.split("\n").filter((line) => /[^\d\s]/.test(line));
    return lines.map((line) => ({ ...format, prompt: likeAnyName(line) }));
  });
}

// How one compiler refuses a program: by its status, by leaving no code, or by a message. A message is told from its
// other output by words that it never prints for a valid program, so it may be in any language.
import { looksLikeCode, readRows } from "../../machine/formats/code-file/rows";
import { linesOf } from "./messages";
import { placesOf, type ToolRun, textAt } from "./tool";

export interface RefusalFormat {
  /** Whether valid programs end with status 0. A `void main` leaves any status, which then says nothing. */
  readonly usesStatus: boolean;
  /** Whether some errors show only in what it prints. */
  readonly needsMessage: boolean;
  /** What it prints for valid programs. */
  readonly usualWords: readonly string[];
  /** The other words that came with any error, and those that came with every one. */
  readonly errorWords: readonly string[];
  readonly errorMarks: readonly string[];
  /** A line such as `0 errors`, where its absence is the only sign. */
  readonly successLine: string | undefined;
}

/** A run, and whether it left code. */
export interface Compilation {
  readonly source: string;
  readonly run: ToolRun;
  readonly code: string | undefined;
}

/** Letters, or a mark that may be repeated, as in Wirth's `****`. Numbers vary too much to tell anything. */
const WORD = /\p{L}+|([^\s\p{L}\p{N}-])\1{0,2}/gu;

const allText = (run: ToolRun): string =>
  placesOf(run)
    .map((place) => textAt(run, place))
    .join("\n");

/** The compiler's own words, without its mnemonics and what may be an echo of the source. */
export function wordsIn({ source, run, code = "" }: Compilation): string[] {
  const mnemonics = new Set(readRows(code).flatMap((row) => (looksLikeCode(row) && row.words[0]?.text) || []));
  return [...new Set(allText(run).match(WORD))].filter((word) => !source.includes(word) && !mnemonics.has(word));
}

export function commonTo<Item>([first = [], ...others]: readonly (readonly Item[])[]): Item[] {
  const sets = others.map((items) => new Set(items));
  return first.filter((item) => sets.every((set) => set.has(item)));
}

export function without<Item>(items: readonly Item[], others: readonly Item[]): Item[] {
  const taken = new Set(others);
  return items.filter((item) => !taken.has(item));
}

const trimmedLines = ({ run }: Compilation): string[] => linesOf(allText(run)).map((line) => line.trim());

/** Each wrong program comes as several runs, so that noise is not taken for a message. Crashes and hangs are left out. */
export function learnRefusal(valid: readonly Compilation[], wrong: readonly (readonly Compilation[])[]): RefusalFormat {
  const usesStatus = valid.every(({ run }) => run.status === 0);
  const usualWords = [...new Set(valid.flatMap(wordsIn))];
  const seemsAccepted = ({ run, code }: Compilation) => code !== undefined && (run.status === 0 || !usesStatus);
  const errors = wrong.map((runs) => ({
    words: without(commonTo(runs.map(wordsIn)), usualWords),
    isPlain: !runs.some(seemsAccepted),
  }));
  const messages = errors.map(({ words }) => words).filter((words) => words.length > 0);
  const isSilent = errors.filter(({ words, isPlain }) => !isPlain && words.length === 0).length > 1;
  const onlyForValid = isSilent ? without(commonTo(valid.map(trimmedLines)), wrong.flat().flatMap(trimmedLines)) : [];
  return {
    usesStatus,
    needsMessage: errors.some(({ words, isPlain }) => !isPlain && words.length > 0),
    usualWords,
    errorWords: [...new Set(messages.flat())],
    errorMarks: messages.length > 1 ? commonTo(messages) : [],
    successLine: onlyForValid.find((line) => /\p{L}{4}|[^\0-\x7f]/u.test(line)),
  };
}

/** The sign that a run which ended by itself has refused its program, as the end of a sentence. */
export function signOfRefusal(compilation: Compilation, format: RefusalFormat): string | undefined {
  const { run, code } = compilation;
  if (format.usesStatus && run.status !== 0) return `it ended with status ${run.status}`;
  if (code === undefined) return "it left no code";
  if (format.successLine && !trimmedLines(compilation).includes(format.successLine))
    return `it did not say '${format.successLine}'`;
  return undefined;
}

/** Whether some words hold the mark of an error. One that the source has could not be seen, so it is not asked for. */
export function hasErrorMarks(words: readonly string[], source: string, { errorMarks }: RefusalFormat): boolean {
  const marks = errorMarks.filter((mark) => !source.includes(mark));
  const letters = marks.filter((mark) => /\p{L}/u.test(mark));
  return (letters.length > 0 ? letters : marks).some((mark) => words.includes(mark));
}

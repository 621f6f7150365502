import { replace } from "../../../../text/spans";
import { quote } from "../../../../text/words";
import { Code } from "../../../diagnostics/codes";
import { type Details, fix } from "../../../diagnostics/reporter";
import { spell } from "../../../dialects/dialect";
import { commentBefore, respell } from "../../../scanner/edits";
import { recast, supplied } from "../mend";
import { type Habit, type Match, range, spanOf, statementEnd, textOf } from "./habit";

const WRITERS = /^(?:writeln|printf|println|puts)$/i;
const READERS = /^(?:readln|scanf)$/i;

const languageOf = (word: string): string =>
  /^\w+ln$/i.test(word) ? (/^p/i.test(word) ? "Java's" : "Pascal's") : "C's";

const stringsIn = ({ tokens, first, last }: Match): number[] =>
  range(first, last).filter((index) => tokens.role(index) === "string");

function statementWithString(match: Match): number | undefined {
  const last = statementEnd(match.tokens, match.first);
  return stringsIn({ ...match, last }).length > 0 ? last : undefined;
}

/** Makes `printf("%d\n", x)` a plain `write(x)`, and `scanf("%d", &x)` a plain `read(x)`. */
function withoutFormat(match: Match, role: "read" | "write"): Details | undefined {
  const { tokens, dialect, first, last } = match;
  const rest = tokens.source.slice(tokens.end(first), tokens.end(last));
  const [, value] = /^\s*\(\s*"%[di](?:\\n)?"\s*,\s*&?([^,"]*)\)$/.exec(rest) ?? [];
  const text = `${spell(dialect, role)} ${value}`;
  return value === undefined ? undefined : fix(`Write ${quote(text)}`, replace(spanOf(match), text));
}

/** A statement that prints only text has no equal, but as a comment it still says what the output means. */
function asComment(match: Match): Details | undefined {
  const { tokens, dialect, first, last } = match;
  if (range(first + 1, last).some((index) => /^(?:name|number)$/.test(tokens.role(index)))) return undefined;
  const isInList = /^(?:semicolon|begin)$/.test(tokens.role(first - 1)) && tokens.role(last + 1) === "semicolon";
  const whole = { ...match, last: isInList ? last + 1 : last };
  const comment = commentBefore(tokens.source, tokens.end(whole.last), ` ${textOf(whole)} `, dialect);
  return comment === undefined ? undefined : fix("Turn the statement into a comment", replace(spanOf(whole), comment));
}

const textOutput = (keyword: Habit["pattern"][number]): Habit => ({
  place: "statement",
  pattern: [keyword],
  extent(match) {
    // `write "5"` is only a number in quotes.
    const isNumber = /^.\d+.$/.test(match.tokens.text(match.first + 1));
    return isNumber && match.tokens.role(match.first + 1) === "string" ? undefined : statementWithString(match);
  },
  code: Code.InvalidCharacter,
  culprit: (match) => match.tokens.span(stringsIn(match)[0] ?? match.first),
  say: () => "PL/0 has no strings, as C, Pascal and Python do. A program can print only integers.",
  readAs: (match) => [recast(match, "write", match.first, match.last), supplied(match, match.last, "number")],
  rewrite: (match) => withoutFormat(match, "write") ?? asComment(match),
});

const formattedInput: Habit = {
  place: "statement",
  pattern: [READERS],
  extent: statementWithString,
  say: ({ dialect }) => `A format for input is C's. In PL/0, '${spell(dialect, "read")}' takes just the variable.`,
  readAs: () => [],
  rewrite: (match) => withoutFormat(match, "read"),
};

const otherName = (names: RegExp, role: "read" | "write"): Habit => ({
  place: "statement",
  pattern: [names, /^[(\p{L}\d]/u],
  extent: ({ tokens, first }) => (statementEnd(tokens, first) > first ? first : undefined),
  say({ tokens, dialect, first }) {
    const word = tokens.text(first);
    return `${quote(word)} is ${languageOf(word)}. PL/0 has '${spell(dialect, role)}'.`;
  },
  readAs: (match) => [recast(match, role, match.first)],
  rewrite: ({ tokens, dialect, first }) =>
    fix(`Replace with '${spell(dialect, role)}'`, respell(tokens, first, spell(dialect, role))),
});

const bareLineEnd: Habit = {
  place: "statement",
  pattern: [/^writeln$/i],
  extent: ({ tokens, first }) => (statementEnd(tokens, first) === first ? first : undefined),
  say: ({ dialect }) => `'writeln' is Pascal's. In PL/0 each '${spell(dialect, "write")}' ends its own line.`,
  readAs: () => [],
};

export const INPUT_OUTPUT_HABITS: readonly Habit[] = [
  textOutput("write"),
  textOutput(WRITERS),
  formattedInput,
  otherName(WRITERS, "write"),
  otherName(READERS, "read"),
  bareLineEnd,
];

import { replace } from "../../../../text/spans";
import { quote } from "../../../../text/words";
import { type Details, fix } from "../../../diagnostics/reporter";
import { spell } from "../../../dialects/dialect";
import { respell } from "../../../scanner/edits";
import { recast, supplied } from "../mend";
import { type Habit, type Match, range, spanOf, statementEnd, textOf } from "./habit";

const WRITERS = /^(?:printf|println|puts)$/i;
const READERS = /^scanf$/i;

const languageOf = (word: string): string => (/ln$/i.test(word) ? "Java's" : "C's");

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

const formattedOutput: Habit = {
  place: "statement",
  pattern: [WRITERS],
  extent: (match) =>
    textOf({ ...match, last: match.first + 2 }).includes("%") ? statementWithString(match) : undefined,
  say: ({ dialect }) => `A format for output is C's. In PL/0, '${spell(dialect, "write")}' takes just the values.`,
  readAs: (match) => [recast(match, "write", match.first, match.last), supplied(match, match.last, "number")],
  rewrite: (match) => withoutFormat(match, "write"),
};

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
  pattern: [names, /^[(\p{L}\d"']/u],
  extent: ({ tokens, first }) => (statementEnd(tokens, first) > first ? first : undefined),
  say({ tokens, dialect, first }) {
    const word = tokens.text(first);
    return `${quote(word)} is ${languageOf(word)}. PL/0 has '${spell(dialect, role)}'.`;
  },
  readAs: (match) => [recast(match, role, match.first)],
  rewrite: ({ tokens, dialect, first }) =>
    fix(`Replace with '${spell(dialect, role)}'`, respell(tokens, first, spell(dialect, role))),
});

export const INPUT_OUTPUT_HABITS: readonly Habit[] = [
  formattedOutput,
  formattedInput,
  otherName(WRITERS, "write"),
  otherName(READERS, "read"),
];

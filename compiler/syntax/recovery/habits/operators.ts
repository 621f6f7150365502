import { replace } from "../../../../text/spans";
import { quote } from "../../../../text/words";
import { Code } from "../../../diagnostics/codes";
import { fix } from "../../../diagnostics/reporter";
import { has, type SpelledRole, spell } from "../../../dialects/dialect";
import { removal } from "../../../scanner/edits";
import { isType } from "../../../scanner/roles";
import { recast } from "../mend";
import { type Habit, textOf } from "./habit";

const power = (pattern: Habit["pattern"]): Habit => ({
  pattern,
  extent: ({ tokens, first, last }) => (first === last || tokens.isGlued(last) ? last : undefined),
  say: () => "PL/0 has no power operator. Multiply instead, in a loop if need be.",
  readAs: (match) => [recast(match, "times", match.first, match.last)],
});

/** An operator that PL/0 has, written in another way. */
function misspelled(pattern: Habit["pattern"], role: SpelledRole, code: Code): Habit {
  return {
    pattern,
    code,
    say: (match) => `${quote(textOf(match))} is not an operator. Write '${spell(match.dialect, role)}'.`,
    readAs: (match) => [recast(match, role, match.first, match.last)],
    rewrite: ({ tokens, dialect, first, last }) =>
      fix(
        `Replace with '${spell(dialect, role)}'`,
        replace(tokens.span(first), spell(dialect, role)),
        ...(last > first ? removal(tokens, last) : []),
      ),
  };
}

/** `:=` with a blank inside. */
export const SPLIT_BECOMES = misspelled([/^:$/, /^=$/], "becomes", Code.BecomesExpected);
export const BARE_COLON: Habit = {
  ...misspelled([/^:$/], "becomes", Code.BecomesExpected),
  place: "other",
  extent: ({ tokens, first }) => {
    const isTyped = isType(tokens.role(first + 1)) || tokens.role(first + 1) === "array";
    const isBound = /^(?:leftBracket|leftParen|comma)$/.test(tokens.role(first - 2));
    return tokens.role(first - 1) === "name" && tokens.role(first) !== "labelColon" && !isTyped && !isBound
      ? first
      : undefined;
  },
};

const HALF_OPERATORS = [
  misspelled([/^&$/], "and", Code.ForeignHabit),
  misspelled([/^\|$/], "or", Code.ForeignHabit),
].map((habit): Habit => ({ ...habit, extent: ({ dialect, first }) => (has(dialect, "and") ? first : undefined) }));

export const OPERATOR_HABITS: readonly Habit[] = [
  power([/^\^$/]),
  power(["times", "times"]),
  misspelled([/^=$/, /^>$/], "greaterEqual", Code.ExpressionExpected),
  misspelled([/^=$/, /^<$/], "lessEqual", Code.ExpressionExpected),
  ...HALF_OPERATORS,
  SPLIT_BECOMES,
  BARE_COLON,
];

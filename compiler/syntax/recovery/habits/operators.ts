import { insert, replace } from "../../../../text/spans";
import { quote } from "../../../../text/words";
import { Code } from "../../../diagnostics/codes";
import { fix } from "../../../diagnostics/reporter";
import { type SpelledRole, spell } from "../../../dialects/dialect";
import { removal } from "../../../scanner/edits";
import { isMultiplying, isSign } from "../../../scanner/roles";
import { recast, supplied } from "../mend";
import { type Habit, type Match, range, spanOf, statementEnd, textOf } from "./habit";

/** `i++` or `--i`, where `name` says which of the three tokens is the variable. */
function step(sign: "plus" | "minus", name: 0 | 2): Habit {
  const meant = ({ tokens, dialect, first }: Match) => {
    const variable = tokens.text(first + name);
    return `${variable} ${spell(dialect, "becomes")} ${variable} ${spell(dialect, sign)} 1`;
  };
  return {
    place: "statement",
    pattern: name === 0 ? ["name", sign, sign] : [sign, sign, "name"],
    extent: ({ tokens, last }) =>
      tokens.startsLine(last + 1) || statementEnd(tokens, last) === last ? last : undefined,
    say: (match) => `'${match.tokens.text(match.first + 1).repeat(2)}' is C's. In PL/0, write ${quote(meant(match))}.`,
    readAs: (match) => [
      match.tokens.at(match.first + name),
      supplied(match, match.last, "becomes"),
      supplied(match, match.last, "number"),
    ],
    rewrite: (match) =>
      /^[\s+-]*[^\s+-]+[\s+-]*$/.test(textOf(match))
        ? fix(`Write ${quote(meant(match))}`, replace(spanOf(match), meant(match)))
        : undefined,
  };
}

const compoundAssignment: Habit = {
  place: "statement",
  pattern: ["name", /^[-+*/%]$/, /^=$/],
  culprit: (match) => spanOf({ ...match, first: match.first + 1 }),
  say: ({ tokens, first }) =>
    `'${tokens.text(first + 1)}=' is from C and Python. In PL/0 an assignment names the variable on both sides.`,
  readAs: (match) => [match.tokens.at(match.first), recast(match, "becomes", match.first + 1, match.last)],
  rewrite(match) {
    const { tokens, dialect, first, last } = match;
    const [variable, operator, end] = [tokens.text(first), tokens.role(first + 1), statementEnd(tokens, last)];
    const roles = range(last + 1, end).map((index) => tokens.role(index));
    const bindsLooser = roles.some((role) => isSign(role) || (isMultiplying(role) && isMultiplying(operator)));
    const needsParentheses = isSign(tokens.role(last + 1)) || (operator !== "plus" && bindsLooser);
    const start = `${variable} ${spell(dialect, "becomes")} ${variable} ${tokens.text(first + 1)}`;
    const value = tokens.source.slice(tokens.start(last + 1), tokens.end(end));
    return fix(
      `Write ${quote(`${start} ${needsParentheses ? `(${value})` : value}`)}`,
      replace(tokens.span(first + 1), `${tokens.isGlued(first + 1) ? " " : ""}${start.slice(variable.length + 1)}`),
      replace(tokens.span(last), tokens.isGlued(last + 1) ? " " : ""),
      ...(needsParentheses ? [insert(tokens.start(last + 1), "("), insert(tokens.end(end), ")")] : []),
    );
  },
};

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
  extent: ({ tokens, first }) => (tokens.role(first - 1) === "name" ? first : undefined),
};

export const OPERATOR_HABITS: readonly Habit[] = [
  ...(["plus", "minus"] as const).flatMap((sign) => [step(sign, 0), step(sign, 2)]),
  compoundAssignment,
  power([/^\^$/]),
  power(["times", "times"]),
  misspelled([/^=$/, /^>$/], "greaterEqual", Code.ExpressionExpected),
  misspelled([/^=$/, /^<$/], "lessEqual", Code.ExpressionExpected),
  SPLIT_BECOMES,
  BARE_COLON,
];

import { quote } from "../../../../text/words";
import { Code } from "../../../diagnostics/codes";
import { fix } from "../../../diagnostics/reporter";
import { spell } from "../../../dialects/dialect";
import { respell } from "../../../scanner/edits";
import { endsOperand, followsStatement, isParity, isRelation, startsStatement } from "../../../scanner/roles";
import { pathTo } from "../../walk";
import { recast, supplied } from "../mend";
import { type Habit, type Match, partnerOf, range, statementEnd } from "./habit";

const MAX_HEADING_LENGTH = 200;
const AND = /^(?:&&?|and)$/i;
const LOGIC = /^(?:&&?|\|\|?|and|or|not|!)$/i;

function isLogic({ tokens, declared }: Match, index: number): boolean {
  const text = tokens.text(index);
  // After an operand, `!` starts a write.
  return LOGIC.test(text) && !declared.has(text) && (text !== "!" || !endsOperand(tokens.role(index - 1)));
}

/** The tokens of the condition that starts with the match. */
function conditionOf(match: Match): number[] {
  const { tokens, first } = match;
  const ends = (index: number) => {
    const role = tokens.role(index);
    const startsOther =
      role === "name" ? tokens.role(index + 1) === "becomes" && tokens.startsLine(index) : startsStatement(role);
    return role === "then" || role === "do" || followsStatement(role) || (startsOther && !isLogic(match, index));
  };
  let end = first;
  while (end < first + MAX_HEADING_LENGTH && !ends(end)) end++;
  return range(first, end - 1);
}

/** The parentheses of a condition that hold a comparison. */
function parenthesesAroundComparisons(match: Match): number[] {
  const { tokens } = match;
  const indexes = conditionOf(match);
  return indexes.flatMap((open) => {
    const close = tokens.role(open) === "leftParen" ? partnerOf(tokens, open, indexes.at(-1) ?? open) : undefined;
    const compares = (index: number) =>
      isRelation(tokens.role(index)) || isParity(tokens.role(index)) || tokens.role(index) === "becomes";
    return close !== undefined && range(open, close).some(compares) ? [open, close] : [];
  });
}

const logicIn = (match: Match): number[] => conditionOf(match).filter((index) => isLogic(match, index));

const logic: Habit = {
  place: "condition",
  pattern: [/./],
  extent: (match) => (logicIn(match).length > 0 ? conditionOf(match).at(-1) : undefined),
  culprit: (match) => match.tokens.span(logicIn(match)[0] ?? match.first),
  say(match) {
    const word = match.tokens.text(logicIn(match)[0] ?? match.first);
    const advice = AND.test(word)
      ? "Put one 'if' inside another."
      : /^(?:not|!)$/i.test(word)
        ? "Use the opposite comparison."
        : "Test each case in an 'if' of its own.";
    return `${quote(word)} is from ${/\w/.test(word) ? "Pascal and Python" : "C"}. A condition in PL/0 is one comparison. ${advice}`;
  },
  readAs: (match) => [
    recast(match, "number", match.first, match.last),
    supplied(match, match.last, "less"),
    supplied(match, match.last, "number"),
  ],
  // `if a and b then s` is two nested tests, unless an `else` or a `fi` has to serve both.
  rewrite(match, tree) {
    const { tokens, dialect, first } = match;
    const choice = pathTo(tree, tokens.start(first)).findLast((node) => node.kind === "if");
    const branch = choice?.branches.at(-1);
    const isPlain = branch?.start === tokens.start(first - 1) && branch.end === choice?.end && !choice.otherwise;
    if (!isPlain || !logicIn(match).every((index) => AND.test(tokens.text(index)))) return undefined;
    const nested = `${spell(dialect, "then")} ${spell(dialect, "if")}`;
    const spaced = (index: number) =>
      `${tokens.isGlued(index) ? " " : ""}${nested}${tokens.isGlued(index + 1) ? " " : ""}`;
    return fix(
      `Nest one '${spell(dialect, "if")}' in another`,
      ...logicIn(match).map((index) => respell(tokens, index, spaced(index))),
      ...parenthesesAroundComparisons(match).map((index) => respell(tokens, index, "")),
    );
  },
};

const parenthesisedCondition: Habit = {
  place: "condition",
  pattern: ["leftParen"],
  extent(match) {
    const [open, close] = parenthesesAroundComparisons(match);
    return open === match.first ? close : undefined;
  },
  code: Code.ParenthesisedCondition,
  culprit: ({ tokens, first }) => tokens.span(first),
  say: () => "Parentheses around a condition are C's. In PL/0 they group arithmetic only, so write it without them.",
  readAs(match) {
    const parentheses = parenthesesAroundComparisons(match);
    return range(match.first, match.last).flatMap((index) =>
      parentheses.includes(index) ? [] : match.tokens.at(index),
    );
  },
  rewrite: (match) =>
    fix(
      "Remove the parentheses",
      ...parenthesesAroundComparisons(match).map((index) => respell(match.tokens, index, "")),
    ),
};

const elseIfOf = ({ dialect }: Match): string => `${spell(dialect, "else")} ${spell(dialect, "if")}`;

const elseIf: Habit = {
  pattern: [/^(?:elif|elsif|elseif)$/i],
  extent: ({ tokens, first }) => (tokens.role(first + 1) === "becomes" ? undefined : first),
  say: (match) =>
    `${quote(match.tokens.text(match.first))} is from Python and its kin. PL/0 writes '${elseIfOf(match)}'.`,
  readAs: (match) => [recast(match, "else", match.first), supplied(match, match.first, "if")],
  rewrite: (match) => fix(`Replace with '${elseIfOf(match)}'`, respell(match.tokens, match.first, elseIfOf(match))),
};

const forLoop: Habit = {
  place: "statement",
  pattern: [/^for$/i, /^[(\p{L}]/u],
  extent({ tokens, first }) {
    const limit = first + MAX_HEADING_LENGTH;
    const close = tokens.role(first + 1) === "leftParen" ? partnerOf(tokens, first + 1, limit) : undefined;
    if (close !== undefined) return tokens.role(close + 1) === "do" ? close + 1 : close;
    const stop = range(first, limit).find(
      (index) => tokens.role(index) === "do" || followsStatement(tokens.role(index)),
    );
    return stop !== undefined && tokens.role(stop) === "do" ? stop : undefined;
  },
  culprit: ({ tokens, first }) => tokens.span(first),
  say: ({ dialect }) => `'for' is from Pascal and C. In PL/0, count in a '${spell(dialect, "while")}' loop.`,
  readAs: (match) => [
    recast(match, "while", match.first, match.last),
    ...(["number", "less", "number", "do"] as const).map((role) => supplied(match, match.last, role)),
  ],
};

const closingWord: Habit = {
  pattern: [/^(?:endif|endwhile|endfor|wend)$/i],
  extent: ({ tokens, first }) => (statementEnd(tokens, first) === first ? first : undefined),
  say: ({ tokens, dialect, first }) =>
    `${quote(tokens.text(first))} is from Basic and pseudocode. In PL/0 a body is one statement, or several between '${spell(dialect, "begin")}' and '${spell(dialect, "end")}'.`,
  readAs: () => [],
};

export const CONTROL_HABITS: readonly Habit[] = [logic, parenthesisedCondition, elseIf, forLoop, closingWord];

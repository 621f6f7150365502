// Finds other languages' habits, and characters that belong to no language here.
import { replace } from "../../../../text/spans";
import { Code } from "../../../diagnostics/codes";
import { fix } from "../../../diagnostics/reporter";
import { describeCharacter, lookalikeOf } from "../../../scanner/characters";
import { replaceApart } from "../../../scanner/edits";
import { precedesStatement } from "../../../scanner/roles";
import { errorAt, type Mend, type Reading, recast } from "../mend";
import { CONTROL_HABITS } from "./control";
import { DECLARATION_HABITS } from "./declarations";
import { type Habit, type Match, type Position, spanOf, textOf } from "./habit";
import { INPUT_OUTPUT_HABITS } from "./input-output";
import { BARE_COLON, OPERATOR_HABITS, SPLIT_BECOMES } from "./operators";

const firstCharacter = (match: Match): string => [...textOf(match).slice(0, 2)][0] ?? "";

const quoted: Habit = {
  pattern: ["curlyQuotes"],
  say(match) {
    const mark = firstCharacter(match);
    return `${describeCharacter(mark)} is ${lookalikeOf(mark)?.name ?? "a quote"}. ${match.dialect.rules.strings ? "Type plain quotes at both ends of the text." : "The language has no strings, only integers."}`;
  },
  readAs: (match) => [recast(match, "number", match.first)],
  rewrite(match) {
    const inside = textOf(match).slice(1, -1);
    return /^\d+$/.test(inside) ? fix("Remove the quotes", replace(spanOf(match), inside)) : undefined;
  },
};

const stranger: Habit = {
  pattern: ["stranger"],
  extent({ tokens, first }) {
    let last = first;
    while (tokens.role(last + 1) === "stranger" && tokens.isGlued(last + 1)) last++;
    return last;
  },
  say(match) {
    const lookalike = lookalikeOf(firstCharacter(match));
    return `${describeCharacter(firstCharacter(match))} ${lookalike ? `is ${lookalike.name} and ` : ""}has no meaning here.`;
  },
  readAs: () => [],
  // Without an operator of some other language, the rest might compile to another value.
  rewrite: (match) =>
    /[~&|\\!]/.test(textOf(match))
      ? undefined
      : fix("Remove the character", replaceApart(match.tokens.source, spanOf(match), "")),
};

const UNREADABLE = [quoted, stranger];
const HABITS = {
  pl0: [...CONTROL_HABITS, ...INPUT_OUTPUT_HABITS, ...DECLARATION_HABITS, ...OPERATOR_HABITS, ...UNREADABLE],
  p: [SPLIT_BECOMES, BARE_COLON, ...UNREADABLE],
};

/** The habits among the tokens in some ranges, which are in order. */
export function findHabits(reading: Reading, ranges: readonly (readonly [from: number, to: number])[]): Mend[] {
  const { tokens, dialect } = reading;
  const mends: Mend[] = [];
  let index = 0;
  for (const [from, to] of ranges) {
    let isInVariables = false;
    for (index = Math.max(index, from); index < Math.min(to, tokens.count - 1); ) {
      const before = tokens.role(index - 1);
      const mend = mends.at(-1);
      const isMended = mend !== undefined && mend.index + mend.length === index;
      if (before === "var" || before === "procedure") isInVariables = true;
      else if (before === "const" || (precedesStatement(before) && !isMended)) isInVariables = false;
      const role = isMended ? (mend.tokens.at(-1)?.role ?? before) : before;
      const place = isInVariables ? "variables" : precedesStatement(role) ? "statement" : "other";
      const found = firstMend(HABITS[dialect.language], reading, index, place);
      if (found) mends.push(found);
      index += found?.length ?? 1;
    }
  }
  return mends;
}

function firstMend(habits: readonly Habit[], reading: Reading, first: number, place: Position): Mend | undefined {
  const { tokens, declared } = reading;
  for (const habit of habits) {
    if (habit.place && habit.place !== place) continue;
    const fits = habit.pattern.every((step, offset) => {
      if (typeof step === "string") return tokens.role(first + offset) === step;
      const text = tokens.text(first + offset);
      return step.test(text) && (offset > 0 || !declared.has(text));
    });
    if (!fits) continue;
    const start = { ...reading, first, last: first + habit.pattern.length - 1 };
    const last = habit.extent ? habit.extent(start) : start.last;
    if (last !== undefined) return mendOf(habit, { ...start, last });
  }
  return undefined;
}

function mendOf(habit: Habit, match: Match): Mend {
  const isGuess = UNREADABLE.includes(habit);
  return {
    index: match.first,
    length: match.last - match.first + 1,
    tokens: habit.readAs(match),
    isGuess,
    diagnose(tree) {
      const unreadable = lookalikeOf(firstCharacter(match)) ? Code.PastedCharacter : Code.InvalidCharacter;
      const code = habit.code ?? (isGuess ? unreadable : Code.ForeignHabit);
      return errorAt(code, habit.culprit?.(match) ?? spanOf(match), habit.say(match), habit.rewrite?.(match, tree));
    },
  };
}

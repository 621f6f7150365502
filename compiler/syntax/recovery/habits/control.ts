import { quote } from "../../../../text/words";
import { spell } from "../../../dialects/dialect";
import { type Habit, statementEnd } from "./habit";

const closingWord: Habit = {
  pattern: [/^(?:endif|endwhile|endfor|wend)$/i],
  extent: ({ tokens, first }) => (statementEnd(tokens, first) === first ? first : undefined),
  say: ({ tokens, dialect, first }) =>
    `${quote(tokens.text(first))} is from Basic and pseudocode. In PL/0 a body is one statement, or several between '${spell(dialect, "begin")}' and '${spell(dialect, "end")}'.`,
  readAs: () => [],
};

export const CONTROL_HABITS: readonly Habit[] = [closingWord];

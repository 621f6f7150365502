import { quote } from "../../../../text/words";
import { fix } from "../../../diagnostics/reporter";
import { spell } from "../../../dialects/dialect";
import { respell } from "../../../scanner/edits";
import { recast, supplied } from "../mend";
import { type Habit, type Match, statementEnd } from "./habit";

const elseIfOf = ({ dialect }: Match): string => `${spell(dialect, "else")} ${spell(dialect, "if")}`;

const elseIf: Habit = {
  pattern: [/^(?:elif|elsif|elseif)$/i],
  extent: ({ tokens, first }) => (tokens.role(first + 1) === "becomes" ? undefined : first),
  say: (match) =>
    `${quote(match.tokens.text(match.first))} is from Python and its kin. PL/0 writes '${elseIfOf(match)}'.`,
  readAs: (match) => [recast(match, "else", match.first), supplied(match, match.first, "if")],
  rewrite: (match) => fix(`Replace with '${elseIfOf(match)}'`, respell(match.tokens, match.first, elseIfOf(match))),
};

const closingWord: Habit = {
  pattern: [/^(?:endif|endwhile|endfor|wend)$/i],
  extent: ({ tokens, first }) => (statementEnd(tokens, first) === first ? first : undefined),
  say: ({ tokens, dialect, first }) =>
    `${quote(tokens.text(first))} is from Basic and pseudocode. In PL/0 a body is one statement, or several between '${spell(dialect, "begin")}' and '${spell(dialect, "end")}'.`,
  readAs: () => [],
};

export const CONTROL_HABITS: readonly Habit[] = [elseIf, closingWord];

import { lineEndOf } from "../../../../text/lines";
import { type Edit, insert } from "../../../../text/spans";
import { Code } from "../../../diagnostics/codes";
import { fix } from "../../../diagnostics/reporter";
import { spell } from "../../../dialects/dialect";
import { removal } from "../../../scanner/edits";
import { startsDeclaration, startsStatement } from "../../../scanner/roles";
import type { Block } from "../../tree";
import { pathTo } from "../../walk";
import { type Habit, type Match, range, statementEnd } from "./habit";

/** Makes an assignment the first statement of a block. */
function atStartOf({ tokens, dialect }: Match, { body }: Block, assignment: string): Edit[] {
  const statement = assignment + spell(dialect, "semicolon");
  if (body.kind !== "compound") {
    const opening = `${spell(dialect, "begin")} ${statement} `;
    return [insert(body.start, opening), insert(body.end, ` ${spell(dialect, "end")}`)];
  }
  const begin = tokens.indexFrom(body.start);
  const gap = tokens.startsLine(begin + 1)
    ? lineEndOf(tokens.source) + tokens.lines.indentAt(tokens.start(begin + 1))
    : " ";
  return [insert(tokens.start(begin + 1), `${tokens.isGlued(begin + 1) ? " " : ""}${statement}${gap}`)];
}

const initialised: Habit = {
  place: "variables",
  pattern: [/^:?=$/],
  extent({ tokens, first }) {
    // On a line of its own, a name before `:=` starts the statement, and the declaration lacks its `;`.
    const isListed =
      tokens.role(first - 2) === "comma" || (tokens.role(first - 2) === "var" && !tokens.startsLine(first - 1));
    const endsValue = (role: ReturnType<typeof tokens.role>) =>
      role === "comma" || startsDeclaration(role) || (role !== "name" && startsStatement(role));
    const end = statementEnd(tokens, first);
    return isListed && tokens.role(first - 1) === "name"
      ? (range(first, end).find((index) => endsValue(tokens.role(index + 1))) ?? end)
      : undefined;
  },
  code: Code.SeparatorExpected,
  culprit: ({ tokens, first }) => tokens.span(first),
  say: () => "A first value in the declaration is C's. In PL/0, assign to the variable in the block's statement.",
  readAs: () => [],
  rewrite(match, tree) {
    const { tokens, dialect, first, last } = match;
    const block = pathTo(tree, tokens.start(first - 1)).findLast((node) => node.kind === "block");
    // A value that reads another variable could come to be computed before that one's.
    if (!block || last === first || range(first + 1, last).some((index) => tokens.role(index) === "name"))
      return undefined;
    const value = range(first + 1, last).map((index) => tokens.text(index));
    const assignment = `${tokens.text(first - 1)} ${spell(dialect, "becomes")} ${value.join(value.length > 2 ? " " : "")}`;
    return fix(
      "Assign it at the start of the block",
      ...removal(tokens, first, last),
      ...atStartOf(match, block, assignment),
    );
  },
};

export const DECLARATION_HABITS: readonly Habit[] = [initialised];

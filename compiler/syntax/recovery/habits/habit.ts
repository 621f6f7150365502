import type { Span } from "../../../../text/spans";
import type { Code } from "../../../diagnostics/codes";
import type { Details } from "../../../diagnostics/reporter";
import { followsStatement } from "../../../scanner/roles";
import type { Role, Token, Tokens } from "../../../scanner/tokens";
import type { Block } from "../../tree";
import type { Reading } from "../mend";

/** Where a token stands: first in a statement, among the variables, or elsewhere. */
export type Position = "statement" | "variables" | "other";

/** The tokens from `first` to `last` that show a habit. */
export interface Match extends Reading {
  readonly first: number;
  readonly last: number;
}

/** Something that another language has, and PL/0 does not. */
export interface Habit {
  readonly place?: Position;
  /** A role, or a text that is not a declared name, for each of its first tokens. */
  readonly pattern: readonly (Role | RegExp)[];
  /** Its last token, if that lies past the pattern. Where there is none, this is not the habit after all. */
  extent?(match: Match): number | undefined;
  readonly code?: Code;
  /** What to underline, if not all of it. */
  culprit?(match: Match): Span;
  say(match: Match): string;
  /** What the parser reads in its place. */
  readAs(match: Match): Token[];
  /** Only where PL/0 can say exactly the same. */
  rewrite?(match: Match, tree: Block): Details | undefined;
}

export const range = (first: number, last: number): number[] =>
  Array.from({ length: Math.max(0, last - first + 1) }, (_, offset) => first + offset);

export const spanOf = ({ tokens, first, last }: Match): Span => ({ start: tokens.start(first), end: tokens.end(last) });

export const textOf = (match: Match): string => match.tokens.source.slice(spanOf(match).start, spanOf(match).end);

const MAX_STATEMENT_LENGTH = 200;

/** The last token of the simple statement that goes on at `index`. */
export function statementEnd(tokens: Tokens, index: number): number {
  let last = index;
  const startsNext = (next: number) =>
    tokens.startsLine(next) &&
    /^(?:name|number|rightParen|string)$/.test(tokens.role(next - 1)) &&
    /^\p{L}/u.test(tokens.text(next));
  while (last < index + MAX_STATEMENT_LENGTH && !followsStatement(tokens.role(last + 1)) && !startsNext(last + 1))
    last++;
  return last;
}

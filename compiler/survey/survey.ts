// One look over the tokens before parsing, for what no single place in a file can tell. It is the only guess that is
// made: after it, `auto` is as definite a dialect as any preset.
import {
  type Dialect,
  isSpelled,
  isWord,
  SPELLED_ROLES,
  type SpelledRole,
  type Spellings,
  spells,
} from "../dialects/dialect";
import { extend } from "../dialects/presets";
import { closesBlock, endsOperand, isSign, opensBlock, opensCondition, startsProcedure } from "../scanner/roles";
import type { Tokens } from "../scanner/tokens";
import { settleAdditions } from "./additions";
import { readDeclarationsOfC } from "./declarations";
import { settleDoBlocks } from "./do-blocks";
import { settleNames } from "./names";

export interface Survey {
  /** The chosen dialect as this file uses it, with the file's own spelling of each role first. */
  readonly dialect: Dialect;
  /** Every word that the file declares, in any scope. */
  readonly declared: ReadonlySet<string>;
}

export function survey(tokens: Tokens, given: Dialect): Survey {
  const chosen = settleDoBlocks(tokens, given);
  const end = programEnd(tokens);
  readDeclarationsOfC(tokens, end);
  const declared = settleNames(tokens, chosen, end);
  const rules = settleAdditions(tokens, chosen, declared, end);
  const dialect = extend(chosen, { isOpen: false, spellings: ownSpellings(tokens, end, chosen), rules });
  if (!chosen.isOpen) return { declared, dialect };
  return { declared, dialect: extend(dialect, { spellings: sharedSpellings(tokens, end, dialect.spellings) }) };
}

/** The spellings of the roles that the file uses, with its own first. A file in capitals gets all keywords in capitals. */
function ownSpellings(tokens: Tokens, end: number, chosen: Dialect): Partial<Spellings> {
  const own = new Map<SpelledRole, string[]>();
  for (const { role, text } of tokens.census(end).keys())
    if (isSpelled(role) && spells(chosen, role, text)) own.set(role, joined(own.get(role) ?? [], [text]));
  const words = [...own.values()].flat().filter(isWord);
  const shouts = words.length > 0 && words.every((word) => word === word.toUpperCase());
  const spellings: Partial<Record<SpelledRole, readonly string[]>> = {};
  for (const role of shouts ? SPELLED_ROLES : own.keys()) {
    const usual = chosen.spellings[role];
    const capitals = shouts ? usual.map((text) => text.toUpperCase()).filter((text) => spells(chosen, role, text)) : [];
    spellings[role] = joined(own.get(role) ?? [], capitals.concat(usual));
  }
  return spellings;
}

const joined = (first: readonly string[], second: readonly string[]): string[] =>
  first.concat(second).filter((text, at, all) => all.indexOf(text) === at);

/** The token after the final period, as far as counting `begin` and `end` can tell. */
export function programEnd(tokens: Tokens): number {
  let depth = 0;
  for (let index = 0; index < tokens.count; index++) {
    const role = tokens.role(index);
    if (opensBlock(role)) depth++;
    else if (closesBlock(role)) depth--;
    else if (role === "period" && depth <= 0 && !continuesAfter(tokens, index)) return index + 1;
  }
  return tokens.count;
}

/** Whether a period stands where a procedure's `;` belongs. */
const continuesAfter = (tokens: Tokens, period: number): boolean =>
  tokens.role(period + 1) === "begin" || startsProcedure(tokens.role(period + 1));

/** `=`, `:=` and `then` mean one thing in most dialects and another in a few. */
function sharedSpellings(tokens: Tokens, end: number, own: Spellings): Partial<Spellings> {
  const { withBecomes, withEquals } = howItAssigns(tokens, end);
  const hasElihw = tokens.kinds.some(({ role }) => role === "elihw");
  const equals = !withBecomes || hasElihw ? ["="] : [];
  return {
    defines: joined(own.defines, own.becomes),
    not: joined(own.not, ["!"]),
    becomes: withEquals && !withBecomes ? joined(equals, own.becomes) : joined(own.becomes, equals),
    do: joined(own.do, hasElihw ? own.then : []),
  };
}

/** A half-typed statement is no evidence, so that the answer does not flip under the user's hands. */
function howItAssigns(tokens: Tokens, end: number) {
  let isElsewhere = false;
  let withEquals = false;
  for (let index = 0; index < end; index++) {
    const role = tokens.role(index);
    if (role === "const" || role === "var" || role === "for" || opensCondition(role)) isElsewhere = true;
    else if (role === "then" || role === "do" || role === "semicolon" || role === "begin") isElsewhere = false;
    else if (role === "equal") withEquals ||= !isElsewhere && /^(?:name|rightBracket)$/.test(tokens.role(index - 1));
    else if (role === "becomes" && !isElsewhere) {
      const [first, second] = [tokens.role(index + 1), tokens.role(index + 2)];
      const hasValue = (endsOperand(first) && first !== "rightParen") || first === "leftParen" || isSign(first);
      if (hasValue && second !== "becomes" && second !== "equal") return { withBecomes: true, withEquals };
    }
  }
  return { withBecomes: false, withEquals };
}

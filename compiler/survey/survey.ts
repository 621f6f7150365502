// One look over the tokens before parsing, for what no single place in a file can tell. It is the only guess that is
// made: after it, `auto` is as definite a dialect as any preset.
import { type Dialect, isSpelled, isWord, SPELLED_ROLES, type SpelledRole, spells } from "../dialects/dialect";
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
  const own = new Map<SpelledRole, string[]>(SPELLED_ROLES.map((role) => [role, []]));
  for (const { role, text } of tokens.census(end).keys())
    if (isSpelled(role) && spells(chosen, role, text)) own.get(role)?.push(text);
  const words = [...own.values()].flat().filter(isWord);
  const shouts = words.length > 0 && words.every((word) => word === word.toUpperCase());
  for (const [role, texts] of own) {
    const usual = chosen.spellings[role];
    if (shouts) texts.push(...usual.map((text) => text.toUpperCase()).filter((text) => spells(chosen, role, text)));
    for (const text of usual) if (!texts.includes(text)) texts.push(text);
  }
  if (chosen.isOpen) settleSharedSpellings(tokens, end, own);
  const spellings = { ...chosen.spellings };
  for (const [role, texts] of own) spellings[role] = texts.length > 1 ? [...new Set(texts)] : texts;
  return { declared, dialect: extend(chosen, { isOpen: false, spellings, rules }) };
}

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
function settleSharedSpellings(tokens: Tokens, end: number, own: ReadonlyMap<SpelledRole, string[]>): void {
  const { withBecomes, withEquals } = howItAssigns(tokens, end);
  own.get("defines")?.push(...(own.get("becomes") ?? []));
  own.get("not")?.push("!");
  const hasElihw = tokens.kinds.some(({ role }) => role === "elihw");
  if (withEquals && !withBecomes) own.get("becomes")?.unshift("=");
  else if (!withBecomes || hasElihw) own.get("becomes")?.push("=");
  if (hasElihw) own.get("do")?.push(...(own.get("then") ?? []));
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

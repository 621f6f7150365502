// Some courses take their forms from C. Each is a mistake, or means something else, in classic PL/0, so the whole file
// must agree with it.
import { type Rules, spells } from "../dialects/dialect";
import { AUTO } from "../dialects/presets";
import { followsStatement, isSign, precedesStatement, startsDeclaration, startsStatement } from "../scanner/roles";
import type { Role, Tokens } from "../scanner/tokens";

/** `++` or `--`. The lexer leaves them as two signs, which they may be. */
export const isStep = (tokens: Tokens, index: number): boolean =>
  isSign(tokens.role(index)) && tokens.role(index + 1) === tokens.role(index) && tokens.isGlued(index + 1);

export const isPrefixStep = (tokens: Tokens, index: number): boolean =>
  isStep(tokens, index) && tokens.role(index + 2) === "name";

/** No operand follows it, so it cannot be two signs. */
export const isPostfixStep = (tokens: Tokens, index: number): boolean =>
  isStep(tokens, index) && !startsOperand(tokens, index + 2);

const AFTER_VALUES = ["of", "to", "downto", "by"] as const;

function startsOperand(tokens: Tokens, index: number): boolean {
  const role = tokens.role(index);
  if (role !== "name") return /^(?:number|leftParen|string|true|false|call|plus|minus)$/.test(role);
  const isParticle = !tokens.isGlued(index) && AFTER_VALUES.some((each) => spells(AUTO, each, tokens.text(index)));
  return !isParticle && !(tokens.startsLine(index) && tokens.role(index + 1) === "becomes");
}

/** Where a sign may follow a sign, `--n` counts only in a file that has a `++` or `--` that can do nothing else. */
export function counts(tokens: Tokens, end: number): boolean {
  for (let index = 0; index < end; index++) {
    if (!isStep(tokens, index)) continue;
    if (isPostfixStep(tokens, index) || precedesStatement(tokens.role(index - 1))) return true;
  }
  return false;
}

export function settleFormsOfC(tokens: Tokens, rules: Rules, roles: ReadonlySet<Role>, isTyped: boolean, end: number) {
  const lacksWords = !roles.has("then") && (roles.has("if") || !roles.has("do"));
  return {
    bareBodies: rules.bareBodies && lacksWords && hasBareBody(tokens, end),
    openHeadings: rules.openHeadings && roles.has("procedure") && leavesHeadingsOpen(tokens, isTyped, end),
  };
}

function hasBareBody(tokens: Tokens, end: number): boolean {
  for (let index = 0; index < end; index++) {
    if (tokens.role(index + 1) !== "leftParen" || !/^(?:if|while)$/.test(tokens.role(index))) continue;
    if (startsBody(tokens, afterParentheses(tokens, index + 1))) return true;
  }
  return false;
}

export const startsBody = (tokens: Tokens, index: number): boolean =>
  startsStatement(tokens.role(index)) || isPrefixStep(tokens, index);

/** The token after the `)` that closes a `(`, or else the end of the statement. */
export function afterParentheses(tokens: Tokens, open: number): number {
  let index = open + 1;
  for (let depth = 1; depth > 0 && !followsStatement(tokens.role(index)); index++)
    depth += tokens.role(index) === "leftParen" ? 1 : tokens.role(index) === "rightParen" ? -1 : 0;
  return index;
}

/** No procedure's heading ends in `;`, and they are not classic headings that have only lost it. */
function leavesHeadingsOpen(tokens: Tokens, isTyped: boolean, end: number): boolean {
  let isLarger = isTyped;
  for (let index = 0, isInHeading = false, isInList = false; index < end; index++) {
    const role = tokens.role(index);
    if (isInHeading && (role === "leftParen" || role === "rightParen"))
      [isInList, isLarger] = [role === "leftParen", true];
    else if (role === "begin") [isInHeading, isInList] = [false, false];
    else if (isInList) continue;
    else if (isInHeading && role === "semicolon") return false;
    // In `procedure int f`, the type is also a spelling of `var`.
    else if (startsDeclaration(role) && tokens.role(index - 1) !== "procedure") isInHeading = role === "procedure";
  }
  return isLarger;
}

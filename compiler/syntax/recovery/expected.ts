// What happens when a rule expects one token and finds another. The parser goes on as if it had been there.
import { insert } from "../../../text/spans";
import { Code } from "../../diagnostics/codes";
import { type Details, fix } from "../../diagnostics/reporter";
import { isWord, type SpelledRole, spell } from "../../dialects/dialect";
import { respell } from "../../scanner/edits";
import { isMultiplying, isSign, startsDeclaration, startsProcedure, startsStatement } from "../../scanner/roles";
import type { Role } from "../../scanner/tokens";
import type { Cursor } from "../cursor";

/** The error for a role that is missing or misspelled. */
export const CODE_FOR: Partial<Record<Role, Code>> = {
  then: Code.ThenExpected,
  do: Code.DoExpected,
  end: Code.EndExpected,
  fi: Code.CloserExpected,
  elihw: Code.CloserExpected,
  until: Code.CloserExpected,
  rightParen: Code.RightParenExpected,
  becomes: Code.BecomesExpected,
  while: Code.CloserExpected,
};

export function recoverExpected(p: Cursor, role: SpelledRole, opener: number): void {
  if (role === "then" || role === "do") afterCondition(p, role, opener);
  else if (role === "semicolon") afterDeclaration(p, opener);
  else if (role === "defines") afterConstantName(p);
  else if (role === "rightParen") lacks(p, role, "to close the parenthesis");
  else if (role === "becomes") lacks(p, role, "and a value");
  else if (p.tokens.isSupplied(opener)) lacks(p, role, "here");
  else {
    const { tokens } = p;
    const related = { ...tokens.span(opener), message: `This has no '${spell(p.dialect, role)}'.` };
    const line = tokens.lines.lineAt(related.start) + 1;
    lacks(p, role, `to close the ${p.quoted(opener)} of line ${line}`, { related });
  }
}

function lacks(p: Cursor, role: SpelledRole, context: string, details?: Details): void {
  const message = `Expected '${spell(p.dialect, role)}' ${context}, but found ${p.found}.`;
  p.lacks(CODE_FOR[role] ?? Code.SeparatorExpected, message, { ...insertion(p, role), ...details });
}

export function missingMark(p: Cursor, text: string): void {
  const details = fix(`Insert '${text}'`, insert(p.previousEnd, isWord(text) ? ` ${text}` : text));
  p.lacks(Code.MarkExpected, `Expected '${text}', but found ${p.found}.`, details);
}

/** The fix that puts a missing token after the previous one. */
export function insertion(p: Cursor, role: SpelledRole): Details {
  const text = spell(p.dialect, role);
  const spaced = isWord(text) || role === "becomes" || role === "defines";
  const after = spaced && p.tokens.isGlued(p.index) && !["period", "semicolon", "eof"].includes(p.role) ? " " : "";
  return fix(`Insert '${text}'`, insert(p.previousEnd, spaced ? ` ${text}${after}` : text));
}

/** Reads the current token as the role that belongs here, with an error that says so. */
export function substitute(p: Cursor, role: SpelledRole, code: Code, message: string): void {
  const text = spell(p.dialect, role);
  p.reject(code, message, fix(`Replace with '${text}'`, respell(p.tokens, p.index, text)));
}

const MAX_CONDITION_LENGTH = 40;

function afterCondition(p: Cursor, role: "then" | "do", opener: number): void {
  const [keyword, own] = [p.quoted(opener), spell(p.dialect, role)];
  const code = role === "then" ? Code.ThenExpected : Code.DoExpected;
  if (p.at("then") || p.at("do")) {
    substitute(p, role, code, `${keyword} goes with '${own}', not with ${p.found}.`);
    return;
  }
  // What is left of a condition such as `a < b < c` is no statement.
  let distance = 0;
  const endsSearch = (next: Role) => next === role || next === "becomes" || (startsStatement(next) && next !== "name");
  while (distance < MAX_CONDITION_LENGTH && !endsSearch(p.peek(distance))) distance++;
  if (p.peek(distance) !== role) lacks(p, role, `after the condition of ${keyword}`);
  else {
    p.error(code, `Expected '${own}', but found ${p.found}. A condition is a single comparison.`);
    p.skipUntil(() => p.at(role));
    p.take();
  }
}

function afterConstantName(p: Cursor): void {
  const own = spell(p.dialect, "defines");
  const message = `A constant is declared with '${own}', not with ${p.found}.`;
  if (p.at("becomes")) substitute(p, "defines", Code.ConstantUsesBecomes, message);
  else if (p.at("equal")) substitute(p, "defines", Code.ConstantNeedsEquals, message);
  else {
    const details = p.at("number") ? insertion(p, "defines") : undefined;
    p.lacks(Code.ConstantNeedsEquals, `Expected '${own}' and the constant's value, but found ${p.found}.`, details);
  }
}

const ENDED: Partial<Record<Role, string>> = {
  program: "the program's name",
  const: "the constants",
  var: "the variables",
  procedure: "the procedure's heading",
  function: "the function's heading",
  array: "the arrays",
  forward: "the name",
};

function afterDeclaration(p: Cursor, opener: number): void {
  const { tokens } = p;
  const section = tokens.role(opener);
  let headingEnd = opener + 1;
  while (["name", "leftParen", "comma", "rightParen"].includes(tokens.role(headingEnd))) headingEnd++;
  if (
    startsProcedure(section) &&
    p.index > headingEnd &&
    (tokens.role(headingEnd) === "semicolon" || p.peek(-1) !== "rightParen")
  ) {
    const name = tokens.role(opener + 1) === "name" ? `procedure ${p.quoted(opener + 1)}` : "the procedure";
    if (!p.at("period")) lacks(p, "semicolon", `after ${name}`);
    else p.error(Code.SeparatorExpected, `Expected ';' after ${name}, and then the main block.`);
    return;
  }
  if (section === "const" && (isSign(p.role) || isMultiplying(p.role)))
    p.error(Code.SeparatorExpected, "A constant's value is a single number, not a calculation.");
  else lacks(p, "semicolon", `after ${ENDED[section]}`);
  const isKeyword = () => startsDeclaration(p.role) || (startsStatement(p.role) && !p.at("name"));
  if (p.startsLine || isKeyword() || p.peek() === "becomes") return;
  p.skipUntil(() => p.at("semicolon") || p.at("period") || p.startsLine || isKeyword());
  p.accept("semicolon");
}

// What P's parser does where the text departs from the grammar.
import { insert, replace } from "../../../text/spans";
import { closest, quote } from "../../../text/words";
import { Code } from "../../diagnostics/codes";
import { fix } from "../../diagnostics/reporter";
import { canonicalVariable, P_SPELLINGS } from "../../scanner/p-lexer";
import type { Role } from "../../scanner/tokens";
import type { Cursor } from "../cursor";
import { type Name, newName } from "../tree";

const CODES: Partial<Record<Role, Code>> = {
  rightParen: Code.RightParenExpected,
  becomes: Code.BecomesExpected,
  do: Code.DoExpected,
  end: Code.EndExpected,
};

export function expected(p: Cursor, role: Role): void {
  const text = P_SPELLINGS.get(role) ?? role;
  const code = CODES[role] ?? Code.PExpected;
  const replacement = fix(`Replace with '${text}'`, replace(p.span, text));
  typo(p, role);
  if (p.accept(role)) return;
  if (p.at("equal") && role === "becomes") p.reject(code, "To assign, write ':='.", replacement);
  else if (p.at("equal") && role === "notEqual") p.reject(Code.PLoopTest, "A loop can only test '!= 0'.");
  else {
    const spaced = text.length > 1 ? (p.index > 0 ? ` ${text}` : `${text} `) : text;
    const insertion = fix(`Insert '${text}'`, insert(p.index > 0 ? p.previousEnd : p.start, spaced));
    p.lacks(code, `Expected '${text}', but found ${p.found}.`, insertion);
  }
}

/** Reports a word that is much like one of some keywords, and makes it that keyword. */
export function typo(p: Cursor, ...roles: Role[]): void {
  if (!p.at("name") || canonicalVariable(p.text)) return;
  const meant = closest(
    p.text,
    roles.flatMap((role) => P_SPELLINGS.get(role) ?? []),
  );
  const role = roles.find((each) => P_SPELLINGS.get(each) === meant);
  if (!meant || !role) return;
  const message = `${quote(p.text)} is not a keyword. Did you mean '${meant}'?`;
  p.error(Code.PExpected, message, fix(`Replace with '${meant}'`, replace(p.span, meant)));
  p.tokens.retag(p.index, role);
  p.role = role;
}

export function missingComma(p: Cursor): boolean {
  if (!p.at("name") || p.peek() === "becomes") return false;
  expected(p, "comma");
  return true;
}

/** Moves on to the next statement of a list, if it has one. */
export function findsStatement(p: Cursor, closer: Role): boolean {
  for (;;) {
    if (p.peek() !== "becomes") typo(p, "while", "end", "result");
    if (p.at("while") || p.at("name")) return true;
    if (p.at("eof") || p.at("result") || p.at(closer)) return false;
    const { index } = p;
    if (p.at("end")) p.error(Code.Unmatched, "This END belongs to no WHILE.");
    else p.error(Code.StatementExpected, `Expected an assignment or WHILE, but found ${p.found}.`);
    p.skipUntil(() => p.index > index && (p.startsLine || p.at("while") || p.at("result")));
  }
}

/** Says whether a variable stands in the value's place. */
export function missingValue(p: Cursor): boolean {
  p.lacks(Code.ExpressionExpected, `Expected a number, SUCC or PRED, but found ${p.found}.`);
  return p.at("name") && p.peek() !== "becomes";
}

export function missingZero(p: Cursor): void {
  if (p.at("number") || (p.at("name") && p.peek() !== "becomes"))
    p.reject(Code.PLoopTest, "A loop can only compare its variable with 0.");
  else p.lacks(Code.PLoopTest, `Expected '0', but found ${p.found}.`);
}

/** A name with no text stands for a missing or impossible variable. */
export function missingVariable(p: Cursor): Name {
  if (p.at("name")) {
    p.error(Code.PBadVariable, `${quote(p.text)} is not a variable. P has X0 to X999.`);
    return p.name("");
  }
  p.lacks(Code.PBadVariable, `Expected a variable such as X1, but found ${p.found}.`);
  const name = newName("", p.previousEnd, p.previousEnd);
  p.accept("number");
  return name;
}

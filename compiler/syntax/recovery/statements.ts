// What the rules for statements do where the text departs from them. A list is where the parser gets back on track.
import { Code } from "../../diagnostics/codes";
import { fix } from "../../diagnostics/reporter";
import { type SpelledRole, spell } from "../../dialects/dialect";
import { removal } from "../../scanner/edits";
import { followsStatement, isElse, precedesStatement, startsProcedure, startsStatement } from "../../scanner/roles";
import type { Role } from "../../scanner/tokens";
import type { Cursor } from "../cursor";
import type { Declaration, Statement } from "../tree";
import { insertion, substitute } from "./expected";

export type Closer = "end" | "until" | "fi" | "elihw" | "period" | "arm";

const OPENERS: Partial<Record<Role, SpelledRole>> = {
  end: "begin",
  else: "if",
  elif: "if",
  fi: "if",
  elihw: "while",
  until: "repeat",
  when: "case",
  default: "case",
  endcase: "case",
};

const isAnchor = (role: Role): boolean =>
  startsProcedure(role) || (!isElse(role) && followsStatement(role)) || (role !== "name" && startsStatement(role));

/** After a statement there is neither a `;` nor the closer. Says whether the list goes on. */
export function resumesList(p: Cursor, closer: Closer, declaration: () => Declaration): boolean {
  if (endsList(p, closer)) return false;
  const hasStatement = !precedesStatement(p.peek(-1));
  // The `b` of `x := a b` starts no statement.
  const isOperand =
    p.at("name") && !p.startsLine && !["becomes", "equal", "leftParen", "leftBracket"].includes(p.peek());
  if (startsStatement(p.role) && !isOperand) {
    p.lacks(
      Code.SemicolonExpected,
      `Expected ';' between statements, but found ${p.found}.`,
      insertion(p, "semicolon"),
    );
  } else if ((p.at("const") || p.at("var") || p.at("sectionType")) && p.peek() === "name") {
    // It still declares, so that its names cause no more errors.
    const begin = spell(p.dialect, "begin");
    p.error(Code.MisplacedDeclaration, `Declarations come before the block's '${begin}'. Move this one up.`);
    p.strays.push(declaration());
  } else skipStray(p, hasStatement ? Code.BadSymbolAfterStatement : Code.StatementExpected);
  return true;
}

/** Whether the token belongs to something around the list, which then lacks its closer. */
function endsList(p: Cursor, closer: Closer): boolean {
  if (p.at("period")) return p.peek(-1) === "end" || !isEndedLater(p);
  if (closer === "arm" && followsStatement(p.role)) return true;
  return (
    p.at("eof") ||
    startsProcedure(p.role) ||
    (p.at("end") && closer !== "period") ||
    (isElse(p.role) && closer === "fi")
  );
}

const MAX_LOOKAHEAD = 2000;

function isEndedLater(p: Cursor): boolean {
  for (let distance = 1; p.peek(distance) !== "eof"; distance++)
    if (p.peek(distance) === "end" || distance === MAX_LOOKAHEAD) return true;
  return false;
}

/** Reports a token that fits nowhere, and moves on to the next statement. */
function skipStray(p: Cursor, code: Code): void {
  const { role, index, dialect } = p;
  const opener = OPENERS[role];
  const [begin, end] = [spell(dialect, "begin"), spell(dialect, "end")];
  const remove = fix(`Remove ${p.found}`, ...removal(p.tokens, index));
  if (opener) {
    const hint = isElse(role) ? ` Several statements before it need '${begin}' and '${end}'.` : "";
    const message = `This ${p.found} belongs to no '${spell(dialect, opener)}'.${hint}`;
    p.reject(Code.Unmatched, message, isElse(role) || role === "until" ? undefined : remove);
    if (role === "until") p.skipUntil(() => isAnchor(p.role));
  } else if (role === "period" && p.peek() === "number") {
    p.error(code, "There are no fractions, only integers.");
    p.skipUntil(() => p.index > index && isAnchor(p.role));
  } else if (code === Code.BadSymbolAfterStatement && (role === "comma" || role === "period")) {
    substitute(p, "semicolon", Code.SemicolonExpected, `Statements are separated by ';', not by ${p.found}.`);
  } else {
    if (role === "rightParen") p.error(Code.LeftParenExpected, `This ${p.found} closes no '('.`, remove);
    else if (code === Code.StatementExpected) p.error(code, `A statement cannot start with ${p.found}.`);
    else p.error(code, `Expected an operator, ';' or '${end}', but found ${p.found}.`);
    p.skipUntil(() => p.index > index && (isAnchor(p.role) || (p.at("name") && p.peek() === "becomes")));
  }
}

/** A statement's first name is not followed by `:=`. Says whether it is an assignment all the same. */
export function assumesBecomes(p: Cursor): boolean {
  const own = spell(p.dialect, "becomes");
  // Where only constants take `:=`, it is still plainly an assignment, in a foreign spelling.
  if (p.at("defines")) p.takeAs("becomes");
  else if (p.at("equal"))
    substitute(p, "becomes", Code.BecomesExpected, `${p.found} compares. To assign, write '${own}'.`);
  else if (!p.atExpression || p.startsLine) return false;
  else {
    const message = `Expected '${own}' after ${p.quoted(p.index - 1)}, but found ${p.found}.`;
    // The word may be a keyword of some other language, which this error covers.
    p.error(Code.BecomesExpected, message, { ...insertion(p, "becomes"), about: p.tokens.start(p.index - 1) });
  }
  return true;
}

export function missingCallee(p: Cursor, keyword: number): Statement {
  const message = `Expected the name of a procedure after ${p.quoted(keyword)}, but found ${p.found}.`;
  p.lacks(Code.CallNeedsName, message);
  return p.node(keyword, { kind: "empty" });
}

export function missingTarget(p: Cursor, keyword: number): void {
  const message = `Expected a variable for ${p.quoted(keyword)} to store into, but found ${p.found}.`;
  p.lacks(Code.ReadNeedsName, message);
}

export function missingOutput(p: Cursor, keyword: number): void {
  p.lacks(Code.WriteNeedsExpression, `Expected a value after ${p.quoted(keyword)}, but found ${p.found}.`);
}

export function missingDirection(p: Cursor): void {
  const [to, downto] = [spell(p.dialect, "to"), spell(p.dialect, "downto")];
  p.lacks(Code.MarkExpected, `Expected '${to}' or '${downto}' and the loop's limit, but found ${p.found}.`);
  if (p.at("name") && p.peek() !== "do") p.take();
}

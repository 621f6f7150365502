// What gives a place a value, as a statement or inside an expression.
import { spells } from "../../dialects/dialect";
import { followsStatement, isMultiplying, isSign } from "../../scanner/roles";
import { afterParentheses, isPostfixStep, isStep } from "../../survey/c-forms";
import * as recover from "../recovery/statements";
import type { Change, Expression, Place, Statement, Store } from "../tree";
import { expression, place, value } from "./expressions";
import type { Parser } from "./parser";

// assignment = place (":=" assigned | operator "=" expression | "++" | "--")
export function assignment(p: Parser): Statement {
  const first = p.index;
  const target = place(p);
  const { role: operator } = p;
  if (isStep(p.tokens, p.index)) return step(p, "increment", first, target);
  if ((isSign(operator) || isMultiplying(operator)) && p.tokens.text(p.index + 1) === "=") {
    p.take();
    p.takeAs("equal");
    const operand = expression(p);
    p.note("compoundAssignment", p.since(first));
    return p.node(first, { kind: "update", target, operator, value: operand });
  }
  if (p.acceptSpelled("becomes") || recover.assumesBecomes(p))
    return p.node(first, { kind: "assignment", target, value: assigned(p) });
  if (target.kind === "name") return p.node(first, { kind: "loneName", name: target });
  p.expect("becomes", first);
  return p.node(first, { kind: "assignment", target, value: p.missing() });
}

// assigned = {place ":="} value
function assigned(p: Parser): Expression {
  if (!assignsAgain(p)) return value(p);
  p.enter("parentheses");
  const first = p.index;
  const target = place(p);
  p.note("chainedAssignment");
  p.expect("becomes", first);
  const change: Change = p.node(first, { kind: "assignment", target, value: assigned(p) });
  p.leave("parentheses");
  return p.node(first, { kind: "store", change });
}

/** On a new line, it is the next statement, and this one is half typed. */
function assignsAgain(p: Parser): boolean {
  if (!p.at("name")) return false;
  const { tokens, dialect } = p;
  const next = afterPlace(p);
  // Where `=` assigns and a comparison is a value, `a = b = c` compares, except in the courses that follow C.
  const mayBeEquals = !dialect.rules.booleans || dialect.rules.bareBodies;
  const isBecomes =
    tokens.role(next) === "becomes" ||
    (tokens.role(next) === "equal" && mayBeEquals && spells(dialect, "becomes", tokens.text(next)));
  return isBecomes && !p.startsLine;
}

/** The token after the name at the cursor and its indexes. */
function afterPlace({ tokens, index, uses }: Parser): number {
  let next = index + 1;
  if (tokens.role(next) === "leftParen" && uses.has("parenthesisedArrays")) return afterParentheses(tokens, next);
  for (let depth = 0; depth > 0 ? !followsStatement(tokens.role(next)) : tokens.role(next) === "leftBracket"; next++)
    depth += tokens.role(next) === "leftBracket" ? 1 : tokens.role(next) === "rightBracket" ? -1 : 0;
  return next;
}

/** Tells `v(i) := 1` from the call `p(i)`. */
export function assignsElement(p: Parser): boolean {
  const next = p.tokens.role(afterPlace(p));
  return next === "becomes" || next === "defines" || next === "equal" || isSign(next) || isMultiplying(next);
}

// step = ("++" | "--") place | place ("++" | "--")
export function step(p: Parser, use: "increment" | "incrementValues", first = p.index, before?: Place): Change {
  const operator = p.at("plus") ? "plus" : "minus";
  p.take();
  p.take();
  const target = before ?? place(p);
  p.note(use, p.since(first));
  return p.node(first, { kind: "update", target, operator, value: undefined });
}

export function stepAsValue(p: Parser, first = p.index, before?: Place): Store {
  const undo = p.at("plus") ? "minus" : "plus";
  const change = step(p, "incrementValues", first, before);
  return p.node(first, { kind: "store", change, ...(before && { undo }) });
}

/** Where `--` counts, `a-- - b` is no run of signs. */
export const atPostfixStep = (p: Parser): boolean =>
  isPostfixStep(p.tokens, p.index) ||
  (p.dialect.rules.incrementValues && isStep(p.tokens, p.index) && isSign(p.peek(2)));

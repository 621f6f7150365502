// What the rules for expressions do where the text departs from them.
import { Code } from "../../diagnostics/codes";
import { spell } from "../../dialects/dialect";
import { isMultiplying, isRelation, startsDeclaration } from "../../scanner/roles";
import type { Cursor } from "../cursor";
import type { Missing } from "../tree";
import { substitute } from "./expected";

/** Says whether the right side of a comparison follows all the same. */
export function missingRelation(p: Cursor): boolean {
  const [equal, notEqual, less] = (["equal", "notEqual", "less"] as const).map((role) => spell(p.dialect, role));
  if (p.at("becomes") || p.at("defines")) {
    substitute(p, "equal", Code.ComparisonExpected, `${p.found} assigns. To compare, write '${equal}'.`);
    return true;
  }
  const message = `A condition needs a comparison such as '${equal}', '${notEqual}' or '${less}', but found ${p.found}.`;
  p.lacks(Code.ComparisonExpected, message);
  return p.atExpression && !p.startsLine && p.peek() !== "becomes";
}

/** Passes over an operator that has nothing before it, and says whether an expression follows. */
export function findsExpression(p: Cursor): boolean {
  p.lacks(Code.ExpressionExpected, `Expected an expression, but found ${p.found}.`);
  if (isMultiplying(p.role) || isRelation(p.role)) p.take();
  return p.atExpression;
}

export function missingOperand(p: Cursor): Missing {
  const { index } = p;
  const message = `Expected a name, a number or '(' after '${p.tokens.text(index - 1)}', but found ${p.found}.`;
  p.lacks(Code.OperandExpected, message);
  const missing = p.missing();
  if (!p.startsLine && startsDeclaration(p.role)) p.skipUntil(() => p.index > index);
  return missing;
}

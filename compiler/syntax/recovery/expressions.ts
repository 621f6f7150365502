// What the rules for expressions do where the text departs from them.
import { replace } from "../../../text/spans";
import { Code } from "../../diagnostics/codes";
import { fix } from "../../diagnostics/reporter";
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
  const message = `Expected a name, a number or '(' after ${p.quoted(index - 1)}, but found ${p.found}.`;
  p.lacks(Code.OperandExpected, message);
  const missing = p.missing();
  if (!p.startsLine && startsDeclaration(p.role)) p.skipUntil(() => p.index > index);
  return missing;
}

/** A string is no value, though one digit in quotes may be meant as one. */
export function misplacedString(p: Cursor): Missing {
  const { span } = p;
  const digits = /^.(\d+).$/.exec(p.text)?.[1];
  const details = digits === undefined ? undefined : fix("Remove the quotes", replace(span, digits));
  p.reject(
    Code.InvalidCharacter,
    "A string can only be written. A value is a number, or one character in single quotes.",
    details,
  );
  return { kind: "missing", ...span };
}

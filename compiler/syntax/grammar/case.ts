// A `case` is read as the chain of `if` and `else if` that it stands for, so the later passes need no rules for it.

import * as recover from "../recovery/case";
import { missingMark } from "../recovery/expected";
import { type Bounds, type Branch, type Condition, type Expression, fitted, type If, type Relation } from "../tree";
import { expression, value } from "./expressions";
import type { Parser } from "./parser";
import { onlyOf, statements } from "./statements";

// case = "case" value "of" [arm {";" arm}] [";"] [("else" | "default") [":"] statements] ("end" | "endcase")
export function caseStatement(p: Parser): If {
  p.enter("statements");
  const first = p.take();
  const selector = value(p);
  if (!p.acceptParticle("of")) missingMark(p, "of");
  const branches: Branch[] = [];
  while (p.atArm || (branches.length === 0 && recover.lacksLabel(p))) branches.push(arm(p, selector));
  const hasElse = p.accept("else") || p.accept("default");
  if (hasElse) acceptColon(p);
  const otherwise = hasElse ? onlyOf(statements(p, "arm")) : undefined;
  while (p.atArm) recover.armAfterElse(p, () => branches.push(arm(p, selector)));
  if (!p.accept("endcase")) p.expect("end", first);
  p.leave("statements");
  return p.node(first, { kind: "if", selector, branches: fitted(branches), otherwise });
}

// arm = label {"," label} ":" statement | "when" label {"," label} ":" statements
function arm(p: Parser, selector: Expression): Branch {
  const { start } = p;
  const hasWhen = p.accept("when");
  if (!hasWhen) recover.checkSeparator(p);
  const labels = [label(p)];
  while (p.accept("comma")) labels.push(label(p));
  if (!acceptColon(p)) recover.missingColon(p);
  const colonEnd = p.previousEnd;
  const list = statements(p, "arm");
  if (!hasWhen) recover.checkOneStatement(p, list);
  const body = list.statements.length > 0 ? onlyOf(list) : ({ kind: "empty", start: colonEnd, end: colonEnd } as const);
  const condition = joined(
    "or",
    labels.map((each) => matches(selector, each)),
  );
  return {
    kind: "branch",
    arm: { selector, labels },
    condition,
    body,
    start: Math.min(start, colonEnd),
    end: body.end,
  };
}

// label = expression [".." expression]
function label(p: Parser): Bounds {
  const first = expression(p);
  return p.accept("range") ? { low: first, high: expression(p) } : { low: undefined, high: first };
}

function acceptColon(p: Parser): boolean {
  const isThere = p.at("colon") || p.at("labelColon");
  if (isThere) p.takeAs("labelColon");
  return isThere;
}

function matches(selector: Expression, { low, high }: Bounds): Condition {
  const compared = (relation: Relation, right: Expression): Condition => {
    const { start, end } = right;
    return { kind: "comparison", relation, left: { kind: "selected", selector, start, end: start }, right, start, end };
  };
  return low ? joined("and", [compared("greaterEqual", low), compared("lessEqual", high)]) : compared("equal", high);
}

function joined(kind: "and" | "or", operands: readonly Condition[]): Condition {
  const [first, last] = [operands[0], operands.at(-1)] as [Condition, Condition];
  return first === last ? first : { kind, operands, start: first.start, end: last.end };
}

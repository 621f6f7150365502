// A `case` is read as the chain of `if` and `else if` that it stands for, so the later passes need no rules for it.

import * as recover from "../recovery/case";
import { missingMark } from "../recovery/expected";
import { type Branch, type Condition, type Expression, fitted, type If } from "../tree";
import { expression, value } from "./expressions";
import type { Parser } from "./parser";
import { onlyOf, statements } from "./statements";

// case = "case" value ("of" | ":") [arm {";" arm}] [";"] [("else" | "default") [":"] statements] ("end" | "endcase")
export function caseStatement(p: Parser): If {
  p.enter("statements");
  const first = p.take();
  const selector = p.isParticle("of") && !p.isParticle("of", 1) ? recover.missingSelector(p) : value(p);
  // Without an `endcase`, `case 1:` is C's label, and no heading.
  if (p.at("colon") && p.tokens.kinds.some(({ role }) => role === "endcase")) p.takeAs("of");
  else if (!p.acceptParticle("of")) missingMark(p, "of");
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

// arm = labels ":" statement | "when" labels ":" statements
// labels = expression {"," expression}
function arm(p: Parser, selector: Expression): Branch {
  const { start } = p;
  const hasWhen = p.accept("when");
  if (!hasWhen) recover.checkSeparator(p);
  const labels = [expression(p)];
  while (p.accept("comma")) labels.push(expression(p));
  if (!acceptColon(p)) recover.missingColon(p);
  const colonEnd = p.previousEnd;
  const list = statements(p, "arm");
  if (!hasWhen) recover.checkOneStatement(p, list);
  const body = list.statements.length > 0 ? onlyOf(list) : ({ kind: "empty", start: colonEnd, end: colonEnd } as const);
  const condition = matching(selector, labels);
  return {
    kind: "branch",
    arm: { selector, labels },
    condition,
    body,
    start: Math.min(start, colonEnd),
    end: body.end,
  };
}

function acceptColon(p: Parser): boolean {
  const isThere = p.at("colon") || p.at("labelColon");
  if (isThere) p.takeAs("labelColon");
  return isThere;
}

function matching(selector: Expression, labels: readonly Expression[]): Condition {
  const operands = labels.map((right): Condition => {
    const { start, end } = right;
    const left = { kind: "selected", selector, start, end: start } as const;
    return { kind: "comparison", relation: "equal", left, right, start, end };
  });
  const [first, last] = [operands[0], operands.at(-1)] as [Condition, Condition];
  return first === last ? first : { kind: "or", operands, start: first.start, end: last.end };
}

import { isDigit } from "../../scanner/characters";
import { isMultiplying, isParity, isRelation, isSign } from "../../scanner/roles";
import type { Role } from "../../scanner/tokens";
import * as recover from "../recovery/expressions";
import { type ArithmeticOperator, type Call, type Condition, type Expression, fitted, type Link } from "../tree";
import type { Parser } from "./parser";

type Rule = (p: Parser) => Expression;

// condition = ("odd" | "even") expression | expression relation expression
export function condition(p: Parser): Condition {
  const { index: first, role } = p;
  if (isParity(role)) return p.node(p.take(), { kind: role, operand: expression(p) });
  const left = expression(p);
  const relation = p.role;
  if (!isRelation(relation)) {
    const right = recover.missingRelation(p) ? expression(p) : p.missing();
    return p.node(first, { kind: "comparison", relation: "equal", left, right });
  }
  p.take();
  return p.node(first, { kind: "comparison", relation, left, right: expression(p) });
}

// expression = [sign] term {("+" | "-") term}
export function expression(p: Parser): Expression {
  if (!p.atExpression && !recover.findsExpression(p)) return p.missing();
  const first = isSign(p.role) ? signed(p, term) : term(p);
  return isSign(p.role) ? chain(p, first, isSign, term) : first;
}

// term = factor {("*" | "/" | "%") factor}
function term(p: Parser): Expression {
  const first = factor(p);
  return isMultiplying(p.role) ? chain(p, first, isMultiplying, factor) : first;
}

function chain(
  p: Parser,
  first: Expression,
  joins: (role: Role) => role is ArithmeticOperator,
  rule: Rule,
): Expression {
  const links: Link[] = [];
  for (let operator = p.role; joins(operator); operator = p.role) {
    p.take();
    links.push({ operator, operand: rule(p) });
  }
  return { kind: "chain", first, links: fitted(links), start: first.start, end: p.previousEnd };
}

// factor = name | ["call"] name arguments | number | "(" expression ")" | sign factor
function factor(p: Parser): Expression {
  if (p.atName) return p.peek() === "leftParen" && !isDigit(p.text.charCodeAt(0)) ? call(p) : p.name();
  if (p.at("number")) {
    const value = Number(p.text) | 0;
    return p.node(p.take(), { kind: "number", value });
  }
  if (p.at("leftParen")) {
    p.enter("parentheses");
    const open = p.take();
    const operand = expression(p);
    p.expect("rightParen", open);
    p.leave("parentheses");
    return p.node(open, { kind: "group", operand });
  }
  if (isSign(p.role)) {
    p.note("signedFactors");
    return signed(p, factor);
  }
  const callsByKeyword = p.dialect.rules.parameters && p.peek() === "name" && p.peek(2) === "leftParen";
  return callsByKeyword && p.accept("call") ? call(p) : recover.missingOperand(p);
}

/** A run of signs is one node, so that it adds no depth. */
function signed(p: Parser, rule: Rule): Expression {
  const first = p.index;
  let negative = false;
  for (; isSign(p.role); p.take()) {
    if (p.index === first + 1) p.note("signedFactors");
    negative = negative !== p.at("minus");
  }
  return p.node(first, { kind: "signed", negative, operand: rule(p) });
}

// name [arguments]
export function call(p: Parser): Call {
  const first = p.index;
  const callee = p.name();
  return p.node(first, { kind: "call", callee, args: p.at("leftParen") ? expressions(p) : [] });
}

// arguments = "(" [expression {"," expression}] ")"
export function expressions(p: Parser): Expression[] {
  p.enter("parentheses");
  const open = p.take();
  const values = p.at("rightParen") ? [] : [expression(p)];
  while (p.accept("comma")) values.push(expression(p));
  p.expect("rightParen", open);
  p.leave("parentheses");
  return values;
}

// condition  = ("odd" | "even") expression | expression relation expression
// expression = [sign] term {("+" | "-") term}
// term       = factor {("*" | "/" | "%") factor}
// factor     = name [arguments] | number | "(" expression ")" | sign factor

import { replace } from "../../text/spans";
import { Code } from "../diagnostics/codes";
import { fix } from "../diagnostics/reporter";
import { appended, none } from "../lists";
import { isDigit } from "../scanner/characters";
import type { Role } from "../scanner/tokens";
import type { Parser } from "./parser";
import type { ArithmeticOperator, Call, Chain, Condition, Expression, Link, Name, Relation } from "./tree";

const RELATIONS = new Set<Role>(["equal", "notEqual", "less", "lessEqual", "greater", "greaterEqual"]);

export const isRelation = (role: Role): role is Relation => RELATIONS.has(role);
const isSign = (role: Role): role is "plus" | "minus" => role === "plus" || role === "minus";
const isMultiplying = (role: Role): role is ArithmeticOperator =>
  role === "times" || role === "divide" || role === "modulo";

export function startsExpression(p: Parser): boolean {
  // A name before `:=` on a new line starts the next statement: this one is half typed.
  if (p.role === "name") return p.peek() !== "becomes" || !p.startsLine;
  return p.role === "number" || p.role === "leftParen" || isSign(p.role);
}

export function condition(p: Parser): Condition {
  const { start, role } = p;
  if (role === "leftParen" && wrapsCondition(p)) return parenthesisedCondition(p);
  if (role === "odd" || role === "even") {
    p.advance();
    const operand = expression(p);
    return { kind: role, start, end: p.previousEnd, operand };
  }
  const left = expression(p);
  const found = relation(p);
  const right = found || (startsExpression(p) && !p.startsLine && p.peek() !== "becomes") ? expression(p) : p.missing();
  return { kind: "comparison", start: left.start, end: right.end, relation: found ?? "equal", left, right };
}

function relation(p: Parser): Relation | undefined {
  const { role } = p;
  if (isRelation(role)) {
    p.advance();
    return role;
  }
  if (role === "becomes") {
    p.substitute("equal", Code.ComparisonExpected, `'${p.text}' assigns. To compare, write '${p.spell("equal")}'.`);
    return "equal";
  }
  const examples = `'${p.spell("equal")}', '${p.spell("notEqual")}' or '${p.spell("less")}'`;
  p.lacks(Code.ComparisonExpected, `A condition needs a comparison such as ${examples}, but found ${p.found}.`);
  return undefined;
}

/** Whether the parenthesis at the cursor holds a whole condition, as it would in C. */
function wrapsCondition(p: Parser): boolean {
  let depth = 0;
  for (let distance = 0; distance < 200; distance++) {
    const role = p.peek(distance);
    if (role === "leftParen") depth++;
    else if (role === "rightParen" && --depth === 0) return false;
    else if (role === "then" || role === "do" || role === "semicolon") return false;
    else if (isRelation(role) || role === "odd" || role === "even") return depth === 1 && closesLater(p, distance);
  }
  return false;
}

function closesLater(p: Parser, from: number): boolean {
  let depth = 1;
  for (let distance = from; distance < from + 200 && depth > 0; distance++) {
    const role = p.peek(distance);
    if (role === "then" || role === "do" || role === "semicolon") break;
    depth += role === "leftParen" ? 1 : role === "rightParen" ? -1 : 0;
  }
  return depth === 0;
}

function parenthesisedCondition(p: Parser): Condition {
  const open = p.span;
  const opening = open.start === p.previousEnd ? " " : "";
  p.advance();
  const inner = condition(p);
  const close = p.span;
  const closing = p.tokens.start(p.index + 1) === close.end ? " " : "";
  const removal = fix("Remove the parentheses", replace(open, opening), replace(close, closing));
  const message = "Parentheses group arithmetic only. Write the condition without them.";
  p.reporter.error(Code.ParenthesisedCondition, open, message, p.accept("rightParen") ? removal : undefined);
  return inner;
}

export function expression(p: Parser): Expression {
  if (!startsExpression(p)) {
    p.lacks(Code.ExpressionExpected, `Expected an expression, but found ${p.found}.`);
    if (!isMultiplying(p.role) && !isRelation(p.role)) return p.missing();
    p.advance();
    if (!startsExpression(p)) return p.missing();
  }
  const first = isSign(p.role) ? signed(p, term) : term(p);
  return isSign(p.role) ? chain(p, first, isSign, term) : first;
}

function term(p: Parser): Expression {
  const first = factor(p);
  return isMultiplying(p.role) ? chain(p, first, isMultiplying, factor) : first;
}

type Rule = (p: Parser) => Expression;

function chain(p: Parser, first: Expression, joins: (role: Role) => role is ArithmeticOperator, rule: Rule): Chain {
  let links: Link[] = none();
  for (let operator = p.role; joins(operator); operator = p.role) {
    p.advance();
    links = appended(links, { operator, operand: rule(p) });
  }
  return { kind: "chain", start: first.start, end: p.previousEnd, first, links };
}

/** A run of signs is one node, so that it adds no depth. */
function signed(p: Parser, rule: Rule): Expression {
  const { start, index } = p;
  let negative = false;
  for (; isSign(p.role); p.advance()) {
    if (p.index === index + 1) p.uses("signedFactors", p.span, "sign after an operator: use parentheses");
    negative = negative !== p.at("minus");
  }
  const operand = rule(p);
  return { kind: "signed", start, end: p.previousEnd, negative, operand };
}

function factor(p: Parser): Expression {
  const { start } = p;
  if (p.role === "name" && startsExpression(p)) {
    const name = p.name();
    return p.at("leftParen") && !isDigit(name.text.charCodeAt(0)) ? call(p, name) : name;
  }
  if (p.role === "number") {
    const value = Number(p.text) | 0;
    p.advance();
    return { kind: "number", start, end: p.previousEnd, value };
  }
  if (p.role === "leftParen") {
    p.enter("parentheses");
    p.advance();
    const operand = expression(p);
    closeParenthesis(p);
    p.leave("parentheses");
    return { kind: "group", start, end: p.previousEnd, operand };
  }
  if (isSign(p.role)) {
    p.uses("signedFactors", p.span, "sign after an operator: use parentheses");
    return signed(p, factor);
  }
  if (p.role === "call" && p.peek() === "name" && p.peek(2) === "leftParen" && p.dialect.rules.parameters) {
    p.advance();
    return call(p, p.name());
  }
  p.lacks(
    Code.OperandExpected,
    `Expected a name, a number or '(' after '${p.tokens.text(p.index - 1)}', but found ${p.found}.`,
  );
  const missing = p.missing();
  if (!p.startsLine && (p.at("var") || p.at("const") || p.at("procedure"))) p.skipUntil(() => p.start > start);
  return missing;
}

/** A call, after its name. */
export function call(p: Parser, callee: Name): Call {
  const args = p.at("leftParen") ? expressionList(p) : none();
  return { kind: "call", start: callee.start, end: p.previousEnd, callee, args };
}

/** `(a, b, ...)`, which may be empty. */
export function expressionList(p: Parser): Expression[] {
  const values: Expression[] = [];
  p.enter("parentheses");
  p.advance();
  if (!p.at("rightParen")) {
    do values.push(expression(p));
    while (p.accept("comma"));
  }
  closeParenthesis(p);
  p.leave("parentheses");
  return values;
}

export function closeParenthesis(p: Parser): void {
  p.expect("rightParen", Code.RightParenExpected, "to close the parenthesis");
}

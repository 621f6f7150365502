import { isDigit } from "../../scanner/characters";
import { followsStatement, isLogic, isMultiplying, isParity, isRelation, isSign } from "../../scanner/roles";
import { characterIn } from "../../scanner/strings";
import type { Role } from "../../scanner/tokens";
import { isPrefixStep } from "../../survey/c-forms";
import { missingMark } from "../recovery/expected";
import * as recover from "../recovery/expressions";
import {
  type ArithmeticOperator,
  type Call,
  type Condition,
  type Expression,
  fitted,
  isTest,
  type Link,
  type NumberLiteral,
  type Place,
  turnIntoElement,
  withoutGroups,
} from "../tree";
import { atPostfixStep, stepAsValue } from "./assignments";
import type { Parser } from "./parser";

type Rule = (p: Parser) => Expression;

// condition = conjunction {"or" conjunction}
export const condition: Rule = (p) => joined(p, "or", conjunction);

// conjunction = negation {"and" negation}
const conjunction: Rule = (p) => joined(p, "and", negation);

function joined(p: Parser, kind: "and" | "or", rule: Rule): Condition {
  const first = p.index;
  const operand = rule(p);
  if (!p.at(kind)) return operand;
  const operands = [operand];
  while (p.accept(kind)) operands.push(rule(p));
  return p.node(first, { kind, operands });
}

// negation = "not" negation | "(" condition ")" | comparison
function negation(p: Parser): Condition {
  const first = p.index;
  if (p.at("leftParen") && !p.dialect.rules.booleans && holdsCondition(p)) return group(p, condition);
  if (!p.atNot) return comparison(p);
  p.enter("parentheses");
  p.takeAs("not");
  const operand = negation(p);
  p.leave("parentheses");
  return p.node(first, { kind: "not", operand });
}

/** Tells `(a < b)` from `(a + b) < c`. */
function holdsCondition(p: Parser): boolean {
  for (let distance = 1, depth = 1; depth > 0; distance++) {
    const role = p.peek(distance);
    if (isRelation(role) || isParity(role) || isLogic(role) || role === "becomes")
      return closesLater(p, distance, depth);
    if (role === "then" || role === "do" || followsStatement(role)) break;
    depth += role === "leftParen" ? 1 : role === "rightParen" ? -1 : 0;
  }
  return false;
}

/** In `(a + b < c` the parenthesis more likely lacks its partner than holds a condition. */
function closesLater(p: Parser, from: number, open: number): boolean {
  for (let distance = from, depth = open; depth > 0; distance++) {
    const role = p.peek(distance);
    if (role === "then" || role === "do" || followsStatement(role)) return depth < open;
    depth += role === "leftParen" ? 1 : role === "rightParen" ? -1 : 0;
  }
  return true;
}

// comparison = ("odd" | "even") expression | expression [relation expression]
function comparison(p: Parser): Condition {
  const { index: first, role } = p;
  if (isParity(role)) return p.node(p.take(), { kind: role, operand: expression(p) });
  const left = expression(p);
  const relation = p.role;
  if (!isRelation(relation)) {
    if (p.dialect.rules.booleans && !p.at("becomes")) return left;
    if (isBareOperand(p, first, left)) {
      p.note("bareOperands", p.since(first));
      return left;
    }
    const right = recover.missingRelation(p) ? expression(p) : p.missing();
    return p.node(first, { kind: "comparison", relation: "equal", left, right });
  }
  p.take();
  return p.node(first, { kind: "comparison", relation, left, right: expression(p) });
}

/** The number in `n = 1 or 2` is always a mistake, and so is a value that another follows. */
const isBareOperand = (p: Parser, first: number, { kind }: Expression): boolean =>
  p.dialect.rules.bareOperands &&
  kind !== "number" &&
  kind !== "missing" &&
  (isLogic(p.role) ||
    (isLogic(p.tokens.role(first - 1)) && /^(?:then|do|rightParen|semicolon|end|period)$/.test(p.role)));

// value = expression, or a condition where the dialect has booleans
export const value: Rule = (p) => (p.dialect.rules.booleans ? condition(p) : expression(p));

// expression = [sign] term {("+" | "-") term}
export function expression(p: Parser): Expression {
  if (!p.atExpression && !recover.findsExpression(p)) return p.missing();
  const first = atSign(p) ? signed(p, term) : term(p);
  return isSign(p.role) ? chain(p, first, isSign, term) : first;
}

const atSign = (p: Parser): boolean =>
  isSign(p.role) && !(p.dialect.rules.incrementValues && isPrefixStep(p.tokens, p.index));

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

// factor = place | step | ["call"] name arguments | literal | "(" value ")" | sign factor
function factor(p: Parser): Expression {
  if (p.atName) return named(p);
  if (p.at("leftParen")) return group(p, value);
  const constant = literal(p);
  if (constant) return constant;
  if (p.at("string")) return recover.misplacedString(p);
  if (atSign(p)) {
    p.note("signedFactors");
    return signed(p, factor);
  }
  if (isSign(p.role)) return stepAsValue(p);
  const callsByKeyword = p.dialect.rules.parameters && p.peek() === "name" && p.peek(2) === "leftParen";
  return callsByKeyword && p.accept("call") ? call(p) : recover.missingOperand(p);
}

function named(p: Parser): Expression {
  const first = p.index;
  const node = p.peek() === "leftParen" && !isDigit(p.text.charCodeAt(0)) ? call(p) : place(p);
  if (!atPostfixStep(p) || (node.kind === "call" && !p.uses.has("parenthesisedArrays"))) return node;
  return stepAsValue(p, first, node.kind === "call" ? turnIntoElement(node) : node);
}

export function group(p: Parser, rule: Rule): Expression {
  p.enter("parentheses");
  const open = p.take();
  const operand = rule(p);
  p.expect("rightParen", open);
  p.leave("parentheses");
  if (isTest(withoutGroups(operand))) p.note("parenthesisedConditions", p.since(open));
  return p.node(open, { kind: "group", operand });
}

// literal = number | character | "true" | "false"
export function literal(p: Parser): NumberLiteral | undefined {
  const { role, text } = p;
  if (role === "number") return p.node(p.take(), { kind: "number", value: Number(text) | 0 });
  if (role === "true" || role === "false")
    return p.node(p.take(), { kind: "number", value: role === "true" ? 1 : 0, type: "boolean" });
  const code = role === "string" ? characterIn(text) : undefined;
  if (code === undefined) return undefined;
  p.note("characters");
  return p.node(p.take(), { kind: "number", value: code, type: "char" });
}

// place = name {"[" expression {"," expression} "]"} | name arguments
export function place(p: Parser): Place {
  if (p.peek() === "leftParen" && p.uses.has("parenthesisedArrays")) return turnIntoElement(call(p));
  const first = p.index;
  const array = p.name();
  if (!p.at("leftBracket")) return array;
  const indexes: Expression[] = [];
  p.enter("parentheses");
  while (p.accept("leftBracket")) {
    do indexes.push(expression(p));
    while (p.accept("comma"));
    if (!p.accept("rightBracket")) missingMark(p, "]");
  }
  p.leave("parentheses");
  return p.node(first, { kind: "element", array, indexes });
}

/** A run of signs is one node, so that it adds no depth. */
function signed(p: Parser, rule: Rule): Expression {
  const first = p.index;
  let negative = false;
  for (; atSign(p); p.take()) {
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

// arguments = "(" [value {"," value}] ")"
function expressions(p: Parser): Expression[] {
  p.enter("parentheses");
  const open = p.take();
  const values = p.at("rightParen") ? [] : [value(p)];
  while (p.accept("comma")) values.push(value(p));
  p.expect("rightParen", open);
  p.leave("parentheses");
  return values;
}

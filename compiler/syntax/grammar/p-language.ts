// P shares PL/0's tree. Its heading joins it as a read, and its result as a write.
import { canonicalVariable } from "../../scanner/p-lexer";
import type { Role } from "../../scanner/tokens";
import type { Cursor } from "../cursor";
import * as recover from "../recovery/p-language";
import type { Block, Condition, Expression, Loop, Name, Statement } from "../tree";

// program = "PROGRAM" "(" variable {"," variable} ")" {statement} "RESULT" "(" variable ")"
export function programOfP(p: Cursor): Block {
  expect(p, "program");
  expect(p, "leftParen");
  const targets = [variable(p)];
  while (p.accept("comma") || recover.missingComma(p)) targets.push(variable(p));
  expect(p, "rightParen");
  const heading: Statement = p.node(0, { kind: "read", keyword: "read", targets });
  const middle = statements(p, "result");
  const first = p.index;
  expect(p, "result");
  const result: Statement = p.node(first, { kind: "write", keyword: "write", values: [parenthesised(p)] });
  const body: Statement = p.node(0, { kind: "list", statements: [heading, ...middle, result] });
  return p.node(0, { kind: "block", declarations: [], body, closer: undefined });
}

// statement = assignment | loop
function statements(p: Cursor, closer: "result" | "end"): Statement[] {
  const list: Statement[] = [];
  while (recover.findsStatement(p, closer)) list.push(p.at("while") ? loop(p) : assignment(p));
  return list;
}

// assignment = variable ":=" (number | ("SUCC" | "PRED") "(" variable ")")
function assignment(p: Cursor): Statement {
  const first = p.index;
  const target = variable(p);
  expect(p, "becomes");
  return p.node(first, { kind: "assignment", target, value: value(p) });
}

function value(p: Cursor): Expression {
  if (p.peek() === "leftParen") recover.typo(p, "succ", "pred");
  const { role, text } = p;
  if (role === "succ" || role === "pred") return p.node(p.take(), { kind: role, operand: parenthesised(p) });
  if (role === "number") return p.node(p.take(), { kind: "number", value: Number(text) | 0 });
  return recover.missingValue(p) ? variable(p) : p.missing();
}

// loop = "WHILE" test "DO" {statement} "END"
function loop(p: Cursor): Loop {
  p.enter("statements");
  const first = p.take();
  const condition = test(p);
  expect(p, "do");
  const start = p.index;
  const body: Statement = p.node(start, { kind: "list", statements: statements(p, "end") });
  expect(p, "end");
  p.leave("statements");
  return p.node(first, { kind: "while", condition, body });
}

// test = variable "!=" "0"
function test(p: Cursor): Condition {
  const first = p.index;
  const left = variable(p);
  expect(p, "notEqual");
  const zero = p.index;
  if (p.at("number") && Number(p.text) === 0) p.take();
  else recover.missingZero(p);
  const right: Expression = p.index > zero ? p.node(zero, { kind: "number", value: 0 }) : p.missing();
  return p.node(first, { kind: "comparison", relation: "notEqual", left, right });
}

function parenthesised(p: Cursor): Name {
  expect(p, "leftParen");
  const inside = variable(p);
  expect(p, "rightParen");
  return inside;
}

function variable(p: Cursor): Name {
  const name = p.at("name") ? canonicalVariable(p.text) : undefined;
  return name ? p.name(name) : recover.missingVariable(p);
}

function expect(p: Cursor, role: Role): void {
  if (!p.accept(role)) recover.expected(p, role);
}

import { has } from "../../dialects/dialect";
import { closesBlock, isElse, isReader, isWriter, precedesStatement } from "../../scanner/roles";
import { afterParentheses, isPrefixStep, startsBody } from "../../survey/c-forms";
import { missingMark } from "../recovery/expected";
import * as recover from "../recovery/statements";
import {
  type Branch,
  type Condition,
  type For,
  fitted,
  type If,
  type Loop,
  type Return,
  type Sequence,
  type Statement,
} from "../tree";
import { assignment, assignsElement, step } from "./assignments";
import { caseStatement } from "./case";
import { declaration } from "./declarations";
import { call, condition, expression, group, value } from "./expressions";
import { readStatement, writeStatement } from "./input-output";
import type { Parser } from "./parser";
import { declaredName } from "./variables";

// statement = [assignment | call | compound | if | case | while | repeat | doWhile | for | read | write | return
//   | "break" | exit | "skip"]
export function statement(p: Parser): Statement {
  const { role, index } = p;
  switch (role) {
    case "name":
      return p.peek() === "leftParen" && !assignsElement(p) ? callStatement(p) : assignment(p);
    case "call":
      return callStatement(p);
    case "begin":
      return compound(p);
    case "if":
      return ifStatement(p);
    case "case":
      return caseStatement(p);
    case "while":
      return whileStatement(p);
    case "repeat":
      return repeatStatement(p);
    case "for":
      return p.peek() === "leftParen" ? forWithClauses(p) : forStatement(p);
    case "break":
      return p.node(p.take(), { kind: role });
    case "exit":
      return exitStatement(p);
    case "return":
      return returnStatement(p);
  }
  if (isReader(role)) return readStatement(p, role, index);
  if (isWriter(role)) return writeStatement(p, role, index);
  if (role === "do" && (precedesStatement(p.peek(-1)) || p.peek(-1) === "rightParen")) return doWhileStatement(p);
  if (isPrefixStep(p.tokens, index)) return step(p, "increment");
  return p.node(p.at("skip") ? p.take() : index, { kind: "empty" });
}

// statements = statement {";" statement}
export function statements(p: Parser, closer: recover.Closer): Sequence {
  const list: Statement[] = [];
  const { isInArm } = p;
  p.isInArm = closer === "arm";
  while (!isClosed(p, closer)) {
    const item = statement(p);
    if (item.end > item.start) list.push(item);
    if (p.accept("semicolon")) continue;
    if (isClosed(p, closer) || !recover.resumesList(p, closer, () => declaration(p))) break;
  }
  p.isInArm = isInArm;
  const start = list[0]?.start ?? p.previousEnd;
  return { kind: "list", statements: fitted(list), start, end: list.at(-1)?.end ?? start };
}

const isClosed = (p: Parser, closer: recover.Closer): boolean =>
  closer === "arm" ? p.atArm || p.at("else") || p.at("default") || closesBlock(p.role) : p.at(closer);

/** A list of one is that statement. */
export function onlyOf(list: Sequence): Statement {
  const [first, second] = list.statements;
  return second ? list : (first ?? { kind: "empty", start: list.start, end: list.start });
}

// call = "call" (name [arguments] | read | write) | name arguments
function callStatement(p: Parser): Statement {
  const first = p.index;
  if (p.accept("call") && !p.atName) {
    const { role } = p;
    if (p.startsLine || !(isReader(role) || isWriter(role))) return recover.missingCallee(p, first);
    p.note("callIo", p.tokens.span(first));
    return isReader(role) ? readStatement(p, role, first) : writeStatement(p, role, first);
  }
  return p.node(first, { kind: "callStatement", call: call(p) });
}

// compound = "begin" statements "end"
function compound(p: Parser): Sequence {
  p.enter("blocks");
  const first = p.take();
  const inside = statements(p, "end");
  p.expect("end", first);
  p.leave("blocks");
  return p.node(first, { kind: "compound", statements: inside.statements });
}

// if = "if" guard body {"elif" guard body} ["else" body] ["fi"]
// An `else if` is one more branch and not a nested statement, so that a long chain takes no stack.
function ifStatement(p: Parser): If {
  p.enter("statements");
  const first = p.index;
  const openers: number[] = [];
  const branches: Branch[] = [];
  let otherwise: Statement | undefined;
  while (!otherwise) {
    // An `elif` shares the `fi` of its `if`.
    if (p.at("if")) openers.push(p.index);
    const opener = openers.at(-1) ?? first;
    const keyword = p.take();
    const test = guard(p, "then", keyword);
    branches.push(p.node(keyword, { kind: "branch", condition: test, body: body(p, opener, "fi") }));
    if (!reachesElse(p)) break;
    if (p.accept("else") && !continuesChain(p, opener)) otherwise = body(p, opener, "fi");
  }
  for (const opener of openers.reverse()) close(p, opener, "fi");
  p.leave("statements");
  return p.node(first, { kind: "if", branches: fitted(branches), otherwise });
}

// guard = condition ("then" | "do") | "(" condition ")"
function guard(p: Parser, word: "then" | "do", keyword: number): Condition {
  const mayBeBare = p.dialect.rules.bareBodies && p.at("leftParen");
  // Read as a whole condition, `(a) --b` would be a difference.
  const isBare = mayBeBare && startsBody(p.tokens, afterParentheses(p.tokens, p.index));
  const test = isBare ? group(p, condition) : condition(p);
  if (mayBeBare && p.peek(-1) === "rightParen" && startsBody(p.tokens, p.index)) p.note("bareBodies", p.since(keyword));
  else p.expect(word, keyword);
  return test;
}

function reachesElse(p: Parser): boolean {
  if (p.at("semicolon") && (p.peek() === "elif" || (p.peek() === "else" && !p.isInArm))) p.take();
  if (isElse(p.role) && p.peek(-1) === "semicolon") p.note("semicolonBeforeElse", p.tokens.span(p.index - 1));
  return isElse(p.role);
}

/** Whether the `if` at the cursor is all that the `else` before it holds. */
function continuesChain(p: Parser, outer: number): boolean {
  const outerFi = p.closers.get(outer);
  if (!p.at("if") || outerFi === undefined) return p.at("if");
  return p.closers.get(p.index) === outerFi - (p.tokens.role(outerFi - 1) === "semicolon" ? 2 : 1);
}

// while = "while" guard body ["elihw"]
function whileStatement(p: Parser): Loop {
  p.enter("statements");
  const first = p.take();
  const test = guard(p, "do", first);
  const repeated = body(p, first, "elihw");
  close(p, first, "elihw");
  p.leave("statements");
  return p.node(first, { kind: "while", condition: test, body: repeated });
}

// body = statement, or statements if a "fi" or "elihw" closes them
function body(p: Parser, opener: number, closer: "fi" | "elihw"): Statement {
  if (!p.closers.has(opener)) return statement(p);
  const list = statements(p, closer);
  const [, second] = list.statements;
  if (second) p.note("statementLists", p.tokens.span(p.tokens.indexFrom(second.start)));
  return onlyOf(list);
}

function close(p: Parser, opener: number, closer: "fi" | "elihw"): void {
  const hasCloser = p.closers.has(opener);
  if (hasCloser && p.peek() === closer) p.accept("semicolon");
  if (hasCloser || (has(p.dialect, closer) && !p.dialect.rules.optionalClosers)) p.expect(closer, opener);
  else p.note(closer === "fi" ? "openIf" : "openWhile", { start: p.tokens.start(opener), end: p.previousEnd });
}

// repeat = "repeat" statements "until" condition
function repeatStatement(p: Parser): Loop {
  p.enter("statements");
  const first = p.take();
  const repeated = statements(p, "until");
  p.expect("until", first);
  const test = condition(p);
  p.leave("statements");
  return p.node(first, { kind: "repeat", condition: test, body: repeated });
}

// doWhile = "do" statement [";"] "while" condition
function doWhileStatement(p: Parser): Loop {
  p.enter("statements");
  p.note("doWhile");
  const first = p.take();
  const repeated = statement(p);
  if (p.peek() === "while") p.accept("semicolon");
  p.expect("while", first);
  const test = condition(p);
  p.leave("statements");
  return p.node(first, { kind: "doWhile", condition: test, body: repeated });
}

// for = "for" name ":=" expression (("to" | "downto") expression ["by" expression] | "step" expression "until" expression)
//   "do" statement
function forStatement(p: Parser): For {
  p.enter("statements");
  const first = p.take();
  const counter = declaredName(p);
  p.expect("becomes", first);
  const from = expression(p);
  const stepOf = () => (p.acceptParticle("by") ? expression(p) : undefined);
  const early = stepOf();
  const isDown = p.acceptParticle("downto");
  if (!isDown && !p.acceptParticle("to")) recover.missingDirection(p);
  const limit = expression(p);
  const step = early ?? stepOf();
  p.expect("do", first);
  const repeated = statement(p);
  p.leave("statements");
  return p.node(first, { kind: "for", counter, from, isDown, limit, step, body: repeated });
}

// forWithClauses = "for" "(" [assignment] ";" [condition] ";" [assignment] ")" ["do"] statement
function forWithClauses(p: Parser): Loop {
  p.enter("statements");
  p.note("forClauses");
  const keyword = p.take();
  const open = p.take();
  const clause = (): Statement =>
    p.at("name") || isPrefixStep(p.tokens, p.index) ? statement(p) : p.node(p.index, { kind: "empty" });
  const first = clause();
  if (!p.accept("semicolon")) missingMark(p, ";");
  const hasCondition = !p.at("semicolon");
  const test: Condition = hasCondition ? condition(p) : { kind: "number", value: 1, ...p.span };
  if (!p.accept("semicolon")) missingMark(p, ";");
  const clauses = { first, hasCondition, step: clause() };
  p.expect("rightParen", open);
  p.accept("do");
  const repeated = statement(p);
  p.leave("statements");
  return p.node(keyword, { kind: "while", clauses, condition: test, body: repeated });
}

// exit = "exit" ["(" ")"]
function exitStatement(p: Parser): Statement {
  const first = p.take();
  if (p.peek() === "rightParen" && p.accept("leftParen")) p.take();
  return p.node(first, { kind: "exit" });
}

// return = "return" [value]
function returnStatement(p: Parser): Return {
  const first = p.take();
  return p.node(first, { kind: "return", value: p.atValue ? value(p) : undefined });
}

import { has } from "../../dialects/dialect";
import {
  closesBlock,
  followsStatement,
  isMultiplying,
  isReader,
  isSign,
  isWriter,
  precedesStatement,
} from "../../scanner/roles";
import * as recover from "../recovery/statements";
import {
  type Branch,
  type For,
  fitted,
  type If,
  type Loop,
  type Return,
  type Sequence,
  type Statement,
  type Update,
} from "../tree";
import { caseStatement } from "./case";
import { declaration } from "./declarations";
import { call, condition, expression, place, value } from "./expressions";
import { readStatement, writeStatement } from "./input-output";
import type { Parser } from "./parser";
import { declaredName } from "./variables";

// statement = [assignment | call | compound | if | case | while | repeat | doWhile | for | read | write | return
//   | "break" | "exit" | "skip"]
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
      return forStatement(p);
    case "break":
    case "exit":
      return p.node(p.take(), { kind: role });
    case "return":
      return returnStatement(p);
  }
  if (isReader(role)) return readStatement(p, role, index);
  if (isWriter(role)) return writeStatement(p, role, index);
  if (role === "do" && (precedesStatement(p.peek(-1)) || p.peek(-1) === "rightParen")) return doWhileStatement(p);
  if (atStep(p) && p.peek(2) === "name") return prefixStep(p);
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

/** Tells `v(i) := 1` from the call `p(i)`. */
function assignsElement(p: Parser): boolean {
  if (!p.uses.has("parenthesisedArrays")) return false;
  let distance = 2;
  for (let depth = 1; depth > 0 && !followsStatement(p.peek(distance)); distance++)
    depth += p.peek(distance) === "leftParen" ? 1 : p.peek(distance) === "rightParen" ? -1 : 0;
  const next = p.peek(distance);
  return next === "becomes" || next === "defines" || next === "equal" || isSign(next) || isMultiplying(next);
}

// assignment = place (":=" value | operator "=" expression | "++" | "--")
function assignment(p: Parser): Statement {
  const first = p.index;
  const target = place(p);
  const { role: operator } = p;
  if ((isSign(operator) || isMultiplying(operator)) && (atStep(p) || p.tokens.text(p.index + 1) === "=")) {
    const isStep = atStep(p);
    p.take();
    p.takeAs(isStep ? operator : "equal");
    const operand = isStep ? undefined : expression(p);
    p.note(isStep ? "increment" : "compoundAssignment", p.since(first));
    return p.node(first, { kind: "update", target, operator, value: operand });
  }
  if (p.acceptSpelled("becomes") || recover.assumesBecomes(p))
    return p.node(first, { kind: "assignment", target, value: value(p) });
  if (target.kind === "name") return p.node(first, { kind: "loneName", name: target });
  p.expect("becomes", first);
  return p.node(first, { kind: "assignment", target, value: p.missing() });
}

const atStep = (p: Parser): boolean => isSign(p.role) && p.peek() === p.role && p.tokens.isGlued(p.index + 1);

// ("++" | "--") place
function prefixStep(p: Parser): Update {
  const operator = p.at("plus") ? "plus" : "minus";
  const first = p.take();
  p.take();
  const target = place(p);
  p.note("increment", p.since(first));
  return p.node(first, { kind: "update", target, operator, value: undefined });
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

// if = "if" condition "then" body ["else" body] ["fi"]
// An `else if` is one more branch and not a nested statement, so that a long chain takes no stack.
function ifStatement(p: Parser): If {
  p.enter("statements");
  const first = p.index;
  const openers: number[] = [];
  const branches: Branch[] = [];
  let otherwise: Statement | undefined;
  while (!otherwise) {
    const opener = p.take();
    const test = condition(p);
    p.expect("then", opener);
    openers.push(opener);
    branches.push(p.node(opener, { kind: "branch", condition: test, body: body(p, opener, "fi") }));
    if (!acceptElse(p)) break;
    if (!continuesChain(p, opener)) otherwise = body(p, opener, "fi");
  }
  for (const opener of openers.reverse()) close(p, opener, "fi");
  p.leave("statements");
  return p.node(first, { kind: "if", branches: fitted(branches), otherwise });
}

function acceptElse(p: Parser): boolean {
  if (p.at("semicolon") && p.peek() === "else" && !p.isInArm) p.take();
  if (p.at("else") && p.peek(-1) === "semicolon") p.note("semicolonBeforeElse", p.tokens.span(p.index - 1));
  return p.accept("else");
}

/** Whether the `if` at the cursor is all that the `else` before it holds. */
function continuesChain(p: Parser, outer: number): boolean {
  const outerFi = p.closers.get(outer);
  if (!p.at("if") || outerFi === undefined) return p.at("if");
  return p.closers.get(p.index) === outerFi - (p.tokens.role(outerFi - 1) === "semicolon" ? 2 : 1);
}

// while = "while" condition "do" body ["elihw"]
function whileStatement(p: Parser): Loop {
  p.enter("statements");
  const first = p.take();
  const test = condition(p);
  p.expect("do", first);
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

// return = "return" [value]
function returnStatement(p: Parser): Return {
  const first = p.take();
  return p.node(first, { kind: "return", value: p.atValue ? value(p) : undefined });
}

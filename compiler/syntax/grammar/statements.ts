import { has } from "../../dialects/dialect";
import * as recover from "../recovery/statements";
import {
  type Branch,
  fitted,
  type If,
  type Loop,
  type Name,
  type Read,
  type Return,
  type Sequence,
  type Statement,
  type Write,
} from "../tree";
import { declaration } from "./declarations";
import { call, condition, expression, expressions } from "./expressions";
import type { Parser } from "./parser";

// statement = [assignment | call | compound | if | while | repeat | read | write | return | "skip"]
export function statement(p: Parser): Statement {
  switch (p.role) {
    case "name":
      return p.peek() === "leftParen" ? callStatement(p) : assignment(p);
    case "call":
      return callStatement(p);
    case "begin":
      return compound(p);
    case "if":
      return ifStatement(p);
    case "while":
      return whileStatement(p);
    case "repeat":
      return repeatStatement(p);
    case "read":
      return readStatement(p);
    case "write":
      return writeStatement(p);
    case "return":
      return returnStatement(p);
    default:
      return p.node(p.at("skip") ? p.take() : p.index, { kind: "empty" });
  }
}

// statements = statement {";" statement}
export function statements(p: Parser, closer: recover.Closer): Sequence {
  const list: Statement[] = [];
  do {
    const item = statement(p);
    if (item.end > item.start) list.push(item);
  } while (p.accept("semicolon") || (!p.at(closer) && recover.resumesList(p, closer, () => declaration(p))));
  const start = list[0]?.start ?? p.previousEnd;
  return { kind: "list", statements: fitted(list), start, end: list.at(-1)?.end ?? start };
}

// assignment = name ":=" expression
function assignment(p: Parser): Statement {
  const first = p.index;
  const target = p.name();
  if (!p.acceptSpelled("becomes") && !recover.assumesBecomes(p))
    return p.node(first, { kind: "loneName", name: target });
  return p.node(first, { kind: "assignment", target, value: expression(p) });
}

// call = "call" name [arguments] | name arguments
function callStatement(p: Parser): Statement {
  const first = p.index;
  if (p.accept("call") && !p.atName) return recover.missingCallee(p, first);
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
  if (p.at("semicolon") && p.peek() === "else") p.take();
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
  const [only, second] = list.statements;
  if (!second) return only ?? { kind: "empty", start: list.start, end: list.start };
  p.note("statementLists", p.tokens.span(p.tokens.indexFrom(second.start)));
  return list;
}

function close(p: Parser, opener: number, closer: "fi" | "elihw"): void {
  const isClosed = p.closers.has(opener);
  if (isClosed && p.peek() === closer) p.accept("semicolon");
  if (isClosed || (has(p.dialect, closer) && !p.dialect.rules.optionalClosers)) p.expect(closer, opener);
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

// read = "read" name | "read" "(" name {"," name} ")"
function readStatement(p: Parser): Read {
  const first = p.take();
  const open = p.index;
  const isList = p.accept("leftParen");
  if (isList) p.note("ioLists", p.tokens.span(open));
  const targets: Name[] = [];
  do {
    if (p.atName) targets.push(p.name());
    else recover.missingTarget(p, first);
  } while (isList ? p.accept("comma") : recover.listWithoutParentheses(p, first));
  if (isList) p.expect("rightParen", open);
  return p.node(first, { kind: "read", targets });
}

// write = "write" expression | "write" "(" expression "," expression {"," expression} ")"
function writeStatement(p: Parser): Write {
  const first = p.take();
  if (p.at("leftParen") && holdsList(p)) {
    p.note("ioLists");
    return p.node(first, { kind: "write", values: expressions(p) });
  }
  const values = p.atExpression ? [expression(p)] : recover.missingOutput(p, first);
  while (recover.listWithoutParentheses(p, first)) values.push(expression(p));
  return p.node(first, { kind: "write", values });
}

/** Tells `write(a, b)` from `write (a) + 1`. */
function holdsList(p: Parser): boolean {
  for (let distance = 1, depth = 1; depth > 0; distance++) {
    const role = p.peek(distance);
    if (role === "comma" && depth === 1) return true;
    if (role === "semicolon" || role === "write" || role === "eof") break;
    depth += role === "leftParen" ? 1 : role === "rightParen" ? -1 : 0;
  }
  return false;
}

// return = "return" [expression]
function returnStatement(p: Parser): Return {
  const first = p.take();
  return p.node(first, { kind: "return", value: p.atExpression ? expression(p) : undefined });
}

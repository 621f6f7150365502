// statement = [ name ":=" expression | ["call"] name [arguments] | "begin" statements "end"
//             | "if" condition "then" body ["else" body] ["fi"] | "while" condition "do" body ["elihw"]
//             | "repeat" statements "until" condition | "read" names | "write" expressions
//             | "return" [expression] | "skip" ]

import { replace } from "../../text/spans";
import { Code } from "../diagnostics/codes";
import { fix } from "../diagnostics/reporter";
import { has } from "../dialects/dialect";
import { appended, none } from "../lists";
import { call, condition, expression, startsExpression } from "./expressions";
import { readStatement, writeStatement } from "./input-output";
import type { Parser } from "./parser";
import { compound, STATEMENT_KEYWORDS, statementList } from "./sequences";
import type { Branch, If, Loop, Statement } from "./tree";

export function statement(p: Parser): Statement {
  const { start } = p;
  switch (p.role) {
    case "name":
      return nameStatement(p);
    case "call":
      return callStatement(p);
    case "begin":
      return compound(p);
    case "if":
    case "while":
    case "repeat":
      return controlStatement(p);
    case "read":
      return readStatement(p);
    case "write":
      return writeStatement(p);
    case "return": {
      p.advance();
      const value = startsExpression(p) ? expression(p) : undefined;
      return { kind: "return", start, end: p.previousEnd, value };
    }
    case "skip":
      p.advance();
      return { kind: "empty", start, end: p.previousEnd };
    default:
      return { kind: "empty", start: p.previousEnd, end: p.previousEnd };
  }
}

function nameStatement(p: Parser): Statement {
  const { start } = p;
  const next = p.peek();
  if (next !== "becomes" && next !== "equal" && p.repairTypo(STATEMENT_KEYWORDS, Code.StatementExpected)) {
    return statement(p);
  }
  const target = p.name();
  if (p.at("leftParen")) return { kind: "callStatement", start, call: call(p, target), end: p.previousEnd };
  if (!becomes(p)) {
    if (!startsExpression(p) || p.startsLine) return { kind: "loneName", start, end: target.end, name: target };
    const isKnown = p.survey.declared.has(target.text);
    const message = `Expected '${p.spell("becomes")}' after '${target.text}', but found ${p.found}.`;
    p.error(Code.BecomesExpected, message, isKnown ? p.insertion("becomes") : undefined);
    // The word may be a keyword of some other language, which the error has covered.
    if (!isKnown) return { kind: "write", start, values: [expression(p)], end: p.previousEnd };
  }
  const value = expression(p);
  return { kind: "assignment", start, end: p.previousEnd, target, value };
}

function becomes(p: Parser): boolean {
  // Where only constants take `:=`, it is still plainly an assignment, in a foreign spelling.
  if (p.at("defines")) p.retag("becomes");
  if (p.acceptAs("becomes")) return true;
  if (!p.at("equal")) return false;
  if (p.dialect.lenient && p.text === "=" && !p.survey.assignsWithBecomes) {
    p.retag("becomes");
    p.advance();
  } else
    p.substitute("becomes", Code.BecomesExpected, `'${p.text}' compares. To assign, write '${p.spell("becomes")}'.`);
  return true;
}

function callStatement(p: Parser): Statement {
  const { start, text } = p;
  p.advance();
  if (p.at("name") && startsExpression(p)) {
    return { kind: "callStatement", start, call: call(p, p.name()), end: p.previousEnd };
  }
  p.lacks(Code.CallNeedsName, `Expected the name of a procedure after '${text}', but found ${p.found}.`);
  return { kind: "empty", start, end: p.previousEnd };
}

function controlStatement(p: Parser): Statement {
  p.enter("statements");
  const result = p.at("if") ? ifStatement(p) : p.at("while") ? whileStatement(p) : repeatStatement(p);
  p.leave("statements");
  return result;
}

function ifStatement(p: Parser): If {
  const { start } = p;
  let branches: Branch[] = none();
  let openers: number[] = none();
  let otherwise: Statement | undefined;
  do {
    const { index: opener, start: branchStart } = p;
    openers = appended(openers, opener);
    p.advance();
    const test = condition(p);
    afterCondition(p, "then");
    const consequence = body(p, opener);
    branches = appended(branches, {
      kind: "branch",
      start: branchStart,
      end: p.previousEnd,
      condition: test,
      body: consequence,
    });
    if (!acceptElse(p)) break;
    if (!continuesChain(p, opener)) otherwise = body(p, opener);
  } while (!otherwise);
  for (const opener of openers.reverse()) close(p, opener, "fi");
  return { kind: "if", start, end: p.previousEnd, branches, otherwise };
}

/** Whether the `if` at the cursor is all that the `else` before it holds. */
function continuesChain(p: Parser, outer: number): boolean {
  if (!p.at("if")) return false;
  const outerFi = p.survey.closers.get(outer);
  if (outerFi === undefined) return true;
  const innerFi = p.survey.closers.get(p.index);
  return innerFi === outerFi - (p.tokens.role(outerFi - 1) === "semicolon" ? 2 : 1);
}

function acceptElse(p: Parser): boolean {
  if (p.at("semicolon") && p.peek() === "else") p.advance();
  if (!p.at("else")) return false;
  if (p.peek(-1) === "semicolon") {
    p.features.add("semicolonBeforeElse");
    if (!p.dialect.rules.semicolonBeforeElse && has(p.dialect, "else")) {
      const semicolon = p.tokens.span(p.index - 1);
      const message = `In ${p.dialect.name}, a ';' ends the whole '${p.spell("if")}', so none may precede '${p.text}'.`;
      p.reporter.error(Code.SemicolonBeforeElse, semicolon, message, fix("Remove the ';'", replace(semicolon, "")));
    }
  }
  return p.accept("else");
}

function whileStatement(p: Parser): Loop {
  const { start, index: opener } = p;
  p.advance();
  const test = condition(p);
  if (p.dialect.lenient && p.survey.hasElihw && p.at("then")) p.retag("do");
  afterCondition(p, "do");
  const repeated = body(p, opener);
  close(p, opener, "elihw");
  return { kind: "while", start, end: p.previousEnd, condition: test, body: repeated };
}

function repeatStatement(p: Parser): Loop {
  const { start } = p;
  p.advance();
  const repeated = statementList(p, "until");
  p.expect("until", Code.CloserExpected, `to close the '${p.spell("repeat")}'`);
  const test = condition(p);
  return { kind: "repeat", start, end: p.previousEnd, condition: test, body: repeated };
}

function afterCondition(p: Parser, role: "then" | "do"): void {
  if (p.acceptAs(role)) return;
  const code = role === "then" ? Code.ThenExpected : Code.DoExpected;
  const opener = p.spell(role === "then" ? "if" : "while");
  if (p.at("then") || p.at("do")) {
    p.substitute(role, code, `'${opener}' goes with '${p.spell(role)}', not with '${p.text}'.`);
    return;
  }
  // What is left of a condition such as `a < b and c` is no statement.
  const ahead = distanceTo(p, role);
  if (ahead === undefined) p.expect(role, code, `after the condition of '${opener}'`);
  else {
    p.error(code, `Expected '${p.spell(role)}', but found ${p.found}. A condition is a single comparison.`);
    p.skipUntil(() => p.at(role));
    p.advance();
  }
}

function distanceTo(p: Parser, role: "then" | "do"): number | undefined {
  for (let distance = 1; distance < 40; distance++) {
    const passed = p.peek(distance - 1);
    if (passed === "becomes" || STATEMENT_KEYWORDS.some((keyword) => keyword === passed)) break;
    if (p.peek(distance) === role) return distance;
  }
  return undefined;
}

/** What an `if` or `while` controls: one statement, or several if a `fi` or `elihw` closes it. */
function body(p: Parser, opener: number): Statement {
  const closer = p.survey.closers.get(opener);
  if (closer === undefined) return statement(p);
  const list = statementList(p, p.tokens.role(closer) === "fi" ? "fi" : "elihw");
  const [first, second] = list.statements.filter(({ start, end }) => end > start);
  if (second && has(p.dialect, "fi")) {
    const where = { start: second.start, end: p.tokens.end(p.tokens.indexFrom(second.start)) };
    p.uses(
      "statementLists",
      where,
      `lists of statements here: put them in '${p.spell("begin")}' and '${p.spell("end")}'`,
    );
  }
  return second ? list : (first ?? { kind: "empty", start: list.start, end: list.start });
}

function close(p: Parser, opener: number, role: "fi" | "elihw"): void {
  if (p.survey.closers.size === 0 && p.dialect.lenient) return;
  const isClosed = p.survey.closers.has(opener);
  if (isClosed && p.at("semicolon") && p.peek() === role) p.advance();
  const context = () => `to close the '${p.tokens.text(opener)}' of line ${p.lines.lineAt(p.tokens.start(opener)) + 1}`;
  if (isClosed && p.accept(role)) return;
  if (isClosed || (!p.dialect.lenient && has(p.dialect, role))) p.expect(role, Code.CloserExpected, context());
  else if (role === "fi" && p.dialect.lenient && p.survey.mostIfsAreClosed) {
    const message = `This '${p.tokens.text(opener)}' has no '${p.spell("fi")}', unlike most in this file.`;
    p.reporter.warn(Code.CloserExpected, p.tokens.span(opener), message, p.insertion("fi"));
  }
}

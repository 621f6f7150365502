// program   = ["program" name ";"] block "."
// block     = {constants | variables | procedure} statement
// constants = "const" name "=" number {"," name "=" number} ";"
// variables = "var" name {"," name} ";"
// procedure = "procedure" name ["(" [name {"," name}] ")"] ";" block ";"

import { replace, type Span } from "../../text/spans";
import { quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import { fix } from "../diagnostics/reporter";
import { isWord } from "../dialects/dialect";
import { appended, none } from "../lists";
import type { Role } from "../scanner/tokens";
import { closeParenthesis } from "./expressions";
import type { Parser } from "./parser";
import { compound, startsStatement, statementList } from "./sequences";
import { statement } from "./statements";
import { continuesAfter } from "./survey";
import type { Block, Constant, ConstSection, Declaration, Name, Procedure, Statement, VarSection } from "./tree";
import { newName } from "./tree";

const SECTIONS = ["const", "var", "procedure"] as const;
const startsDeclaration = (role: Role): boolean => role === "const" || role === "var" || role === "procedure";

export function program(p: Parser): Block {
  if (p.accept("program")) {
    declaredName(p);
    endDeclaration(p, "the program's name");
  }
  const main = block(p, "period");
  if (!p.accept("period")) {
    p.lacks(Code.PeriodExpected, `Expected '${p.spell("period")}' at the end of the program.`, p.insertion("period"));
  } else if (!p.at("eof")) {
    const rest = { start: p.start, end: p.tokens.end(p.tokens.count - 2) };
    p.reporter.warn(Code.TrailingText, rest, "The period ends the program, so this text is ignored.");
  }
  return main;
}

function block(p: Parser, terminator: "period" | "semicolon"): Block {
  const { start } = p;
  const outer = p.declarations;
  p.declarations = none();
  declarationPart(p);
  let body = blockBody(p);
  if (terminator === "period") body = withLeftovers(p, body);
  const { declarations } = p;
  p.declarations = outer;
  const closer = body.kind === "compound" ? p.tokens.span(p.index - 1) : p.span;
  return { kind: "block", start: Math.min(start, body.start), end: p.endFrom(body.end), declarations, body, closer };
}

function declarationPart(p: Parser): void {
  let latest = -1;
  for (;;) {
    if (p.peek() === "name") p.repairTypo(SECTIONS, Code.StatementExpected);
    const { role, span, index } = p;
    const rank = (SECTIONS as readonly Role[]).indexOf(role);
    if (rank >= 0) {
      checkOrder(p, rank, latest, span);
      latest = Math.max(latest, rank);
      p.declare(declaration(p));
    } else if (role === "semicolon" && latest >= 0 && (startsDeclaration(p.peek()) || isMainBegin(p))) {
      p.reject(Code.BadSymbolAfterProcedure, "This ';' is one too many.", fix("Remove the ';'", replace(span, "")));
    } else if (startsStatement(role) || ["semicolon", "period", "end", "eof"].includes(role)) return;
    else {
      const code = latest === 2 ? Code.BadSymbolAfterProcedure : Code.StatementExpected;
      p.error(code, `Expected a declaration or a statement, but found ${p.found}.`);
      p.skipUntil(() => p.index > index && (startsDeclaration(p.role) || p.at("begin") || p.at("period")));
    }
  }
}

const isMainBegin = (p: Parser): boolean => p.peek() === "begin" && p.depthOf("procedures") === 0;

function checkOrder(p: Parser, rank: number, latest: number, keyword: Span): void {
  const { name, rules } = p.dialect;
  if (rank < latest) {
    p.features.add("unorderedSections");
    const message = `In ${name}, constants come first, then variables, then procedures. Move this ${p.found} up.`;
    if (rules.sections !== "any") p.reporter.error(Code.MisplacedDeclaration, keyword, message);
  } else if (rank === latest && !p.at("procedure")) {
    p.features.add("repeatedSections");
    const message = `In ${name}, a block has one ${p.found}. List all its names there, separated by commas.`;
    const join = fix("Join with the section before", replace(p.tokens.span(p.index - 1), ","), replace(keyword, ""));
    if (rules.sections === "once") p.reporter.error(Code.MisplacedDeclaration, keyword, message, join);
  }
}

function declaration(p: Parser): Declaration {
  return p.at("const") ? constants(p) : p.at("var") ? variables(p) : procedure(p);
}

/** A declaration among the statements still declares, so that its names cause no more errors. */
export function strayDeclaration(p: Parser): void {
  if (p.peek() !== "name") p.reject(Code.StatementExpected, `A statement cannot start with ${p.found}.`);
  else {
    p.error(Code.MisplacedDeclaration, `Declarations come before the block's '${p.spell("begin")}'. Move this one up.`);
    p.declare(declaration(p));
  }
}

function constants(p: Parser): ConstSection {
  const { start } = p;
  let list: Constant[] = none();
  p.advance();
  do {
    const name = declaredName(p);
    if (name || p.at("equal") || p.at("becomes")) {
      defines(p);
      const value = constantValue(p);
      if (name) list = appended(list, { kind: "constant", start: name.start, end: p.previousEnd, name, value });
    }
  } while (acceptComma(p, "equal"));
  endDeclaration(p, "the constants");
  return { kind: "const", start, end: p.previousEnd, constants: list };
}

function defines(p: Parser): void {
  if (p.acceptAs("defines")) return;
  const own = p.spell("defines");
  const message = `A constant is declared with '${own}', not with '${p.text}'.`;
  if (p.at("becomes") && p.dialect.lenient) {
    const { borrowsFromC, hasElihw, assignsWithEquals } = p.survey;
    if (!borrowsFromC && !hasElihw && !assignsWithEquals) {
      p.reporter.warn(
        Code.ConstantUsesBecomes,
        p.span,
        message.replace("A ", "In most dialects a "),
        p.replacement("defines"),
      );
    }
    p.retag("defines");
    p.advance();
  } else if (p.at("becomes")) p.substitute("defines", Code.ConstantUsesBecomes, message);
  else if (p.at("equal")) p.substitute("defines", Code.ConstantNeedsEquals, message);
  else {
    const insertion = p.at("number") ? p.insertion("defines") : undefined;
    p.lacks(Code.ConstantNeedsEquals, `Expected '${own}' and the constant's value, but found ${p.found}.`, insertion);
  }
}

function constantValue(p: Parser): number {
  const sign = p.at("minus") ? -1 : 1;
  if ((p.at("minus") || p.at("plus")) && p.peek() === "number") {
    p.uses("signedFactors", p.span, "sign in a constant's value");
    p.advance();
  }
  const value = sign * Number(p.text);
  if (!p.accept("number")) p.lacks(Code.NumberExpected, `A constant's value is a number, but found ${p.found}.`);
  else if (["plus", "minus", "times", "divide", "modulo"].includes(p.role)) {
    p.error(Code.SeparatorExpected, "A constant's value is a single number, not a calculation.");
  } else return value | 0;
  skipItem(p);
  return 1;
}

function variables(p: Parser): VarSection {
  const { start } = p;
  p.advance();
  const names = nameList(p);
  endDeclaration(p, "the variables");
  return { kind: "var", start, end: p.previousEnd, names };
}

function nameList(p: Parser): Name[] {
  let names: Name[] = none();
  do {
    const name = declaredName(p);
    if (name) names = appended(names, name);
    if (name && (p.at("equal") || p.at("becomes"))) {
      p.error(Code.SeparatorExpected, "A variable has no first value. Assign to it in the block's statement.");
      skipItem(p);
    }
  } while (acceptComma(p, "comma"));
  return names;
}

function procedure(p: Parser): Procedure {
  const { start, span: keyword } = p;
  p.enter("procedures");
  const { procedureDepth } = p.dialect.limits;
  if (p.depthOf("procedures") - 1 === procedureDepth) {
    p.reporter.error(Code.TooDeep, keyword, `${p.dialect.name} nests procedures at most ${procedureDepth} deep.`);
  }
  p.advance();
  const name = declaredName(p) ?? newName("", p.previousEnd, p.previousEnd);
  let parameters: Name[] = none();
  if (p.at("leftParen")) {
    p.uses("parameters", p.span, "parameters");
    p.advance();
    if (!p.at("rightParen")) parameters = nameList(p);
    closeParenthesis(p);
  }
  endDeclaration(p, "the procedure's heading");
  const body = block(p, "semicolon");
  if (p.at("period") && continuesAfter(p.tokens, p.index)) {
    p.substitute(
      "semicolon",
      Code.SeparatorExpected,
      "A procedure ends with ';'. Only the program ends with a period.",
    );
  } else if (p.at("period")) {
    p.error(
      Code.SeparatorExpected,
      `Procedure ${quote(name.text)} must end with ';', and the main block must follow it.`,
    );
  } else if (!p.accept("semicolon"))
    p.expect("semicolon", Code.SeparatorExpected, `after procedure ${quote(name.text)}`);
  p.leave("procedures");
  return { kind: "procedure", start, end: p.endFrom(start), name, parameters, block: body };
}

function declaredName(p: Parser): Name | undefined {
  if (p.at("name") && !(p.startsLine && p.peek() === "becomes" && p.peek(-1) === "var")) return p.name();
  const isListed = ["comma", "semicolon", "equal", "rightParen"].includes(p.peek()) && !p.startsLine;
  if (isListed && isWord(p.text)) p.reject(Code.NameExpected, `${p.found} is a keyword, so it cannot be a name.`);
  else {
    p.lacks(Code.NameExpected, `Expected a name after '${p.tokens.text(p.index - 1)}', but found ${p.found}.`);
    p.accept("number");
  }
  return undefined;
}

/** A comma, or the lack of one before a name that `follower` shows to be the next of the list. */
function acceptComma(p: Parser, follower: "equal" | "comma"): boolean {
  if (p.accept("comma")) return true;
  if (!p.at("name")) return false;
  const next = p.peek();
  const continues = !p.startsLine || next === follower || (follower === "comma" && next === "semicolon");
  if (!continues) return false;
  p.lacks(Code.SeparatorExpected, `Expected ',' before ${p.found}.`, p.insertion("comma"));
  return true;
}

function skipItem(p: Parser): void {
  p.skipUntil(() => p.at("comma") || p.at("semicolon") || p.at("begin") || p.at("period") || p.startsLine);
}

function endDeclaration(p: Parser, what: string): void {
  if (p.expect("semicolon", Code.SeparatorExpected, `after ${what}`) || p.startsLine) return;
  p.skipUntil(() => p.at("semicolon") || p.at("begin") || p.at("period") || p.startsLine || startsDeclaration(p.role));
  p.accept("semicolon");
}

function blockBody(p: Parser): Statement {
  if (p.peek() !== "equal") p.repairTypo(["begin"], Code.StatementExpected);
  if (p.unclosedBegins >= 0 || p.at("begin") || !reachesSurplusEnd(p)) return statement(p);
  const begin = p.spell("begin");
  p.error(Code.Unmatched, `Expected '${begin}' here: an '${p.spell("end")}' below has none.`, p.insertion("begin"));
  p.unclosedBegins++;
  return compound(p);
}

function reachesSurplusEnd(p: Parser): boolean {
  let depth = 0;
  for (let distance = 0; depth >= 0; distance++) {
    const role = p.peek(distance);
    if (role === "eof" || role === "procedure") return false;
    depth += role === "begin" ? 1 : role === "end" ? -1 : 0;
  }
  return true;
}

/** Takes in what stands between the main statement and the period, after one error for all of it. */
function withLeftovers(p: Parser, body: Statement): Statement {
  if (p.at("period") || p.at("eof")) return body;
  const period = p.spell("period");
  if (p.at("semicolon") && (p.peek() === "eof" || p.peek() === "period")) {
    const repair = p.peek() === "eof" ? p.replacement("period") : fix("Remove the ';'", replace(p.span, ""));
    p.reject(Code.PeriodExpected, `The program ends with '${period}', not with ';'.`, repair);
    p.skipUntil(() => true);
    return body;
  }
  const advice =
    body.kind === "compound"
      ? `The '${p.spell("end")}' before this closes the main block.`
      : `Several statements need '${p.spell("begin")}' and '${p.spell("end")}' around them.`;
  p.error(Code.BadSymbolAfterBlock, `Expected '${period}', but found ${p.found}. ${advice}`);
  const statements = [body];
  p.muted = true;
  while (!p.at("period") && !p.at("eof")) {
    if (p.at("procedure")) p.declare(procedure(p));
    else for (const leftover of statementList(p, "period").statements) statements.push(leftover);
  }
  return { kind: "list", start: body.start, end: p.endFrom(body.start), statements };
}

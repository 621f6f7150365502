// statements = statement {";" statement}
// Most recovery happens here, because this is where the parser can get back on track.

import { lineEndOf } from "../../text/lines";
import { findTouching, insert, replace, type Span } from "../../text/spans";
import { Code } from "../diagnostics/codes";
import { type Details, fix } from "../diagnostics/reporter";
import type { SpelledRole } from "../dialects/dialect";
import { appended, none } from "../lists";
import type { Role } from "../scanner/tokens";
import { strayDeclaration } from "./declarations";
import type { Parser } from "./parser";
import { statement } from "./statements";
import type { Sequence, Statement } from "./tree";

// biome-ignore format: a table
export const STATEMENT_KEYWORDS: readonly SpelledRole[] = [
  "begin", "if", "while", "repeat", "call", "read", "write", "return", "skip",
];
const STATEMENT_STARTS = new Set<Role>([...STATEMENT_KEYWORDS, "name"]);
const ANCHORS = new Set<Role>([
  ...STATEMENT_KEYWORDS,
  "semicolon",
  "end",
  "until",
  "fi",
  "elihw",
  "period",
  "procedure",
]);

type Closer = "end" | "until" | "fi" | "elihw" | "period";

export const startsStatement = (role: Role): boolean => STATEMENT_STARTS.has(role);

/** "begin" statements "end". The `begin` may be missing, if the caller has said so. */
export function compound(p: Parser): Sequence {
  const begin = p.span;
  p.enter("blocks");
  p.accept("begin");
  const { statements } = statementList(p, "end", begin);
  if (!p.at("end") || isOutdented(p, begin, statements)) missingEnd(p, begin);
  else p.advance();
  p.leave("blocks");
  return { kind: "compound", start: begin.start, end: p.endFrom(begin.start), statements };
}

/** Reads statements up to a closer, and leaves that to the caller. */
export function statementList(p: Parser, closer: Closer, begin?: Span): Sequence {
  const start = p.previousEnd;
  let statements: Statement[] = none();
  const ends = () => endsList(p, closer, begin, statements);
  while (!ends()) {
    if (p.accept("semicolon")) continue;
    if (!startsStatement(p.role)) {
      skipStray(p, Code.StatementExpected);
      continue;
    }
    statements = appended(statements, statement(p));
    if (p.at("semicolon") || ends()) continue;
    if (!startsStatement(p.role) || continuesExpression(p)) skipStray(p, Code.BadSymbolAfterStatement);
    else
      p.lacks(
        Code.SemicolonExpected,
        `Expected ';' between statements, but found ${p.found}.`,
        p.insertion("semicolon"),
      );
  }
  const [first] = statements;
  return {
    kind: "list",
    start: first?.start ?? start,
    end: statements.at(-1)?.end ?? start,
    statements,
  };
}

/** A name in the middle of a line that starts no assignment, as the `b` of `x := a b`. */
const continuesExpression = (p: Parser): boolean =>
  p.at("name") && !p.startsLine && p.peek() !== "becomes" && p.peek() !== "equal" && p.peek() !== "leftParen";

function endsList(p: Parser, closer: Closer, begin: Span | undefined, statements: readonly Statement[]): boolean {
  if (p.at("name") && p.peek() !== "becomes" && p.peek() !== "equal") p.repairTypo([closer], Code.EndExpected);
  switch (p.role) {
    case "eof":
    case "procedure":
      return true;
    case "period":
      return p.index >= p.survey.lastEndPeriod || (p.peek(-1) === "end" && closer !== "period");
    case "end":
      return closer !== "period" && !(begin && isSurplusEnd(p, begin));
    case "else":
      return closer === "fi";
    case "until":
    case "fi":
    case "elihw":
      return closer === p.role;
    default:
      return begin !== undefined && isOutdented(p, begin, statements);
  }
}

/** In a file that lacks an `end`, the indentation shows where. */
function isOutdented(p: Parser, begin: Span, statements: readonly Statement[]): boolean {
  const indent = p.unclosedBegins > 0 ? p.indent : undefined;
  if (indent === undefined) return false;
  const own = p.indentOfLine(begin.start);
  if (p.at("end")) return indent < own;
  const [first] = statements;
  return indent <= own && first !== undefined && p.indentOfLine(first.start) > own;
}

function isSurplusEnd(p: Parser, begin: Span): boolean {
  return p.unclosedBegins < 0 && (p.indent ?? -1) > p.indentOfLine(begin.start) && p.peek() !== "period";
}

function missingEnd(p: Parser, begin: Span): void {
  const line = p.lines.lineAt(begin.start) + 1;
  const end = p.spell("end");
  const message = `Expected '${end}' to close the '${p.spell("begin")}' of line ${line}, but found ${p.found}.`;
  const related = { ...begin, message: `This has no '${end}'.` };
  p.lacks(Code.EndExpected, message, { ...endInsertion(p, begin), related });
  p.unclosedBegins--;
}

function endInsertion(p: Parser, begin: Span): Details {
  const line = p.lines.lineAt(p.previousEnd);
  if (line === p.lines.lineAt(begin.start) || (!p.startsLine && !p.at("eof"))) return p.insertion("end");
  const separator = startsStatement(p.role) || p.at("procedure") ? ";" : "";
  const text = lineEndOf(p.tokens.source) + p.lines.indentAt(begin.start) + p.spell("end") + separator;
  // After a comment that ends the line, but not inside one that goes on.
  const lineEnd = p.lines.endOf(line);
  const inComment = (findTouching(p.tokens.comments, lineEnd - 1)?.end ?? 0) > lineEnd;
  return fix(`Insert '${p.spell("end")}'`, insert(inComment ? p.previousEnd : lineEnd, text));
}

const OPENERS: Partial<Record<Role, SpelledRole>> = {
  end: "begin",
  else: "if",
  fi: "if",
  elihw: "while",
  until: "repeat",
};

/** Reports a token that fits nowhere, and moves on to the next statement. */
function skipStray(p: Parser, code: Code): void {
  const { role, index } = p;
  const opener = OPENERS[role];
  const removal = fix(`Remove ${p.found}`, replace(p.span, ""));
  if (role === "const" || role === "var") strayDeclaration(p);
  else if (opener) {
    const hint =
      role === "else" ? ` Several statements before it need '${p.spell("begin")}' and '${p.spell("end")}'.` : "";
    p.reject(Code.Unmatched, `This ${p.found} belongs to no '${p.spell(opener)}'.${hint}`);
    if (role === "end") p.unclosedBegins++;
    if (role === "until") p.skipUntil(() => ANCHORS.has(p.role));
  } else if (role === "period" && p.peek() === "number") {
    p.error(code, "There are no fractions, only integers.");
    p.skipUntil(() => p.index > index && ANCHORS.has(p.role));
  } else if (code === Code.BadSymbolAfterStatement && (role === "comma" || role === "period")) {
    p.substitute("semicolon", Code.SemicolonExpected, `Statements are separated by ';', not by ${p.found}.`);
  } else {
    if (role === "rightParen") p.error(Code.LeftParenExpected, "This ')' closes no '('.", removal);
    else if (code === Code.StatementExpected) p.error(code, `A statement cannot start with ${p.found}.`);
    else p.error(code, `Expected an operator, ';' or '${p.spell("end")}', but found ${p.found}.`);
    p.skipUntil(() => p.index > index && (ANCHORS.has(p.role) || (p.at("name") && p.peek() === "becomes")));
  }
}

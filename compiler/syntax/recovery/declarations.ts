// What the rules for declarations do where the text departs from them.
import { Code } from "../../diagnostics/codes";
import { fix } from "../../diagnostics/reporter";
import { isWord, spell } from "../../dialects/dialect";
import { removal } from "../../scanner/edits";
import { isSign, startsDeclaration, startsProcedure, startsStatement } from "../../scanner/roles";
import type { Cursor } from "../cursor";
import { type Block, type Declaration, type Name, newName, type Sequence, type Type } from "../tree";
import { insertion, substitute } from "./expected";

/** Skips what can start neither a declaration nor a statement, and says whether a declaration follows it. */
export function findsDeclaration(p: Cursor, earlier: readonly Declaration[]): boolean {
  if (
    startsStatement(p.role) ||
    (isSign(p.role) && p.peek() === p.role) ||
    ["do", "semicolon", "period", "end", "eof"].includes(p.role)
  )
    return false;
  const { index } = p;
  const code = earlier.at(-1)?.kind === "procedure" ? Code.BadSymbolAfterProcedure : Code.StatementExpected;
  p.error(code, `Expected a declaration or a statement, but found ${p.found}.`);
  p.skipUntil(() => p.index > index && (startsDeclaration(p.role) || p.at("begin") || p.at("period")));
  return startsDeclaration(p.role);
}

/** A name with no text stands for the one that is missing. */
export function missingName(p: Cursor): Name {
  const name = newName("", p.previousEnd, p.previousEnd);
  // A keyword on a new line may start a statement, but none goes on with `,` or `:`.
  const followers = ["comma", "colon", ...(p.startsLine ? [] : ["semicolon", "equal", "rightParen"])];
  const isListed = followers.includes(p.peek());
  if (isListed && isWord(p.text)) p.reject(Code.NameExpected, `${p.found} is a keyword, so it cannot be a name.`);
  else {
    p.lacks(Code.NameExpected, `Expected a name after ${p.quoted(p.index - 1)}, but found ${p.found}.`);
    p.accept("number");
  }
  return name;
}

export function missingType(p: Cursor): Type {
  p.lacks(Code.TypeExpected, `Expected 'integer', 'char' or 'boolean', but found ${p.found}.`);
  p.accept("name");
  return "integer";
}

export function missingValue(p: Cursor): number {
  p.lacks(Code.NumberExpected, `A constant's value is a number, but found ${p.found}.`);
  p.skipUntil(() => p.at("comma") || p.at("semicolon") || p.at("begin") || p.at("period") || p.startsLine);
  return 1;
}

/** Whether a name follows that `follower` shows to be the next of the list. */
export function missingComma(p: Cursor, follower: "equal" | "comma"): boolean {
  if (!p.at("name")) return false;
  const next = p.peek();
  const isItem = next === follower || (follower === "comma" && next === "semicolon");
  if (!isItem && (p.startsLine || (next === "becomes" && follower === "comma"))) return false;
  p.lacks(Code.SeparatorExpected, `Expected ',' before ${p.found}.`, insertion(p, "comma"));
  return true;
}

/** Takes in what stands between the main statement and the period, after one error for all of it. */
export function unendedProgram(
  p: Cursor,
  main: Block,
  statements: () => Sequence,
  declaration: () => Declaration,
): Block {
  const [period, begin, end] = (["period", "begin", "end"] as const).map((role) => spell(p.dialect, role));
  if (p.at("eof")) {
    p.lacks(Code.PeriodExpected, `Expected '${period}' at the end of the program.`, insertion(p, "period"));
    return main;
  }
  if (p.at("semicolon") && (p.peek() === "eof" || p.peek() === "period")) {
    const message = `The program ends with '${period}', not with ${p.found}.`;
    if (p.peek() === "eof") substitute(p, "period", Code.PeriodExpected, message);
    else p.reject(Code.PeriodExpected, message, fix(`Remove the ${p.found}`, ...removal(p.tokens, p.index)));
    p.accept("period");
    return main;
  }
  const advice =
    main.body.kind === "compound"
      ? "The main block ends before this."
      : `Several statements need '${begin}' and '${end}' around them.`;
  p.error(Code.BadSymbolAfterBlock, `Expected '${period}', but found ${p.found}. ${advice}`);
  p.muted = true;
  const [declarations, body] = [[...main.declarations], [main.body]];
  while (!p.at("period") && !p.at("eof")) {
    if (startsProcedure(p.role)) declarations.push(declaration());
    else for (const leftover of statements().statements) body.push(leftover);
    declarations.push(...p.strays.splice(0));
  }
  const span = { start: main.body.start, end: p.previousEnd };
  p.accept("period");
  return { ...main, end: span.end, declarations, body: { kind: "list", ...span, statements: body } };
}

// One look over the tokens before parsing, for what no single place in a file can tell.
import { type Dialect, isWord } from "../dialects/dialect";
import { Vocabulary } from "../dialects/vocabulary";
import type { Role, Tokens } from "./tokens";

export interface Survey {
  /** Every word that the file declares, in any scope. */
  readonly declared: ReadonlySet<string>;
  /** For each `if` or `while` that has one, the index of its `fi` or `elihw`. */
  readonly closers: ReadonlyMap<number, number>;
  /** How many more `begin` than `end`. */
  readonly unclosedBegins: number;
  readonly mostIfsAreClosed: boolean;
  /** Whether a finished statement assigns with `:=`. A half-typed one is no evidence. */
  readonly assignsWithBecomes: boolean;
  readonly assignsWithEquals: boolean;
  readonly hasElihw: boolean;
  /** Whether the file has spellings of the dialects that took `==`, `!=`, `%` or `//` from C. */
  readonly borrowsFromC: boolean;
  /** The index of the last period that follows an `end`, or -1. */
  readonly lastEndPeriod: number;
}

export function survey(tokens: Tokens, dialect: Dialect): Survey {
  const end = programEnd(tokens);
  const declared = declaredWords(tokens, dialect, end);
  releaseDeclaredKeywords(tokens, dialect, declared);
  return { declared, ...matchClosers(tokens, end), ...weighSpellings(tokens, end) };
}

/** The token after the final period, as far as counting `begin` and `end` can tell. */
function programEnd(tokens: Tokens): number {
  let depth = 0;
  for (let index = 0; index < tokens.count; index++) {
    const role = tokens.role(index);
    if (role === "begin") depth++;
    else if (role === "end") depth--;
    else if (role === "period" && depth <= 0 && !continuesAfter(tokens, index)) return index + 1;
  }
  return tokens.count;
}

/** Whether a period stands where a procedure's `;` belongs. */
export const continuesAfter = (tokens: Tokens, period: number): boolean =>
  tokens.role(period + 1) === "begin" || tokens.role(period + 1) === "procedure";

const AFTER_DECLARED = new Set<Role>(["comma", "semicolon", "equal", "becomes", "leftParen", "rightParen"]);

function declaredWords(tokens: Tokens, dialect: Dialect, end: number): Set<string> {
  const vocabulary = Vocabulary.of(dialect);
  const declared = new Set<string>();
  let inDeclaration = false;
  let awaitsName = false;
  for (let index = 0; index < end; index++) {
    const role = tokens.role(index);
    if (inDeclaration) {
      const text = tokens.text(index);
      const mayBeName = awaitsName && AFTER_DECLARED.has(tokens.role(index + 1)) && vocabulary.keyword(text)?.soft;
      if (role === "name" || mayBeName) {
        declared.add(text);
        awaitsName = false;
        continue;
      }
    }
    const opens = role === "const" || role === "var" || role === "procedure" || role === "program";
    if (opens) inDeclaration = !declared.has(tokens.text(index));
    else if (role === "semicolon" || role === "begin") inDeclaration = false;
    awaitsName = opens || role === "comma" || role === "leftParen";
  }
  return declared;
}

/** A soft keyword is a name if the file declares it, or assigns to it and forgot to. */
function releaseDeclaredKeywords(tokens: Tokens, dialect: Dialect, declared: ReadonlySet<string>): void {
  const vocabulary = Vocabulary.of(dialect);
  const names = new Set([...declared].filter((word) => vocabulary.keyword(word)?.soft));
  for (let index = 1; index < tokens.count; index++) {
    if (tokens.role(index) !== "becomes" || tokens.role(index - 1) === "name") continue;
    const word = tokens.text(index - 1);
    if (isWord(word) && tokens.role(index - 1) !== "const" && vocabulary.keyword(word)?.soft) names.add(word);
  }
  if (names.size === 0) return;
  for (let index = 0; index < tokens.count; index++) if (names.has(tokens.text(index))) tokens.retag(index, "name");
}

function matchClosers(tokens: Tokens, end: number) {
  const closers = new Map<number, number>();
  const open = { if: [] as number[], while: [] as number[] };
  const blocks: number[] = [];
  let unclosedBegins = 0;
  let unclosedIfs = 0;
  let closedIfs = 0;
  let lastEndPeriod = -1;
  const abandonAfter = (index: number) => {
    while ((open.if.at(-1) ?? -1) > index) open.if.pop();
    while ((open.while.at(-1) ?? -1) > index) open.while.pop();
  };
  for (let index = 0; index < end; index++) {
    const role = tokens.role(index);
    if (role === "if" || role === "while") {
      open[role].push(index);
      if (role === "if") unclosedIfs++;
    } else if (role === "begin" || role === "repeat") {
      blocks.push(index);
      if (role === "begin") unclosedBegins++;
    } else if (role === "end" || role === "until") {
      abandonAfter(blocks.pop() ?? -1);
      if (role === "end") unclosedBegins--;
      if (tokens.role(index + 1) === "period") lastEndPeriod = index + 1;
    } else if (role === "fi" || role === "elihw") {
      const opener = open[role === "fi" ? "if" : "while"].at(-1) ?? -1;
      if (opener <= (blocks.at(-1) ?? -1)) continue;
      closers.set(opener, index);
      abandonAfter(opener - 1);
      if (role === "fi") [closedIfs, unclosedIfs] = [closedIfs + 1, unclosedIfs - 1];
    }
  }
  return { closers, unclosedBegins, lastEndPeriod, mostIfsAreClosed: closedIfs > unclosedIfs };
}

const OPERAND_STARTS = new Set<Role>(["name", "number", "leftParen", "minus", "plus"]);

function weighSpellings(tokens: Tokens, end: number) {
  let inConstants = false;
  let inCondition = false;
  let assignsWithBecomes = false;
  let assignsWithEquals = false;
  let hasElihw = false;
  let borrowsFromC = tokens.comments.some(({ open }) => open === "//");
  for (let index = 0; index < end; index++) {
    const role = tokens.role(index);
    if (role === "name" || role === "number") continue;
    if (role === "const") inConstants = true;
    else if (role === "if" || role === "while" || role === "until") inCondition = true;
    else if (role === "then" || role === "do") inCondition = false;
    else if (role === "semicolon" || role === "begin") inConstants = inCondition = false;
    else if (role === "elihw") hasElihw = true;
    else if (role === "becomes" && !assignsWithBecomes && !inConstants && !inCondition) {
      const next = tokens.role(index + 2);
      const startsNextStatement = next === "becomes" || next === "equal";
      assignsWithBecomes = OPERAND_STARTS.has(tokens.role(index + 1)) && !startsNextStatement;
    } else if (role === "equal" || role === "notEqual" || role === "modulo") {
      borrowsFromC ||= ["==", "!=", "%"].includes(tokens.text(index));
      assignsWithEquals ||= role === "equal" && !inConstants && !inCondition;
    }
  }
  return { assignsWithBecomes, assignsWithEquals: assignsWithEquals && !assignsWithBecomes, hasElihw, borrowsFromC };
}

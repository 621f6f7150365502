// One look over the tokens before parsing, for what no single place in a file can tell.
import type { Dialect } from "../dialects/dialect";
import { Vocabulary } from "../dialects/vocabulary";
import type { Role, Tokens } from "../scanner/tokens";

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
  const { end, ...blocks } = countBlocks(tokens);
  const declared = settleNames(tokens, dialect, end);
  const hasClosers = tokens.has("fi") || tokens.has("elihw");
  return { declared, ...blocks, ...matchClosers(tokens, hasClosers ? end : 0), ...weighSpellings(tokens, end) };
}

/** `end` is the token after the final period, as far as counting `begin` and `end` can tell. */
function countBlocks(tokens: Tokens) {
  let unclosedBegins = 0;
  let lastEndPeriod = -1;
  for (let index = 0; index < tokens.count; index++) {
    const role = tokens.role(index);
    if (role === "begin") unclosedBegins++;
    else if (role === "end") unclosedBegins--;
    else if (role === "period") {
      if (tokens.role(index - 1) === "end") lastEndPeriod = index;
      if (unclosedBegins <= 0 && !continuesAfter(tokens, index))
        return { end: index + 1, unclosedBegins, lastEndPeriod };
    }
  }
  return { end: tokens.count, unclosedBegins, lastEndPeriod };
}

/** Whether a period stands where a procedure's `;` belongs. */
export const continuesAfter = (tokens: Tokens, period: number): boolean =>
  tokens.role(period + 1) === "begin" || tokens.role(period + 1) === "procedure";

const AFTER_DECLARED = new Set<Role>(["comma", "semicolon", "equal", "becomes", "leftParen", "rightParen"]);

/** Collects the declared words. A soft keyword becomes a name if the file declares it, or assigns to it and forgot to. */
function settleNames(tokens: Tokens, dialect: Dialect, end: number): Set<string> {
  const vocabulary = Vocabulary.of(dialect);
  const declared = new Set<string>();
  const released = new Set<string>();
  const isSoft = (index: number) => vocabulary.keyword(tokens.text(index))?.soft === true;
  let inDeclaration = false;
  let previous: Role = "eof";
  for (let index = 0; index < end; index++) {
    let role = tokens.role(index);
    if (inDeclaration) {
      const awaitsName = previous === "comma" || previous === "leftParen" || opensDeclaration(previous);
      if (role !== "name" && awaitsName && AFTER_DECLARED.has(tokens.role(index + 1)) && isSoft(index)) {
        released.add(tokens.text(index));
        role = "name";
      }
      if (role === "name") declared.add(tokens.text(index));
      inDeclaration = role !== "semicolon" && role !== "begin";
    } else if (role === "becomes" && previous !== "name" && isSoft(index - 1)) released.add(tokens.text(index - 1));
    else
      inDeclaration =
        opensDeclaration(role) && !released.has(tokens.text(index)) && tokens.role(index + 1) !== "becomes";
    previous = role;
  }
  for (let index = 0; released.size > 0 && index < tokens.count; index++) {
    if (released.has(tokens.text(index))) tokens.retag(index, "name");
  }
  return declared;
}

const opensDeclaration = (role: Role): boolean =>
  role === "var" || role === "procedure" || role === "const" || role === "program";

export function matchClosers(tokens: Tokens, end: number) {
  const closers = new Map<number, number>();
  const open = { if: [] as number[], while: [] as number[] };
  const blocks: number[] = [];
  let unclosedIfs = 0;
  let closedIfs = 0;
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
    } else if (role === "end" || role === "until") {
      abandonAfter(blocks.pop() ?? -1);
    } else if (role === "fi" || role === "elihw") {
      const opener = open[role === "fi" ? "if" : "while"].at(-1) ?? -1;
      if (opener <= (blocks.at(-1) ?? -1)) continue;
      closers.set(opener, index);
      abandonAfter(opener - 1);
      if (role === "fi") [closedIfs, unclosedIfs] = [closedIfs + 1, unclosedIfs - 1];
    }
  }
  return { closers, mostIfsAreClosed: closedIfs > unclosedIfs };
}

const OPERAND_STARTS = new Set<Role>(["name", "number", "leftParen", "minus", "plus"]);

function weighSpellings(tokens: Tokens, end: number) {
  let inConstants = false;
  let inCondition = false;
  let assignsWithBecomes = false;
  let assignsWithEquals = false;
  for (let index = 0; index < end && !assignsWithBecomes; index++) {
    const role = tokens.role(index);
    if (role === "const") inConstants = true;
    else if (role === "if" || role === "while" || role === "until") inCondition = true;
    else if (role === "then" || role === "do") inCondition = false;
    else if (role === "semicolon" || role === "begin") inConstants = inCondition = false;
    else if (role === "equal") assignsWithEquals ||= !inConstants && !inCondition;
    else if (role === "becomes" && !inConstants && !inCondition) {
      const next = tokens.role(index + 2);
      const startsNextStatement = next === "becomes" || next === "equal";
      assignsWithBecomes = OPERAND_STARTS.has(tokens.role(index + 1)) && !startsNextStatement;
    }
  }
  const isFromC = (text: string) => text === "==" || text === "!=" || text === "%";
  const borrowsFromC =
    (["equal", "notEqual", "modulo"] as const).some((role) => tokens.has(role, isFromC)) ||
    tokens.comments.some(({ open }) => open === "//");
  return {
    assignsWithBecomes,
    assignsWithEquals: assignsWithEquals && !assignsWithBecomes,
    hasElihw: tokens.has("elihw"),
    borrowsFromC,
  };
}

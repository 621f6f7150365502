// Text to tree: scan, survey, parse. Only a text with mistakes is then mended and parsed again.
import { Code } from "../diagnostics/codes";
import { MAX_DIAGNOSTICS } from "../diagnostics/limits";
import { type Diagnostic, Reporter } from "../diagnostics/reporter";
import type { Dialect } from "../dialects/dialect";
import { extend } from "../dialects/presets";
import { Vocabulary } from "../dialects/vocabulary";
import { tokenize } from "../scanner/lexer";
import { tokenizeP } from "../scanner/p-lexer";
import { precedesStatement } from "../scanner/roles";
import type { Tokens } from "../scanner/tokens";
import { readBrackets } from "../survey/additions";
import { programEnd, survey } from "../survey/survey";
import { Cursor, type Uses } from "./cursor";
import { program } from "./grammar/declarations";
import { call, condition } from "./grammar/expressions";
import { programOfP } from "./grammar/p-language";
import { Parser } from "./grammar/parser";
import { statements } from "./grammar/statements";
import { checkComments } from "./recovery/comments";
import { findHabits } from "./recovery/habits";
import type { Mend, Reading } from "./recovery/mend";
import { type Attempt, searchMends } from "./recovery/search";
import type { Block, Expression } from "./tree";

export interface Syntax {
  /** As they are in the text. The tree may be that of a mended copy. */
  readonly tokens: Tokens;
  /** How many tokens belong to the program. The rest follow its end, and are ignored. */
  readonly programLength: number;
  readonly tree: Block;
  /** The chosen dialect as this file uses it. */
  readonly dialect: Dialect;
  readonly diagnostics: readonly Diagnostic[];
  readonly uses: Uses;
  /** False if the parser stopped at the nesting limit. */
  readonly isWhole: boolean;
}

/** It never fails: any text gives a tree. */
export function parse(source: string, chosen: Dialect, silenced: ReadonlySet<Code>): Syntax {
  const lexical = new Reporter(silenced);
  const isP = chosen.language === "p";
  const tokens = isP ? tokenizeP(source, lexical) : tokenize(source, chosen, lexical);
  const reading = { tokens, ...(isP ? { dialect: chosen, declared: new Set<string>() } : survey(tokens, chosen)) };
  const { attempt, mends } = mended(attemptOn(reading));
  const { tree, cursor } = attempt;

  // Without its period the program has no end, so whatever follows counts.
  const hasEnded = !cursor.at("eof") || tokens.role(tokens.count - 2) === (isP ? "rightParen" : "period");
  // An error that was kept quiet as an echo needs the one that it echoed.
  const isSilentlyWrong = cursor.hasFailed && !cursor.reporter.hasErrors;
  const end = hasEnded && !isSilentlyWrong ? cursor.previousEnd : source.length;
  if (!isP)
    checkComments(
      { ...reading, vocabulary: Vocabulary.of(chosen) },
      end,
      (text) => readsAsStatements(text, chosen, reading),
      lexical,
    );
  if (!cursor.at("eof")) {
    const rest = { start: cursor.start, end: tokens.end(tokens.count - 2) };
    lexical.warn(
      Code.TrailingText,
      rest,
      `${isP ? "RESULT" : "The period"} ends the program, so this text is ignored.`,
    );
  }
  const found = [...lexical.diagnostics, ...mends.slice(0, MAX_DIAGNOSTICS + 1).map((mend) => mend.diagnose(tree))];
  const diagnostics = [
    ...found.filter(({ start, code }) => start < end || code === Code.TrailingText),
    ...cursor.reporter.diagnostics,
  ];
  const programLength = cursor.at("eof") ? tokens.count - 1 : tokens.indexFrom(cursor.start);
  return {
    tokens,
    programLength,
    tree,
    dialect: reading.dialect,
    diagnostics,
    uses: cursor.uses,
    isWhole: !cursor.gaveUp,
  };
}

function attemptOn(reading: Reading): Attempt {
  const { tokens, dialect } = reading;
  if (dialect.language === "p") {
    const cursor = new Cursor(tokens, dialect);
    return { reading, cursor, tree: programOfP(cursor) };
  }
  const cursor = new Parser(tokens, dialect);
  return { reading, cursor, tree: program(cursor) };
}

/** Habits are certain, so they are mended first. What then remains is a matter for the search. */
function mended(first: Attempt): { attempt: Attempt; mends: Mend[] } {
  const { reading, cursor } = first;
  const { tokens, dialect } = reading;
  const habits = cursor.gaveUp ? [] : findHabits(reading, suspectRanges(first));
  const second = habits.length === 0 ? first : attemptOn({ ...reading, tokens: tokens.spliced(habits) });
  if (dialect.language === "p") return { attempt: second, mends: habits };
  const { attempt, mends } = searchMends(second, attemptOn);
  return { attempt, mends: [...habits, ...mends] };
}

/** The statements that hold something that the parser stumbled on, cannot read, or does not know. */
function suspectRanges({ reading: { tokens, declared, dialect }, cursor }: Attempt): [number, number][] {
  const isP = dialect.language === "p";
  const isOdd = ({ role, text }: { role: string; text: string }) =>
    role === "curlyQuotes" || role === "stranger" || (role === "name" && !isP && !declared.has(text));
  const odd = new Set(tokens.kinds.filter(isOdd).map(({ text }) => text));
  if (odd.size === 0 && cursor.stumbles.length === 0) return [];
  const end = isP ? tokens.count : Math.max(cursor.index, programEnd(tokens));
  const stumbles = new Set(cursor.stumbles);
  const ranges: [number, number][] = [];
  for (let index = 0, start = 0, isSuspect = false; index < end; index++) {
    isSuspect ||= stumbles.has(index) || (odd.has(tokens.text(index)) && isOdd(tokens.at(index)));
    if (index < end - 1 && !precedesStatement(tokens.role(index))) continue;
    const last = ranges.at(-1);
    if (isSuspect && last?.[1] === start) last[1] = index + 1;
    else if (isSuspect) ranges.push([start, index + 1]);
    [start, isSuspect] = [index + 1, false];
  }
  return ranges;
}

/** Prose can parse too, as `read input` does, but it names things that the program does not declare. */
function readsAsStatements(text: string, chosen: Dialect, { dialect, declared }: Reading): boolean {
  const tokens = tokenize(text, chosen, new Reporter());
  for (let index = 0; index < tokens.count; index++) if (declared.has(tokens.text(index))) tokens.retag(index, "name");
  const p = new Parser(tokens, dialect);
  const list = statements(p, "end").statements;
  const known = new Set([...declared].map((name) => name.toLowerCase()));
  const isKnown = tokens.kinds.every(({ role, text: word }) => role !== "name" || known.has(word.toLowerCase()));
  return p.at("eof") && p.stumbles.length === 0 && isKnown && list.some(({ kind }) => kind !== "loneName");
}

/** An expression or a condition on its own, or what is wrong with it. `isName` overrules the keywords. */
export function parseValue(
  text: string,
  chosen: Dialect,
  isName: (word: string) => boolean,
  hasArrays: boolean,
): Expression | string {
  const lexical = new Reporter();
  // After `if`, the lexer reads `#` as not-equal.
  const scanned = tokenize(`${chosen.spellings.if[0]} ${text}`, chosen, lexical);
  const declared = new Set(scanned.kinds.map((kind) => kind.text).filter(isName));
  for (let index = 1; index < scanned.count; index++)
    if (declared.has(scanned.text(index))) scanned.retag(index, "name");
  if (hasArrays) readBrackets(scanned);
  const dialect = extend(survey(scanned, chosen).dialect, { rules: { booleans: true } });
  const habits = findHabits({ tokens: scanned, dialect, declared }, [[1, scanned.count]]);
  const p = new Parser(scanned.spliced(habits), dialect);
  p.take();
  // A statement such as `call p` has no parentheses, so no rule of expressions reads it.
  const isCallStatement = p.peek() === "name" && p.peek(2) === "eof" && p.accept("call");
  const tree = isCallStatement ? call(p) : condition(p);
  const nothing = p.node(0, { kind: "block", declarations: [], body: p.node(0, { kind: "empty" }), closer: undefined });
  const errors = [...lexical.diagnostics, ...habits.map((habit) => habit.diagnose(nothing)), ...p.reporter.diagnostics];
  const [error] = errors;
  if (scanned.kinds.some(({ role }) => role === "becomes") || p.uses.has("incrementValues"))
    return "An expression cannot assign. To compare, write '='. To change a variable, use the Variables view.";
  if (error) return error.message.replace("the end of the file", "nothing");
  return p.at("eof") ? tree : `Expected an operator, but found ${p.found}.`;
}

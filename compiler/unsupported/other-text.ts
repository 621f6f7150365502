// Tells a program with mistakes from a text that is no PL/0 at all: another language, a grammar, prose or a listing.
import { Code } from "../diagnostics/codes";
import { isParticle, isWord, SPELLED_ROLES, spells } from "../dialects/dialect";
import { AUTO } from "../dialects/presets";
import { endsOperand, followsStatement, startsDeclaration, startsStatement } from "../scanner/roles";
import type { SuspectFile } from "./suspect-file";

/** More than any few mistakes can spoil. */
const MIN_ALIEN_LINES = 8;
const MIN_ALIEN_SHARE = 0.4;
/** A file that is nearly all alien needs fewer. */
const FEW_ALIEN_LINES = 3;
const MOST = 0.8;

/** So many lines with errors that nothing can mend are no slips. */
const MIN_BROKEN_LINES = 12;
const MIN_BROKEN_SHARE = 0.25;

// biome-ignore format: a table
const UNREADABLE = new Set([
  Code.NameExpected, Code.SeparatorExpected, Code.StatementExpected, Code.BecomesExpected, Code.BadSymbolAfterStatement,
  Code.OperandExpected, Code.ExpressionExpected, Code.InvalidCharacter, Code.Unmatched, Code.MarkExpected, Code.TypeExpected,
]);

/** Whether the parser could make no sense of a large part of the lines. */
export function isMostlyBroken({ errors, tokens, length }: SuspectFile): boolean {
  // The fix for a word that lacks its `:=` is only a guess.
  const unmended = errors.filter(({ code, fixes, about }) => UNREADABLE.has(code) && (!fixes || about !== undefined));
  const { size } = new Set(unmended.map(({ start }) => tokens.lines.lineAt(start)));
  return size >= MIN_BROKEN_LINES && size >= MIN_BROKEN_SHARE * tokens.lines.lineAt(tokens.start(length));
}

const PARTICLES = SPELLED_ROLES.filter(isParticle);

/** The first token of the first alien line, if so many are alien that the file is no program. */
export function firstAlienLine(file: SuspectFile): number | undefined {
  const { length } = file;
  // A program may be followed by notes.
  const end =
    opensAsProgram(file) && hasKeyword(file, file.programLength) ? Math.min(length, file.programLength) : length;
  const alien = new Set<number>();
  let [lines, first] = [0, 0];
  for (let index = 0; index < end; index++) {
    if (!file.continuesLine(index)) [lines, first] = [lines + 1, index];
    if (isAlien(file, index)) alien.add(first);
  }
  if (!hasKeyword(file, end) && lines > FEW_ALIEN_LINES) return 0;
  const share = alien.size / lines;
  const isMostly = share >= MOST && alien.size >= FEW_ALIEN_LINES && !opensAsProgram(file);
  return isMostly || (share >= MIN_ALIEN_SHARE && alien.size >= MIN_ALIEN_LINES) ? [...alien][0] : undefined;
}

const isKeyword = ({ tokens }: SuspectFile, index: number): boolean =>
  tokens.role(index) !== "name" && (startsStatement(tokens.role(index)) || startsDeclaration(tokens.role(index)));

function hasKeyword(file: SuspectFile, end: number): boolean {
  for (let index = 0; index < end; index++)
    if (file.tokens.text(index) === ":=" || (isKeyword(file, index) && file.tokens.text(index + 1) !== "="))
      return true;
  return false;
}

const isOddWord = (file: SuspectFile, index: number): boolean =>
  file.isUnknownWord(index) && !PARTICLES.some((each) => spells(AUTO, each, file.tokens.text(index)));

const isOddOperand = (file: SuspectFile, index: number): boolean =>
  isOddWord(file, index) || file.tokens.role(index) === "number" || file.tokens.role(index) === "string";

/** Whether a token stands where no dialect, and no common mistake, puts one. */
function isAlien(file: SuspectFile, index: number): boolean {
  const { tokens } = file;
  const role = tokens.role(index);
  if (role === "stranger") return true;
  if (!file.continuesLine(index)) {
    const before = tokens.role(index - 1);
    const mayStartStatement = index === 0 || endsOperand(before) || followsStatement(before);
    if (isOddWord(file, index))
      return (
        mayStartStatement &&
        !/^(?:becomes|equal|leftParen|leftBracket|lessEqual|comma|semicolon)$/.test(tokens.role(index + 1))
      );
    if (file.hasCase && (role === "number" || role === "string")) return false;
    return mayStartStatement && /^(?:number|string|leftParen|less|lessEqual|colon|equal)$/.test(role);
  }
  return isOddOperand(file, index) && isOddOperand(file, index - 1);
}

/** Whether the file's first line can be a program's, be it mistyped or half typed. */
export function opensAsProgram(file: SuspectFile): boolean {
  const { tokens, errors } = file;
  const [first, second] = [tokens.role(0), tokens.role(1)];
  if (first === "program") return second === "name" || !file.continuesLine(1) || second === "semicolon";
  if (isKeyword(file, 0) || first === "do" || first === "eof") return true;
  // One stray mark is a mistake.
  if (first !== "name")
    return first !== "number" && (second === "program" || (isKeyword(file, 1) && isWord(tokens.text(1))));
  if (/^(?:becomes|equal|leftParen|leftBracket|lessEqual|semicolon)$/.test(second)) return true;
  const isMended = errors.some(
    ({ start, code, fixes }) => start === tokens.start(0) && code === Code.StatementExpected && fixes,
  );
  return (
    isMended ||
    (file.isSlip(0) &&
      (!file.continuesLine(1) || isKeyword(file, 1) || /^(?:comma|semicolon|equal)$/.test(tokens.role(2))))
  );
}

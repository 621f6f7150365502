// What a sign can ask of the place where its pattern matches.
import { Code } from "../diagnostics/codes";
import { endsOperand, followsStatement, opensCondition, precedesStatement, startsProcedure } from "../scanner/roles";
import type { Tokens } from "../scanner/tokens";
import type { Sign } from "./signs";

type Test = NonNullable<Sign["holds"]>;

const MAX_STATEMENT_LENGTH = 40;

/** A habit such as `endif` has a better error, with a fix. */
export const isNewWord: Test = (tokens, index, file) =>
  file.isUnknownWord(index) &&
  /^\p{L}{2}/u.test(tokens.text(index)) &&
  !file.isSlip(index) &&
  !file.errors.some(({ code, start }) => code === Code.ForeignHabit && start === tokens.start(index));
export const followsOperand: Test = (tokens, index, file) =>
  endsOperand(tokens.role(index - 1)) && file.continuesLine(index);
export const precedesOperand: Test = (tokens, index, file) =>
  /^(?:name|number|string|leftParen)$/.test(tokens.role(index + 1)) && file.continuesLine(index + 1);
export const isGlued: Test = (tokens, index) => tokens.isGlued(index + 1);
export const isGluedTwice: Test = (tokens, index) => tokens.isGlued(index + 1) && tokens.isGlued(index + 2);
export const all =
  (...tests: Test[]): Test =>
  (...place) =>
    tests.every((test) => test(...place));

/** A variable that was never declared is also assigned or read somewhere. A keyword only ever starts a statement. */
export const isNoVariable: Test = (tokens, index, file) => {
  for (let other = 0; other < file.length; other++) {
    if (tokens.text(other) !== tokens.text(index)) continue;
    const isOpening = precedesStatement(tokens.role(other - 1)) || tokens.startsLine(other);
    if (tokens.role(other + 1) === "becomes" || !(isOpening || tokens.role(other - 1) === "end")) return false;
  }
  return true;
};

export const precedesWord: Test = (tokens, index, file) =>
  file.continuesLine(index + 1) &&
  /^[\p{L}\d"']/u.test(tokens.text(index + 1)) &&
  !followsStatement(tokens.role(index + 1));

/** Wherever a word stands, it follows an operand or a `)`, as no name can. */
export const isNoOperand: Test = (tokens, index, file) => {
  for (let other = 0; other < file.length; other++)
    if (tokens.text(other) === tokens.text(index) && !followsOperand(tokens, other, file)) return false;
  return tokens.role(index + 1) !== "becomes";
};

export const follows =
  (roles: RegExp, distance = 1): Test =>
  (tokens, index) =>
    roles.test(tokens.role(index - distance));

export const isOutsideCondition: Test = (tokens, index) => {
  let before = index;
  while (before > index - MAX_STATEMENT_LENGTH && !precedesStatement(tokens.role(before - 1))) before--;
  return !opensCondition(tokens.role(before));
};

export const hasColonNext: Test = (tokens, index, file) => {
  let next = index + 1;
  while (!/^(?:colon|semicolon|becomes)$/.test(tokens.role(next)) && file.continuesLine(next)) next++;
  return tokens.role(next) === "colon";
};

export const namesBlock: Test = (tokens, index, file) => {
  for (let other = 0; other < index; other++)
    if (
      (startsProcedure(tokens.role(other)) || tokens.role(other) === "program") &&
      tokens.text(other + 1) === tokens.text(index + 1)
    )
      return file.continuesLine(index + 1);
  return false;
};

export function openerOfLine(tokens: Tokens, from: number) {
  let index = from;
  while (index > Math.max(0, from - MAX_STATEMENT_LENGTH) && !tokens.startsLine(index)) index--;
  return tokens.role(index);
}

export const endsHeading: Test = (tokens, index) => {
  const opener = openerOfLine(tokens, index);
  return tokens.startsLine(index + 1) && (opensCondition(opener) || startsProcedure(opener) || opener === "else");
};

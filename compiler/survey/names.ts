import { type Dialect, isWord } from "../dialects/dialect";
import { Vocabulary } from "../dialects/vocabulary";
import { startsDeclaration } from "../scanner/roles";
import type { Role, Tokens } from "../scanner/tokens";

// biome-ignore format: a table
const AFTER_DECLARED = new Set<Role>([
  "comma", "semicolon", "equal", "becomes", "leftParen", "rightParen", "colon", "lessEqual",
]);

/** Whether another list of variables follows a `;`: several names, or some with a type. */
export function startsGroup(tokens: Tokens, first: number): boolean {
  let index = first;
  const isName = (at: number) => isWord(tokens.text(at)) && !startsDeclaration(tokens.role(at));
  while (isName(index) && tokens.role(index + 1) === "comma") index += 2;
  const next = tokens.role(index + 1);
  return isName(index) && (next === "colon" ? isWord(tokens.text(index + 2)) : next === "semicolon" && index > first);
}

const opensDeclaration = (role: Role): boolean => startsDeclaration(role) || role === "program";

/** Collects the declared words. A soft keyword becomes a name if the file declares it, or assigns to it and forgot to. */
export function settleNames(tokens: Tokens, dialect: Dialect, end: number): Set<string> {
  const vocabulary = Vocabulary.of(dialect);
  const declared = new Set<string>();
  const released = new Set<string>();
  const isSoft = (index: number) => vocabulary.keyword(tokens.text(index))?.soft === true;
  let [inDeclaration, isVariables, depth] = [false, false, 0];
  let previous: Role = "eof";
  for (let index = 0; index < end; index++) {
    let role = tokens.role(index);
    if (inDeclaration) {
      const followsType =
        previous === "name" && opensDeclaration(tokens.role(index - 2)) && tokens.role(index - 2) !== "program";
      const opensItem = previous === "comma" || previous === "leftParen" || previous === "semicolon";
      const awaitsName = opensItem || followsType || opensDeclaration(previous);
      if (role !== "name" && awaitsName && AFTER_DECLARED.has(tokens.role(index + 1)) && isSoft(index)) {
        released.add(tokens.text(index));
        role = "name";
      }
      if (role === "name") declared.add(tokens.text(index));
      depth += role === "leftParen" ? 1 : role === "rightParen" ? -1 : 0;
      if (role === "var" || role === "procedure") isVariables = role === "var" && depth === 0;
      const goesOn = role === "semicolon" && (depth > 0 || (isVariables && startsGroup(tokens, index + 1)));
      inDeclaration = role === "semicolon" ? goesOn && tokens.role(index + 1) !== "begin" : role !== "begin";
    } else if (role === "becomes" && previous !== "name" && isSoft(index - 1)) released.add(tokens.text(index - 1));
    else if (opensDeclaration(role) && !released.has(tokens.text(index)) && tokens.role(index + 1) !== "becomes")
      [inDeclaration, isVariables, depth] = [true, role === "var", 0];
    previous = role;
  }
  for (let index = 0; released.size > 0 && index < tokens.count; index++) {
    if (released.has(tokens.text(index))) tokens.retag(index, "name");
  }
  return declared;
}

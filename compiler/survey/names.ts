import type { Dialect } from "../dialects/dialect";
import { Vocabulary } from "../dialects/vocabulary";
import { startsDeclaration } from "../scanner/roles";
import type { Role, Tokens } from "../scanner/tokens";

const AFTER_DECLARED = new Set<Role>(["comma", "semicolon", "equal", "becomes", "leftParen", "rightParen"]);

const opensDeclaration = (role: Role): boolean => startsDeclaration(role) || role === "program";

/** Collects the declared words. A soft keyword becomes a name if the file declares it, or assigns to it and forgot to. */
export function settleNames(tokens: Tokens, dialect: Dialect, end: number): Set<string> {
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

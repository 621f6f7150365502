// Some courses declare as C does. A type and `&` mean nothing to the lexer, so their places must tell.
import { spells } from "../dialects/dialect";
import { AUTO } from "../dialects/presets";
import { startsProcedure, TYPES } from "../scanner/roles";
import type { Tokens } from "../scanner/tokens";

export const typeSpelled = (text: string) => TYPES.find((type) => spells(AUTO, type, text));

/** Finds the type that opens `char c;`, and the mark in `procedure p(&n)`. */
export function readDeclarationsOfC(tokens: Tokens, end: number): void {
  if (!tokens.kinds.some(({ role, text }) => text === "&" || (role === "name" && typeSpelled(text)))) return;
  for (let index = 0, place: "block" | "heading" | "parameters" = "block"; index < end; index++) {
    const [before, role] = [tokens.role(index - 1), tokens.role(index)];
    if (startsProcedure(role)) place = "heading";
    else if (role === "leftParen" && place === "heading") place = "parameters";
    else if (role === "rightParen" || role === "begin" || (role === "semicolon" && place === "heading"))
      place = "block";
    else if (tokens.role(index + 1) !== "name" || tokens.startsLine(index + 1)) continue;
    else if (place === "parameters") {
      if (tokens.text(index) === "&" && /^(?:leftParen|comma|semicolon|var)$/.test(before))
        tokens.retag(index, "ampersand");
    } else if (role === "name" && /^(?:semicolon|eof)$/.test(before) && typeSpelled(tokens.text(index))) {
      if (/^[,;[]$/.test(tokens.text(index + 2))) tokens.retag(index, "sectionType");
    }
  }
}

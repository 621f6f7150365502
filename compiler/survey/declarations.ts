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
    const role = tokens.role(index);
    if (startsProcedure(role)) place = "heading";
    else if (role === "leftParen" && place === "heading") place = "parameters";
    else if (role === "rightParen" || role === "begin" || (role === "semicolon" && place === "heading"))
      place = "block";
    else if (place === "parameters" && marksReference(tokens, index)) tokens.retag(index, "ampersand");
    else if (place !== "parameters" && opensSection(tokens, index)) tokens.retag(index, "sectionType");
  }
}

const precedesName = (tokens: Tokens, index: number): boolean =>
  tokens.role(index + 1) === "name" && !tokens.startsLine(index + 1);

const marksReference = (tokens: Tokens, index: number): boolean =>
  tokens.text(index) === "&" &&
  /^(?:leftParen|comma|semicolon|var)$/.test(tokens.role(index - 1)) &&
  precedesName(tokens, index);

const opensSection = (tokens: Tokens, index: number): boolean =>
  tokens.role(index) === "name" &&
  precedesName(tokens, index) &&
  /^(?:semicolon|rightParen|eof)$/.test(tokens.role(index - 1)) &&
  typeSpelled(tokens.text(index)) !== undefined &&
  /^[,;[]$/.test(tokens.text(index + 2));

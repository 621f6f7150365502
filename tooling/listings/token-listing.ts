// Tokens as each machine's course prints them, with its numbers.

import { ADDED_ROLES, type Analysis, PARTICLE_ROLES, type Role, typeSpelled } from "../../compiler";
import { left, underlined } from "../../machine/formats/listing";
import type { Model } from "../../machine/models";
import { printable } from "../../text/words";

/** They come last, so that no other role's number moves. */
const LATER_ROLES: readonly Role[] = ["case", "when", "default", "endcase", "ampersand", "elif"];

/** From 2 to 34 as the manuals number them. The roles that no manual has follow, as they do after any course's list. */
// biome-ignore format: a table
const NUMBERED: readonly (readonly [Role, string])[] = [
  ["eof", "nul"], ["name", "ident"], ["number", "number"], ["plus", "plus"], ["minus", "minus"], ["times", "mult"],
  ["divide", "slash"], ["odd", "odd"], ["equal", "eq"], ["notEqual", "neq"], ["less", "les"], ["lessEqual", "leq"],
  ["greater", "gtr"], ["greaterEqual", "geq"], ["leftParen", "lparent"], ["rightParen", "rparent"], ["comma", "comma"],
  ["semicolon", "semicolon"], ["period", "period"], ["becomes", "becomes"], ["begin", "begin"], ["end", "end"],
  ["if", "if"], ["then", "then"], ["while", "while"], ["do", "do"], ["call", "call"], ["const", "const"],
  ["var", "var"], ["procedure", "proc"], ["write", "write"], ["read", "read"], ["else", "else"], ["return", "return"],
  ["modulo", "mod"], ["even", "even"], ["fi", "fi"], ["elihw", "elihw"], ["repeat", "repeat"], ["until", "until"],
  ["skip", "skip"], ["program", "program"], ["result", "result"], ["succ", "succ"], ["pred", "pred"],
  ["string", "string"], ["leftBracket", "lbracket"], ["rightBracket", "rbracket"], ["colon", "colon"], ["range", "range"],
  ...[...[...ADDED_ROLES, ...PARTICLE_ROLES].filter((role) => !LATER_ROLES.includes(role)), ...LATER_ROLES].map((role) => [role, role.toLowerCase()] as const),
];

export const STEMS = new Map(NUMBERED);

function numberOf(role: Role, { tokens }: Model): number {
  if (tokens.includes(role)) return tokens.indexOf(role) + 1;
  const unlisted = NUMBERED.filter(([other]) => other !== "eof" && !tokens.includes(other));
  const place = unlisted.findIndex(([other]) => other === role);
  return place < 0 ? 1 : tokens.length + place + 1;
}

export interface ListedToken {
  readonly text: string;
  readonly number: number;
  readonly symbol: string;
  /** The text again, for a name or a number. */
  readonly value: string[];
}

export function listToken({ tokens, model }: Analysis, index: number): ListedToken {
  const text = printable(tokens.text(index));
  const own = tokens.role(index);
  const tagged = own === "labelColon" ? "colon" : (own === "sectionType" && typeSpelled(text)) || own;
  // A scanner knows only how a token looks, so `=` is one token wherever it stands.
  const role = text === "=" ? "equal" : text === ":=" ? "becomes" : tagged === "defines" ? "equal" : tagged;
  const number = numberOf(text === "=" && tagged === "defines" && model.tokens.includes(tagged) ? tagged : role, model);
  const stem = /^(?:int|in|out)$/.test(text) && role !== "name" ? text : (STEMS.get(role) ?? "nul");
  return {
    text,
    number,
    symbol: `${stem}sym`,
    value: role === "name" || role === "number" || role === "string" ? [text] : [],
  };
}

/** What `-l` prints. */
export function tokenListing(analysis: Analysis): string[] {
  const listed = Array.from({ length: analysis.programLength }, (_, index) => listToken(analysis, index));
  return FORMATS[analysis.model.tokenFormat](listed);
}

const join = (tokens: readonly ListedToken[], key: "number" | "symbol", inside: string, between: string): string =>
  tokens.map((token) => [token[key], ...token.value].join(inside)).join(between);

const FORMATS: Record<Model["tokenFormat"], (tokens: readonly ListedToken[]) => string[]> = {
  pm0: (tokens) => [join(tokens, "number", "|", "|"), "", `${join(tokens, "symbol", " ", " ")} `],
  "pm0-3": (tokens) => [
    ...underlined("Token File (Raw)"),
    join(tokens, "number", " ", " "),
    "",
    ...underlined("Token File (Symbolic)"),
    join(tokens, "symbol", ".", " "),
  ],
  indexed: (tokens) => {
    const names = [...new Set(tokens.filter(({ symbol }) => symbol === "identsym").map(({ text }) => text))];
    const indexes = new Map(names.map((name, index) => [name, index]));
    return [
      tokens.flatMap(({ number, value }) => [number, ...value.map((text) => indexes.get(text) ?? text)]).join(" "),
    ];
  },
  table: (tokens) => [
    "Lexeme Table:",
    "lexeme      token type",
    ...tokens.map(({ text, number }) => left(text, 12) + number),
    "",
    "",
    "Lexeme List:",
    join(tokens, "number", " ", " | "),
  ],
};

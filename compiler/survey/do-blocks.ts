// One course writes `do ... od` for a block and `when c do` for an `if`, so its `do` has three roles.
import { type Dialect, spells } from "../dialects/dialect";
import { DO_BLOCKS, extend } from "../dialects/presets";
import type { Tokens } from "../scanner/tokens";
import { settleNames } from "./names";

const OWN_WORDS = ["end", "if", "else"] as const;
const OPENERS = ["begin", "then", "do"] as const;

/** Returns the dialect, with these words if it is open and the file uses them. */
export function settleDoBlocks(tokens: Tokens, given: Dialect): Dialect {
  const isShown = given.isOpen && usesDoBlocks(tokens, given);
  const dialect = isShown ? extend(given, { name: "ucf-do", spellings: DO_BLOCKS }) : given;
  for (let index = 0; isShown && index < tokens.count; index++) {
    const role = OWN_WORDS.find((each) => spells(dialect, each, tokens.text(index)));
    if (role) tokens.retag(index, role);
  }
  if (dialect.spellings.begin.some((word) => spells(dialect, "then", word) || spells(dialect, "do", word)))
    readOpeners(tokens, dialect);
  return dialect;
}

function usesDoBlocks(tokens: Tokens, dialect: Dialect): boolean {
  const roles = new Set(tokens.kinds.map(({ role }) => role));
  if (!roles.has("do") || roles.has("begin") || roles.has("case")) return false;
  const words = tokens.kinds.filter(({ text }) => OWN_WORDS.some((role) => DO_BLOCKS[role][0] === text.toLowerCase()));
  // Beside an `if`, an `od` alone more likely closes a loop, as in Algol.
  if (words.length <= (roles.has("if") ? 1 : 0)) return false;
  const declared = settleNames(tokens, dialect, tokens.count);
  return words.every(({ text }) => !declared.has(text));
}

/** The word ends a condition if one is open, and otherwise begins a block. */
function readOpeners(tokens: Tokens, dialect: Dialect): void {
  let awaited: (typeof OPENERS)[number] = "begin";
  for (let index = 0; index < tokens.count; index++) {
    const role = tokens.role(index);
    if (role === "if" || role === "elif") awaited = "then";
    else if (role === "while" || role === "for") awaited = "do";
    else if (role === "semicolon") awaited = "begin";
    else if (OPENERS.some((each) => each === role)) {
      if (spells(dialect, awaited, tokens.text(index))) tokens.retag(index, awaited);
      awaited = "begin";
    }
  }
}

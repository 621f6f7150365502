import type { MachineName } from "../../machine/models";

// biome-ignore format: a table
export const KEYWORD_ROLES = [
  "program", "const", "var", "procedure", "call", "begin", "end", "if", "then", "else", "fi", "while", "do", "elihw",
  "repeat", "until", "read", "write", "return", "skip", "odd", "even",
] as const;

/** Where two roles share a spelling, a token gets the earlier one until the parser knows better. */
// biome-ignore format: a table
export const OPERATOR_ROLES = [
  "plus", "minus", "times", "divide", "modulo", "equal", "notEqual", "less", "lessEqual", "greater", "greaterEqual",
  "becomes", "defines", "leftParen", "rightParen", "comma", "semicolon", "period",
] as const;

export const SPELLED_ROLES = [...KEYWORD_ROLES, ...OPERATOR_ROLES];

/** What a keyword or operator does, however it is spelled. `defines` is the sign in a constant's declaration. */
export type SpelledRole = (typeof SPELLED_ROLES)[number];

/** The first spelling of a role is the preferred one. A role with none is not in the dialect. */
export type Spellings = Readonly<Record<SpelledRole, readonly string[]>>;

export interface CommentMarks {
  readonly line: readonly string[];
  readonly block: readonly (readonly [open: string, close: string])[];
}

export interface Rules {
  /** `once`: constants, variables, procedures. `ordered`: the same, but sections may repeat. `any`: any order. */
  readonly sections: "once" | "ordered" | "any";
  /** Keywords and names match in any case. */
  readonly ignoreCase: boolean;
  readonly semicolonBeforeElse: boolean;
  /** Value parameters, calls in expressions, and calls without `call`. */
  readonly parameters: boolean;
  readonly signedFactors: boolean;
  /** `read(a, b)` and `write(a, b)`. */
  readonly ioLists: boolean;
  /** Several statements inside `if ... fi` and `while ... elihw`. */
  readonly statementLists: boolean;
  /** `_` and letters beyond ASCII in names. */
  readonly extendedNames: boolean;
  /** An `if` may lack its `fi`, and a `while` its `elihw`. */
  readonly optionalClosers: boolean;
  /** A name in the wrong case, and a number that runs into a keyword, are only warnings. */
  readonly forgivesSlips: boolean;
}

export type Feature = Exclude<
  keyof Rules,
  "sections" | "ignoreCase" | "optionalClosers" | "forgivesSlips" | "extendedNames"
>;

export interface Limits {
  readonly nameLength?: number;
  readonly numberDigits?: number;
  readonly procedureDepth?: number;
}

/** A dialect is data: one lexer and one parser read all of them. */
export interface Dialect {
  readonly name: string;
  readonly summary: string;
  readonly language: "pl0" | "p";
  /** Whether it leaves choices to each file, as `auto` does. The survey makes them, so no later pass asks. */
  readonly isOpen: boolean;
  readonly spellings: Spellings;
  readonly comments: CommentMarks;
  readonly rules: Rules;
  readonly limits: Limits;
  readonly machine?: MachineName;
}

export const isWord = (spelling: string): boolean => /^[\p{L}_][\p{L}\p{M}\d_]*$/u.test(spelling);

export const has = (dialect: Dialect, role: SpelledRole): boolean => dialect.spellings[role].length > 0;

const ROLES: ReadonlySet<string> = new Set(SPELLED_ROLES);

export const isSpelled = (role: string): role is SpelledRole => ROLES.has(role);

/** How to write a role in a message or a fix. */
export const spell = (dialect: Dialect, role: SpelledRole): string => dialect.spellings[role][0] ?? role;

/** Whether a dialect writes a role this way. */
export function spells({ spellings, rules, isOpen }: Dialect, role: SpelledRole, text: string): boolean {
  if (spellings[role].includes(text)) return true;
  return (isOpen || rules.ignoreCase) && spellings[role].some((own) => own.toLowerCase() === text.toLowerCase());
}

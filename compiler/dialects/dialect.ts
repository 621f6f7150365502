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
}

export type Feature = Exclude<keyof Rules, "sections" | "ignoreCase">;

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
  /** Reads the file's own evidence, where a pinned dialect insists on its spellings. */
  readonly lenient: boolean;
  readonly spellings: Spellings;
  readonly comments: CommentMarks;
  readonly rules: Rules;
  readonly limits: Limits;
  readonly machine?: MachineName;
}

export const isWord = (spelling: string): boolean => /^[\p{L}_][\p{L}\p{M}\d_]*$/u.test(spelling);

export const has = (dialect: Dialect, role: SpelledRole): boolean => dialect.spellings[role].length > 0;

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

/** What courses add to PL/0. None is reserved: a program that declares the word keeps it as a name. */
// biome-ignore format: a table
export const ADDED_ROLES = [
  "function", "forward", "array", "for", "case", "break", "exit", "and", "or", "not", "true", "false",
  "writeln", "readln", "writeChar", "writeStr", "readChar", "elif",
] as const;

/** Words that mean something only at one place of a construct. The lexer takes them for names. */
export const PARTICLE_ROLES = [
  "to",
  "downto",
  "by",
  "of",
  "size",
  "integer",
  "char",
  "boolean",
  "when",
  "default",
  "endcase",
] as const;

export const SPELLED_ROLES = [...KEYWORD_ROLES, ...OPERATOR_ROLES, ...ADDED_ROLES, ...PARTICLE_ROLES];

/** What a keyword or operator does, however it is spelled. `defines` is the sign in a constant's declaration. */
export type SpelledRole = (typeof SPELLED_ROLES)[number];

/** The first spelling of a role is the preferred one. A role with none is not in the dialect. */
export type Spellings = Readonly<Record<SpelledRole, readonly string[]>>;

interface CommentMarks {
  readonly line: readonly string[];
  readonly block: readonly (readonly [open: string, close: string])[];
}

/** The additions that have no word of their own, and what each allows. */
export const ADDED_RULES = {
  arrays: "Arrays with checked bounds, as in var a[10].",
  parenthesisedArrays: "Arrays in parentheses, as in var a(1:10) and a(i).",
  strings: "Text in quotes, to write.",
  characters: "Characters in single quotes, as values.",
  types: "Types in declarations, as in var a: integer.",
  typeSections: "A type in place of 'var', as in char a, b.",
  booleans: "A condition as a value, and a value as a condition.",
  references: "Parameters marked with 'var', which are passed by reference.",
  ampersands: "Parameters marked with '&', which are passed by reference.",
  doWhile: "do statement while condition.",
  compoundAssignment: "+=, -=, *= and /=.",
  increment: "++ and -- as statements.",
  incrementValues: "++ and -- inside expressions.",
  chainedAssignment: "a := b := 0.",
  forClauses: "C's form of 'for', as in for (i := 0; i < n; i++).",
  parenthesisedConditions: "Parentheses around a condition.",
  bareBodies: "No 'then' or 'do' is needed after a condition in parentheses.",
  bareOperands: "A value beside 'and', 'or' or 'not' is a condition, which holds unless the value is 0.",
  emptyWrites: "write() with no value ends the line.",
  bareCalls: "A procedure is called by its name alone.",
  callIo: "call write(x) and call read(x).",
  bareLists: "read a, b and write a, b, without parentheses.",
  varGroups: "Several lists of names after one 'var'.",
  semicolonParameters: "A ';' between parameters.",
  looseHeadings: "The program's heading may lack its ';' or have parentheses, and a procedure's may end in '='.",
  openHeadings: "A procedure's heading may lack its ';'.",
  optionalPeriod: "The program may end without a period.",
  optionalSemicolon: "No ';' is needed between a block's last procedure and its statement.",
} as const;

export type AddedRule = keyof typeof ADDED_RULES;

export interface Rules extends Readonly<Record<AddedRule, boolean>> {
  /** The first index of an array that gives only its length. */
  readonly arrayBase: 0 | 1;
  /** When a `for` loop reads its limit. */
  readonly forLimit: "eachPass" | "once";
  /** What `write` adds: a line end, nothing, or a blank after each value. `auto` leaves it to the file. */
  readonly output: "lines" | "plain" | "spaced" | "auto";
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
  | "sections"
  | "ignoreCase"
  | "optionalClosers"
  | "forgivesSlips"
  | "extendedNames"
  | "arrayBase"
  | "forLimit"
  | "output"
>;

interface Limits {
  readonly nameLength?: number;
  readonly numberDigits?: number;
  readonly procedureDepth?: number;
}

/** How P differs from PL/0 once it is parsed. A `pl0.json` cannot set these. */
interface Traits {
  /** It is read by the grammar that takes every course's constructs, so what it lacks is found after parsing. */
  readonly sharesGrammar: boolean;
  /** Nothing is declared: every variable exists, and starts at 0. */
  readonly implicitVariables: boolean;
  /** No value is negative. */
  readonly naturalNumbers: boolean;
  /** An assignment of any other number is pointed out. */
  readonly assignsOnlyZero: boolean;
  /** A loop does nothing but count. So an empty one never ends, and loops can be judged in a program with errors. */
  readonly countingLoops: boolean;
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
  readonly traits: Traits;
  readonly machine?: MachineName;
}

/** Compiling the pattern for all of Unicode would slow every start. */
export const isWord = (spelling: string): boolean =>
  (/^[ -~]*$/.test(spelling) ? /^[a-z_]\w*$/i : /^[\p{L}_][\p{L}\p{M}\d_]*$/u).test(spelling);

export const has = (dialect: Dialect, role: SpelledRole): boolean => dialect.spellings[role].length > 0;

const ROLES: ReadonlySet<string> = new Set(SPELLED_ROLES);

export const isSpelled = (role: string): role is SpelledRole => ROLES.has(role);

export const isAddedRole = (role: string): boolean => ADDED_ROLES.some((each) => each === role);

export const isParticle = (role: string): boolean => PARTICLE_ROLES.some((each) => each === role);

/** How to write a role in a message or a fix. */
export const spell = (dialect: Dialect, role: SpelledRole): string => dialect.spellings[role][0] ?? role;

/** Whether a dialect writes a role this way. */
export function spells({ spellings, rules, isOpen }: Dialect, role: SpelledRole, text: string): boolean {
  if (spellings[role].includes(text)) return true;
  return (isOpen || rules.ignoreCase) && spellings[role].some((own) => own.toLowerCase() === text.toLowerCase());
}

// The groups of roles that several rules ask about.
import type { Role } from "./tokens";

const oneOf = <const Members extends Role>(...members: Members[]) => {
  const set = new Set<Role>(members);
  return (role: Role): role is Members => set.has(role);
};

// biome-ignore format: a table
export const STATEMENT_KEYWORDS = [
  "begin", "if", "while", "repeat", "call", "read", "write", "return", "skip",
  "for", "case", "break", "exit", "writeln", "readln", "writeChar", "writeStr", "readChar",
] as const;

export const startsStatement = oneOf(...STATEMENT_KEYWORDS, "name");
export const startsDeclaration = oneOf("const", "var", "procedure", "function", "forward", "array", "sectionType");
export const startsProcedure = oneOf("procedure", "function");
export const isReader = oneOf("read", "readln", "readChar");
export const isWriter = oneOf("write", "writeln", "writeChar", "writeStr");
export const TYPES = ["integer", "char", "boolean"] as const;
export const isType = oneOf(...TYPES);
export const opensCondition = (role: Role) => role === "if" || role === "elif" || role === "while" || role === "until";
/** One of these goes on with an `if`. */
export const isElse = oneOf("else", "elif");
/** After one of these, a statement may come. The start of a file counts as `eof`. */
export const precedesStatement = oneOf(
  "eof",
  "semicolon",
  "begin",
  "repeat",
  "then",
  "do",
  "else",
  "labelColon",
  "default",
);
/** One of these ends the statement before it. */
export const followsStatement = oneOf(
  "semicolon",
  "end",
  "else",
  "elif",
  "fi",
  "elihw",
  "until",
  "period",
  "eof",
  "when",
  "default",
  "endcase",
);
/** These pairs nest, so that counting them finds the program's end. */
export const opensBlock = oneOf("begin", "case");
export const closesBlock = oneOf("end", "endcase");
export const endsOperand = oneOf("name", "number", "rightParen", "rightBracket", "string", "true", "false");
export const isSign = (role: Role) => role === "plus" || role === "minus";
export const isMultiplying = (role: Role) => role === "times" || role === "divide" || role === "modulo";
export const isRelation = oneOf("equal", "notEqual", "less", "lessEqual", "greater", "greaterEqual");
export const isLogic = oneOf("and", "or", "not");
export const isParity = oneOf("odd", "even");

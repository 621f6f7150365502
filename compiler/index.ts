// The compiler's one entry point. `analyse` reads a program, `generate` makes its code, and `assemble` reads code.
export { type Analysis, analyse, type Options } from "./analysis";
export { generate } from "./codegen";
export { type Executable, explainFault } from "./codegen/executable";
export { offsetOf } from "./codegen/generator";
export { nameProblem, numberProblem } from "./conformance/words";
export { Code, WARNINGS, type WarningSwitches } from "./diagnostics/codes";
export { MAX_NESTING, MAX_SOURCE_SIZE } from "./diagnostics/limits";
export { type Diagnostic, type Fix, isError, Reporter } from "./diagnostics/reporter";
export {
  type Dialect,
  type Feature,
  has,
  isSpelled,
  isWord,
  KEYWORD_ROLES,
  OPERATOR_ROLES,
  type Rules,
  SPELLED_ROLES,
  type SpelledRole,
  spells,
} from "./dialects/dialect";
export {
  AUTO,
  COMMON,
  DIALECT_NAMES,
  extend,
  type Overrides,
  P,
  PL0_PRESETS,
  PRESETS,
  presetNamed,
} from "./dialects/presets";
export { Vocabulary } from "./dialects/vocabulary";
export { type Assembly, assemble } from "./machine-code/assemble";
export { LISTING_HEAD, looksLikeCode, readRows } from "./machine-code/rows";
export { translateToC } from "./native/c";
export { GENERATED_MARK } from "./native/runtime";
export { isBlank, isWordPart } from "./scanner/characters";
export { respell, respellComment, writeComment } from "./scanner/edits";
export { canonicalVariable, P_SPELLINGS } from "./scanner/p-lexer";
export { precedesStatement, STATEMENT_KEYWORDS, startsStatement } from "./scanner/roles";
export { type Comment, commentBody, type Role, Tokens } from "./scanner/tokens";
export { outerAccess } from "./semantics/effects";
export { evaluate } from "./semantics/evaluate";
export {
  type CallSite,
  type Declared,
  describeScope,
  kindOf,
  type ProcedureSymbol,
  Scope,
  type VariableSymbol,
} from "./semantics/scopes";
export { matchClosers } from "./survey/closers";
export { parseValue } from "./syntax/parse";
export type {
  Block,
  Condition,
  Declaration,
  Expression,
  If,
  Loop,
  Name,
  Node,
  Read,
  Statement,
  Write,
} from "./syntax/tree";
export { childrenOf, pathTo, someNode, walk } from "./syntax/walk";

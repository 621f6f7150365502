// The compiler's one entry point. `analyse` reads a program, `generate` makes its code, and `assemble` reads code.
export { type Analysis, analyse } from "./analysis";
export { generate } from "./codegen";
export { type Executable, explainFault } from "./codegen/executable";
export { offsetOf } from "./codegen/generator";
export { Code, WARNINGS, type WarningSwitches } from "./diagnostics/codes";
export { MAX_NESTING, MAX_SOURCE_SIZE } from "./diagnostics/limits";
export { type Diagnostic, type Fix, isError, Reporter } from "./diagnostics/reporter";
export {
  type Dialect,
  type Feature,
  has,
  isWord,
  KEYWORD_ROLES,
  OPERATOR_ROLES,
  type Rules,
  SPELLED_ROLES,
  type SpelledRole,
} from "./dialects/dialect";
export { guessDialect, type OwnComments, ownComments, ownSpellings } from "./dialects/guess";
export { AUTO, COMMON, DIALECT_NAMES, extend, P, PL0_PRESETS, PRESETS, presetNamed } from "./dialects/presets";
export { Vocabulary } from "./dialects/vocabulary";
export { type Assembly, assemble, LISTING_HEAD } from "./machine-code/assemble";
export { translateToC } from "./native/c";
export { GENERATED_MARK } from "./native/runtime";
export { isBlank, isWordPart } from "./scanner/characters";
export { tokenize } from "./scanner/lexer";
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
export { condition, expression, isRelation } from "./syntax/expressions";
export { canonicalVariable, P_SPELLINGS } from "./syntax/p-language";
export { Parser } from "./syntax/parser";
export { STATEMENT_KEYWORDS, startsStatement } from "./syntax/sequences";
export { checkNumber, nameProblem, respell, respellComment, spells } from "./syntax/spelling";
export { matchClosers, survey } from "./syntax/survey";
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

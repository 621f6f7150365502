// The compiler's one entry point. `analyse` reads a program, and `generate` makes its code.
export { type Analysis, analyse, type Options } from "./analysis";
export { generate } from "./codegen";
export { offsetOf } from "./codegen/emitter";
export { type Decision, type Executable, explainFault } from "./codegen/executable";
export { stepOf } from "./codegen/generator";
export { armText } from "./conformance/if-chain";
export { fittingPreset, SECTION_RANKS } from "./conformance/usage";
export { nameProblem, numberProblem } from "./conformance/words";
export { Code, WARNINGS, type WarningSwitches } from "./diagnostics/codes";
export { MAX_NESTING, MAX_SOURCE_SIZE } from "./diagnostics/limits";
export { type Diagnostic, type Fix, isError, Reporter, TOO_LARGE } from "./diagnostics/reporter";
export { arrange } from "./diagnostics/selection";
export {
  ADDED_ROLES,
  ADDED_RULES,
  type Dialect,
  type Feature,
  has,
  isAddedRole,
  isParticle,
  isSpelled,
  isWord,
  KEYWORD_ROLES,
  OPERATOR_ROLES,
  PARTICLE_ROLES,
  type Rules,
  SPELLED_ROLES,
  type SpelledRole,
  spells,
} from "./dialects/dialect";
export {
  AUTO,
  CLASSIC,
  COMMON,
  DIALECT_NAMES,
  DO_BLOCKS,
  extend,
  type Overrides,
  P,
  PL0_PRESETS,
  PRESETS,
  presetNamed,
} from "./dialects/presets";
export { Vocabulary } from "./dialects/vocabulary";
export { translateToC } from "./native/c";
export { GENERATED_MARK } from "./native/runtime";
export { isBlank, isWordPart } from "./scanner/characters";
export { respell, respellComment, writeComment } from "./scanner/edits";
export { canonicalVariable, P_SPELLINGS } from "./scanner/p-lexer";
export {
  closesBlock,
  endsOperand,
  isElse,
  isReader,
  isType,
  isWriter,
  opensBlock,
  precedesStatement,
  STATEMENT_KEYWORDS,
  startsDeclaration,
  startsProcedure,
  startsStatement,
} from "./scanner/roles";
export { contentOf } from "./scanner/strings";
export { type Comment, commentBody, type Role, Tokens } from "./scanner/tokens";
export { outerAccess } from "./semantics/effects";
export { constantValue, evaluate, OPERATIONS } from "./semantics/evaluate";
export { elementsOf } from "./semantics/layout";
export {
  type CallSite,
  type Declared,
  describeScope,
  isArray,
  isIndexedInParentheses,
  kindOf,
  type ProcedureSymbol,
  Scope,
  type VariableSymbol,
  withIndexes,
} from "./semantics/scopes";
export { checkReference, isPlace, outOfRange, rangeText, typeOf } from "./semantics/types";
export { startsBody } from "./survey/c-forms";
export { matchClosers } from "./survey/closers";
export { typeSpelled } from "./survey/declarations";
export { startsGroup } from "./survey/names";
export { parseValue } from "./syntax/parse";
export {
  type Block,
  bareCall,
  type Call,
  type Declaration,
  type Element,
  type Expression,
  type For,
  type If,
  isExpression,
  isTest,
  type Loop,
  type Name,
  type Node,
  nameOf,
  type Place,
  type Read,
  type Statement,
  type Type,
  turnIntoElement,
  type Write,
  withoutGroups,
} from "./syntax/tree";
export { childrenOf, pathTo, walk } from "./syntax/walk";

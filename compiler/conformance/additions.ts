// What courses add to PL/0: each construct's name, its error where a dialect lacks it, and how to do without it.
import { Code } from "../diagnostics/codes";
import type { ADDED_ROLES, AddedRule } from "../dialects/dialect";
import { asIfChain } from "./if-chain";
import * as rewrites from "./rewrites";

export interface Addition {
  /** It follows "has no". */
  readonly name: string;
  readonly code?: Code;
  readonly advice?: string;
  readonly rewrite?: rewrites.Rewrite;
}

const HABIT = Code.ForeignHabit;

// biome-ignore format: a table
export const ADDITIONS: Readonly<Partial<Record<AddedRule | (typeof ADDED_ROLES)[number], Addition>>> = {
  arrays: { name: "arrays" },
  parenthesisedArrays: { name: "arrays in parentheses", rewrite: rewrites.inBrackets },
  strings: { name: "strings", code: Code.InvalidCharacter, advice: "A program can print only integers.", rewrite: rewrites.asComment },
  characters: { name: "characters in quotes", code: Code.InvalidCharacter, advice: "Write the character's number." },
  types: { name: "types", code: HABIT, advice: "Every variable is an integer, declared by its name alone.", rewrite: rewrites.withoutType },
  typeSections: { name: "declarations that start with a type", code: HABIT, advice: "Start them with the keyword for variables." },
  booleans: { name: "boolean values" },
  references: { name: "reference parameters" },
  ampersands: { name: "parameters marked with '&'" },
  doWhile: { name: "'do ... while' loop" },
  compoundAssignment: { name: "'+=' and its kin", code: HABIT, advice: "Name the variable on both sides.", rewrite: rewrites.asAssignment },
  increment: { name: "'++' or '--'", code: HABIT, advice: "Name the variable on both sides.", rewrite: rewrites.asAssignment },
  incrementValues: { name: "'++' or '--' inside an expression", code: HABIT, advice: "Count in a statement of its own." },
  chainedAssignment: { name: "multiple assignments", code: HABIT, advice: "Assign one variable in each statement." },
  forClauses: { name: "'for' loop in C's form", code: HABIT },
  bareBodies: { name: "conditions without 'then' or 'do'", rewrite: rewrites.withThenOrDo },
  bareOperands: { name: "values as conditions" },
  emptyWrites: { name: "output without a value" },
  parenthesisedConditions: { name: "parentheses around a condition", code: Code.ParenthesisedCondition, rewrite: rewrites.withoutParentheses },
  bareCalls: { name: "calls by a procedure's name alone", code: Code.CallExpected, rewrite: rewrites.withCall },
  callIo: { name: "'call' before input or output", rewrite: rewrites.removed },
  bareLists: { name: "lists without parentheses", code: Code.BadSymbolAfterStatement },
  varGroups: { name: "second list of names after a 'var'", advice: "Join the lists with a comma." },
  semicolonParameters: { name: "';' between parameters", advice: "Separate them with commas." },
  looseHeadings: { name: "headings of other forms", advice: "A heading ends in ';'." },
  openHeadings: { name: "headings without ';'", rewrite: rewrites.withSemicolon },
  optionalPeriod: { name: "programs without a final period" },
  optionalSemicolon: { name: "procedures without a closing ';'" },
  function: { name: "functions" },
  forward: { name: "forward declarations" },
  array: { name: "'array' keyword" },
  for: { name: "'for' loop", code: HABIT, advice: "Count in a 'while' loop." },
  case: { name: "'case'", code: HABIT, advice: "Test each value with 'if' and 'else if'.", rewrite: asIfChain },
  elif: { name: "'elif'", code: HABIT, advice: "Write 'else if' as two words.", rewrite: rewrites.asElseIf },
  and: { name: "'and'", code: HABIT, advice: "Put one 'if' inside another.", rewrite: rewrites.asNestedIf },
  or: { name: "'or'", code: HABIT, advice: "Test each case in an 'if' of its own." },
  not: { name: "'not'", code: HABIT, advice: "Use the opposite comparison." },
  writeln: { name: "'writeln'", code: HABIT, rewrite: rewrites.replacedBy("write") },
  readln: { name: "'readln'", code: HABIT, rewrite: rewrites.replacedBy("read") },
};

export const additionNamed = (key: string): Addition | undefined => ADDITIONS[key as keyof typeof ADDITIONS];

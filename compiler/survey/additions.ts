// The additions that clash with classic PL/0, or that would make a classic mistake legal, need the file's evidence.
import { type Dialect, type Rules, spells } from "../dialects/dialect";
import { AUTO } from "../dialects/presets";
import { endsOperand, precedesStatement, startsDeclaration } from "../scanner/roles";
import type { Role, Tokens } from "../scanner/tokens";
import { counts, settleFormsOfC } from "./c-forms";
import { typeSpelled } from "./declarations";

export function settleAdditions(
  tokens: Tokens,
  dialect: Dialect,
  declared: ReadonlySet<string>,
  end: number,
): Partial<Rules> {
  const { rules, isOpen } = dialect;
  const roles = new Set([...tokens.census(end).keys()].map(({ role }) => role));
  const hasBrackets = tokens.kinds.some(({ text }) => text === "[");
  if (hasBrackets && ((rules.arrays && !isOpen) || declaresArray(tokens, end))) readBrackets(tokens);
  const caseWords = roles.has("case") ? readCaseWords(tokens, dialect, declared) : [];
  if (roles.has("for") && roles.has("until")) readSteps(tokens, end);
  const output = rules.output === "auto" ? outputOf(roles) : rules.output;
  const incrementValues = rules.incrementValues && (!rules.signedFactors || counts(tokens, end));
  if (!isOpen) return { output, incrementValues };

  const isTyped = roles.has("sectionType") || ((roles.has("colon") || roles.has("var")) && hasTypes(tokens, end));
  // Declarations with nothing after them are half a program, or their block is in braces.
  const hasBody = roles.has("begin") || tokens.role(end - 2) !== "semicolon";
  const lacksPeriod =
    tokens.role(end - 1) !== "period" &&
    hasBody &&
    (isTyped || tokens.role(0) === "program" || caseWords.includes("when"));
  const formsOfC = settleFormsOfC(tokens, rules, roles, isTyped, end);
  return {
    output,
    incrementValues,
    ...formsOfC,
    booleans: rules.booleans && (isTyped || formsOfC.bareBodies || roles.has("true") || roles.has("false")),
    optionalPeriod: rules.optionalPeriod && lacksPeriod,
    optionalSemicolon: rules.optionalSemicolon && lacksPeriod,
  };
}

/** Nakata's `write` adds a blank. His functions, which return their results, are the sign of that family. */
function outputOf(roles: ReadonlySet<Role>): Rules["output"] {
  if (!roles.has("writeln")) return "lines";
  const isPascal = roles.has("colon") || roles.has("string");
  return roles.has("function") && !isPascal ? "spaced" : "plain";
}

/** Without arrays, `[` and `]` are an old spelling of `<=` and `>=`. */
export function readBrackets(tokens: Tokens): void {
  for (let index = 0; index < tokens.count; index++) {
    const text = tokens.text(index);
    if (text === "[" || text === "]") tokens.retag(index, text === "[" ? "leftBracket" : "rightBracket");
  }
}

const CASE_WORDS = ["when", "default", "endcase"] as const;

/** These end the statement before them, so the parser must not take them for names. */
function readCaseWords(tokens: Tokens, dialect: Dialect, declared: ReadonlySet<string>): Role[] {
  const roles = new Map<string, Role>();
  for (const { role, text } of tokens.kinds) {
    const own = CASE_WORDS.find((each) => spells(dialect, each, text) || spells(AUTO, each, text));
    if (own && role === "name" && !declared.has(text)) roles.set(text, own);
  }
  for (let index = 0; roles.size > 0 && index < tokens.count; index++) {
    const role = roles.get(tokens.text(index));
    if (role) tokens.retag(index, role);
  }
  return [...roles.values()];
}

/** In Algol's `for i := 1 step 2 until 9`, the two words do the work of `by` and `to`, and no `repeat` ends. */
function readSteps(tokens: Tokens, end: number): void {
  for (let index = 0, isInHeading = false, step = 0; index < end; index++) {
    const role = tokens.role(index);
    if (role === "for" || precedesStatement(role)) [isInHeading, step] = [role === "for", 0];
    else if (isInHeading && /^step$/i.test(tokens.text(index)) && endsOperand(tokens.role(index - 1))) step = index;
    else if (role === "until" && step > 0) {
      tokens.retag(step, "by");
      tokens.retag(index, "to");
    }
  }
}

/** No comparison stands in a declaration, or at the start of a statement. */
function declaresArray(tokens: Tokens, end: number): boolean {
  for (let index = 0, inDeclaration = false; index < end; index++) {
    const role = tokens.role(index);
    const opensTarget = tokens.role(index - 1) === "name" && precedesStatement(tokens.role(index - 2));
    if (tokens.text(index) === "[" && (inDeclaration || opensTarget)) return true;
    if (
      inDeclaration &&
      role === "name" &&
      tokens.role(index - 1) === "name" &&
      spells(AUTO, "size", tokens.text(index))
    )
      return true;
    if (startsDeclaration(role) || role === "semicolon" || role === "begin") inDeclaration = startsDeclaration(role);
  }
  return false;
}

function hasTypes(tokens: Tokens, end: number): boolean {
  const isType = (index: number) => typeSpelled(tokens.text(index));
  for (let index = 0; index < end; index++) {
    const role = tokens.role(index);
    if (role === "colon" && (isType(index + 1) || tokens.role(index + 1) === "array")) return true;
    if (role === "var" && tokens.role(index + 2) === "name" && isType(index + 1)) return true;
  }
  return false;
}

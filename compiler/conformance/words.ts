// The form and the size of names and numbers.
import { MAX_INTEGER } from "../../machine/arithmetic";
import { insert } from "../../text/spans";
import { count, quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import { fix, type Reporter } from "../diagnostics/reporter";
import { type Dialect, isWord } from "../dialects/dialect";
import { isDigit } from "../scanner/characters";
import type { Kind } from "../scanner/tokens";
import type { Syntax } from "../syntax/parse";

type Problem = [code: Code, message: string];

export function checkWords({ tokens, programLength, dialect }: Syntax, reporter: Reporter): void {
  const problemOf = ({ role, text }: Kind) =>
    role === "number"
      ? numberProblem(text, dialect)
      : role === "name" && !dialect.traits.implicitVariables
        ? nameProblem(text, dialect)
        : undefined;
  const faulty = new Set(tokens.kinds.filter(problemOf).map(({ text }) => text));
  for (let index = 0; index < programLength && !reporter.isFull; index++) {
    const role = tokens.role(index);
    if (role !== "number" && faulty.size === 0) continue;
    const problem = faulty.size > 0 && faulty.has(tokens.text(index)) ? problemOf(tokens.at(index)) : undefined;
    if (problem) reporter.error(problem[0], tokens.span(index), problem[1]);
    // A bad name is one mistake, however often it is used.
    if (problem && role === "name") faulty.delete(tokens.text(index));
    if (role !== "number") continue;
    if (tokens.isGlued(index + 1) && isWord(tokens.text(index + 1))) {
      const span = { start: tokens.start(index), end: tokens.end(index + 1) };
      const message = `This number runs into ${quote(tokens.text(index + 1))}. Some compilers read the two as one bad name.`;
      const [severity, code] = dialect.rules.forgivesSlips
        ? (["warning", Code.GluedKeyword] as const)
        : (["error", Code.NameStartsWithDigit] as const);
      reporter.report(severity, code, span, message, fix("Insert a blank", insert(tokens.end(index), " ")));
    }
    if (dialect.traits.assignsOnlyZero && tokens.role(index - 1) === "becomes" && Number(tokens.text(index)) !== 0) {
      const message = "Strict P assigns only 0. plang accepts other numbers, but your course may not.";
      reporter.report("info", Code.NonZeroLiteral, tokens.span(index), message);
    }
  }
}

export function numberProblem(text: string, { name, limits }: Dialect): Problem | undefined {
  if (text.length > (limits.numberDigits ?? Number.POSITIVE_INFINITY))
    return [
      Code.NumberTooLarge,
      `This number has ${count(text.length, "digit")}, but ${name} allows ${limits.numberDigits}.`,
    ];
  if (Number(text) <= MAX_INTEGER) return undefined;
  return [Code.NumberTooLarge, `This number is larger than the largest, ${MAX_INTEGER}.`];
}

/** Says what keeps a word from being a name in a dialect. */
export function nameProblem(text: string, { name, rules, limits }: Dialect): Problem | undefined {
  if (isDigit(text.charCodeAt(0)))
    return [Code.NameStartsWithDigit, `${quote(text)} is neither a number nor a name: a name starts with a letter.`];
  const stranger = rules.extendedNames ? undefined : /[^a-zA-Z\d]/.exec(text)?.[0];
  if (stranger)
    return [Code.NotInDialect, `Names in ${name} have only the letters a to z and digits, not '${stranger}'.`];
  if (text.length <= (limits.nameLength ?? Number.POSITIVE_INFINITY)) return undefined;
  return [Code.NameTooLong, `${quote(text)} has ${text.length} characters, but ${name} allows ${limits.nameLength}.`];
}

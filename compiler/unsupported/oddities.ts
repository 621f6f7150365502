// What may be a construct that is left out, or just a mistake. It counts as a construct only if it explains the file's
// errors, so that a program with several separate mistakes keeps an error for each.
import type { Span } from "../../text/spans";
import { Code } from "../diagnostics/codes";
import type { Diagnostic } from "../diagnostics/reporter";
import { precedesStatement } from "../scanner/roles";
import {
  all,
  endsHeading,
  follows,
  followsOperand,
  hasColonNext,
  isGlued,
  isGluedTwice,
  isNewWord,
  isNoOperand,
  isNoVariable,
  isOutsideCondition,
  namesBlock,
  openerOfLine,
  precedesOperand,
  precedesWord,
} from "./places";
import { type Finding, matchSigns, type Sign } from "./signs";
import type { SuspectFile } from "./suspect-file";

// biome-ignore format: a table
const TELLING: readonly Sign[] = [
  { name: "Types such as $", pattern: /^\w+(?= [;,)[])/, holds: all(follows(/^(?:colon|of)$/), follows(/^(?:name|rightParen|rightBracket)$/, 2), isNewWord) },
  { name: "Types such as $", pattern: /^(?:long|short|byte)(?= \w+ (?:[,;[]|:?=))/, opens: true, holds: precedesWord },
  { name: "Variables with a first value", pattern: /^(?:integer|char|bool|boolean)(?= \w+ :?=)/, opens: true, holds: precedesWord },
  { name: "Constants with ';' between them", pattern: /^; \w+ =(?= )/, holds: all(follows(/^number$/), follows(/^(?:equal|defines)$/, 2), follows(/^(?:const|comma)$/, 4), (tokens, index, file) => file.isUnknownWord(index + 1) && tokens.role(index + 4) === "semicolon") },
  { name: "Parameters marked $", pattern: /^(?:ref|in|out|inout|val|value|const)(?= \w+ [,;:)])/, holds: all(follows(/^(?:leftParen|comma)$/), precedesWord) },
  { name: "Conditional expressions", pattern: /^\?/, holds: all(followsOperand, hasColonNext) },
  { name: "Conditional expressions", pattern: /^if(?= )/, holds: all(follows(/^becomes$/), (_, index, file) => file.continuesLine(index)) },
  { name: "Streams such as $", pattern: /^(?:cout(?= < <)|cin(?= > >))/ },
  { name: "Shift operators", pattern: /^(?:< <|> >)(?= [\w(])/, holds: all(isGlued, followsOperand, isOutsideCondition) },
  { name: "Operators on bits, such as $,", pattern: /^[&|](?= )/, holds: all(followsOperand, precedesOperand, isOutsideCondition) },
  { name: "Multiple assignments", pattern: /^\w+ , \w+ :=/, opens: true, holds: (_, index, file) => file.continuesLine(index + 2) },
  { name: "Expressions as statements", pattern: /^name [*/%] \w+(?= ;)/, opens: true },
  { name: "Assignments with '<-'", pattern: /^< -/, holds: all(isGlued, follows(/^name$/), (tokens, index) => precedesStatement(tokens.role(index - 2))) },
  { name: "Array literals", pattern: /^\] :?=(?= [;,])/, holds: (tokens, index) => tokens.source.slice(tokens.end(index + 1), tokens.start(index + 2)).includes("{") },
  { name: "String variables and constants", pattern: /^:?= (?:"[^"]*[a-z][^"]*"|'[^']*[a-z][^']+')(?= [;,]| end)/ },
  { name: "Built-in routines such as $", pattern: /^(?:abs|sqr|pow|power|sin|cos|tan|exp|ln|log|trunc|round|floor|ord|chr|succ|pred|inc|dec|rand|random|length|len|sizeof|input|assert|halt|getchar|putchar|cls|clrscr|callstack|setjmp|longjmp)(?= \()/, holds: (_, index, file) => file.isUnknownWord(index) },
  { name: "Numbers written like $", pattern: /^(?:0x[\da-f]+|0b[01]+|\d[\da-f]+h|\d+e\d+)(?= )/ },
  { name: "Records", pattern: /^\w+ \. [a-z]\w*/, holds: all(isGluedTwice, (tokens, index) => tokens.role(index) === "name" && tokens.role(index + 2) === "name" && tokens.role(index + 3) !== "comma") },
  { name: "Pointers", pattern: /^(?:- >|[*@^&](?= \w+ :=)|[*&](?= [(a-z]))/, holds: (tokens, index) => tokens.role(index) !== "ampersand" && tokens.isGlued(index + 1) && (tokens.role(index) === "minus" || /^(?:becomes|leftParen|comma)$/.test(tokens.role(index - 1)) || tokens.role(index + 2) === "becomes" && tokens.startsLine(index)) },
  { name: "Comments that start with '--'", pattern: /^- -(?= \w+ \w)/, endsLine: true, holds: all(isGlued, (tokens, index, file) => !tokens.isGlued(index + 2) && file.continuesLine(index + 3) && tokens.role(index + 3) === "name") },
  { name: "Names after 'end'", pattern: /^end \w+(?= [;.])/, holds: namesBlock },
  { name: "Field widths in output", pattern: /^: \d+(?= [,):])/, holds: all(followsOperand, (tokens, index) => /^write/.test(openerOfLine(tokens, index))) },
  { name: "Labels", pattern: /^\d+ :(?= \w)/, opens: true, holds: (_, __, file) => !file.hasCase },
  { name: "Labels", pattern: /^\w+ :(?= \w+ :=| (?:begin|if|while|call|write|read) )/, opens: true, holds: (_, index, file) => !file.hasCase && file.isUnknownWord(index) && file.continuesLine(index + 2) },
  { name: "Statements that start with $", pattern: /^\S+/, opens: true, holds: all(precedesWord, isNewWord, isNoVariable) },
  { name: "Operators such as $", pattern: /^(?:xor|shl|shr|rem|mod|div|in|is|eq|ne|lt|le|gt|ge)(?= )/, holds: all(followsOperand, precedesOperand, (_, index, file) => file.isUnknownWord(index)) },
  { name: "Keywords such as $", pattern: /^\S+/, holds: all(followsOperand, precedesWord, isNewWord, isNoOperand) },
];

/** Each of these has a good error of its own, and counts only in company. */
// biome-ignore format: a table
const FAINT: readonly Sign[] = [
  { name: "Blocks that open with ':'", pattern: /^:/, holds: endsHeading },
  { name: "Operators such as $", pattern: /^[@~$\\`]/, holds: precedesOperand },
];

/** The oddities of a file, if they account for all its errors or, where there are several, for half of the lines. */
export function odditiesIn(file: SuspectFile): Finding[] {
  const { lines } = file.tokens;
  const nearErrors = new Set(file.errors.flatMap(({ start }) => [-1, 0, 1].map((step) => lines.lineAt(start) + step)));
  const isNearError = (index: number) => nearErrors.has(lines.lineAt(file.tokens.start(index)));
  const telling = matchSigns(file, TELLING, isNearError);
  const found = [...telling, ...matchSigns(file, FAINT, isNearError)].sort((a, b) => a.start - b.start);
  if (found.length < 2 && telling.length === 0) return [];
  const isExplained = explainedBy(found, file);
  const linesOf = (spans: readonly Span[]) => new Set(spans.map(({ start }) => file.tokens.lines.lineAt(start))).size;
  const others = linesOf(file.errors.filter((error) => !isExplained(error)));
  const isEnough = others === 0 || (linesOf(found) > 1 && linesOf(found) >= others);
  return isEnough ? found : [];
}

/** An oddity explains the errors of its line, those of the words on it, and all that follow once the parser is lost. */
function explainedBy(found: readonly Finding[], { tokens, errors }: SuspectFile): (error: Diagnostic) => boolean {
  const lines = new Set(found.flatMap(({ start, end }) => [tokens.lines.lineAt(start), tokens.lines.lineAt(end)]));
  const words = new Set([...lines].flatMap((line) => tokens.lines.textOf(line).match(/[\p{L}\d_]+/gu) ?? []));
  const first = found[0]?.start ?? 0;
  const lost = errors.find(({ code, start }) => code === Code.BadSymbolAfterBlock && start >= first)?.start;
  return ({ code, start }) =>
    lines.has(tokens.lines.lineAt(start)) ||
    ((code === Code.Undeclared || code === Code.ArgumentCount) && words.has(tokens.written(tokens.indexFrom(start)))) ||
    (lost !== undefined && start >= lost);
}

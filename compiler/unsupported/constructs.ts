// What some courses have, and this product leaves out. Such a construct derails the parser, so it is looked for in the
// tokens, and only in a program that has errors.
import type { Span } from "../../text/spans";
import { Code } from "../diagnostics/codes";
import type { Diagnostic } from "../diagnostics/reporter";
import { endsOperand, followsStatement, precedesStatement, startsDeclaration } from "../scanner/roles";
import { commentBody, type Tokens } from "../scanner/tokens";
import { type Finding, matchSigns, type Sign } from "./signs";
import type { SuspectFile } from "./suspect-file";

const isGlued = (tokens: Tokens, index: number) => tokens.isGlued(index + 1) && tokens.isGlued(index + 2);
const follows = (pattern: RegExp) => (tokens: Tokens, index: number) => pattern.test(tokens.text(index - 1));
const lineOf = (tokens: Tokens, index: number) => tokens.lines.textOf(tokens.lines.lineAt(tokens.start(index)));
const isRemark = (tokens: Tokens, index: number) =>
  !tokens.startsLine(index + 1) && tokens.role(index + 2) !== "becomes";
/** A word that is alone on its line, and follows a statement. After a condition, `od` is a slip for `do`. */
const isCloser = (tokens: Tokens, index: number) =>
  tokens.startsLine(index) &&
  (followsStatement(tokens.role(index + 1)) || tokens.startsLine(index + 1)) &&
  !/^\s*(?:while|for)\b(?!.*\bdo\b)/i.test(lineOf(tokens, index - 1));
const isWhereOperandBelongs = (tokens: Tokens, index: number) =>
  /^(?:becomes|plus|minus|times|divide|write|leftParen|comma)$/.test(tokens.role(index - 1)) &&
  !tokens.startsLine(index);

// biome-ignore format: a table
const SIGNS: readonly Sign[] = [
  { name: "Real numbers", pattern: /^\d+ \. \d/, holds: isGlued },
  { name: "Real numbers", pattern: /^(?:real|float|double) /, holds: follows(/^(?::|of|var|const)$/i) },
  { name: "Rational numbers", pattern: /^rational \w/, opens: true },
  { name: "String variables", pattern: /^string /, holds: follows(/^(?::|of|var)$/i) },
  { name: "Type declarations", pattern: /^(?:type \w+ =|typedef \w)/ },
  { name: "Records", pattern: /^(?:record|struct) \w/ },
  { name: "Subrange types", pattern: /^: (?:\[ )?(?:- )?\w+ \. ?\. / },
  { name: "Ranges as labels", pattern: /^\w+ (?:\.\.|\. \.) \w+ : / },
  { name: "Pointers", pattern: /^(?:(?:var|,) \*+ |(?::|=) (?:pointer|\^) |:= (?:& |new \w)|\^ (?::=|\.|;) )/ },
  { name: "Pointers", pattern: /^(?:new|delete|dispose) \(/, opens: true },
  { name: "Pointers", pattern: /^\* (?:\(|\w)/, holds: (tokens, index) => tokens.role(index - 1) === "leftParen" && tokens.role(index - 2) === "write" },
  { name: "'switch' and 'case' in C's form", pattern: /^(?:switch (?!:?= )|case \w+ : )/, opens: true },
  { name: "'goto' statements", pattern: /^(?:goto|label) \w/, opens: true },
  { name: "'continue' statements", pattern: /^continue (?:;|end|else) /, opens: true },
  { name: "Declarations inside 'for'", pattern: /^for (?:\( )?(?:var|int|integer|let)(?= \w)/, opens: true },
  { name: "'for' loops with three parts and no parentheses", pattern: /^for \w+ :?= \w+ [,;](?= \w)/, opens: true, holds: (_, index, file) => file.continuesLine(index + 5) },
  { name: "Named arguments", pattern: /^[(,] \w+ (?:: \w+ )?< - /, holds: (tokens, index) => tokens.role(index - 1) !== "if" && tokens.role(index - 1) !== "while" },
  { name: "Multiple assignments", pattern: /^\| \w+ := /, holds: (tokens, index) => !tokens.startsLine(index + 1) },
  { name: "Array literals", pattern: /^\[ \] :?= / },
  { name: "Scope operators ('::')", pattern: /^: : \w/, holds: isGlued },
  { name: "Assignments with ':+=' and its kin", pattern: /^: [-+*/] = /, holds: isGlued },
  { name: "Exceptions", pattern: /^(?:try (?:begin|\w+ :=)|(?:throw|raise) \w)/, opens: true },
  { name: "'with' statements", pattern: /^with \w+ do /, opens: true },
  { name: "Loops over a collection or a range", pattern: /^for(?:each)? (?:\( )?\w+ (?:in|:) /, opens: true },
  { name: "Closers of two words", pattern: /^end (?:if|while|for|loop)(?= )/, holds: (tokens, index) => !tokens.startsLine(index + 1) && (followsStatement(tokens.role(index + 2)) || tokens.startsLine(index + 2)) },
  { name: "Closers such as $", pattern: /^(?:od|done|esac|end_?(?:proc|func|loop|do)\w*)(?= )/, holds: (tokens, index, file) => file.isUnknownWord(index) && isCloser(tokens, index) },
  { name: "Loops with 'loop'", pattern: /^loop(?= \w)/, opens: true, holds: (tokens, index, file) => file.isUnknownWord(index) && tokens.startsLine(index + 1) && !file.isSlip(index) },
  { name: "Sets", pattern: /^set of \w/ },
  { name: "Enumerations", pattern: /^enum \w/, opens: true },
  { name: "Real numbers", pattern: /^(?:real|float|double) \w+ (?:[,;]|:?=) /, opens: true },
  { name: "String variables", pattern: /^(?:string|str) \w+ (?:[,;]|:?=) /, opens: true },
  { name: "String constants", pattern: /^(?:string|str) \w+ :?=(?= ["'])/ },
  { name: "Array literals", pattern: /^:?= \[ \w+ , / },
  { name: "Procedures as parameters", pattern: /^[(,] (?:procedure|function) \w/, holds: (tokens, index) => tokens.role(index) === "leftParen" && tokens.role(index - 1) === "name" && !tokens.startsLine(index + 1) },
  { name: "Programs that have a procedure 'main' in place of a main block", pattern: /^(?:procedure|function) main /, holds: lacksMainBlock },
  { name: "Procedures of the type 'void'", pattern: /^(?:procedure|function) void \w+(?= [(;])/ },
  { name: "Variables that are references", pattern: /^(?:var|,|\() & \w+(?= [,;)=:[])/, holds: (tokens, index) => tokens.role(index + 1) !== "ampersand" && tokens.isGlued(index + 2) && isInDeclaration(tokens, index) },
  { name: "Results after '->'", pattern: /^- > (?:int|integer|char|bool|boolean|void)(?= )/, holds: follows(/^\)$/) },
  { name: "Array types in parentheses", pattern: /^array \(/, holds: follows(/^:$/) },
  { name: "Reads with 'into'", pattern: /^read\w* into(?= \w)/, holds: (tokens, index, file) => file.isUnknownWord(index + 1) && !tokens.startsLine(index + 2) },
  { name: "Choices that start with $", pattern: /^(?:when|xor)(?= [\w(])/, opens: true, holds: (tokens, index, file) => file.isUnknownWord(index) && /\b(?:do|then)\b/i.test(lineOf(tokens, index)) && tokens.role(index + 2) !== "becomes" },
  { name: "Exit statuses", pattern: /^exit (?:\( )?\d+/, opens: true, holds: (tokens, index) => !tokens.startsLine(index + 1) },
  { name: "Parallel blocks ($)", pattern: /^(?:cobegin|parbegin)(?= )/, opens: true, holds: (_, index, file) => file.isUnknownWord(index) },
  { name: "Results that are assigned to $", pattern: /^return(?= := )/, opens: true, holds: (_, index, file) => file.isUnknownWord(index) },
  { name: "Square roots", pattern: /^sqrt \(/ },
  { name: "Conditions that end in '?'", pattern: /^\? /, holds: (tokens, index) => endsOperand(tokens.role(index - 1)) && isInCondition(tokens, index) },
  { name: "Calls as values, with 'call',", pattern: /^call \w+ (?!\()/, holds: isWhereOperandBelongs },
  { name: "Reads as values", pattern: /^read (?:[;+*/)-]|end|\( \)) /, holds: isWhereOperandBelongs },
  { name: "Comments that start with '%'", pattern: /^% (?=[^;,])/, endsLine: true, holds: (tokens, index) => isRemark(tokens, index) && !endsOperand(tokens.role(index - 1)) && (index === 0 || tokens.startsLine(index) || tokens.role(index - 1) === "semicolon") },
];

const FORMATS: Sign = {
  name: "Formats such as '%d'",
  pattern: /^".*%[-\d.]*[dfcs].*"(?= , )/,
  holds: (tokens, index) => tokens.role(index - 2) === "write",
};

/** The file stops at the end of a procedure. With no period and no other error, it is still being typed. */
function lacksMainBlock(tokens: Tokens, _: number, { errors, length }: SuspectFile): boolean {
  const last = tokens.role(length - 1) === "period" ? length - 2 : length - 1;
  const isAtEnd = ({ code, start }: Diagnostic) => code === Code.SeparatorExpected && start >= tokens.start(last);
  return tokens.role(last) === "end" && errors.some(isAtEnd) && (last < length - 1 || errors.length > 1);
}

function isInDeclaration(tokens: Tokens, from: number): boolean {
  let index = from;
  while (!startsDeclaration(tokens.role(index)) && !precedesStatement(tokens.role(index))) index--;
  return startsDeclaration(tokens.role(index));
}

function isInCondition(tokens: Tokens, from: number): boolean {
  let index = from - 1;
  while (!precedesStatement(tokens.role(index - 1)) && !tokens.startsLine(index) && index > from - 40) index--;
  return tokens.role(index) === "if";
}

/** Each place that shows one. In a program that parses, only a format can be one. */
export function constructsIn(file: SuspectFile): Finding[] {
  const found = matchSigns(file, file.errors.length > 0 ? [...SIGNS, FORMATS] : [FORMATS]);
  const braces = file.errors.length > 0 && found.length === 0 ? braceBlockIn(file.tokens) : undefined;
  return braces ? [{ ...braces, name: "Blocks in braces, which are comments here," }] : found;
}

/** Braces that hold statements, where a body belongs. */
function braceBlockIn(tokens: Tokens): Span | undefined {
  const hasBegin = tokens.kinds.some(({ role }) => role === "begin");
  const block = tokens.comments.find((comment) => {
    const next = tokens.indexFrom(comment.end);
    const isBody =
      !hasBegin || (/^(?:do|then|else)$/.test(tokens.role(next - 1)) && /^(?:end|eof)$/.test(tokens.role(next)));
    const isProcedure =
      tokens.role(next - 3) === "procedure" && tokens.role(next) === "begin" && tokens.role(tokens.count - 2) === "end";
    return (
      comment.open === "{" &&
      comment.close !== "" &&
      (isBody || isProcedure) &&
      /(?::?=|\)).*;/s.test(commentBody(tokens.source, comment))
    );
  });
  return block && { start: block.start, end: block.start + 1 };
}

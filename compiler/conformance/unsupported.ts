// What some courses have, and this product leaves out. Such a construct derails the parser, so it is looked for in the
// tokens, and only in a program that has errors.
import type { Span } from "../../text/spans";
import { Code } from "../diagnostics/codes";
import type { Diagnostic } from "../diagnostics/reporter";
import { endsOperand, precedesStatement } from "../scanner/roles";
import { commentBody, type Tokens } from "../scanner/tokens";
import type { Syntax } from "../syntax/parse";

/** A pattern is matched against the words from some token on, with one blank between them. */
interface Sign {
  readonly name: string;
  readonly pattern: RegExp;
  /** Whether the pattern only counts at the start of a statement or a declaration. */
  readonly opens?: boolean;
  holds?(tokens: Tokens, index: number): boolean;
}

const isGlued = (tokens: Tokens, index: number) => tokens.isGlued(index + 1) && tokens.isGlued(index + 2);
const follows = (pattern: RegExp) => (tokens: Tokens, index: number) => pattern.test(tokens.text(index - 1));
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
  { name: "Subrange types", pattern: /^: (?:\[ )?(?:- )?(?!end )\w+ \.\.? / },
  { name: "Ranges as labels", pattern: /^\w+ (?:\.\.|\. \.) \w+ : / },
  { name: "Pointers", pattern: /^(?:(?:var|,) \*+ |(?::|=) (?:pointer|\^) |:= (?:& |new \w)|\^ (?::=|\.|;) )/ },
  { name: "Pointers", pattern: /^(?:new|delete|dispose) \(/, opens: true },
  { name: "Pointers", pattern: /^\* (?:\(|\w)/, holds: (tokens, index) => tokens.role(index - 1) === "leftParen" && tokens.role(index - 2) === "write" },
  { name: "'switch' and 'case' in C's form", pattern: /^(?:switch (?!:?= )|case \w+ : )/, opens: true },
  { name: "'goto' statements", pattern: /^(?:goto|label) \w/, opens: true },
  { name: "'continue' statements", pattern: /^continue (?:;|end) /, opens: true },
  { name: "'for' loops in C's form", pattern: /^for \(/, opens: true },
  { name: "'for' loops with 'step' and 'until'", pattern: /^step (?:- )?\w+ until / },
  { name: "Named arguments", pattern: /^[(,] \w+ (?:: \w+ )?< - /, holds: (tokens, index) => tokens.role(index - 1) !== "if" && tokens.role(index - 1) !== "while" },
  { name: "Multiple assignments", pattern: /^(?:\| \w+ :=|:= \w+ :=) /, holds: (tokens, index) => !tokens.startsLine(index + 1) },
  { name: "Array literals", pattern: /^\[ \] :?= / },
  { name: "Scope operators ('::')", pattern: /^: : \w/, holds: isGlued },
  { name: "Assignments with ':+=' and its kin", pattern: /^: [-+*/] = /, holds: isGlued },
  { name: "Square roots", pattern: /^sqrt \(/ },
  { name: "Conditions that end in '?'", pattern: /^\? /, holds: (tokens, index) => endsOperand(tokens.role(index - 1)) && isInCondition(tokens, index) },
  { name: "Calls as values, with 'call'", pattern: /^call \w+ (?!\()/, holds: isWhereOperandBelongs },
  { name: "Reads as values", pattern: /^read (?:[;+*/)-]|end) /, holds: isWhereOperandBelongs },
  { name: "SPL's comments and blocks", pattern: /^% /, holds: (tokens, index) => !endsOperand(tokens.role(index - 1)) && (index === 0 || tokens.startsLine(index) || tokens.role(index - 1) === "semicolon") },
];

const FORMATS: Sign = {
  name: "Formats such as '%d'",
  pattern: /^".*%[-\d.]*[dfcs].*" , /,
  holds: (tokens, index) => tokens.role(index - 2) === "write",
};

const WINDOW = 6;
const MAX_SHOWN = 3;

function isInCondition(tokens: Tokens, from: number): boolean {
  let index = from - 1;
  while (!precedesStatement(tokens.role(index - 1)) && !tokens.startsLine(index) && index > from - 40) index--;
  return tokens.role(index) === "if";
}

/** One error for each such construct. In a program that parses, only a format can be one. */
export function findUnsupported(
  { tokens, programLength, dialect }: Syntax,
  usedNames: ReadonlySet<string>,
  hasErrors: boolean,
): Diagnostic[] {
  if (!dialect.traits.sharesGrammar) return [];
  const signs = hasErrors ? [...SIGNS, FORMATS] : tokens.kinds.some(({ role }) => role === "string") ? [FORMATS] : [];
  const found = new Map<string, Span>();
  const words = signs.length > 0 ? wordsOf(tokens, programLength, usedNames) : [];
  for (let index = 0; index < words.length && found.size < MAX_SHOWN; index++) {
    const text = `${words.slice(index, index + WINDOW).join(" ")} `;
    const isOpening = precedesStatement(tokens.role(index - 1));
    const sign = signs.find(
      ({ pattern, opens, holds }) => (isOpening || !opens) && pattern.test(text) && holds?.(tokens, index) !== false,
    );
    if (!sign || found.has(sign.name)) continue;
    const length = sign.pattern.exec(text)?.[0].trim().split(" ").length ?? 1;
    found.set(sign.name, { start: tokens.start(index), end: tokens.end(index + (sign === FORMATS ? 0 : length - 1)) });
  }
  const braces = hasErrors && found.size === 0 ? braceBlockIn(tokens) : undefined;
  if (braces) found.set("Blocks in braces, which are comments here,", braces);
  return [...found].map(([name, span]) => ({
    ...span,
    severity: "error",
    code: Code.Unsupported,
    message: `${name} are not supported. Other errors are not shown, since they may follow from this.`,
  }));
}

/** A huge file is searched only so far. */
const MAX_TOKENS = 20_000;

/** A word that the program declares and uses matches no pattern's word. */
function wordsOf(tokens: Tokens, programLength: number, usedNames: ReadonlySet<string>): string[] {
  // Where the period follows no `end`, it may be a real number's or a field's, and the program goes on.
  const end = tokens.role(programLength - 2) === "end" ? programLength : tokens.count;
  return Array.from({ length: Math.min(MAX_TOKENS, tokens.count - 1, end) }, (_, index) => {
    const text = tokens.text(index);
    return tokens.role(index) === "name" && usedNames.has(text) ? "name" : text.toLowerCase();
  });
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

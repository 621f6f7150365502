// The checks that need no tree: foreign spellings, and the form and size of names and numbers.
import { MAX_INTEGER } from "../../machine/arithmetic";
import { lineEndOf } from "../../text/lines";
import { type Edit, replace } from "../../text/spans";
import { count, quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import { fix, type Reporter } from "../diagnostics/reporter";
import { type Dialect, isWord, type SpelledRole } from "../dialects/dialect";
import { Vocabulary } from "../dialects/vocabulary";
import { isDigit, isWordPart } from "../scanner/characters";
import { type Comment, commentBody, type Tokens } from "../scanner/tokens";

/** Checks the tokens before `end`, once the parser has settled their roles. */
export function checkSpelling(tokens: Tokens, end: number, dialect: Dialect, reporter: Reporter): void {
  const mayBeMalformed =
    tokens.has("name", (text) => isDigit(text.charCodeAt(0))) || tokens.has("number", ({ length }) => length > 9);
  const limitsSpelling = !dialect.rules.extendedNames || Object.values(dialect.limits).some(Boolean);
  if (dialect.lenient && !limitsSpelling && !mayBeMalformed) return;
  const seenNames = new Set<string>();
  for (let index = 0; index < end && !reporter.isFull; index++) {
    const role = tokens.role(index);
    if (role === "number") checkNumber(tokens, index, dialect, reporter);
    else if (role === "name") {
      const text = tokens.text(index);
      // A bad name is one mistake, however often it is used.
      if (seenNames.has(text)) continue;
      seenNames.add(text);
      checkName(tokens, index, dialect, reporter);
    } else if (!dialect.lenient && role in dialect.spellings) checkKeyword(tokens, index, dialect, reporter);
  }
  if (dialect.lenient) return;
  for (const comment of tokens.comments) {
    if (comment.start < tokens.start(end)) checkComment(tokens.source, comment, dialect, reporter);
  }
}

export function checkNumber(tokens: Tokens, index: number, { name, limits }: Dialect, reporter: Reporter): void {
  const text = tokens.text(index);
  if (text.length > (limits.numberDigits ?? Number.POSITIVE_INFINITY)) {
    const message = `This number has ${count(text.length, "digit")}, but ${name} allows ${limits.numberDigits}.`;
    reporter.error(Code.NumberTooLarge, tokens.span(index), message);
  } else if (text.length > 9 && Number(text) > MAX_INTEGER) {
    reporter.error(Code.NumberTooLarge, tokens.span(index), `This number is larger than the largest, ${MAX_INTEGER}.`);
  }
}

/** Says what keeps a word from being a name in a dialect. */
export function nameProblem(text: string, { name, rules, limits }: Dialect): [Code, string] | undefined {
  if (isDigit(text.charCodeAt(0))) {
    return [Code.NameStartsWithDigit, `${quote(text)} is neither a number nor a name: a name starts with a letter.`];
  }
  const stranger = rules.extendedNames ? undefined : /[^a-zA-Z\d]/.exec(text)?.[0];
  if (stranger)
    return [Code.NotInDialect, `Names in ${name} have only the letters a to z and digits, not '${stranger}'.`];
  if (text.length <= (limits.nameLength ?? Number.POSITIVE_INFINITY)) return undefined;
  return [Code.NameTooLong, `${quote(text)} has ${text.length} characters, but ${name} allows ${limits.nameLength}.`];
}

function checkName(tokens: Tokens, index: number, dialect: Dialect, reporter: Reporter): void {
  const problem = nameProblem(tokens.text(index), dialect);
  if (problem) reporter.error(problem[0], tokens.span(index), problem[1]);
}

/** Whether a dialect writes a role this way. */
export function spells({ spellings, rules, lenient }: Dialect, role: SpelledRole, text: string): boolean {
  if (spellings[role].includes(text)) return true;
  return (lenient || rules.ignoreCase) && spellings[role].some((own) => own.toLowerCase() === text.toLowerCase());
}

function checkKeyword(tokens: Tokens, index: number, dialect: Dialect, reporter: Reporter): void {
  const role = tokens.role(index) as SpelledRole;
  const text = tokens.text(index);
  if (spells(dialect, role, text) || tokens.damaged.has(index)) return;
  const [own] = dialect.spellings[role];
  // The `repeat` has had the error.
  if (!own && role === "until") return;
  const span = tokens.span(index);
  if (!own) reporter.error(Code.NotInDialect, span, `${dialect.name} has no ${quote(text)}.`);
  else {
    const message = `${dialect.name} spells this '${own}', not ${quote(text)}.`;
    reporter.error(Code.ForeignSpelling, span, message, fix(`Replace with '${own}'`, respell(tokens, index, own)));
  }
}

/** Replaces a token, with spaces where a word would run into its neighbours. */
export function respell(tokens: Tokens, index: number, text: string): Edit {
  const span = tokens.span(index);
  const gap = (offset: number) => (isWord(text) && isWordPart(tokens.source.charCodeAt(offset)) ? " " : "");
  return replace(span, gap(span.start - 1) + text + gap(span.end));
}

function checkComment(source: string, comment: Comment, dialect: Dialect, reporter: Reporter): void {
  if (!Vocabulary.of(dialect).markAt(source, comment.start)?.comment?.foreign) return;
  const example = writeComment(" ... ", dialect);
  const respelled = respellComment(source, comment, dialect);
  reporter.error(
    Code.ForeignSpelling,
    { start: comment.start, end: comment.start + comment.open.length },
    example ? `${dialect.name} writes a comment as '${example.trim()}'.` : `${dialect.name} has no comments.`,
    respelled === undefined ? undefined : fix("Respell the comment", replace(comment, respelled)),
  );
}

/** A comment in another dialect's marks, unless they cannot hold its text. */
export function respellComment(source: string, comment: Comment, dialect: Dialect): string | undefined {
  const body = commentBody(source, comment);
  const [line] = dialect.comments.line;
  if (line !== undefined && comment.close === "") return line + body;
  const respelled = writeComment(comment.close === "" ? `${body} ` : body, dialect);
  if (dialect.comments.block.length > 0 || respelled === undefined) return respelled;
  // A line comment would swallow the code after it.
  const restOfLine = /[ \t]*(?:$|[\r\n])/y;
  restOfLine.lastIndex = comment.end;
  return restOfLine.test(source) ? respelled : respelled + lineEndOf(source);
}

function writeComment(body: string, { comments }: Dialect): string | undefined {
  const block = comments.block.find(([, close]) => !body.includes(close));
  if (block) return block[0] + body + block[1];
  const [line] = comments.line;
  if (line === undefined || comments.block.length > 0) return undefined;
  return line + body.trimEnd().replace(/(\r\n|\r|\n)([ \t]*)/g, (_, end, indent) => `${end}${indent}${line} `);
}

import { blanksBefore } from "../../text/lines";
import { Code } from "../diagnostics/codes";
import type { Reporter } from "../diagnostics/reporter";
import type { Dialect } from "../dialects/dialect";
import { type Mark, Vocabulary } from "../dialects/vocabulary";
import { isDigit, lookalikeOf } from "./characters";
import { endsOperand, isMultiplying, isSign, opensCondition, precedesStatement } from "./roles";
import { Scanner } from "./scanner";
import { isQuote, stringEnd } from "./strings";
import type { Role, Tokens } from "./tokens";
import { UnclosedTexts } from "./unclosed";

/** Splits PL/0 into tokens. It knows every dialect's spellings; the foreign ones are objected to after parsing. */
export function tokenize(source: string, dialect: Dialect, reporter: Reporter): Tokens {
  return new Lexer(source, Vocabulary.of(dialect), reporter).scan();
}

const MAX_INDEX_LENGTH = 100;

const isArithmetic = (role: Role): boolean =>
  isSign(role) || isMultiplying(role) || role === "leftParen" || role === "comma";

class Lexer extends Scanner {
  /** The last token that `awaitsComparison` looked at, and its answer there. */
  private examined = { index: -1, inCondition: false };
  private readonly unclosedTexts: UnclosedTexts;

  constructor(
    source: string,
    private readonly vocabulary: Vocabulary,
    reporter: Reporter,
  ) {
    super(source, reporter);
    this.unclosedTexts = new UnclosedTexts(this.tokens, vocabulary);
  }

  protected roleOf(text: string): Role {
    if (isDigit(text.charCodeAt(0))) return /^\d+$/.test(text) ? "number" : "name";
    return this.vocabulary.keyword(text)?.role ?? this.vocabulary.markAt(text, 0)?.operator?.role ?? "name";
  }

  protected operatorIn(text: string): string | undefined {
    const mark = this.vocabulary.markAt(text, 0);
    return mark?.operator && mark.text;
  }

  protected punctuation(): boolean {
    const mark = this.vocabulary.markAt(this.source, this.offset);
    if (!mark || (mark.text === "." && this.isRange())) return this.fixedMark();
    if (!mark.comment) this.push(mark.text);
    else if (!mark.operator) this.comment(mark.text, mark.comment.close);
    else return this.ambiguous(mark);
    return true;
  }

  private fixedMark(): boolean {
    const { source, offset } = this;
    if (isQuote(source[offset])) this.text();
    else if (source[offset] === ":" && !lookalikeOf(source.charAt(offset + 1))) this.pushAs("colon", offset + 1);
    else if (this.isRange()) this.pushAs("range", offset + 2);
    else return false;
    return true;
  }

  /** A text that lacks its closing quote is read as far as it likely goes. */
  private text(): void {
    const { source, offset, tokens, reporter } = this;
    const unclosed = reporter.isFull ? undefined : this.unclosedTexts.at(offset);
    if (!unclosed) {
      this.pushAs("string", stringEnd(source, offset) ?? tokens.lines.endOf(tokens.lines.lineAt(offset)));
      return;
    }
    const { end, isInPlace, message, fixes } = unclosed;
    reporter.error(Code.UnclosedText, { start: offset, end }, message, { fixes });
    tokens.damaged.add(tokens.count).add(tokens.count + 1);
    this.pushAs(isInPlace ? "string" : "stranger", end);
  }

  /** `..` stands between an array's bounds. Anywhere else its first period ends the program. */
  private isRange(): boolean {
    const { tokens, source, offset } = this;
    return source.startsWith("..", offset) && [2, 3, 4].some((back) => /^[[,]$/.test(tokens.text(tokens.count - back)));
  }

  /** `#` is not-equal after the left side of a condition, and a comment elsewhere. */
  private ambiguous({ text, operator, comment }: Mark): boolean {
    const compares = operator?.role === "notEqual";
    const isOwnComment = !comment?.foreign;
    if (compares ? this.awaitsComparison() && !(isOwnComment && operator.foreign) : !isOwnComment) this.push(text);
    else if (isOwnComment || this.looksLikeComment(text)) this.comment(text, comment?.close);
    else return false;
    return true;
  }

  private looksLikeComment(open: string): boolean {
    const after = this.offset + open.length;
    return (
      blanksBefore(this.source, this.offset) !== undefined || /^ +\p{L}/u.test(this.source.slice(after, after + 9))
    );
  }

  private awaitsComparison(): boolean {
    const { tokens, examined } = this;
    const last = tokens.count - 1;
    let index = last;
    while (index > examined.index && this.continuesExpression(index)) index--;
    const inCondition = index > examined.index ? this.opensCondition(index) : examined.inCondition;
    this.examined = { index: last, inCondition };
    return inCondition && (this.endsOperand(last) || this.mayBeName(last));
  }

  private continuesExpression(index: number): boolean {
    const role = this.tokens.role(index);
    if (this.opensCondition(index)) return false;
    const isPrefix = role === "not" || (/^[[!]$/.test(this.tokens.text(index)) && this.isInExpression(index));
    return this.endsOperand(index) || isArithmetic(role) || isPrefix || this.mayBeName(index);
  }

  /** `[` follows an array's name, and a `!` that negates follows no operand. */
  private isInExpression(index: number): boolean {
    const { tokens } = this;
    const before = tokens.role(index - 1);
    if (tokens.text(index) === "!") return before === "leftParen" || this.opensCondition(index - 1);
    return (before === "name" || tokens.text(index - 1) === "]") && this.closesBracket(index);
  }

  private closesBracket(open: number): boolean {
    for (let index = open + 1; index < this.tokens.count; index++) if (this.tokens.text(index) === "]") return true;
    return false;
  }

  private endsOperand(index: number): boolean {
    return endsOperand(this.tokens.role(index)) || (this.tokens.text(index) === "]" && this.hasOpenBracket(index));
  }

  /** On its own, `]` is a comparison. */
  private hasOpenBracket(close: number): boolean {
    for (let index = close - 1; index > close - MAX_INDEX_LENGTH && !opensCondition(this.tokens.role(index)); index--)
      if (this.tokens.text(index) === "[") return true;
    return false;
  }

  private opensCondition(index: number): boolean {
    const role = this.tokens.role(index);
    if (role === "semicolon") return this.endsFirstClause(index);
    return opensCondition(role) || ((role === "and" || role === "or") && this.endsOperand(index - 1));
  }

  /** The condition of C's `for` follows the first `;` in its parentheses. */
  private endsFirstClause(semicolon: number): boolean {
    const { tokens } = this;
    let index = semicolon - 1;
    while (tokens.role(index) !== "for" && !precedesStatement(tokens.role(index))) index--;
    return tokens.role(index) === "for" && tokens.role(index + 1) === "leftParen";
  }

  /** A soft keyword where an operand belongs, as in `if out # 0`. */
  private mayBeName(index: number): boolean {
    const before = this.tokens.role(index - 1);
    if (!opensCondition(before) && !isArithmetic(before)) return false;
    const role = this.tokens.role(index);
    return role !== "odd" && this.vocabulary.keyword(this.tokens.text(index))?.soft === true;
  }
}

import { blanksBefore } from "../../text/lines";
import type { Reporter } from "../diagnostics/reporter";
import type { Dialect } from "../dialects/dialect";
import { type Mark, Vocabulary } from "../dialects/vocabulary";
import { isDigit } from "./characters";
import { endsOperand, isMultiplying, isSign, opensCondition } from "./roles";
import { Scanner } from "./scanner";
import type { Role, Tokens } from "./tokens";

/** Splits PL/0 into tokens. It knows every dialect's spellings; the foreign ones are objected to after parsing. */
export function tokenize(source: string, dialect: Dialect, reporter: Reporter): Tokens {
  return new Lexer(source, Vocabulary.of(dialect), reporter).scan();
}

const isArithmetic = (role: Role): boolean =>
  isSign(role) || isMultiplying(role) || role === "leftParen" || role === "comma";

class Lexer extends Scanner {
  /** The last token that `awaitsComparison` looked at, and its answer there. */
  private examined = { index: -1, inCondition: false };

  constructor(
    source: string,
    private readonly vocabulary: Vocabulary,
    reporter: Reporter,
  ) {
    super(source, reporter);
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
    if (!mark) return false;
    if (!mark.comment) this.push(mark.text);
    else if (!mark.operator) this.comment(mark.text, mark.comment.close);
    else return this.ambiguous(mark);
    return true;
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
    const inCondition = index > examined.index ? opensCondition(tokens.role(index)) : examined.inCondition;
    this.examined = { index: last, inCondition };
    return inCondition && (endsOperand(tokens.role(last)) || this.mayBeName(last));
  }

  private continuesExpression(index: number): boolean {
    const role = this.tokens.role(index);
    return endsOperand(role) || isArithmetic(role) || this.mayBeName(index);
  }

  /** A soft keyword where an operand belongs, as in `if out # 0`. */
  private mayBeName(index: number): boolean {
    const before = this.tokens.role(index - 1);
    if (!opensCondition(before) && !isArithmetic(before)) return false;
    const role = this.tokens.role(index);
    return role !== "odd" && this.vocabulary.keyword(this.tokens.text(index))?.soft === true;
  }
}

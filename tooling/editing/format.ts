// The formatter changes only blanks, so it can lose neither a token nor a comment.
import {
  type Analysis,
  endsOperand,
  isBlank,
  isReader,
  isWord,
  isWordPart,
  isWriter,
  type Role,
  type Tokens,
  Vocabulary,
} from "../../compiler";
import { LINE_BREAK, lineEndOf } from "../../text/lines";
import type { Edit } from "../../text/spans";
import { withCommentsInPlace } from "./comments";
import { Layout } from "./layout";

const CLINGING = new Set<Role>([
  "comma",
  "semicolon",
  "period",
  "rightParen",
  "rightBracket",
  "colon",
  "labelColon",
  "range",
]);
const CLOSERS = new Set<Role>(["end", "endcase", "until", "fi", "elihw", "result"]);

/** The edits that format a program. A program with syntax errors gets none. */
export function format(analysis: Analysis, indentUnit = "  "): readonly Edit[] {
  return analysis.hasSyntaxErrors ? [] : withCommentsInPlace(analysis, new Formatter(analysis, indentUnit).format());
}

class Formatter {
  private readonly edits: Edit[] = [];
  private readonly tokens: Tokens;
  private readonly layout: Layout;
  private readonly lineEnd: string;
  /** Where the last token or comment ends. */
  private offset = 0;
  private nextComment = 0;
  private statementDepth = 0;

  constructor(
    private readonly analysis: Analysis,
    private readonly indentUnit: string,
  ) {
    this.tokens = analysis.tokens;
    this.layout = new Layout(analysis);
    this.lineEnd = lineEndOf(analysis.source);
  }

  format(): Edit[] {
    const { programLength, source } = this.analysis;
    for (let index = 0; index < programLength; index++) this.token(index);
    // Text after the program is not ours to arrange, and a final Ctrl-Z must stay final.
    if (this.tokens.role(programLength) !== "eof" || source.includes("\u001a", this.offset)) return this.edits;
    this.commentsBefore(source.length, 0);
    const last = this.tokens.comments.at(-1);
    const isUnclosed =
      last?.close === "" &&
      this.analysis.dialect.language === "pl0" &&
      Vocabulary.of(this.analysis.chosen).markAt(source, last.start)?.comment?.close;
    if (isUnclosed) return this.edits;
    this.setGap(source.length, this.gap(source.length).match(LINE_BREAK)?.[0] ?? this.lineEnd);
    return this.edits;
  }

  private token(index: number): void {
    const { tokens, layout } = this;
    const start = tokens.start(index);
    const role = tokens.role(index);
    const required = layout.breaks.get(index);
    this.statementDepth = required ?? this.statementDepth;
    const depth = required ?? this.statementDepth + (role === "semicolon" || role === "period" ? 0 : 2);
    const followsComment = (tokens.comments[this.nextComment]?.start ?? start) < start;
    const commentOpensLine = this.commentsBefore(start, depth + (required !== undefined && CLOSERS.has(role) ? 1 : 0));

    const isBroken = /[\r\n]/.test(this.gap(start));
    if (
      isBroken
        ? followsComment || required !== undefined || !CLINGING.has(role)
        : required !== undefined && !commentOpensLine
    ) {
      this.startLine(start, depth);
    } else this.setGap(start, (followsComment && !CLINGING.has(role)) || this.isSpaced(index) ? " " : "");
    this.offset = tokens.end(index);
  }

  /** Places the comments before an offset, and says whether the line so far holds only comments. */
  private commentsBefore(end: number, depth: number): boolean {
    let opensLine = false;
    for (let comment = this.tokens.comments[this.nextComment]; comment && comment.start < end; ) {
      const gap = this.gap(comment.start);
      if (this.offset === 0 || /[\r\n]/.test(gap)) {
        this.startLine(comment.start, depth);
        opensLine = true;
      } else if (gap === "") this.setGap(comment.start, " ");
      this.offset = comment.end;
      comment = this.tokens.comments[++this.nextComment];
    }
    return opensLine;
  }

  /** Keeps the line ends that are there, and at most one empty line. */
  private startLine(start: number, depth: number): void {
    const breaks = this.offset === 0 ? [] : (this.gap(start).match(LINE_BREAK)?.slice(0, 2) ?? [this.lineEnd]);
    this.setGap(start, breaks.join("") + (this.offset === 0 ? "" : this.indentUnit.repeat(depth)));
  }

  private isSpaced(index: number): boolean {
    const { tokens } = this;
    const [before, role] = [tokens.role(index - 1), tokens.role(index)];
    if (this.wouldMerge(tokens.text(index - 1), tokens.text(index))) return true;
    if (before === "labelColon") return true;
    if (
      CLINGING.has(role) ||
      (role === "of" && !isWord(tokens.text(index))) ||
      /^(?:leftParen|leftBracket|range|ampersand)$/.test(before) ||
      this.layout.glued.has(index)
    )
      return false;
    if (role === "leftBracket") return false;
    // Between bounds, a colon stands as `..` does.
    if (before === "colon") return isWord(tokens.text(index)) && role !== "name";
    if (before === "not" && !isWord(tokens.text(index - 1))) return tokens.start(index) > tokens.end(index - 1);
    if (before === "plus" || before === "minus") return this.isSpacedAfterSign(index);
    if (isReader(before) || isWriter(before)) {
      // Both `write(a, b)` and `write (a) + 1` read well, as do `!x` and `! x`.
      return (role !== "leftParen" && isWord(tokens.text(index - 1))) || tokens.start(index) > tokens.end(index - 1);
    }
    return role !== "leftParen" || !(before === "name" || before === "succ" || before === "pred" || before === "exit");
  }

  private isSpacedAfterSign(index: number): boolean {
    const { tokens, layout, analysis } = this;
    if (endsOperand(tokens.role(index - 2)) || layout.postfixes.has(index - 2) || layout.postfixes.has(index - 1))
      return true;
    // Where `--n` counts, `- -n` must keep its blank.
    const isDoubled = tokens.role(index) === tokens.role(index - 1);
    return isDoubled && analysis.dialect.rules.incrementValues && !tokens.isGlued(index);
  }

  /** A course's own spellings may make one token of two that touch. */
  private wouldMerge(before: string, after: string): boolean {
    if (isWordPart(before.charCodeAt(before.length - 1))) return isWordPart(after.charCodeAt(0));
    return (Vocabulary.of(this.analysis.chosen).markAt(before + after, 0)?.text.length ?? 0) > before.length;
  }

  private gap(end: number): string {
    return this.analysis.source.slice(this.offset, end);
  }

  private setGap(end: number, text: string): void {
    const gap = this.gap(end);
    // After the period a gap may hold characters that are no token, and draw no error.
    if (gap !== text && [...gap].every((character) => isBlank(character.charCodeAt(0))))
      this.edits.push({ start: this.offset, end, text });
  }
}

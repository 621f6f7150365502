// Which quote of a line lacks its partner, and how to put it right.
import { isLineBreak } from "../../../text/lines";
import { type Edit, insert, replace, type Span } from "../../../text/spans";
import type { Fix } from "../../diagnostics/reporter";
import type { Vocabulary } from "../../dialects/vocabulary";
import { precedesStatement } from "../roles";
import { isQuote, stringEnd } from "../strings";
import type { Tokens } from "../tokens";
import { likelyEnd } from "./likely-end";
import { REACH, Surroundings } from "./surroundings";

interface UnclosedText {
  readonly end: number;
  /** False where no text belongs, so that the parser is better off without it. */
  readonly isInPlace: boolean;
  readonly message: string;
  readonly fixes: readonly Fix[];
}

type Guess = Partial<UnclosedText> & Pick<UnclosedText, "end" | "fixes">;

const fixOf = (title: string, ...edits: Edit[]): Fix[] => [{ title, edits }];

export class UnclosedTexts {
  private readonly around: Surroundings;
  private readonly source: string;
  /** The quotes before this offset have partners, except for the one at `culprit`. */
  private checked = 0;
  private culprit: number | undefined;

  constructor(tokens: Tokens, vocabulary: Vocabulary) {
    this.around = new Surroundings(tokens, vocabulary);
    this.source = tokens.source;
  }

  /** What is wrong with the text that opens at an offset, if anything. */
  at(open: number): UnclosedText | undefined {
    if (open >= this.checked) this.pairUp(open);
    if (open !== this.culprit) return undefined;
    this.checked = open;
    const mark = this.source[open] === "'" ? "a single quote (')" : 'a double quote (")';
    const message = `This text is not closed. End it on the same line, with ${mark}.`;
    if (!this.around.awaitsText)
      return { isInPlace: false, message: `${message} If it is no text, remove it.`, ...this.stray(open) };
    return { isInPlace: true, message, ...(this.withApostrophe(open) ?? this.overTwoLines(open) ?? this.closed(open)) };
  }

  /** Pairs the quotes from one to the end of its line, or to a comment. */
  private pairUp(first: number): void {
    const { source, around } = this;
    const texts: Span[] = [];
    let offset = first;
    while (offset < source.length && !isLineBreak(source.charCodeAt(offset)) && !around.startsComment(offset)) {
      const end = isQuote(source[offset]) ? stringEnd(source, offset) : offset + 1;
      if (end === undefined) break;
      if (end > offset + 1) texts.push({ start: offset, end });
      offset = end;
    }
    this.checked = offset + 1;
    // In `write('a, 'b')` the last quote is left over, but only since the first text took the second one's quote.
    const isLeftOver = isQuote(source[offset]);
    const suspects = isLeftOver && !around.looksOpening(offset) ? texts : [];
    const culprit =
      suspects.find(({ end }) => around.startsOperand(end)) ??
      suspects.findLast(({ end }) => around.looksOpening(end - 1)) ??
      texts.find((text) => this.endsInComment(text));
    this.culprit = culprit?.start ?? (isLeftOver ? offset : undefined);
  }

  /** As in `write('a); // it's`. */
  private endsInComment({ start, end }: Span): boolean {
    const hasComment = ({ index, 0: mark }: RegExpExecArray) => this.around.startsComment(start + index + mark.length);
    return [...this.source.slice(start, end).matchAll(/[);]\s*/g)].some(hasComment) && this.around.startsOperand(end);
  }

  /** In a statement's place it may start a remark, as in Basic. Elsewhere it is a slip of the finger. */
  private stray(open: number): Guess {
    const { around } = this;
    const isRemark = precedesStatement(around.previous) && !around.startsCode(open + 1);
    const end = isRemark ? likelyEnd(around, open) : open + 1;
    return { end, fixes: fixOf("Remove it", replace({ start: open, end }, "")) };
  }

  private withApostrophe(open: number): Guess | undefined {
    const { around } = this;
    const [text] = /^'(?:[^']*\p{L}'(?=\p{L}))+[^']*'(?=\s*(?:[,);]|$))/u.exec(around.restOfLine(open)) ?? [];
    if (!text || around.looksOpening(open + text.length - 1)) return undefined;
    const inner = [...text.slice(1, -1).matchAll(/'/g)].map(({ index }) => insert(open + 1 + index, "'"));
    return {
      end: open + text.length,
      message: "The quote inside this text ends it, so the last one is not closed. Write the inner quote twice.",
      fixes: fixOf("Write the inner quote twice", ...inner),
    };
  }

  /** The text runs to its line's end, and the next line's only quote closes it. */
  private overTwoLines(open: number): Guess | undefined {
    const twoLines = /^(['"])[^'"\r\n);]*\r?\n[^'"\r\n]*\1(?=[,);][^'"\r\n]*(?:[\r\n]|$))/;
    const [text] = twoLines.exec(this.source.slice(open, open + REACH)) ?? [];
    if (!text || this.around.looksOpening(open + text.length - 1)) return undefined;
    const span = { start: open, end: open + text.length };
    return { end: span.end, fixes: fixOf("Join the two lines", replace(span, text.replace(/\s*\n\s*/, " "))) };
  }

  private closed(open: number): Guess {
    const mark = this.source.charAt(open);
    const end = likelyEnd(this.around, open);
    const inside = this.source.slice(open + 1, end);
    const last = inside.slice(-1);
    if (/["'\u201d\u2019]/.test(last) && last !== mark && inside.indexOf(last) === inside.length - 1)
      return { end, fixes: fixOf("Close the text with the same quote", replace({ start: end - 1, end }, mark)) };
    // In `write('sum = , sum)` the rest of the list may be no part of the text.
    const list = inside.search(/(?:,\s*[\p{L}\d_]+)+$/u);
    const earlier = list < 0 ? [] : fixOf("Close the text before the comma", insert(open + 1 + list, mark));
    return { end, fixes: [...fixOf("Close the text", insert(end, mark)), ...earlier] };
  }
}

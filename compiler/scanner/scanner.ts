import { isLineBreak } from "../../text/lines";
import { isAt } from "../../text/spans";
import type { Reporter } from "../diagnostics/reporter";
import { isBlank, isDigit, isWordPart } from "./characters";
import { readPasted } from "./pasted";
import { type Role, Tokens } from "./tokens";

const RECENT_MASK = 1023;
const CURLY_QUOTED = /["'\u201c\u2018][^"'\u201d\u2019\r\n]{0,200}["'\u201d\u2019]/y;

/** What the lexers of PL/0 and P share: blanks, words, comments, and characters that belong to neither. */
export abstract class Scanner {
  protected readonly tokens: Tokens;
  protected offset = 0;
  private readonly kinds = new Map<string, number>();
  /** A cache before `kinds`, by a hash, so that a word that was just seen is not cut out and looked up again. */
  private readonly recentTexts: string[] = new Array(RECENT_MASK + 1).fill("");
  private readonly recentKinds = new Int32Array(RECENT_MASK + 1);

  constructor(
    protected readonly source: string,
    protected readonly reporter: Reporter,
  ) {
    this.tokens = new Tokens(source);
  }

  /** The role of a word, a number or an operator. Asked once for each spelling. */
  protected abstract roleOf(text: string): Role;

  /** The longest operator that a text starts with. */
  protected abstract operatorIn(text: string): string | undefined;

  /** Reads the operator or comment at the offset, if there is one. */
  protected abstract punctuation(): boolean;

  scan(): Tokens {
    const { source } = this;
    for (let offset = 0; offset < source.length; ) {
      const code = source.charCodeAt(offset);
      if (code === 32 || isBlank(code)) offset++;
      else {
        this.offset = offset;
        if (isWordPart(code)) this.word();
        else if (!this.punctuation()) this.stranger();
        offset = this.offset;
      }
    }
    this.pushAs("eof", source.length);
    return this.tokens;
  }

  protected push(text: string, end = this.offset + text.length): void {
    const slot = (text.charCodeAt(0) * 31 + text.length) & RECENT_MASK;
    if (this.recentTexts[slot] !== text) this.remember(slot, text);
    this.pushRecent(slot, end);
  }

  /** A comment that is never closed runs to the end of the file. */
  protected comment(open: string, close: string | undefined): void {
    const { source, offset: start } = this;
    let end = start + open.length;
    const closing = close === undefined ? -1 : source.indexOf(close, end);
    if (close === undefined) {
      while (end < source.length && !isLineBreak(source.charCodeAt(end))) end++;
    } else if (closing < 0) {
      this.tokens.damaged.add(this.tokens.count);
      end = source.length;
    } else end = closing + close.length;
    this.tokens.comments.push({ start, end, open, close: closing < 0 ? "" : (close ?? "") });
    this.offset = end;
  }

  private word(): void {
    const { source, offset: start } = this;
    let end = start;
    let slot = 0;
    for (let code = source.charCodeAt(end); isWordPart(code); code = ++end < source.length ? source.charCodeAt(end) : 0)
      slot = (slot * 31 + code) & RECENT_MASK;
    const recent = this.recentTexts[slot] ?? "";
    if (recent.length !== end - start || !isAt(source, start, recent)) {
      const text = source.slice(start, end);
      const digits = isDigit(text.charCodeAt(0)) ? this.digitsBeforeKeyword(text) : undefined;
      if (digits) {
        this.push(digits);
        return;
      }
      this.remember(slot, text);
    }
    this.pushRecent(slot, end);
  }

  /** `1then` is two tokens, but `2n` is one bad name. */
  private digitsBeforeKeyword(word: string): string | undefined {
    const [, digits, rest] = /^(\d+)(\D.*)$/.exec(word) ?? [];
    return rest && this.roleOf(rest) !== "name" ? digits : undefined;
  }

  /** A pasted lookalike is read as what was meant. Anything else is a token that no rule takes. */
  private stranger(): void {
    const { source, offset: start } = this;
    CURLY_QUOTED.lastIndex = start;
    const isQuoted = CURLY_QUOTED.test(source);
    const pasted = isQuoted ? undefined : readPasted(source, start, (text) => this.operatorIn(text), this.reporter);
    if (isQuoted) this.pushAs("curlyQuotes", CURLY_QUOTED.lastIndex);
    else if (pasted) this.push(pasted.text, pasted.end);
    else {
      const character = String.fromCodePoint(source.codePointAt(start) ?? 0);
      let end = start + character.length;
      while (source.startsWith(character, end)) end += character.length;
      this.pushAs("stranger", end);
    }
  }

  protected pushAs(role: Role, end: number): void {
    this.tokens.push(this.tokens.define(role, this.source.slice(this.offset, end)), this.offset, end);
    this.offset = end;
  }

  private remember(slot: number, text: string): void {
    const kind = this.kinds.get(text) ?? this.define(text);
    this.recentTexts[slot] = text;
    this.recentKinds[slot] = kind;
  }

  /** A letter with an accent is one character or two, depending on the keyboard. Both spell the same word. */
  private define(typed: string): number {
    const text = /[^ -~]/.test(typed) && /\p{M}/u.test(typed) ? typed.normalize() : typed;
    const kind = this.tokens.addKind(this.roleOf(text), text);
    this.kinds.set(typed, kind);
    return kind;
  }

  private pushRecent(slot: number, end: number): void {
    this.tokens.push(this.recentKinds[slot] ?? 0, this.offset, end);
    this.offset = end;
  }
}

import { isLineBreak } from "../../text/lines";
import { isAt, replace } from "../../text/spans";
import { Code } from "../diagnostics/codes";
import { fix, type Reporter } from "../diagnostics/reporter";
import { describeCharacter, isBlank, isWordPart, lookalikeOf } from "./characters";
import { type Role, Tokens } from "./tokens";

const RECENT_MASK = 1023;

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
    this.tokens.push(this.tokens.define("eof", ""), source.length, source.length);
    return this.tokens;
  }

  protected push(text: string, end = this.offset + text.length): void {
    const slot = (text.charCodeAt(0) * 31 + text.length) & RECENT_MASK;
    if (this.recentTexts[slot] !== text) this.remember(slot, text);
    this.pushRecent(slot, end);
  }

  private remember(slot: number, text: string): void {
    const kind = this.kinds.get(text) ?? this.define(text.normalize());
    this.kinds.set(text, kind);
    this.recentTexts[slot] = text;
    this.recentKinds[slot] = kind;
  }

  /** A letter with an accent is one character or two, depending on the keyboard. Both spell the same word. */
  private define(text: string): number {
    return this.tokens.define(this.roleOf(text), text);
  }

  private pushRecent(slot: number, end: number): void {
    this.tokens.push(this.recentKinds[slot] as number, this.offset, end);
    this.offset = end;
  }

  protected comment(open: string, close: string | undefined): void {
    const { source, offset: start } = this;
    let end = start + open.length;
    const closing = close === undefined ? -1 : source.indexOf(close, end);
    if (close === undefined) {
      while (end < source.length && !isLineBreak(source.charCodeAt(end))) end++;
    } else if (closing < 0) {
      this.reporter.error(
        Code.UnclosedComment,
        { start, end },
        `This comment is never closed. End it with '${close}'.`,
      );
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
    for (
      let code = source.charCodeAt(end);
      isWordPart(code);
      code = ++end < source.length ? source.charCodeAt(end) : 0
    ) {
      slot = (slot * 31 + code) & RECENT_MASK;
    }
    const recent = this.recentTexts[slot] as string;
    if (recent.length !== end - start || !isAt(source, start, recent)) this.remember(slot, source.slice(start, end));
    this.pushRecent(slot, end);
  }

  /** Reports what is no token, and reads it as what was meant where that is plain. */
  private stranger(): void {
    const { source, offset: start } = this;
    const character = String.fromCodePoint(source.codePointAt(start) ?? 0);
    if (!this.reporter.isFull && (this.quotedText() || this.pasted())) return;
    this.offset += character.length;
    while (source.startsWith(character, this.offset)) this.offset += character.length;
    const span = { start, end: this.offset };
    const repeated = this.tokens.damaged.has(this.tokens.count) && !isBlank(source.charCodeAt(start - 1));
    this.tokens.damaged.add(this.tokens.count);
    if (repeated || this.reporter.isFull) return;
    const lookalike = lookalikeOf(character);
    const message = `${describeCharacter(character)} ${lookalike ? `is ${lookalike.name} and ` : ""}has no meaning here.`;
    const code = lookalike ? Code.PastedCharacter : Code.InvalidCharacter;
    this.reporter.error(code, span, `${message} Remove it.`, fix("Remove the character", replace(span, "")));
  }

  private quotedText(): boolean {
    const quoted = /["'\u201c\u2018]([^"'\u201d\u2019\r\n]{0,200})["'\u201d\u2019]/y;
    quoted.lastIndex = this.offset;
    const [text, inside = ""] = quoted.exec(this.source) ?? [];
    if (!text) return false;
    const span = { start: this.offset, end: this.offset + text.length };
    const mark = text.charAt(0);
    const curly = lookalikeOf(mark);
    const what = `${describeCharacter(mark)} is ${curly?.name ?? "a quote"}`;
    this.reporter.error(
      curly ? Code.PastedCharacter : Code.InvalidCharacter,
      span,
      `${what}, but the language has no strings, only integers.`,
      fix("Remove the quotes", replace(span, inside)),
    );
    this.tokens.damaged.add(this.tokens.count).add(this.tokens.count + 1);
    this.push("0", span.end);
    return true;
  }

  /** An operator or a word in lookalike characters, or `:=` that lost its `=` or gained a space. */
  private pasted(): boolean {
    const { source, offset: start } = this;
    const ahead = [...source.slice(start, start + 12)];
    const plain = ahead.map((character) => lookalikeOf(character)?.plain || character);
    const culprit = ahead.slice(0, 2).find((character) => lookalikeOf(character)?.plain);
    const meant = culprit && (/^\w+/.exec(plain.join(""))?.[0] ?? this.operatorIn(plain.join("")));
    if (culprit && meant) {
      let length = 0;
      while (plain.slice(0, length).join("").length < meant.length) length++;
      const span = { start, end: start + length };
      const message = `${describeCharacter(culprit)} is ${lookalikeOf(culprit)?.name}. Type a plain '${meant}'.`;
      this.reporter.error(Code.PastedCharacter, span, message, fix(`Replace with '${meant}'`, replace(span, meant)));
      this.push(meant, span.end);
      return true;
    }
    const colon = /^:(?: *=)?/.exec(ahead.join(""))?.[0];
    if (!colon || !this.operatorIn(":=") || this.tokens.role(this.tokens.count - 1) !== "name") return false;
    const span = { start, end: start + colon.length };
    const message = `'${colon}' is not an operator. Assignment is ':=', with nothing between the two.`;
    this.reporter.error(Code.BecomesExpected, span, message, fix("Replace with ':='", replace(span, ":=")));
    this.tokens.damaged.add(this.tokens.count).add(this.tokens.count + 1);
    this.push(":=", span.end);
    return true;
  }
}

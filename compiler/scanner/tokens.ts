import { isLineBreak, Lines } from "../../text/lines";
import { firstIndex, type Span } from "../../text/spans";
import type { SpelledRole } from "../dialects/dialect";

/** Marks that no dialect respells. */
type Punctuation = "leftBracket" | "rightBracket" | "colon" | "labelColon" | "range" | "ampersand";

/** The type in `char c;`, which stands in the place of `var`. */
type SectionType = "sectionType";

/** A `stranger`, or text in `curlyQuotes`, is in no grammar rule. It is a token so that recovery can say what it is. */
type Unreadable = "curlyQuotes" | "stranger";

export type Role =
  | SpelledRole
  | Punctuation
  | SectionType
  | Unreadable
  | "name"
  | "number"
  | "string"
  | "eof"
  | "result"
  | "succ"
  | "pred";

export interface Comment extends Span {
  readonly open: string;
  /** Empty for a line comment, and for one that is never closed. */
  readonly close: string;
}

/** All tokens of one role and one spelling are of one kind. */
export interface Kind {
  readonly role: Role;
  readonly text: string;
}

export interface Token extends Kind, Span {}

/** Puts some tokens in the place of `length` others. */
export interface Splice {
  readonly index: number;
  readonly length: number;
  readonly tokens: readonly Token[];
  /** Whether what it stands for is only a guess, so that a syntax error just after it would be an echo. */
  readonly isGuess?: boolean;
}

/** What the copies of one file's tokens share. */
interface Shared {
  readonly comments: Comment[];
  readonly kinds: Kind[];
  readonly kindsByKey: Map<string, number>;
  lines?: Lines;
}

const END_OF_FILE: Kind = { role: "eof", text: "" };

/** A file's tokens, as columns rather than objects: a large file has a million. The last one is `eof`. */
export class Tokens {
  /** Tokens that follow something unreadable. A syntax error there would only echo the one before. */
  readonly damaged = new Set<number>();
  count = 0;
  /** Start, end and kind of each token. */
  private rows: Int32Array;

  constructor(
    readonly source: string,
    capacity = 16 + (source.length >> 2),
    private readonly shared: Shared = { comments: [], kinds: [], kindsByKey: new Map() },
  ) {
    this.rows = new Int32Array(3 * capacity);
  }

  get comments(): Comment[] {
    return this.shared.comments;
  }

  /** In order of first use. A kind stays here when its tokens get another role. */
  get kinds(): readonly Kind[] {
    return this.shared.kinds;
  }

  get lines(): Lines {
    this.shared.lines ??= new Lines(this.source);
    return this.shared.lines;
  }

  /** Numbers a kind that no token has had yet, for `push`. */
  addKind(role: Role, text: string): number {
    return this.shared.kinds.push({ role, text }) - 1;
  }

  /** As `addKind`, for a caller that does not remember. */
  define(role: Role, text: string): number {
    const { kindsByKey } = this.shared;
    const key = `${role} ${text}`;
    const kind = kindsByKey.get(key) ?? this.addKind(role, text);
    kindsByKey.set(key, kind);
    return kind;
  }

  push(kind: number, start: number, end: number): void {
    const row = 3 * this.count++;
    if (row === this.rows.length) {
      const rows = new Int32Array(2 * row);
      rows.set(this.rows);
      this.rows = rows;
    }
    this.rows[row] = start;
    this.rows[row + 1] = end;
    this.rows[row + 2] = kind;
  }

  role(index: number): Role {
    return this.kind(index).role;
  }

  /** How a token reads. That is its source text, unless it was pasted in other characters. */
  text(index: number): string {
    return this.kind(index).text;
  }

  /** What the file has in a token's place. A message quotes this, since a mend may have changed how the token reads. */
  written(index: number): string {
    return this.source.slice(this.start(index), this.end(index));
  }

  /** Whether a mend put a token in, so that the file has nothing in its place. */
  isSupplied(index: number): boolean {
    return this.start(index) === this.end(index) && this.role(index) !== "eof";
  }

  /** The nearest token before one that the file does have. */
  writtenBefore(index: number): number {
    let before = index - 1;
    while (this.isSupplied(before)) before--;
    return before;
  }

  start(index: number): number {
    return index < 0 ? 0 : index < this.count ? (this.rows[3 * index] ?? 0) : this.source.length;
  }

  end(index: number): number {
    return index < 0 ? 0 : index < this.count ? (this.rows[3 * index + 1] ?? 0) : this.source.length;
  }

  span(index: number): Span {
    return { start: this.start(index), end: this.end(index) };
  }

  at(index: number): Token {
    return { ...this.kind(index), ...this.span(index) };
  }

  /** Whether a line ends between a token and the one before. */
  startsLine(index: number): boolean {
    for (let offset = this.start(index) - 1; offset >= this.end(index - 1); offset--)
      if (isLineBreak(this.source.charCodeAt(offset))) return true;
    return false;
  }

  /** Whether a token comes straight after the one before. */
  isGlued(index: number): boolean {
    return this.start(index) === this.end(index - 1);
  }

  /** How many tokens of each kind there are before `end`, names and numbers aside. */
  census(end: number): Map<Kind, number> {
    const { rows, kinds } = this;
    const counts = new Int32Array(kinds.length);
    for (let row = 2; row < 3 * end; row += 3) {
      const kind = rows[row] ?? 0;
      counts[kind] = (counts[kind] ?? 0) + 1;
    }
    const census = new Map<Kind, number>();
    for (const [at, kind] of kinds.entries())
      if (counts[at] && kind.role !== "name" && kind.role !== "number") census.set(kind, counts[at]);
    return census;
  }

  /** Gives a token the role that its place shows it to have. */
  retag(index: number, role: Role): void {
    if (this.role(index) !== role) this.rows[3 * index + 2] = this.define(role, this.text(index));
  }

  /** A copy with some splices, which are in order. */
  spliced(splices: readonly Splice[]): Tokens {
    const added = splices.reduce((sum, { tokens }) => sum + tokens.length, 0);
    const copy = new Tokens(this.source, this.count + added, this.shared);
    const damaged = [...this.damaged].sort((a, b) => b - a);
    let next = 0;
    const copyUpTo = (end: number) => {
      for (let index = damaged.at(-1); index !== undefined && index < end; index = damaged.at(-1)) {
        if (index >= next) copy.damaged.add(copy.count + index - next);
        damaged.pop();
      }
      copy.rows.set(this.rows.subarray(3 * next, 3 * end), 3 * copy.count);
      copy.count += end - next;
    };
    for (const { index, length, tokens, isGuess } of splices) {
      copyUpTo(index);
      if (isGuess) copy.damaged.add(copy.count).add(copy.count + tokens.length);
      for (const { role, text, start, end } of tokens) copy.push(this.define(role, text), start, end);
      next = index + length;
    }
    copyUpTo(this.count);
    return copy;
  }

  /** The first token that starts at or after `offset`. */
  indexFrom(offset: number): number {
    return firstIndex(this.count - 1, (index) => this.start(index) >= offset);
  }

  /** The token under a cursor, or -1. */
  indexAt(offset: number): number {
    const index = this.indexFrom(offset + 1) - 1;
    return index >= 0 && this.end(index) >= offset ? index : -1;
  }

  private kind(index: number): Kind {
    return (index >= 0 && index < this.count && this.shared.kinds[this.rows[3 * index + 2] ?? 0]) || END_OF_FILE;
  }
}

export const commentBody = (source: string, { start, end, open, close }: Comment): string =>
  source.slice(start + open.length, end - close.length);

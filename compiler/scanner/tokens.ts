import { firstIndex, type Span } from "../../text/spans";
import type { SpelledRole } from "../dialects/dialect";

export type Role = SpelledRole | "name" | "number" | "eof" | "result" | "succ" | "pred";

export interface Comment extends Span {
  readonly open: string;
  /** Empty for a line comment, and for one that is never closed. */
  readonly close: string;
}

/** A file's tokens, as columns rather than objects: a large file has a million. The last one is `eof`. */
export class Tokens {
  readonly comments: Comment[] = [];
  /** Tokens that follow something unreadable. A syntax error there would only echo the lexer's. */
  readonly damaged = new Set<number>();
  count = 0;
  /** Start, end and kind of each token. A kind indexes the two tables below. */
  private rows: Int32Array;
  private readonly spellings: string[] = [];
  private readonly roles: Role[] = [];
  private readonly retagged = new Map<string, number>();

  constructor(readonly source: string) {
    this.rows = new Int32Array(3 * (16 + (source.length >> 2)));
  }

  /** Registers a kind of token, for `push`. */
  define(role: Role, spelling: string): number {
    this.roles.push(role);
    return this.spellings.push(spelling) - 1;
  }

  /** Whether any token of a role has a spelling that passes a test. It looks at each spelling once. */
  has(role: Role, test: (spelling: string) => boolean = () => true): boolean {
    return this.spellings.some((spelling, kind) => this.roles[kind] === role && test(spelling));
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
    return index >= 0 && index < this.count ? (this.roles[this.rows[3 * index + 2] as number] as Role) : "eof";
  }

  /** How a token reads. That is its source text, unless it was pasted in other characters. */
  text(index: number): string {
    return index >= 0 && index < this.count ? (this.spellings[this.rows[3 * index + 2] as number] as string) : "";
  }

  start(index: number): number {
    return index < this.count ? (this.rows[3 * index] ?? 0) : this.source.length;
  }

  end(index: number): number {
    return index < this.count ? (this.rows[3 * index + 1] ?? 0) : this.source.length;
  }

  span(index: number): Span {
    return { start: this.start(index), end: this.end(index) };
  }

  /** Gives a token the role that its place shows it to have. */
  retag(index: number, role: Role): void {
    if (this.role(index) === role) return;
    const text = this.text(index);
    const key = `${role} ${text}`;
    const kind = this.retagged.get(key) ?? this.define(role, text);
    this.retagged.set(key, kind);
    this.rows[3 * index + 2] = kind;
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
}

export const commentBody = (source: string, { start, end, open, close }: Comment): string =>
  source.slice(start + open.length, end - close.length);

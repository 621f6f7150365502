import { blanksBefore } from "../../text/lines";
import type { Span } from "../../text/spans";
import { quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import { MAX_NESTING, MAX_TOTAL_NESTING } from "../diagnostics/limits";
import type { Details, Diagnostic, Reporter } from "../diagnostics/reporter";
import type { Role, Tokens } from "../scanner/tokens";
import { type Missing, type Name, newName } from "./tree";

export type Nesting = "parentheses" | "blocks" | "statements" | "procedures";

// biome-ignore format: a table
const FRESH_STARTS = new Set<Role>([
  "semicolon", "then", "do", "else", "begin", "end", "if", "while", "repeat", "call", "read", "write", "return",
  "const", "var", "procedure",
]);

/** A parser's place in the tokens. It keeps one mistake to one error: after one, it is quiet until back on track. */
export class Cursor {
  index = 0;
  role: Role;
  /** Set once the structure is lost, when further syntax errors would be guesses. */
  muted = false;
  /** Set once nesting passed the limit. The parser then unwinds without reading on. */
  gaveUp = false;
  private recovering = false;
  private lastError = -1;
  private readonly depths: Record<Nesting, number> = { parentheses: 0, blocks: 0, statements: 0, procedures: 0 };

  constructor(
    readonly tokens: Tokens,
    readonly reporter: Reporter,
  ) {
    this.role = tokens.role(0);
  }

  get text(): string {
    return this.tokens.text(this.index);
  }

  get start(): number {
    return this.tokens.start(this.index);
  }

  get span(): Span {
    return this.tokens.span(this.index);
  }

  /** Where the token before ends. */
  get previousEnd(): number {
    return this.tokens.end(this.index - 1);
  }

  /** The current token, for a message. */
  get found(): string {
    return this.role === "eof" ? "the end of the file" : quote(this.text);
  }

  get startsLine(): boolean {
    return /[\r\n]/.test(this.tokens.source.slice(this.previousEnd, this.start));
  }

  /** The width of the blanks before the current token, if it is the first thing on its line. */
  get indent(): number | undefined {
    const blanks = blanksBefore(this.tokens.source, this.start);
    return blanks === undefined ? undefined : widthOf(blanks);
  }

  at(role: Role): boolean {
    return this.role === role;
  }

  peek(distance = 1): Role {
    return this.tokens.role(this.index + distance);
  }

  advance(): void {
    if (this.recovering && (FRESH_STARTS.has(this.role) || this.startsLine)) this.recovering = false;
    if (this.role !== "eof") this.role = this.tokens.role(++this.index);
  }

  accept(role: Role): boolean {
    if (this.role !== role) return false;
    this.advance();
    return true;
  }

  retag(role: Role): void {
    this.tokens.retag(this.index, role);
    this.role = role;
  }

  /** Reads the current token as a name. */
  name(text = this.text): Name {
    const name = newName(text, this.start, this.tokens.end(this.index));
    this.advance();
    return name;
  }

  missing(): Missing {
    return { kind: "missing", start: this.previousEnd, end: this.previousEnd };
  }

  /** The end of a node that began at `start`, which is `start` itself if the node took no token. */
  endFrom(start: number): number {
    return Math.max(start, this.previousEnd);
  }

  /** The lexer's and the parser's diagnostics. The lexer's do not count past the end of a program that has one. */
  diagnosticsWith(lexical: Reporter, hasEnded: boolean): Diagnostic[] {
    // An error that was kept quiet as an echo needs the one that it echoed.
    const isSilentlyWrong = this.lastError >= 0 && !this.reporter.hasErrors;
    const end = hasEnded && !isSilentlyWrong ? this.previousEnd : Number.POSITIVE_INFINITY;
    return [...lexical.diagnostics.filter(({ start }) => start < end), ...this.reporter.diagnostics];
  }

  /** Reports a syntax error at the current token. */
  error(code: Code, message: string, details?: Details, span = this.span): void {
    const isEcho = this.recovering || this.index === this.lastError || this.tokens.damaged.has(this.index);
    if (!isEcho && !this.muted) this.reporter.error(code, span, message, details);
    this.recovering = true;
    this.lastError = this.index;
  }

  /** Reports something missing. At a line's end it belongs to that line, not to the next. */
  lacks(code: Code, message: string, details?: Details): void {
    const belongsBefore = this.index > 0 && (this.role === "eof" || this.startsLine);
    this.error(code, message, details, belongsBefore ? this.tokens.span(this.index - 1) : this.span);
  }

  /** Reports the current token and takes it as read, so that no later check objects to it again. */
  reject(code: Code, message: string, details?: Details): void {
    this.error(code, message, details);
    this.tokens.damaged.add(this.index);
    this.advance();
  }

  /** Passes over tokens without a further error, until `stops` holds. */
  skipUntil(stops: () => boolean): void {
    while (this.role !== "eof" && !stops()) this.role = this.tokens.role(++this.index);
    this.lastError = this.index;
  }

  /** Goes one level deeper; `leave` must follow. At the limit the rest of the file is dropped. */
  enter(nesting: Nesting): void {
    const isTooDeep = ++this.depths[nesting] > MAX_NESTING;
    const { parentheses, blocks, statements, procedures } = this.depths;
    if ((2 * parentheses + blocks + statements + procedures <= MAX_TOTAL_NESTING && !isTooDeep) || this.gaveUp) return;
    const message = isTooDeep
      ? `The ${nesting} here are nested more than ${MAX_NESTING} deep.`
      : "Procedures, statements and parentheses here are together nested too deep.";
    this.reporter.error(Code.TooDeep, this.span, message);
    this.gaveUp = this.muted = true;
    this.skipUntil(() => false);
  }

  leave(nesting: Nesting): void {
    this.depths[nesting]--;
  }

  depthOf(nesting: Nesting): number {
    return this.depths[nesting];
  }
}

export const widthOf = (blanks: string): number => blanks.replaceAll("\t", "    ").length;

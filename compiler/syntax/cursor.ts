import type { Span } from "../../text/spans";
import { quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import { MAX_DIAGNOSTICS, MAX_NESTING, MAX_TOTAL_NESTING } from "../diagnostics/limits";
import { type Details, Reporter } from "../diagnostics/reporter";
import type { Dialect, Feature } from "../dialects/dialect";
import { isSign } from "../scanner/roles";
import type { Role, Tokens } from "../scanner/tokens";
import { type Declaration, type Missing, type Name, newName } from "./tree";

export type Nesting = "parentheses" | "blocks" | "statements" | "procedures";

/** Where a program uses what not every dialect has. An `if` or a `while` is open if no `fi` or `elihw` closes it. */
export type Uses = Map<Feature | "openIf" | "openWhile", Span[]>;

// biome-ignore format: a table
const FRESH_STARTS = new Set<Role>([
  "semicolon", "then", "do", "else", "elif", "begin", "end", "if", "while", "repeat", "call", "read", "write", "return",
  "const", "var", "procedure", "function", "for", "case", "writeln", "readln",
]);

const STARTS_OPERAND = new Set<Role>(["number", "leftParen", "string", "true", "false"]);

/** A parser's place in the tokens. It keeps one mistake to one error: after one, it is quiet until back on track. */
export class Cursor {
  index = 0;
  role: Role;
  readonly reporter = new Reporter();
  readonly uses: Uses = new Map();
  /** The tokens at which the parser was stuck, whether or not it said so. */
  readonly stumbles: number[] = [];
  /** Declarations that stood among the statements of the block being read. */
  readonly strays: Declaration[] = [];
  /** Set once the structure is lost, when further syntax errors would be guesses. */
  muted = false;
  /** Set once nesting passed the limit. The parser then unwinds without reading on. */
  gaveUp = false;
  private recovering = false;
  private lastError = -1;
  private readonly depths: Record<Nesting, number> = { parentheses: 0, blocks: 0, statements: 0, procedures: 0 };

  constructor(
    readonly tokens: Tokens,
    readonly dialect: Dialect,
  ) {
    this.role = tokens.role(0);
  }

  /** True also of an error that was kept quiet as an echo. */
  get hasFailed(): boolean {
    return this.lastError >= 0;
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
    return this.role === "eof" ? "the end of the file" : this.quoted(this.index);
  }

  /** A token for a message, as the file has it. One that a mend supplied is part of the token before, as `if` of `elif`. */
  quoted(index: number): string {
    return quote(this.tokens.written(this.tokens.writtenBefore(index + 1)));
  }

  get startsLine(): boolean {
    return this.tokens.startsLine(this.index);
  }

  /** A name before `:=` on a new line starts the next statement: this one is half typed. */
  get atName(): boolean {
    return this.role === "name" && (this.peek() !== "becomes" || !this.startsLine);
  }

  get atExpression(): boolean {
    return this.atName || STARTS_OPERAND.has(this.role) || isSign(this.role);
  }

  at(role: Role): boolean {
    return this.role === role;
  }

  peek(distance = 1): Role {
    return this.tokens.role(this.index + distance);
  }

  /** Moves past the current token, and returns its index. */
  take(): number {
    const { index } = this;
    if (this.recovering && (FRESH_STARTS.has(this.role) || this.startsLine)) this.recovering = false;
    if (this.role !== "eof") this.role = this.tokens.role(++this.index);
    return index;
  }

  accept(role: Role): boolean {
    if (this.role !== role) return false;
    this.take();
    return true;
  }

  /** Takes the current token in the role that its place shows it to have. */
  takeAs(role: Role): void {
    this.tokens.retag(this.index, role);
    this.role = role;
    this.take();
  }

  /** Reads the current token as a name. */
  name(text = this.text): Name {
    const name = newName(text, this.start, this.tokens.end(this.index));
    this.take();
    return name;
  }

  missing(): Missing {
    return { kind: "missing", start: this.previousEnd, end: this.previousEnd };
  }

  /** Gives a node the span from the token `first` to the last one taken. It is empty if none was. */
  node<const Fields extends { readonly kind: string }>(first: number, fields: Fields): Fields & Span {
    const end = this.previousEnd;
    return Object.assign(fields, { start: Math.min(this.tokens.start(first), end), end });
  }

  note(feature: Parameters<Uses["get"]>[0], span = this.span): void {
    const spans = this.uses.get(feature) ?? [];
    if (spans.length <= MAX_DIAGNOSTICS) spans.push(span);
    this.uses.set(feature, spans);
  }

  /** The span from a token to the last one taken. */
  since(first: number): Span {
    return { start: this.tokens.start(first), end: this.previousEnd };
  }

  /** Reports a syntax error at the current token. */
  error(code: Code, message: string, details?: Details, span = this.span): void {
    const isDamaged = this.tokens.damaged.has(this.index);
    const isEcho = this.recovering || this.index === this.lastError || isDamaged || this.tokens.isSupplied(this.index);
    if (!isEcho && !this.muted) this.reporter.error(code, span, message, details);
    if (!isDamaged && this.index !== this.stumbles.at(-1)) this.stumbles.push(this.index);
    this.recovering = true;
    this.lastError = this.index;
  }

  /** Reports something missing. At a line's end it belongs to that line, not to the next. */
  lacks(code: Code, message: string, details?: Details): void {
    const belongsBefore = this.index > 0 && (this.role === "eof" || this.startsLine);
    const before = this.tokens.writtenBefore(this.index);
    this.error(code, message, details, belongsBefore ? this.tokens.span(before) : this.span);
  }

  /** Reports the current token and takes it as read. */
  reject(code: Code, message: string, details?: Details): void {
    this.error(code, message, details);
    this.take();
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
}

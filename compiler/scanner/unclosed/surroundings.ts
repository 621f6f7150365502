import type { Vocabulary } from "../../dialects/vocabulary";
import { isMultiplying, isRelation, isSign, isWriter, opensCondition, startsDeclaration } from "../roles";
import type { Role, Tokens } from "../tokens";

/** How many characters around a quote are read. */
export const REACH = 1000;
const MAX_TOKENS_BACK = 200;

const CLOSERS: Partial<Record<Role, Role>> = {
  leftParen: "rightParen",
  begin: "end",
  if: "then",
  while: "do",
  then: "else",
  repeat: "until",
};

/** What stands around a quote: the tokens that the lexer has made so far, and the text that it has yet to read. */
export class Surroundings {
  constructor(
    readonly tokens: Tokens,
    readonly vocabulary: Vocabulary,
  ) {}

  get previous(): Role {
    return this.tokens.role(this.tokens.count - 1);
  }

  get awaitsOperand(): boolean {
    const role = this.previous;
    return isSign(role) || isMultiplying(role) || isRelation(role) || opensCondition(role) || role === "becomes";
  }

  get awaitsText(): boolean {
    const { tokens, previous } = this;
    if (previous !== "comma" && previous !== "leftParen") return isWriter(previous) || this.awaitsOperand;
    // A list of names that are being declared holds no text.
    let index = tokens.count - 1;
    while (/^(?:comma|leftParen)$/.test(tokens.role(index)) && tokens.role(index - 1) === "name") index -= 2;
    return !startsDeclaration(tokens.role(index));
  }

  /** The closers that the statement's parentheses and the line's keywords still wait for. */
  awaitedAt(offset: number): Role[] {
    const { tokens } = this;
    const lineStart = tokens.lines.startOf(tokens.lines.lineAt(offset));
    const awaited: Role[] = [];
    for (let index = Math.max(0, tokens.count - MAX_TOKENS_BACK); index < tokens.count; index++) {
      const role = tokens.role(index);
      const closer = CLOSERS[role];
      if (awaited.includes(role)) awaited.length = awaited.lastIndexOf(role);
      if (role === "semicolon" && awaited.includes("rightParen")) awaited.length = awaited.indexOf("rightParen");
      if (closer && (role === "leftParen" || tokens.start(index) >= lineStart)) awaited.push(closer);
    }
    return awaited;
  }

  /** Whether a quote stands where a text starts: after `(`, `,`, `:=` or a word such as `write`. */
  looksOpening(offset: number): boolean {
    const before = this.tokens.source.slice(Math.max(0, offset - REACH), offset).trimEnd();
    const role = this.vocabulary.keyword(before.split(/\P{L}/u).at(-1) ?? "")?.role;
    return /(?:[(,]|:=)$/.test(before) || (role !== undefined && isWriter(role));
  }

  /** Whether a word starts here that could not follow a text. */
  startsOperand(offset: number): boolean {
    const [word] = /^[\p{L}\d]+/u.exec(this.restOfLine(offset)) ?? [];
    return word !== undefined && !this.vocabulary.keyword(word) && !/^(?:to|downto|by|of)$/i.test(word);
  }

  /** Whether the rest of a line is nothing, a comment or code, and so no more of a text. */
  startsCode(offset: number): boolean {
    const rest = this.restOfLine(offset);
    const code = rest.trimStart();
    const role = this.vocabulary.keyword(/^\p{L}*/u.exec(code)?.[0] ?? "")?.role;
    if (role) return role !== "and" && role !== "or" && role !== "not";
    return (
      /^(?:$|[;.]|[\p{L}\d_]+(?:\s*:?=|[[(]))/u.test(code) || this.startsComment(offset + rest.length - code.length)
    );
  }

  /** A `#` before a quote compares. */
  startsComment(offset: number): boolean {
    const mark = this.vocabulary.markAt(this.tokens.source, offset);
    if (!mark?.comment) return false;
    return !mark.operator || !/^\s*['"]/.test(this.restOfLine(offset + mark.text.length));
  }

  restOfLine(offset: number): string {
    return /^[^\r\n]*/.exec(this.tokens.source.slice(offset, offset + REACH))?.[0] ?? "";
  }
}

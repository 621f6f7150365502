// Indents lines while they are typed. A half-typed program has no tree to trust, so this follows the tokens with
// a stack of what is open. It agrees with the formatter, but measures from the lines above as they are, so that
// it also keeps to a file's own style.
import {
  type Analysis,
  closesBlock,
  endsOperand,
  has,
  isElse,
  matchClosers,
  opensBlock,
  precedesStatement,
  type Role,
  startsBody,
  startsDeclaration,
  startsGroup,
  startsProcedure,
  startsStatement,
  type Tokens,
} from "../../compiler";
import type { Lines } from "../../text/lines";
import { type Edit, findTouching } from "../../text/spans";

export interface LineRange {
  readonly first: number;
  readonly last: number;
}

interface Open {
  readonly role: Role;
  /** Of the line on which it starts. */
  readonly indent: string;
  /** Whether it goes on past a `;`. */
  readonly holdsList: boolean;
  /** Of the last line that began a statement or a declaration directly in it. */
  inner?: string | undefined;
  hasElse?: boolean;
  /** Whether its condition or its clauses are still being read. */
  isInHeading?: boolean;
}

const OPENERS: Partial<Record<Role, Role>> = {
  end: "begin",
  endcase: "case",
  until: "repeat",
  fi: "if",
  elihw: "while",
  result: "program",
};
const STATEMENT_ENDS = new Set<Role>(["end", "endcase", "fi", "elihw", "skip", "break", "exit", "writeln"]);

const startsArm = (role: Role): boolean => role === "when" || role === "default";

const declares = (role: Role): boolean => role === "program" || startsDeclaration(role);

/** The edits that indent some lines. Of the empty ones, only the last gets blanks: the cursor is there. */
export function indent(analysis: Analysis, lines: Lines, { first, last }: LineRange, unit: string): Edit[] {
  const { tokens } = analysis;
  const nesting = new Nesting(analysis, unit);
  const edits: Edit[] = [];
  let index = 0;
  for (let line = 0; line <= last; line++) {
    const [start, end] = [lines.startOf(line), lines.endOf(line)];
    let blanks = lines.indentAt(start);
    const comment = findTouching(tokens.comments, start - 1);
    const hasToken = index < tokens.count - 1 && tokens.start(index) < end;
    if (line >= first && !(comment && comment.end >= start && (comment.end > start || comment.close === ""))) {
      const isEmpty = start + blanks.length === end;
      const text = hasToken
        ? nesting.indentOf(index)
        : !isEmpty
          ? nesting.indentAbove(index)
          : line === last
            ? nesting.indentOf(index, "eof")
            : "";
      if (text !== blanks) edits.push({ start, end: start + blanks.length, text });
      blanks = text;
    }
    if (hasToken) nesting.startLine(index, blanks);
    while (index < tokens.count - 1 && tokens.start(index) < end) nesting.take(index++);
  }
  return edits;
}

class Nesting {
  private readonly tokens: Tokens;
  private readonly isP: boolean;
  private readonly closers: ReadonlyMap<number, number>;
  private readonly main: Open = { role: "eof", indent: "", holdsList: true, inner: "" };
  private readonly stack: Open[] = [];
  /** Of the line on which the current statement starts. */
  private current = "";
  private isInDeclaration = false;
  private parentheses = 0;

  constructor(
    private readonly analysis: Analysis,
    private readonly unit: string,
  ) {
    this.tokens = analysis.tokens;
    this.isP = analysis.dialect.language === "p";
    this.closers = matchClosers(this.tokens);
  }

  /** For a line that starts with a token. As `eof` it stands for one that is not typed yet. */
  indentOf(index: number, role = this.tokens.role(index)): string {
    const owner = this.stack[this.ownerOf(role, index)];
    if (owner) return startsArm(role) ? this.innerOf(owner) : owner.indent;
    if (this.continuesChain(index, role)) return this.top.indent;
    if (this.startsItem(index, role)) return this.innerOf(this.top);
    return this.continuesStatement(index, role) ? this.current + this.unit + this.unit : this.current;
  }

  /** For a comment on a line of its own before a token. */
  indentAbove(index: number): string {
    const role = this.tokens.role(index);
    const closed = role in OPENERS ? this.stack[this.ownerOf(role, index)] : undefined;
    return closed ? this.innerOf(closed) : this.indentOf(index);
  }

  startLine(index: number, blanks: string): void {
    const role = this.tokens.role(index);
    const belongsToOuter = this.ownerOf(role, index) >= 0 || this.continuesChain(index, role);
    if (!belongsToOuter && this.continuesStatement(index, role)) return;
    this.current = blanks;
    if (!belongsToOuter && this.startsItem(index, role)) this.top.inner = blanks;
  }

  take(index: number): void {
    const { stack, current: indent } = this;
    const role = this.tokens.role(index);
    const owner = this.ownerOf(role, index);
    if (this.startsBareBody(index, role)) this.top.isInHeading = false;
    this.parentheses =
      role === "begin" ? 0 : this.parentheses + (role === "leftParen" ? 1 : role === "rightParen" ? -1 : 0);
    // Inside a heading, `var` and `;` belong to the parameters.
    if (this.isInDeclaration && this.parentheses > 0) return;
    if (this.isInClauses(index)) return;
    if (owner >= 0 && stack[owner]?.role === "case" && !closesBlock(role)) {
      stack.length = owner + 1;
      stack.push({ role, indent, holdsList: true });
    } else if (role === "labelColon") {
      if (this.top.role === "case") stack.push({ role, indent, holdsList: false });
    } else if (owner >= 0) {
      const [open] = stack.splice(owner);
      this.current = open?.indent ?? "";
      if (open && !(role in OPENERS) && role !== "while")
        stack.push({ ...open, inner: undefined, hasElse: role === "else", isInHeading: role === "elif" });
    } else if (role === "semicolon") this.endItem(index);
    else if (role === "period") stack.length = 0;
    else if (role === "if" || role === "while")
      stack.push({ role, indent, holdsList: this.isClosed(index), isInHeading: true });
    else if (opensBlock(role) || role === "repeat" || (role === "program" && this.isP))
      stack.push({ role, indent, holdsList: true });
    else if (startsProcedure(role)) stack.push({ role: "procedure", indent, holdsList: false });
    else if (role === "for" || role === "do")
      stack.push({ role, indent, holdsList: false, isInHeading: role === "for" });
    if (declares(role) || role === "begin") this.isInDeclaration = role !== "begin" && !this.isP;
  }

  private get top(): Open {
    return this.stack.at(-1) ?? this.main;
  }

  private innerOf({ inner, indent }: Open): string {
    return inner ?? indent + this.unit;
  }

  /** Where on the stack the statement is that a keyword goes on with or closes, or -1. */
  private ownerOf(role: Role, index: number): number {
    const { stack } = this;
    const isFirst = precedesStatement(this.tokens.role(index - 1)) || this.startsBareBody(index, role);
    if (role === "do" && isFirst) return -1;
    if (role === "then" || role === "do") return /^(?:if|while|for)$/.test(this.top.role) ? stack.length - 1 : -1;
    if (role === "while" && !isFirst) return stack.findLastIndex((open) => open.role === "do");
    const opener = isElse(role)
      ? "if"
      : role === "end" && this.isP
        ? "while"
        : startsArm(role)
          ? "case"
          : OPENERS[role];
    if (!opener) return -1;
    const isOwner = (open: Open) =>
      open.role === "case"
        ? role === "else" || role === "end" || opener === "case"
        : open.role === opener && !(isElse(role) && open.hasElse);
    const found = stack.findLastIndex((open) => isOwner(open) || open.role === "begin" || open.role === "procedure");
    const open = stack[found];
    return open && isOwner(open) ? found : -1;
  }

  /** A `;` ends each statement around it that holds only one, and then a procedure whose body that was. */
  private endItem(index: number): void {
    if (this.isInDeclaration && startsGroup(this.tokens, index + 1)) return;
    const isInArm = this.stack.findLast((open) => open.holdsList || open.role === "labelColon")?.role === "labelColon";
    const next = this.tokens.role(index + 1);
    if (!this.isInDeclaration && next !== "elif" && (next !== "else" || isInArm)) {
      while (!this.top.holdsList) {
        const ended = this.stack.pop();
        this.current = ended?.indent ?? "";
        if (ended?.role === "procedure") break;
      }
    }
    this.isInDeclaration = false;
  }

  private isClosed(index: number): boolean {
    const { dialect } = this.analysis;
    const closer = this.tokens.role(index) === "if" ? "fi" : "elihw";
    return this.isP || this.closers.has(index) || (!dialect.rules.optionalClosers && has(dialect, closer));
  }

  /** The `;` in the parentheses of C's `for` end nothing. */
  private isInClauses(index: number): boolean {
    return (
      this.tokens.role(index) === "semicolon" &&
      this.top.role === "for" &&
      !!this.top.isInHeading &&
      this.parentheses > 0
    );
  }

  /** Whether a statement follows a heading's `)`, with no `then` or `do` between them. */
  private startsBareBody(index: number, role: Role): boolean {
    const { top, tokens } = this;
    if (!top.isInHeading || this.parentheses > 0 || tokens.role(index - 1) !== "rightParen") return false;
    return (
      (top.role === "for" || this.analysis.dialect.rules.bareBodies) && (role === "eof" || startsBody(tokens, index))
    );
  }

  private startsItem(index: number, role: Role): boolean {
    if (this.isInClauses(index - 1)) return false;
    if (this.startsBareBody(index, role)) return true;
    const before = this.tokens.role(index - 1);
    // No mark follows P's heading, or some functions'.
    const endsHeading = this.isInDeclaration && this.top.role === "procedure" && this.top.inner === undefined;
    if (before === "semicolon" && this.isInDeclaration) return false;
    if (endsHeading && before === "rightParen" && this.parentheses === 0)
      return this.tokens.role(index) !== "semicolon";
    if (endsHeading && this.parentheses === 0 && (role === "begin" || startsDeclaration(role))) return true;
    return (
      precedesStatement(before) ||
      before === "period" ||
      (before === "of" && this.top.role === "case") ||
      (this.isP && before === "rightParen" && this.top.inner === undefined)
    );
  }

  private continuesStatement(index: number, role: Role): boolean {
    if (this.startsItem(index, role) || role === "semicolon" || role === "period") return false;
    const before = this.tokens.role(index - 1);
    const startsAnother = role === "eof" || startsStatement(role) || declares(role);
    return !(startsAnother && (STATEMENT_ENDS.has(before) || endsOperand(before)));
  }

  /** An `if` that is all of an `else` lines up with it. */
  private continuesChain(index: number, role: Role): boolean {
    if (role !== "if" || this.tokens.role(index - 1) !== "else" || this.top.role !== "if") return false;
    const fi = this.closers.get(index);
    if (!this.top.holdsList || fi === undefined) return true;
    return this.tokens.role(fi + (this.tokens.role(fi + 1) === "semicolon" ? 2 : 1)) === "fi";
  }
}

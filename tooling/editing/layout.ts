// Decides which tokens start a line, and how deep. Where both are common, as with a statement after
// `then` or below it, the author's choice stands.
import {
  type Analysis,
  type Block,
  type Expression,
  type If,
  type Loop,
  type Node,
  type Statement,
  type Tokens,
  walk,
} from "../../compiler";

const UPDATES = ["compoundAssignment", "increment", "incrementValues"] as const;

export class Layout {
  /** The depth of each token that must start a line, by index. */
  readonly breaks = new Map<number, number>();
  /** The second halves of `+=` and `++`, and whatever else must touch the token before it. */
  readonly glued = new Set<number>();
  /** The last token of each `i++`. A sign after it is an operator. */
  readonly postfixes = new Set<number>();
  private readonly tokens: Tokens;

  constructor({ tokens, tree, dialect, uses }: Analysis) {
    this.tokens = tokens;
    if (UPDATES.some((each) => uses.has(each))) walk(tree, (node) => this.glue(node));
    this.breaks.set(0, 0);
    if (dialect.language === "pl0") this.block(tree, 0);
    else if (tree.body.kind === "list") {
      for (const statement of tree.body.statements)
        this.line(statement, statement.kind === "read" || statement.kind === "write" ? 0 : 1);
    }
  }

  /** Whether the author put a token on a later line than the one before it. */
  wasBroken(index: number): boolean {
    return /[\r\n]/.test(this.tokens.source.slice(this.tokens.end(index - 1), this.tokens.start(index)));
  }

  private glue(node: Node): void {
    if (node.kind !== "update") return;
    const isPrefix = node.start < node.target.start;
    const sign = this.tokens.indexFrom(isPrefix ? node.start : node.target.end);
    this.glued.add(sign + 1);
    if (node.value) return;
    this.glued.add(isPrefix ? sign + 2 : sign);
    if (!isPrefix) this.postfixes.add(sign + 1);
  }

  private block({ declarations, body }: Block, depth: number): void {
    for (const declaration of declarations) {
      this.breaks.set(this.tokens.indexFrom(declaration.start), depth);
      if (declaration.kind === "procedure") this.block(declaration.block, depth + 1);
    }
    this.line(body, depth);
  }

  private line(node: Statement, depth: number): void {
    if (node.kind === "list") for (const statement of node.statements) this.line(statement, depth);
    else if (node.end > node.start) {
      this.breaks.set(this.tokens.indexFrom(node.start), depth);
      this.statement(node, depth);
    }
  }

  /** Lays out the inside of a statement that starts on a line of this depth. */
  private statement(node: Statement, depth: number): void {
    if (node.kind === "if" && node.selector) this.arms(node, node.selector, depth);
    else if (node.kind === "if") this.choice(node, depth);
    else if (node.kind === "while" || node.kind === "repeat" || node.kind === "doWhile") this.loop(node, depth);
    else if (node.kind === "for") {
      this.keyword(this.tokens.indexFrom(Math.max(node.limit.end, node.step?.end ?? 0)), depth, false);
      this.controlled(node.body, depth);
    } else if (node.kind === "compound") {
      for (const statement of node.statements) this.line(statement, depth + 1);
      this.breaks.set(this.tokens.indexFrom(node.end) - 1, depth);
    }
  }

  /** Returns whether the statement went below its keyword. */
  private controlled(node: Statement, depth: number): boolean {
    const goesBelow =
      node.kind === "list" || (node.end > node.start && this.wasBroken(this.tokens.indexFrom(node.start)));
    if (goesBelow) this.line(node, depth + 1);
    else this.statement(node, depth);
    return goesBelow;
  }

  private choice({ branches, otherwise, end }: If, depth: number): void {
    let isSpread = false;
    for (const [index, branch] of branches.entries()) {
      if (index > 0) this.keyword(this.tokens.indexFrom(branch.start), depth, false);
      this.keyword(this.tokens.indexFrom(branch.condition.end), depth, false);
      isSpread = this.controlled(branch.body, depth) || isSpread;
      const next = branches[index + 1] ?? otherwise;
      if (!next) break;
      const own = this.tokens.indexFrom(next.start);
      const isElif = next.kind === "branch" && this.tokens.role(own) === "elif";
      this.keyword(isElif ? own : this.keywordBefore(next.start), depth, isSpread);
    }
    if (otherwise) isSpread = this.controlled(otherwise, depth) || isSpread;
    this.closers((otherwise ?? branches.at(-1)?.body)?.end ?? end, end, depth, isSpread);
  }

  private arms({ branches, otherwise, end }: If, selector: Expression, depth: number): void {
    const { tokens, breaks } = this;
    for (const { start, body } of branches) {
      breaks.set(tokens.indexFrom(start), depth + 1);
      const next = tokens.indexFrom(body.start);
      if (tokens.role(next) === "semicolon") this.keyword(next, depth + 2, false);
      else this.controlled(body, depth + 1);
    }
    if (otherwise) {
      let keyword = tokens.indexFrom(branches.at(-1)?.end ?? selector.end);
      while (!/^(?:else|default)$/.test(tokens.role(keyword))) keyword++;
      // `default` is one more arm, and `else` lines up with `case` as it does with `if`.
      const own = tokens.role(keyword) === "else" ? depth : depth + 1;
      breaks.set(keyword, own);
      this.controlled(otherwise, own);
    }
    breaks.set(tokens.indexFrom(end) - 1, depth);
  }

  private loop({ kind, clauses, condition, body, end }: Loop, depth: number): void {
    if (clauses) {
      const before = this.tokens.indexFrom(body.start) - 1;
      if (this.tokens.role(before) === "do") this.keyword(before, depth, false);
    } else if (kind === "while") this.keyword(this.tokens.indexFrom(condition.end), depth, false);
    const isSpread = this.controlled(body, depth);
    if (kind === "repeat") this.breaks.set(this.keywordBefore(condition.start), depth);
    else if (kind === "doWhile") this.keyword(this.keywordBefore(condition.start), depth, isSpread);
    else this.closers(body.end, end, depth, isSpread);
  }

  private keywordBefore(offset: number): number {
    let index = this.tokens.indexFrom(offset) - 1;
    while (this.tokens.role(index) === "semicolon") index--;
    return index;
  }

  /** The `fi`, `elihw` or P's END between a body and the end of its statement. */
  private closers(from: number, to: number, depth: number, isSpread: boolean): void {
    for (let index = this.tokens.indexFrom(from); this.tokens.start(index) < to; index++) {
      if (this.tokens.role(index) !== "semicolon") this.keyword(index, depth, isSpread);
    }
  }

  private keyword(index: number, depth: number, mustBreak: boolean): void {
    if (mustBreak || this.wasBroken(index)) this.breaks.set(index, depth);
  }
}

// Rewrites a program in another dialect. The result counts only if it compiles to the same code.

import {
  type Analysis,
  AUTO,
  analyse,
  Code,
  type Diagnostic,
  type Dialect,
  generate,
  has,
  type If,
  isElse,
  isError,
  isWordPart,
  type Loop,
  pathTo,
  type Read,
  respell,
  respellComment,
  type SpelledRole,
  type Statement,
  spells,
  type Tokens,
  type Write,
} from "../../compiler";
import { codeLines } from "../../machine/formats/listing";
import { Lines, lineEndOf } from "../../text/lines";
import { applyEdits, type Edit, insert, replace, type Span } from "../../text/spans";
import { moveDeclaration } from "./declarations";

export type Conversion = { readonly text: string } | { readonly refusal: string };

const MAX_REPAIRS = 200;
/** Additions that a dialect lacks, and whose fixes may keep the code. */
const REWRITABLE = new Set([
  Code.ForeignHabit,
  Code.ParenthesisedCondition,
  Code.CallExpected,
  Code.NotInDialect,
  Code.PeriodExpected,
]);

export function convert(analysis: Analysis, target: Dialect): Conversion {
  if (analysis.hasErrors) return { refusal: "The program has errors. Fix them first." };
  if (analysis.dialect.language !== target.language) return { refusal: "P and PL/0 are different languages." };
  // The machine plays no part in spelling, and pm0 can run every dialect.
  const read = (text: string, dialect: Dialect) => analyse(text, { dialect, machine: "pm0" });
  let converted = read(applyEdits(analysis.source, new Converter(analysis, target).edits()), target);
  for (let round = 0; converted.hasErrors; round++) {
    const errors = converted.diagnostics.filter(isError);
    const blocker = errors.find(
      ({ code, fixes }) => code !== Code.MisplacedDeclaration && !(fixes && REWRITABLE.has(code)),
    );
    const error = (blocker ?? errors[0]) as Diagnostic;
    const repair =
      blocker || round === MAX_REPAIRS
        ? undefined
        : (error.fixes?.[0]?.edits ?? moveDeclaration(converted, error.start));
    if (!repair)
      return {
        refusal: `Line ${new Lines(converted.source).lineAt(error.start) + 1} has no equivalent. ${error.message}`,
      };
    converted = read(applyEdits(converted.source, repair), target);
  }
  const codeOf = (program: Analysis) => codeLines(generate(program)).join("\n");
  const code = codeOf(read(analysis.source, analysis.chosen));
  // A file does not carry its dialect, so the result must also open where none is pinned.
  const readings = [converted, read(converted.source, AUTO)];
  if (readings.every((reading) => !reading.hasErrors && codeOf(reading) === code)) return { text: converted.source };
  return {
    refusal: `In ${target.name}, the program would work differently: declarations, the case of names or output follow other rules there.`,
  };
}

class Converter {
  private readonly changes: Edit[] = [];
  /** Tokens that a change of structure has dealt with. */
  private readonly handled = new Set<number>();
  private readonly tokens: Tokens;

  constructor(
    private readonly analysis: Analysis,
    private readonly target: Dialect,
  ) {
    this.tokens = analysis.tokens;
  }

  edits(): Edit[] {
    const { analysis, tokens, target, changes } = this;
    if (tokens.role(0) === "program" && !has(target, "program"))
      for (let index = 0; tokens.start(index) < analysis.tree.start; index++) this.remove(index);
    for (const { block } of analysis.scopes) this.statement(block.body, false);
    for (let index = 0; index < analysis.programLength; index++) if (!this.handled.has(index)) this.token(index);
    for (const { symbol, text, start, end } of analysis.names) {
      if (symbol && symbol.name !== text) changes.push({ start, end, text: symbol.name });
    }
    this.comments();
    return changes;
  }

  private comments(): void {
    const { analysis, tokens, target, changes } = this;
    const { source } = analysis;
    const opens = [...target.comments.line, ...target.comments.block.map(([open]) => open)];
    for (const comment of tokens.comments.filter(({ start }) => start <= tokens.start(analysis.programLength))) {
      const own = source.slice(comment.start, comment.end);
      const text = opens.includes(comment.open) ? own : (respellComment(source, comment, target) ?? own);
      // Where a comparison may come next, `auto` reads `#` as not-equal. Before the condition it cannot.
      const comparison = text.startsWith("#") ? this.comparisonAwaitedAt(comment.start) : undefined;
      if (!comparison) changes.push(replace(comment, text));
      else changes.push(insert(comparison.start, text.trimEnd() + lineEndOf(source)), replace(comment, " "));
    }
  }

  private comparisonAwaitedAt(offset: number): Span | undefined {
    const comparison = pathTo(this.analysis.tree, offset).find((node) => node.kind === "comparison");
    return comparison && offset < this.tokens.start(this.tokens.indexFrom(comparison.left.end))
      ? comparison
      : undefined;
  }

  private token(index: number): void {
    const { tokens, target } = this;
    const role = tokens.role(index) as SpelledRole;
    // Every dialect with `for` reads these two, and no course has `by` before `to`.
    if ((role === "by" || role === "to") && /^(?:step|until)$/i.test(tokens.text(index))) return;
    const own = target.spellings[role]?.[0];
    const precedesElse = role === "semicolon" && isElse(tokens.role(index + 1));
    if (precedesElse && !target.rules.semicolonBeforeElse) this.changes.push(replace(tokens.span(index), ""));
    else if (own !== undefined && !spells(target, role, tokens.text(index)))
      this.changes.push(respell(tokens, index, own));
    else if (role === "skip" && own === undefined) this.remove(index);
  }

  /** `inList` says whether the statement may become several. */
  private statement(node: Statement, inList: boolean): void {
    if (node.kind === "compound" || node.kind === "list")
      for (const statement of node.statements) this.statement(statement, true);
    else if (node.kind === "if") this.choice(node);
    else if (node.kind === "while" && !node.clauses) this.loop(node);
    else if ("body" in node) this.statement(node.body, node.kind === "repeat");
    else if ((node.kind === "read" || node.kind === "write") && !this.target.rules.ioLists)
      this.splitList(node, inList);
  }

  private choice({ selector, branches, otherwise, end }: If): void {
    const bodies = [...branches.map(({ body }) => body), ...(otherwise ? [otherwise] : [])];
    if (selector) {
      for (const body of bodies) this.statement(body, body === otherwise);
      // This `;` keeps the `else` from an `if` in the last arm.
      if (otherwise) this.handled.add(this.tokens.indexFrom(branches.at(-1)?.end ?? 0));
      return;
    }
    for (const [index, body] of bodies.entries()) this.body(body, "fi", index < bodies.length - 1);
    this.close("fi", bodies.at(-1)?.end ?? end, end, branches.length);
  }

  private loop({ body, end }: Loop): void {
    this.body(body, "elihw", false);
    this.close("elihw", body.end, end, 1);
  }

  private body(node: Statement, closer: "fi" | "elihw", precedesElse: boolean): void {
    const { target } = this;
    const holdsLists = has(target, closer) && target.rules.statementLists;
    const wouldTakeElse = precedesElse && !has(target, "fi") && endsInOpenIf(node);
    this.wrapIf((node.kind === "list" && !holdsLists) || wouldTakeElse, node, () => this.statement(node, false));
  }

  private wrapIf(isNeeded: boolean, { start, end }: Span, inside: () => void): void {
    const { begin, end: ending } = this.target.spellings;
    if (isNeeded) this.changes.push(insert(start, `${begin[0]} `));
    inside();
    if (isNeeded) this.changes.push(insert(end, ` ${ending[0]}`));
  }

  /** Makes the closers between two offsets as many as the target wants. */
  private close(role: "fi" | "elihw", from: number, to: number, wanted: number): void {
    const { tokens } = this;
    const [own] = this.target.spellings[role];
    let present = 0;
    for (let index = tokens.indexFrom(from); tokens.start(index) < to; index++) {
      if (own === undefined) this.remove(index);
      else if (tokens.role(index) === role) present++;
    }
    if (own !== undefined) this.changes.push(insert(to, ` ${own}`.repeat(wanted - present)));
  }

  /** `read(a, b)` becomes `read a; read b`. */
  private splitList(node: Read | Write, inList: boolean): void {
    const { tokens, target } = this;
    const items: readonly Span[] = node.kind === "read" ? node.targets : node.values;
    const open = tokens.indexFrom(node.start) + 1;
    const [keyword] = target.spellings[node.keyword];
    if (
      tokens.role(open) !== "leftParen" ||
      items.length === 0 ||
      items[0]?.start === tokens.start(open) ||
      node.keyword !== node.kind ||
      keyword === undefined
    )
      return;
    const put = (index: number, text: string) => {
      this.handled.add(index);
      this.changes.push(replace(tokens.span(index), text));
    };
    const gap = (index: number) => (tokens.end(index) === tokens.start(index + 1) ? " " : "");
    this.wrapIf(items.length > 1 && !inList, node, () => {
      put(open - 1, keyword);
      put(open, gap(open - 1));
      for (const comma of items.slice(0, -1).map(({ end }) => tokens.indexFrom(end)))
        put(comma, `${target.spellings.semicolon[0]} ${keyword}${gap(comma)}`);
      put(tokens.indexFrom(node.end) - 1, isWordPart(tokens.source.charCodeAt(node.end)) ? " " : "");
    });
  }

  /** Removes a token, with the blanks before it unless a comment needs them. */
  private remove(index: number): void {
    const { tokens } = this;
    const before = tokens.end(index - 1);
    const isBlank = tokens.source.slice(before, tokens.start(index)).trim() === "" && tokens.role(index) !== "skip";
    this.handled.add(index);
    this.changes.push({ start: isBlank ? before : tokens.start(index), end: tokens.end(index), text: "" });
  }
}

/** Whether an `else` after this statement would join an `if` inside it, once no `fi` prevents that. */
function endsInOpenIf(node: Statement): boolean {
  if (node.kind === "while" || node.kind === "for") return endsInOpenIf(node.body);
  return node.kind === "if" && !node.selector && (!node.otherwise || endsInOpenIf(node.otherwise));
}

// A `case` in the words of `if` and `else if`.
import { type Edit, insert, replace } from "../../text/spans";
import { fix } from "../diagnostics/reporter";
import { type Dialect, has, type SpelledRole, spell } from "../dialects/dialect";
import { removal } from "../scanner/edits";
import type { Tokens } from "../scanner/tokens";
import { type Arm, isTest, type Statement } from "../syntax/tree";
import { hasEffects, someNode } from "../syntax/walk";
import { around, type Rewrite, textOf } from "./rewrites";

/** The condition that an arm's labels stand for, as in `n = 2 or n = 3`. A value may stand for the selector. */
export function armText({ selector, labels }: Arm, tokens: Tokens, dialect: Dialect, value?: string): string {
  const left = value ?? (isTest(selector) ? `(${textOf(tokens, selector)})` : textOf(tokens, selector));
  const tests = labels.map((label) => `${left} ${spell(dialect, "equal")} ${textOf(tokens, label)}`);
  return tests.join(` ${spell(dialect, "or")} `);
}

/** A chain would repeat a call or a `++` in the selector for each label. */
export const asIfChain: Rewrite = (site) => {
  const { tokens, dialect } = site;
  const node = around(site, "if");
  if (!node?.selector || hasEffects(node.selector) || node.branches.length === 0) return undefined;
  const { branches, otherwise } = node;
  // An arm after the `else` part has its own error.
  if (otherwise && branches.some(({ start }) => start >= otherwise.end)) return undefined;
  const word = (role: SpelledRole) => spell(dialect, role);
  const edits: Edit[] = [];
  let next = tokens.indexFrom(node.start);

  /** Drops the tokens up to `first`, and puts a text in place of those from there to a body. */
  const lead = (first: number, text: string, body: Statement, mayTakeElse: boolean) => {
    const last = tokens.indexFrom(body.start) - 1;
    const isWrapped = body.kind === "list" || (mayTakeElse && someNode(body, ({ kind }) => kind === "if"));
    const apart = (index: number) =>
      index > 0 && tokens.isGlued(index) && tokens.role(index) !== "semicolon" ? " " : "";
    for (; next < first; next++) edits.push(replace(tokens.span(next), ""));
    edits.push(...replacing(tokens, first, last, apart(first) + text + apart(last + 1)));
    if (isWrapped) edits.push(insert(body.start, `${word("begin")} `), insert(body.end, ` ${word("end")}`));
    next = tokens.indexFrom(body.end);
  };

  for (const [index, { arm, start, body }] of branches.entries()) {
    const heading = `${word("if")} ${armText(arm as Arm, tokens, dialect)} ${word("then")}`;
    const mayTakeElse = body.kind !== "compound" && (otherwise !== undefined || index < branches.length - 1);
    if (index === 0) lead(next, heading, body, mayTakeElse);
    else lead(tokens.indexFrom(start), `${word("else")} ${heading}`, body, mayTakeElse);
  }
  if (otherwise) {
    let keyword = next;
    while (tokens.role(keyword) === "semicolon") keyword++;
    lead(keyword, word("else"), otherwise, false);
  }
  const end = tokens.indexFrom(node.end) - 1;
  const isClosed = has(dialect, "fi") && !dialect.rules.optionalClosers;
  for (; next < end; next++) edits.push(replace(tokens.span(next), ""));
  edits.push(
    ...(isClosed
      ? [replace(tokens.span(end), ` ${word("fi")}`.repeat(branches.length).slice(tokens.isGlued(end) ? 0 : 1))]
      : removal(tokens, end)),
  );
  return fix(`Write it with '${word("if")}' and '${word("else")}'`, ...edits);
};

/** Comments among the tokens stay. */
function replacing(tokens: Tokens, first: number, last: number, text: string): Edit[] {
  const whole = { start: tokens.start(first), end: tokens.end(last) };
  if (!tokens.comments.some(({ start }) => start > whole.start && start < whole.end)) return [replace(whole, text)];
  return Array.from({ length: last - first + 1 }, (_, at) =>
    replace(tokens.span(first + at), first + at === last ? text : ""),
  );
}

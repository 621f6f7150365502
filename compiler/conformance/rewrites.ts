// Additions that classic PL/0 can say just as well. Each rewrite starts from the first use's place in the tokens.
import { insert, replace, type Span } from "../../text/spans";
import { quote } from "../../text/words";
import { type Details, fix } from "../diagnostics/reporter";
import { type Dialect, spell } from "../dialects/dialect";
import { commentBefore, removal, respell } from "../scanner/edits";
import { isMultiplying, isSign } from "../scanner/roles";
import type { Tokens } from "../scanner/tokens";
import { type Block, type Expression, type Node, withoutGroups } from "../syntax/tree";
import { pathTo, walk } from "../syntax/walk";

export interface Site {
  readonly dialect: Dialect;
  readonly tokens: Tokens;
  readonly tree: Block;
  readonly span: Span;
  /** Of the span's first token. */
  readonly index: number;
}

export type Rewrite = (site: Site) => Details | undefined;

export const textOf = ({ source }: Tokens, { start, end }: Span): string => source.slice(start, end);

export function around<Kind extends Node["kind"]>({ tree, span }: Site, kind: Kind) {
  return pathTo(tree, span.start).findLast((node): node is Node & { kind: Kind } => node.kind === kind);
}

const parenthesesOf = (tokens: Tokens, node: Expression): number[] =>
  node.kind === "group"
    ? [tokens.indexFrom(node.start), tokens.indexFrom(node.end) - 1, ...parenthesesOf(tokens, node.operand)]
    : [];

export const asAssignment: Rewrite = (site) => {
  const { tokens, dialect } = site;
  const node = around(site, "update");
  if (node?.target.kind !== "name") return undefined;
  const { target, operator, value } = node;
  const start = `${spell(dialect, "becomes")} ${target.text} ${spell(dialect, operator)}`;
  if (!value) {
    const text = `${target.text} ${start} 1`;
    return /^[\s+-]*[^\s+-]+[\s+-]*$/.test(textOf(tokens, node))
      ? fix(`Write ${quote(text)}`, replace(node, text))
      : undefined;
  }
  const bindsLooser =
    value.kind === "chain" && value.links.some((link) => isSign(link.operator) || isMultiplying(operator));
  const [open, close] =
    isSign(tokens.role(tokens.indexFrom(value.start))) || (operator !== "plus" && bindsLooser) ? "()" : "";
  const sign = tokens.indexFrom(target.end);
  return fix(
    `Write ${quote(`${target.text} ${start} ${open ?? ""}${textOf(tokens, value)}${close ?? ""}`)}`,
    replace(tokens.span(sign), `${tokens.isGlued(sign) ? " " : ""}${start}`),
    replace(tokens.span(sign + 1), tokens.isGlued(sign + 2) ? " " : ""),
    ...(open && close ? [insert(value.start, open), insert(value.end, close)] : []),
  );
};

/** Only those around a whole condition can go without changing it. */
export const withoutParentheses: Rewrite = ({ tokens, tree, span }) => {
  const owner = pathTo(tree, span.start).findLast((node) => "condition" in node);
  const indexes = owner?.condition.start === span.start ? parenthesesOf(tokens, owner.condition) : [];
  return indexes.length > 0
    ? fix("Remove the parentheses", ...indexes.map((index) => respell(tokens, index, "")))
    : undefined;
};

/** `if a and b then s` is two nested tests, unless an `else` or a `fi` has to serve both. */
export const asNestedIf: Rewrite = (site) => {
  const { tokens, dialect } = site;
  const choice = around(site, "if");
  const branch = choice?.selector ? undefined : choice?.branches.at(-1);
  const test = branch && withoutGroups(branch.condition);
  if (!branch || test?.kind !== "and" || test.start > site.span.start || branch.end !== choice?.end || choice.otherwise)
    return undefined;
  if (test.operands.some((operand) => /^(?:and|or|not)$/.test(withoutGroups(operand).kind))) return undefined;
  const nested = `${spell(dialect, "then")} ${spell(dialect, "if")}`;
  const spaced = (index: number) =>
    `${tokens.isGlued(index) ? " " : ""}${nested}${tokens.isGlued(index + 1) ? " " : ""}`;
  const words = test.operands.slice(0, -1).map(({ end }) => tokens.indexFrom(end));
  const parentheses = [branch.condition, ...test.operands].flatMap((node) => parenthesesOf(tokens, node));
  return fix(
    `Nest one '${spell(dialect, "if")}' in another`,
    ...words.map((index) => respell(tokens, index, spaced(index))),
    ...parentheses.map((index) => respell(tokens, index, "")),
  );
};

/** One array's bounds and indexes. */
export const inBrackets: Rewrite = ({ tokens, tree, span, index }) => {
  const pairs = [span];
  walk(tree, (node) => {
    if (node.kind === "element" && node.array.symbol?.declaration.start === tokens.start(index - 1))
      pairs.push({ start: node.array.end, end: node.end });
  });
  const edits = pairs.flatMap(({ start, end }) => [
    replace(tokens.span(tokens.indexFrom(start)), "["),
    replace(tokens.span(tokens.indexFrom(end) - 1), "]"),
  ]);
  return fix("Use brackets for this array", ...edits);
};

export const withoutType: Rewrite = (site) => {
  const { tokens, dialect, index } = site;
  if (
    tokens.role(index) !== "colon" ||
    tokens.role(index + 1) !== "integer" ||
    tokens.role(index + 2) === "leftBracket"
  )
    return undefined;
  const goesOn = tokens.role(index + 2) === "semicolon" && tokens.end(index + 2) < (around(site, "var")?.end ?? 0);
  const joins = goesOn ? [replace(tokens.span(index + 2), spell(dialect, "comma"))] : [];
  return fix("Remove the type", ...removal(tokens, index, index + 1), ...joins);
};

export const withCall: Rewrite = ({ tokens, dialect, span }) => {
  const text = `${spell(dialect, "call")} ${textOf(tokens, span)}`;
  return fix(`Write '${text}'`, replace(span, text));
};

export const asElseIf: Rewrite = ({ tokens, dialect, index }) => {
  const text = `${spell(dialect, "else")} ${spell(dialect, "if")}`;
  return fix(`Replace with '${text}'`, respell(tokens, index, text));
};

/** The span runs from the keyword to the condition's `)`. */
export const withThenOrDo: Rewrite = ({ tokens, dialect, span, index }) => {
  const word = spell(dialect, tokens.role(index) === "while" ? "do" : "then");
  return fix(`Insert '${word}'`, insert(span.end, ` ${word}${tokens.isGlued(tokens.indexFrom(span.end)) ? " " : ""}`));
};

export const withSemicolon: Rewrite = ({ dialect, span }) =>
  fix(`Insert '${spell(dialect, "semicolon")}'`, insert(span.end, spell(dialect, "semicolon")));

export const replacedBy =
  (role: "read" | "write"): Rewrite =>
  ({ tokens, dialect, index }) =>
    fix(`Replace with '${spell(dialect, role)}'`, respell(tokens, index, spell(dialect, role)));

export const removed: Rewrite = ({ tokens, index }) =>
  fix(`Remove ${quote(tokens.text(index))}`, ...removal(tokens, index));

/** A statement that prints only text has no equal, but as a comment it still says what the output means. */
export const asComment: Rewrite = (site) => {
  const { tokens, dialect } = site;
  const node = around(site, "write");
  if (!node || node.values.some(({ kind }) => kind !== "text")) return undefined;
  const [first, next] = [tokens.indexFrom(node.start), tokens.indexFrom(node.end)];
  const isInList = /^(?:semicolon|begin)$/.test(tokens.role(first - 1)) && tokens.role(next) === "semicolon";
  const whole = { start: node.start, end: isInList ? tokens.end(next) : node.end };
  const comment = commentBefore(tokens.source, whole.end, ` ${textOf(tokens, whole)} `, dialect);
  return comment === undefined ? undefined : fix("Turn the statement into a comment", replace(whole, comment));
};

/** In the file's own classic spelling of a role, if it has one. */
const respelledFrom =
  (role: "write" | "notEqual", habit: string): Rewrite =>
  ({ tokens, dialect, index }) => {
    const text = dialect.spellings[role].find((each) => each.toLowerCase() !== habit) ?? role;
    return fix(`Replace with '${text}'`, respell(tokens, index, text));
  };

export const asWrite = respelledFrom("write", "print");
export const asNotEqual = respelledFrom("notEqual", "!=");

/** `a % b` is `a - a / b * b`, where each is a name or a number, and so can be written twice. */
export const asSubtraction: Rewrite = ({ tokens, tree, span, index }) => {
  const path = pathTo(tree, span.start);
  const at = path.findLastIndex((node) => node.kind === "chain" && node.first.end <= span.start);
  const node = path[at];
  const isPlain = (near: number) => /^(?:name|number)$/.test(tokens.role(near));
  if (node?.start !== tokens.start(index - 1) || node.end !== tokens.end(index + 1)) return undefined;
  if (!isPlain(index - 1) || !isPlain(index + 1)) return undefined;
  const [a, b] = [tokens.text(index - 1), tokens.text(index + 1)];
  const difference = `${a} - ${a} / ${b} * ${b}`;
  const text = /^(?:chain|signed)$/.test(path[at - 1]?.kind ?? "") ? `(${difference})` : difference;
  return fix(`Write ${quote(text)}`, replace(node, text));
};

/** Not for `++n` or `--n`, which were meant to count. */
export const withSignInParentheses: Rewrite = (site) => {
  const { tokens, index } = site;
  const isDoubled = (at: number) => tokens.isGlued(at) && tokens.role(at) === tokens.role(at - 1);
  const node = isDoubled(index) || isDoubled(index + 1) ? undefined : around(site, "signed");
  return node && fix("Put it in parentheses", insert(site.span.start, "("), insert(node.end, ")"));
};

/** As in C's `return 0`: the program ends there anyway. */
export const withoutLastReturn: Rewrite = (site) => {
  const { tokens, tree, index } = site;
  const node = around(site, "return");
  if (!node || tree.body.kind !== "compound" || tree.body.statements.at(-1) !== node) return undefined;
  if (node.value && node.value.kind !== "number") return undefined;
  const next = tokens.indexFrom(node.end);
  return fix("Remove the statement", ...removal(tokens, index, tokens.role(next) === "semicolon" ? next : next - 1));
};

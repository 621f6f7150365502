// Colours what a fixed grammar cannot know: a course's own keywords and comments, and whose a variable is.
import { type Range, type SemanticTokens, SemanticTokensBuilder } from "vscode-languageserver";
import { isType, isWord, type Name, type Role, type Scope } from "../../compiler";
import { indexFrom, type Span } from "../../text/spans";
import type { SourceDocument } from "../document";

const TYPES = [
  "keyword",
  "comment",
  "number",
  "operator",
  "variable",
  "parameter",
  "function",
  "string",
  "type",
] as const;
const MODIFIERS = ["declaration", "readonly", "modification", "outer", "global"] as const;

export const LEGEND = { tokenTypes: [...TYPES], tokenModifiers: [...MODIFIERS] };

type TokenType = (typeof TYPES)[number];
type Modifier = (typeof MODIFIERS)[number];

const PUNCTUATION = new Set<Role>([
  "comma",
  "semicolon",
  "period",
  "leftParen",
  "rightParen",
  "leftBracket",
  "rightBracket",
  "colon",
  "labelColon",
]);

export function semanticTokens(document: SourceDocument, range?: Range): SemanticTokens {
  const { lines, analysis } = document;
  const { tokens, names, main } = analysis;
  const { start, end } = range ? document.span(range) : { start: 0, end: analysis.source.length };
  const builder = new SemanticTokensBuilder();
  const push = (span: Span, type: TokenType, modifiers: readonly Modifier[] = []) => {
    const bits = modifiers.reduce((sum, modifier) => sum | (1 << MODIFIERS.indexOf(modifier)), 0);
    for (let line = lines.lineAt(span.start); lines.startOf(line) < span.end; line++) {
      const [from, to] = [Math.max(span.start, lines.startOf(line)), Math.min(span.end, lines.endOf(line))];
      if (to > from) builder.push(line, from - lines.startOf(line), to - from, TYPES.indexOf(type), bits);
    }
  };

  let nextName = indexFrom(names, start);
  let nextComment = Math.max(0, indexFrom(tokens.comments, start) - 1);
  for (let index = tokens.indexFrom(start); ; index++) {
    const span = tokens.span(index);
    for (
      let comment = tokens.comments[nextComment];
      comment && comment.start < span.start;
      comment = tokens.comments[++nextComment]
    ) {
      if (comment.end > start && comment.start < end) push(comment, "comment");
    }
    const role = tokens.role(index);
    if (role === "eof" || span.start >= end) return builder.build();
    while ((names[nextName]?.start ?? span.start) < span.start) nextName++;
    const name = names[nextName]?.start === span.start ? names[nextName] : undefined;
    if (index >= analysis.programLength) push(span, "comment");
    else if (role === "name") push(span, ...classify(name, main));
    else if (role === "number") push(span, "number");
    else if (role === "string") push(span, "string");
    else if (isType(role) || role === "sectionType") push(span, "type");
    else if (isWord(tokens.text(index)) || role === "read" || role === "write") push(span, "keyword");
    else if (!PUNCTUATION.has(role)) push(span, "operator");
  }
}

function classify(name: Name | undefined, main: Scope): [TokenType, Modifier[]] {
  const symbol = name?.symbol;
  if (!name || !symbol) return ["variable", []];
  const modifiers: Modifier[] = name.use === "declare" ? ["declaration"] : name.use === "write" ? ["modification"] : [];
  if (symbol.kind === "procedure") return ["function", modifiers];
  if (symbol.kind === "constant") return ["variable", [...modifiers, "readonly"]];
  if (symbol.scope === main) modifiers.push("global");
  else if (symbol.scope.at(name.start) !== symbol.scope) modifiers.push("outer");
  return [symbol.isParameter ? "parameter" : "variable", modifiers];
}

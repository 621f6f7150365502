// Edits that add, move and remove declarations. None of them drops a comment.
import { type Analysis, type Declaration, type Declared, type Scope, SECTION_RANKS } from "../../compiler";
import { blanksBefore, lineEndOf } from "../../text/lines";
import { type Edit, indexFrom, insert, replace, type Span, within } from "../../text/spans";
import { ownSpellings } from "./own-style";

/** Declares a variable in a scope, where a use at `usedAt` can see it. */
export function declareVariable(analysis: Analysis, scope: Scope, name: string, usedAt: number): Edit {
  const { declarations, body } = scope.block;
  const section = declarations.findLast((node) => node.kind === "var" && !node.opener && node.end <= usedAt);
  const last = section?.kind === "var" ? section.names.findLast(({ text }) => text) : undefined;
  const shape = last && section?.kind === "var" ? section.shapes?.get(last) : undefined;
  if (section && shape?.type) return insert(section.end, ` ${name}: ${analysis.dialect.spellings.integer[0]};`);
  if (section && last) return insert(shape ? section.end - 1 : last.end, `, ${name}`);
  const next = declarations.find(({ kind }) => kind !== "const") ?? body;
  return insertBefore(analysis, next.start < usedAt ? next : body, `${ownSpellings(analysis)("var")} ${name};`);
}

/** Moves the declaration that starts at an offset to where its kind belongs. */
export function moveDeclaration(analysis: Analysis, offset: number): Edit[] | undefined {
  const { source, main } = analysis;
  const scope = main.at(offset);
  const { declarations, body } = scope.block;
  const moved = declarations.find(({ start }) => start === offset);
  if (!moved) return undefined;
  const earlier = declarations.filter(({ start }) => start < Math.min(offset, body.start));
  const next = earlier.find(({ kind }) => SECTION_RANKS[kind] > SECTION_RANKS[moved.kind]) ?? body;
  if (next.start >= offset) return undefined;

  const whole = withOwnComments(analysis, moved);
  const removal = replace(wholeLines(source, whole), "");
  const endsInLineComment = within(analysis.tokens.comments, whole).at(-1)?.close === "";
  const text = source.slice(whole.start, whole.end);
  const peer = earlier.findLast(
    (node) => node.kind === moved.kind && ![node, moved].some((each) => each.kind === "var" && each.opener),
  );
  const needsJoin =
    peer && analysis.dialect.rules.sections === "once" && whole.end === moved.end && whole.start === moved.start;
  if (!needsJoin) return [insertBefore(analysis, next, text, endsInLineComment), removal];
  const items = source.slice(analysis.tokens.end(analysis.tokens.indexFrom(offset)), moved.end);
  return [replace({ start: peer.end - 1, end: peer.end }, `,${items}`), removal];
}

/** Removes a declaration, but not the comments in or around it. A parameter cannot be removed alone. */
export function removeDeclaration(analysis: Analysis, symbol: Declared): Edit[] | undefined {
  if (symbol.kind === "procedure") return removeTokens(analysis, symbol.node);
  const { tokens } = analysis;
  for (const section of symbol.scope.block.declarations) {
    const items: readonly Span[] =
      section.kind === "var" ? section.names : section.kind === "const" ? section.constants : [];
    const index = items.findIndex(({ start }) => start === symbol.declaration.start);
    const item = items[index];
    if (!item) continue;
    if (items.length === 1) return removeTokens(analysis, section);
    // Its bounds or its type would pass to a neighbour.
    if (section.kind === "var" && section.shapes && tokens.role(tokens.indexFrom(item.end)) !== "comma")
      return undefined;
    const next = items[index + 1];
    return removeTokens(
      analysis,
      next
        ? { start: item.start, end: next.start }
        : { start: tokens.start(tokens.indexFrom(item.start) - 1), end: item.end },
    );
  }
  return undefined;
}

function removeTokens({ source, tokens }: Analysis, span: Span): Edit[] {
  const comments = within(tokens.comments, span);
  if (comments.length === 0) return [replace(wholeLines(source, span), "")];
  const newLine = lineEndOf(source) + (blanksBefore(source, span.start) ?? "");
  const kept = comments.map(({ start, end, close }) => source.slice(start, end) + (close === "" ? newLine : " "));
  return [replace(span, kept.join(""))];
}

/** Widens a span to its lines, if nothing else is on them. */
function wholeLines(source: string, { start, end }: Span): Span {
  const before = blanksBefore(source, start);
  const rest = /[ \t]*(?:\r\n|\r|\n)/y;
  rest.lastIndex = end;
  const after = rest.exec(source)?.[0];
  return before === undefined || after === undefined
    ? { start, end }
    : { start: start - before.length, end: end + after.length };
}

/** Widens a node by the comments directly above it and the one that ends its line. */
function withOwnComments(analysis: Analysis, node: Declaration): Span {
  const { source, tokens } = analysis;
  const trailing = tokens.comments[indexFrom(tokens.comments, node.end)];
  const end = trailing && /^[ \t]*$/.test(source.slice(node.end, trailing.start)) ? trailing.end : node.end;
  return { start: commentsAbove(analysis, node.start)[0]?.start ?? node.start, end };
}

/** The unbroken run of comments on lines of their own that ends just above an offset. */
export function commentsAbove({ source, tokens }: Analysis, offset: number) {
  const last = indexFrom(tokens.comments, offset);
  let first = last;
  for (let next = offset; first > 0; first--) {
    const { start, end } = tokens.comments[first - 1] as Span;
    if (blanksBefore(source, start) === undefined || !/^[ \t]*(?:\r\n|\r|\n)?[ \t]*$/.test(source.slice(end, next)))
      break;
    next = start;
  }
  return tokens.comments.slice(first, last);
}

/** Inserts before a node and its comments, on a line of its own if the node has one. */
function insertBefore(analysis: Analysis, node: Span, text: string, needsLineEnd = false): Edit {
  const { source, tokens } = analysis;
  const first = tokens.start(tokens.indexFrom(node.start));
  // The comment that opens a file is about the file.
  const start = first === tokens.start(0) ? first : (commentsAbove(analysis, first)[0]?.start ?? first);
  const indent = blanksBefore(source, start);
  return insert(start, text + (indent === undefined && !needsLineEnd ? " " : lineEndOf(source) + (indent ?? "")));
}

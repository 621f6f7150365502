import type { Position, SelectionRange } from "vscode-languageserver";
import { pathTo } from "../../compiler";
import { findTouching, type Span } from "../../text/spans";
import type { SourceDocument } from "../document";

export function selectionRange(document: SourceDocument, position: Position): SelectionRange {
  const { tree, tokens, source } = document.analysis;
  const offset = document.offset(position);
  const index = tokens.indexAt(offset);
  const innermost =
    findTouching(tokens.comments, offset) ?? (index >= 0 ? tokens.span(index) : { start: offset, end: offset });
  let outer: Span = { start: 0, end: source.length };
  let selection: SelectionRange = { range: document.range(outer) };
  for (const span of [...pathTo(tree, offset), innermost]) {
    const isInside =
      span.start >= outer.start && span.end <= outer.end && span.end - span.start < outer.end - outer.start;
    if (!isInside || span.start > offset || span.end < offset) continue;
    outer = span;
    selection = { range: document.range(span), parent: selection };
  }
  return selection;
}

// What a debug hover evaluates: the selection under the pointer, or else the element or the name.
import type { Range } from "vscode-languageserver";
import { type Analysis, type Expression, isExpression, pathTo } from "../../compiler";
import { type Span, touches } from "../../text/spans";
import { callsIn } from "../../tooling/values/calls";
import { parseWatch } from "../../tooling/values/watch";
import type { SourceDocument } from "../document";
import type { PointerParams } from "../protocol";

export function expressionAt(document: SourceDocument, { position, selection }: PointerParams): Range | undefined {
  const { analysis } = document;
  const offset = document.offset(position);
  const selected = selection && document.span(selection);
  const isOnSelection = selected && selected.start < selected.end && touches(selected, offset);
  const span = (isOnSelection && selectedExpression(analysis, selected)) || placeAt(analysis, offset);
  return span && document.range(span);
}

/** The expressions around an offset, innermost first. */
const expressionsAround = ({ tree }: Analysis, offset: number): Expression[] =>
  pathTo(tree, offset).filter(isExpression).reverse();

/** An array's name and its brackets stand for the element, unless it would take a call to find that. */
function placeAt(analysis: Analysis, offset: number): Span | undefined {
  const [inner, outer] = expressionsAround(analysis, offset);
  const isArrayName = outer?.kind === "element" && outer.array === inner;
  return [isArrayName ? outer : undefined, inner].find(
    (node) => (node?.kind === "name" || node?.kind === "element") && callsIn(node).length === 0,
  );
}

/** The selection's whole tokens. If those are no expression on their own, the smallest one that holds them. */
function selectedExpression(analysis: Analysis, selected: Span): Span | undefined {
  const { tokens, source, main, dialect } = analysis;
  let [first, last] = [tokens.indexFrom(selected.start), tokens.indexFrom(selected.end) - 1];
  if (first > 0 && tokens.end(first - 1) > selected.start) first--;
  if (last > first && tokens.role(last) === "semicolon") last--;
  if (last < first) return undefined;
  const span = { start: tokens.start(first), end: tokens.end(last) };
  const around = expressionsAround(analysis, span.start).find(({ end }) => end >= span.end);
  const isCallee = around?.kind === "name" && around.symbol?.kind === "procedure";
  if (!around || isCallee) return undefined;
  const alone = parseWatch(source.slice(span.start, span.end), main.at(span.start), dialect);
  return typeof alone === "string" ? around : span;
}

import { type DocumentSymbol, SymbolKind } from "vscode-languageserver";
import { type Declared, isArray, kindOf, type Scope } from "../../compiler";
import type { SourceDocument } from "../document";
import { headingOf } from "./headings";

export const SYMBOL_KINDS = {
  constant: SymbolKind.Constant,
  variable: SymbolKind.Variable,
  procedure: SymbolKind.Function,
};

export function documentSymbols(document: SourceDocument): DocumentSymbol[] {
  const outline = (scope: Scope): DocumentSymbol[] =>
    [...scope.symbols.values()].map((symbol) => ({
      name: symbol.name,
      detail: detailOf(symbol),
      kind: isArray(symbol) ? SymbolKind.Array : SYMBOL_KINDS[symbol.kind],
      range: document.range(symbol.kind === "procedure" ? symbol.node : symbol.declaration),
      selectionRange: document.range(symbol.declaration),
      children: symbol.kind === "procedure" ? outline(symbol.inner) : [],
    }));
  return outline(document.analysis.main);
}

function detailOf(symbol: Declared): string {
  const heading = headingOf(symbol);
  const detail = heading.slice(heading.indexOf(" ") + 1 + symbol.name.length).trimStart();
  return symbol.kind === "variable" && symbol.isParameter ? `${kindOf(symbol)} ${detail}`.trimEnd() : detail;
}

import { type DocumentSymbol, SymbolKind } from "vscode-languageserver";
import { type Declared, kindOf, type Scope } from "../../compiler";
import type { SourceDocument } from "../document";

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
      kind: SYMBOL_KINDS[symbol.kind],
      range: document.range(symbol.kind === "procedure" ? symbol.node : symbol.declaration),
      selectionRange: document.range(symbol.declaration),
      children: symbol.kind === "procedure" ? outline(symbol.inner) : [],
    }));
  return outline(document.analysis.main);
}

function detailOf(symbol: Declared): string {
  if (symbol.kind === "constant") return `= ${symbol.value}`;
  if (symbol.kind === "variable") return symbol.isParameter ? kindOf(symbol) : "";
  return symbol.node.parameters.length > 0 ? `(${symbol.node.parameters.map(({ text }) => text).join(", ")})` : "";
}

// The compiler's stages as tables, for Show Compilation.
import { kindOf } from "../../compiler";
import { codeAddress } from "../../machine/addresses";
import { mnemonicOf, operandsOf, variantOf } from "../../machine/models";
import { operandOf } from "../../tooling/listings/symbol-listing";
import { listToken } from "../../tooling/listings/token-listing";
import { treeRows } from "../../tooling/listings/tree-listing";
import type { SourceDocument } from "../document";
import type { CompilationRow, CompilationTable } from "../protocol";

const MAX_ROWS = 3000;

export function compilation(document: SourceDocument): CompilationTable[] {
  const { model } = document.analysis;
  const code = table("code", `Code (${model.name})`, ["", "OP", ...model.fields, ""], codeRows(document));
  return [
    table("tokens", "Tokens", ["Text", "Token", "No."], tokenRows(document)),
    table("tree", "Syntax tree", [], syntaxRows(document)),
    table("symbols", "Symbol table", ["Name", "Kind", "Level", "M"], symbolRows(document)),
    document.hasErrors ? { ...code, note: "There is no code while the program has errors." } : code,
  ];
}

function table(
  id: CompilationTable["id"],
  title: string,
  columns: string[],
  all: Iterable<CompilationRow>,
): CompilationTable {
  const rows: CompilationRow[] = [];
  for (const row of all) {
    if (rows.length === MAX_ROWS)
      return { id, title, columns, rows, note: `Only the first ${MAX_ROWS} rows are shown.` };
    rows.push(row);
  }
  return { id, title, columns, rows };
}

function* tokenRows(document: SourceDocument): Generator<CompilationRow> {
  const { analysis } = document;
  for (let index = 0; index < analysis.programLength; index++) {
    const { text, symbol, number } = listToken(analysis, index);
    yield { cells: [text, symbol, `${number}`], range: document.range(analysis.tokens.span(index)) };
  }
}

function* syntaxRows(document: SourceDocument): Generator<CompilationRow> {
  for (const row of treeRows(document.analysis.tree))
    yield { cells: [row.label], depth: row.depth, range: document.range(row) };
}

function* symbolRows(document: SourceDocument): Generator<CompilationRow> {
  const { analysis, executable } = document;
  for (const scope of analysis.scopes) {
    for (const symbol of scope.symbols.values()) {
      const m = operandOf(symbol, analysis, executable) ?? "";
      yield {
        cells: [symbol.name, kindOf(symbol), `${scope.level} (${scope.name})`, `${m}`],
        range: document.range(symbol.declaration),
      };
    }
  }
}

function* codeRows(document: SourceDocument): Generator<CompilationRow> {
  const { executable } = document;
  if (!executable) return;
  const { model, code, origins } = executable;
  for (const [address, instruction] of code.entries()) {
    const { span, symbol } = origins[address] ?? { span: { start: 0, end: 0 } };
    const note = variantOf(model, instruction) ?? symbol?.name ?? "";
    yield {
      cells: [codeAddress(model, address), mnemonicOf(model, instruction), ...operandsOf(model, instruction), note].map(
        String,
      ),
      range: document.range(span),
    };
  }
}

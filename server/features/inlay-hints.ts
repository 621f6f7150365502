import type { InlayHint, Range } from "vscode-languageserver";
import { offsetOf } from "../../compiler/codegen/generator";
import { indexFrom, within } from "../../compiler/text/spans";
import { disassemble, variantOf } from "../../machine/models";
import type { Document } from "../document";
import type { EditorSettings } from "../workspace";

export function inlayHints(document: Document, range: Range, switches: EditorSettings["inlayHints"] = {}): InlayHint[] {
  const { analysis, assembly, lines } = document;
  const span = document.span(range);
  const after = (offset: number, label: string): InlayHint => ({
    position: lines.positionAt(offset),
    label,
    paddingLeft: true,
  });

  if (assembly && switches.mnemonics !== false) {
    const { model, code, rows } = assembly;
    const first = indexFrom(rows, span.start);
    return within(rows, span).flatMap(({ end, words }, index) => {
      const instruction = code[first + index];
      if (!instruction?.op) return [];
      const isNumeric = /^\d/.test(words[0]?.text ?? "");
      return after(
        end,
        `${first + index}: ${isNumeric ? disassemble(model, instruction) : (variantOf(model, instruction) ?? "")}`.replace(
          /: $/,
          "",
        ),
      );
    });
  }
  if (!analysis || !switches.addresses) return [];
  const { model, main } = analysis;
  return within(analysis.names, span).flatMap(({ symbol, use, start, end }) => {
    if (symbol?.kind === "variable")
      return after(end, `(${main.at(start).level - symbol.scope.level}, ${offsetOf(symbol, model)})`);
    if (symbol?.kind !== "procedure" || use !== "declare") return [];
    return after(end, `${model.header.length + symbol.inner.variables.length} cells`);
  });
}

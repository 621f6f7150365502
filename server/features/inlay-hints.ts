import type { InlayHint, Range } from "vscode-languageserver";
import { offsetOf } from "../../compiler";
import { codeAddress } from "../../machine/addresses";
import { disassemble, variantOf } from "../../machine/models";
import { type Span, within } from "../../text/spans";
import type { Document } from "../document";
import type { EditorSettings } from "../workspace";

const MAX_ALIGNMENT = 8;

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
    const shown = within(rows, span);
    const endColumnOf = ({ end }: Span) => lines.positionAt(end).character;
    const column = shown.reduce((widest, row) => Math.max(widest, endColumnOf(row)), 0);
    return shown.flatMap((row) => {
      const instruction = code[row.index];
      if (!instruction?.op) return [];
      const isNumeric = /^\d/.test(row.words[0]?.text ?? "");
      const meaning = isNumeric ? disassemble(model, instruction) : variantOf(model, instruction);
      // It is set off as a comment would be, or its address would read as more digits of the last field.
      const gap = " ".repeat(1 + Math.min(MAX_ALIGNMENT, column - endColumnOf(row)));
      return after(row.end, `${gap}# ${codeAddress(model, row.index)}${meaning ? `: ${meaning}` : ""}`);
    });
  }
  if (!analysis || !switches.addresses) return [];
  const { model, main } = analysis;
  return within(analysis.names, span).flatMap(({ symbol, use, start, end }) => {
    if (symbol?.kind === "variable") {
      // A parameter in a `forward` stands outside its own scope.
      const links = use === "declare" ? 0 : main.at(start).level - symbol.scope.level;
      return after(end, `(${links}, ${offsetOf(symbol, model)})`);
    }
    if (symbol?.kind !== "procedure" || use !== "declare") return [];
    return after(end, `(${model.header.length + symbol.inner.cells} cells)`);
  });
}

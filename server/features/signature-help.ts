import type { Position, SignatureHelp } from "vscode-languageserver";
import type { SourceDocument } from "../document";
import { headingOf, parametersOf } from "./headings";
import { documentationOf } from "./hover";

/** Looks back through the tokens for the open call, since one being typed has no `)` for the tree to end at. */
export function signatureHelp(document: SourceDocument, position: Position): SignatureHelp | undefined {
  const { analysis } = document;
  const { tokens } = analysis;
  let depth = 0;
  let commas = 0;
  for (let index = tokens.indexFrom(document.offset(position)) - 1; index > 0; index--) {
    const role = tokens.role(index);
    if (role === "semicolon" || role === "begin" || role === "becomes") break;
    if (role === "rightParen" || role === "rightBracket") depth++;
    else if (role === "leftBracket" && depth-- === 0) depth = commas = 0;
    else if (role === "comma" && depth === 0) commas++;
    else if (role === "leftParen" && depth-- === 0) {
      const name =
        tokens.role(index - 1) === "name"
          ? document.nameAt(document.lines.positionAt(tokens.start(index - 1)))
          : undefined;
      if (name?.symbol?.kind === "procedure" && name.use === "call") {
        const label = headingOf(name.symbol);
        let from = label.indexOf("(") + 1;
        const parameters = parametersOf(name.symbol).map((text) => {
          const range: [number, number] = [from, from + text.length];
          from += text.length + ", ".length;
          return { label: range };
        });
        const documentation = { kind: "markdown" as const, value: documentationOf(analysis, name.symbol) };
        return { signatures: [{ label, parameters, documentation }], activeSignature: 0, activeParameter: commas };
      }
      depth = commas = 0;
    }
  }
  return undefined;
}

import type { CodeLens } from "vscode-languageserver";
import type { Document } from "../document";

/** Run and Debug, above where the program starts. */
export function codeLenses(document: Document): CodeLens[] {
  const main = document.analysis?.tree.body ?? document.assembly?.rows[0];
  if (!main || main.end === main.start) return [];
  const range = document.range({ start: main.start, end: main.start });
  return [
    { range, command: { title: "Run", command: "pl0.run", arguments: [document.uri] } },
    { range, command: { title: "Debug", command: "pl0.debug", arguments: [document.uri] } },
  ];
}

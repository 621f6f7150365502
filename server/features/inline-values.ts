// The values that the debugger shows beside the code. They go as expressions, because a lookup by
// name would take the first match in any scope, and so the wrong one of two shadowed variables.
import type { InlineValue, Range } from "vscode-languageserver";
import { within } from "../../text/spans";
import { watchNameOf } from "../../tooling/values/watch";
import type { SourceDocument } from "../document";

export function inlineValues(document: SourceDocument, visible: Range, stopped: Range): InlineValue[] {
  const { analysis, lines } = document;
  const scope = analysis.main.at(document.offset(stopped.start));
  const end = Math.min(lines.endOf(stopped.end.line), lines.endOf(visible.end.line));
  const shown = new Set<string>();
  return within(analysis.names, { start: lines.startOf(visible.start.line), end }).flatMap((name) => {
    const { symbol, use, start } = name;
    if (symbol?.kind !== "variable" || (use !== "declare" && analysis.main.at(start) !== scope)) return [];
    const expression = watchNameOf(symbol, scope, analysis.dialect);
    const key = `${lines.lineAt(start)} ${expression}`;
    if (!expression || shown.has(key)) return [];
    shown.add(key);
    return { range: document.range(name), expression };
  });
}

import { type FoldingRange, FoldingRangeKind } from "vscode-languageserver";
import { closesBlock, walk } from "../../compiler";
import type { Span } from "../../text/spans";
import type { SourceDocument } from "../document";

export function foldingRanges({ analysis, lines }: SourceDocument): FoldingRange[] {
  const { tokens, tree } = analysis;
  // An editor folds one range for each line, so the outermost, which comes first, takes it.
  const ranges = new Map<number, FoldingRange>();
  const add = ({ start, end }: Span, keepsLastLine: boolean, kind?: string) => {
    const [startLine, endLine] = [lines.lineAt(start), lines.lineAt(end) - (keepsLastLine ? 1 : 0)];
    if (endLine > startLine && !ranges.has(startLine))
      ranges.set(startLine, { startLine, endLine, ...(kind && { kind }) });
  };

  walk(tree, (node) => {
    if (node.kind === "procedure" || node.kind === "const" || node.kind === "var") add(node, false);
    else if (node.kind === "compound" || "selector" in node || ("body" in node && node.kind !== "block")) {
      const last = tokens.indexFrom(node.end) - 1;
      const closesOwnLine = lines.indentAt(node.start) === lines.indentAt(node.end) || node.kind === "compound";
      add(
        node,
        node.kind === "repeat" || (closesOwnLine && (closesBlock(tokens.role(last)) || tokens.role(last) === "elihw")),
      );
    }
  });

  let run: Span | undefined;
  for (const comment of [...tokens.comments, undefined]) {
    if (
      run &&
      comment &&
      /^\s*$/.test(analysis.source.slice(run.end, comment.start)) &&
      lines.lineAt(comment.start) <= lines.lineAt(run.end) + 1
    ) {
      run.end = comment.end;
      continue;
    }
    if (run) add(run, false, FoldingRangeKind.Comment);
    run = comment && { start: comment.start, end: comment.end };
  }
  return [...ranges.values()].sort((a, b) => a.startLine - b.startLine);
}

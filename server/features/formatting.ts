import type { FormattingOptions, Range, TextEdit } from "vscode-languageserver";
import { format } from "../../compiler/rewriting/format";
import { LINE_BREAK } from "../../compiler/text/lines";
import type { SourceDocument } from "../document";

export function formatting(
  document: SourceDocument,
  { insertSpaces, tabSize }: FormattingOptions,
  range?: Range,
): TextEdit[] {
  const { analysis, lines, text } = document;
  const edits = format(analysis, insertSpaces ? " ".repeat(tabSize) : "\t");
  if (!range) return document.textEdits(edits);
  // Whole lines are formatted. An edit that indents a line begins on the one before, so its end decides.
  const lastLine = range.end.character === 0 && range.end.line > range.start.line ? range.end.line - 1 : range.end.line;
  const [start, end] = [lines.startOf(range.start.line), lines.endOf(lastLine)];
  const inRange = edits.filter((edit) => edit.end >= start && edit.end <= end);
  return document.textEdits(
    inRange.map((edit) => {
      if (edit.start >= start) return edit;
      const indent = edit.text.split(LINE_BREAK).at(-1) ?? "";
      return { start, end: edit.end, text: /[\r\n]/.test(edit.text) ? indent : text.slice(start, edit.end) };
    }),
  );
}

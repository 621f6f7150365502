import type { DocumentOnTypeFormattingParams, FormattingOptions, Range, TextEdit } from "vscode-languageserver";
import { LINE_BREAK } from "../../text/lines";
import { format } from "../../tooling/editing/format";
import { indent } from "../../tooling/editing/indentation";
import type { SourceDocument } from "../document";
import type { Typing } from "../typing";

const unitOf = ({ insertSpaces, tabSize }: FormattingOptions): string => (insertSpaces ? " ".repeat(tabSize) : "\t");

export function formatting(document: SourceDocument, options: FormattingOptions, range?: Range): TextEdit[] {
  const { analysis, lines, text } = document;
  const edits = format(analysis, unitOf(options));
  if (!range) return document.textEdits(edits);
  // Whole lines are formatted. An edit that indents a line begins on the one before, so its end decides.
  const lastLine = range.end.character === 0 && range.end.line > range.start.line ? range.end.line - 1 : range.end.line;
  const [start, end] = [lines.startOf(range.start.line), lines.endOf(lastLine)];
  const inRange = edits.filter((edit) => edit.end >= start && edit.end <= end);
  return document.textEdits(
    inRange.map((edit) => {
      if (edit.start >= start) return edit;
      const blanks = edit.text.split(LINE_BREAK).at(-1) ?? "";
      return { start, end: edit.end, text: /[\r\n]/.test(edit.text) ? blanks : text.slice(start, edit.end) };
    }),
  );
}

export function indentTyped(
  document: SourceDocument,
  { position, ch, options }: Omit<DocumentOnTypeFormattingParams, "textDocument">,
  typing: Typing,
): TextEdit[] {
  const range = typing.linesToIndent(position.line, ch === "\n");
  if (range.first > range.last) return [];
  const edits = document.textEdits(indent(document.analysis, document.lines, range, unitOf(options)));
  for (const { range: edited, newText } of edits) typing.propose(edited.start.line, newText);
  return edits;
}

import type { Location, Position, Range, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import type { Analysis, Name } from "../compiler";
import { type Edit, findTouching, type Span } from "../text/spans";
import { LoadedFile } from "../tooling/loading/loaded-file";
import type { Settings } from "../tooling/settings/settings";

/** One version of an open file. Features read it and speak in spans; it translates them for the protocol. */
export class Document extends LoadedFile {
  constructor(
    readonly uri: string,
    text: string,
    settings: Settings,
    readonly version: number | null = null,
  ) {
    super(text, settings);
  }

  /** Whether it is PL/0 or P, and not machine code. */
  isSource(): this is SourceDocument {
    return this.analysis !== undefined;
  }

  offset(position: Position): number {
    return this.lines.offsetAt(position);
  }

  span({ start, end }: Range): Span {
    return { start: this.offset(start), end: this.offset(end) };
  }

  range(span: Span): Range {
    return this.lines.rangeOf(span);
  }

  location(span: Span): Location {
    return { uri: this.uri, range: this.range(span) };
  }

  textEdits(edits: readonly Edit[]): TextEdit[] {
    return edits.map((edit) => ({ range: this.range(edit), newText: edit.text }));
  }

  workspaceEdit(edits: readonly Edit[]): WorkspaceEdit {
    return { changes: { [this.uri]: this.textEdits(edits) } };
  }

  nameAt(position: Position): Name | undefined {
    return findTouching(this.analysis?.names ?? [], this.offset(position));
  }
}

export type SourceDocument = Document & { readonly analysis: Analysis };

// The colours that a source line and its instructions share.
import * as vscode from "vscode";
import type { CompilationTable } from "../../server/protocol";

/** Faint enough to read through in a light or a dark theme, and ordered so that neighbours differ. */
const COLOURS = [200, 40, 300, 130, 5, 250].map((hue) => `hsla(${hue}, 80%, 55%, 0.16)`);

export class LineColours implements vscode.Disposable {
  private readonly types = new Map(
    COLOURS.map((backgroundColor) => [
      backgroundColor,
      vscode.window.createTextEditorDecorationType({ backgroundColor, isWholeLine: true }),
    ]),
  );

  /** Colours one file's lines, and clears all others. */
  paint(uri: vscode.Uri | undefined, lineColours: Readonly<Record<number, string>>): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const own = editor.document.uri.toString() === uri?.toString() ? Object.entries(lineColours) : [];
      for (const [colour, type] of this.types) {
        const ranges = own.flatMap(([line, each]) => (each === colour ? new vscode.Range(+line, 0, +line, 0) : []));
        editor.setDecorations(type, ranges);
      }
    }
  }

  dispose(): void {
    for (const type of this.types.values()) type.dispose();
  }
}

export function lineColoursOf(tables: readonly CompilationTable[]): Record<number, string> {
  const rows = tables.find(({ id }) => id === "code")?.rows ?? [];
  const lines = [...new Set(rows.map(({ range }) => range.start.line))].sort((a, b) => a - b);
  return Object.fromEntries(lines.map((line, index) => [line, COLOURS[index % COLOURS.length] as string]));
}

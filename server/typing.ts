import type { TextDocumentContentChangeEvent } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { LineRange } from "../tooling/editing/indentation";

const ENTER = /^(?:\r\n|\r|\n)[ \t]*$/;
const BLANKS = /^[ \t]*$/;

/** Follows a file's changes, to tell where the user is typing and which lines' indentation is not their own choice. */
export class Typing {
  /** The line of the last change, if that was a keystroke. */
  cursorLine: number | undefined;
  lastKeyAt = 0;
  /**
   * The lines that Enter has opened one after another. An editor drops an answer that the next key overtakes, so
   * each answer covers them all. It may be empty, and is unset if the client does not say where its changes are.
   */
  private opened: LineRange | undefined;
  private readonly proposed = new Map<number, string>();

  /** Call it before the changes are applied. */
  notice(document: TextDocument, changes: readonly TextDocumentContentChangeEvent[]): void {
    this.lastKeyAt = performance.now();
    // With Enter, an editor may also trim the line that it leaves.
    const enter = changes.find(({ text }) => ENTER.test(text));
    for (const change of enter ? [enter] : changes) this.noticeOne(document, change);
  }

  /** The lines to indent when the cursor is on `line`. */
  linesToIndent(line: number, afterEnter: boolean): LineRange {
    if (!this.opened) return { first: afterEnter ? line - 1 : line, last: line };
    return { first: line <= this.opened.last ? this.opened.first : line + 1, last: line };
  }

  /** Notes an indentation that the server asks for, so as not to take it for the user's. */
  propose(line: number, blanks: string): void {
    this.proposed.set(line, blanks);
  }

  private noticeOne(document: TextDocument, change: TextDocumentContentChangeEvent): void {
    if (!("range" in change)) {
      this.opened = this.cursorLine = undefined;
      return;
    }
    const { text, range } = change;
    const { line } = range.start;
    const { first, last } = this.opened ?? { first: 0, last: -2 };
    const isInRun = line >= first - 1 && line <= last;
    const old = document.getText({ start: { line, character: 0 }, end: { line: line + 1, character: 0 } });
    const before = old.slice(0, range.start.character);
    const startRun = (from: number, to: number) => {
      this.opened = { first: from, last: to };
      this.proposed.clear();
    };

    if (range.end.line > line || (/[\r\n]/.test(text) && !ENTER.test(text))) {
      this.cursorLine = undefined;
      startRun(line + 1, line);
    } else if (ENTER.test(text)) {
      this.cursorLine = line + 1;
      if (isInRun && line === last) this.opened = { first, last: last + 1 };
      else startRun(line + 1, line + 1);
    } else if (BLANKS.test(old.slice(0, range.end.character) + text)) {
      const blanks = /^[ \t]*/.exec(before + text + old.slice(range.end.character))?.[0];
      if (blanks !== this.proposed.get(line)) startRun(line + 1, line);
    } else {
      this.cursorLine = [...text].length <= 2 ? line : undefined;
      if (!isInRun) startRun(old.trim() === "" ? line : line + 1, line);
    }
  }
}

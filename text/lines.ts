import { firstIndex, type Span } from "./spans";

/** Both count from 0, the character in UTF-16 units, as the editor protocols do. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export const LINE_BREAK = /\r\n|\r|\n/g;

export const isLineBreak = (code: number): boolean => code === 10 || code === 13;

/** The line end that a text uses. */
export const lineEndOf = (text: string): string => /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";

/** The blanks before `offset`, if nothing else precedes it on its line. */
export function blanksBefore(text: string, offset: number): string | undefined {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t" || text[start - 1] === "\u00a0") start--;
  return start === 0 || isLineBreak(text.charCodeAt(start - 1)) ? text.slice(start, offset) : undefined;
}

/** Converts between offsets and positions. */
export class Lines {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    for (let offset = 0; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      if (code === 10 || (code === 13 && text.charCodeAt(offset + 1) !== 10)) this.starts.push(offset + 1);
    }
  }

  get count(): number {
    return this.starts.length;
  }

  lineAt(offset: number): number {
    return firstIndex(this.starts.length, (line) => this.startOf(line) > offset) - 1;
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    return { line, character: offset - this.startOf(line) };
  }

  rangeOf({ start, end }: Span): { start: Position; end: Position } {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  offsetAt({ line, character }: Position): number {
    return line < 0 ? 0 : Math.min(this.startOf(line) + Math.max(0, character), this.endOf(line));
  }

  startOf(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  /** Where a line ends, before its line break. */
  endOf(line: number): number {
    let end = this.startOf(line + 1);
    while (end > this.startOf(line) && isLineBreak(this.text.charCodeAt(end - 1))) end--;
    return end;
  }

  textOf(line: number): string {
    return this.text.slice(this.startOf(line), this.endOf(line));
  }

  /** The leading blanks of the line that holds `offset`. */
  indentAt(offset: number): string {
    const blanks = /[ \t\u00a0]*/y;
    blanks.lastIndex = this.startOf(this.lineAt(offset));
    return blanks.exec(this.text)?.[0] ?? "";
  }
}

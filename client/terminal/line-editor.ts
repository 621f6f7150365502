import type { TerminalListener } from "../../debug-adapter/host";

/** An escape sequence, a line end, or one character. */
const KEYS = /\u001b(?:\[[\d;?]*[ -~]|O.)?|\r\n|[\s\S]/gu;

/** What a terminal's line discipline does: echo, erase, and hand over whole lines. The listener ends the line on the screen. */
export class LineEditor {
  private typed: string[] = [];

  constructor(
    private readonly echo: (text: string) => void,
    private readonly listener: TerminalListener,
  ) {}

  /** The unfinished line. */
  get pending(): string {
    return this.typed.join("");
  }

  /** Takes one key press or a whole paste. */
  take(data: string): void {
    for (const [key] of data.matchAll(KEYS)) {
      if (key === "\r" || key === "\n" || key === "\r\n") {
        this.listener.line(this.typed.splice(0).join(""));
      } else if (key === "\u007f" || key === "\b") this.erase(1);
      else if (key === "\u0015") this.erase(this.typed.length);
      else if (key === "\u0004") this.listener.endOfInput();
      else if (key === "\u0003") {
        this.typed = [];
        this.echo("^C");
        this.listener.interrupt();
      } else if (key === "\t" || !/\p{C}/u.test(key)) {
        const character = key === "\t" ? " " : key;
        this.typed.push(character);
        this.echo(character);
      }
    }
  }

  private erase(count: number): void {
    for (const character of this.typed.splice(Math.max(0, this.typed.length - count))) {
      this.echo("\b \b".repeat(/[\u2e80-\ud7a3\uff01-\uff60]/.test(character) ? 2 : 1));
    }
  }
}

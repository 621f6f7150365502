// VS Code asks for a terminal line's links by its text alone, and a program may print the same line many times. So each
// repeat ends in its number, written in binary with two kinds of blank. Both copy as ordinary spaces.

const [ZERO, ONE] = [" ", "\u00a0"];
const TAG = /\u00a0[ \u00a0]*$/;
/** Ten times what a terminal keeps by default. */
const LINES_KEPT = 10_000;
/** VS Code finds no links in longer lines. */
const MAX_LINE_LENGTH = 2000;

export interface Link<Target> {
  readonly startIndex: number;
  readonly length: number;
  readonly target: Target;
}

class Generation<Target> {
  readonly repeats = new Map<string, number>();
  readonly links = new Map<string, readonly Link<Target>[]>();
}

/** A terminal turns tabs into blanks, so here lines are told apart, and links are placed, by their other characters. */
const withoutBlanks = (text: string): string => text.replace(/\s+/g, "");

export class LinkedLines<Target> {
  private openText = "";
  private openLinks: Link<Target>[] = [];
  private newer = new Generation<Target>();
  private older = new Generation<Target>();

  /** Notes some text, which is a link if it has a target. Returns what to send to the terminal. */
  write(text: string, target?: Target): string {
    const written = text.split("\n").map((part, index) => {
      const lineEnd = index > 0 ? this.endLine() : "";
      const visible = this.openText.length < MAX_LINE_LENGTH ? withoutBlanks(part) : "";
      if (visible && target) this.openLinks.push({ startIndex: this.openText.length, length: visible.length, target });
      this.openText += visible;
      return lineEnd + part;
    });
    return written.join("");
  }

  /** Returns what to send to the terminal. */
  endLine(): string {
    const { openText: visible, openLinks: links } = this;
    [this.openText, this.openLinks] = ["", []];
    if (visible === "") return "\r\n";
    if (this.newer.links.size >= LINES_KEPT) [this.older, this.newer] = [this.newer, new Generation()];
    const repeat = this.newer.repeats.get(visible) ?? this.older.repeats.get(visible) ?? 0;
    const tag = repeat === 0 ? "" : repeat.toString(2).replaceAll("0", ZERO).replaceAll("1", ONE);
    this.newer.repeats.set(visible, repeat + 1);
    this.newer.links.set(visible + tag, links);
    return `${tag}\r\n`;
  }

  linksIn(line: string): Link<Target>[] {
    const key = withoutBlanks(line) + (TAG.exec(line)?.[0] ?? "");
    const links =
      this.newer.links.get(key) ?? this.older.links.get(key) ?? (key.startsWith(this.openText) ? this.openLinks : []);
    const columns = [...line.matchAll(/\S/g)].map(({ index }) => index);
    return links.map(({ startIndex, length, target }) => {
      const [first = 0, last = 0] = [columns[startIndex], columns[startIndex + length - 1]];
      return { startIndex: first, length: last + 1 - first, target };
    });
  }
}

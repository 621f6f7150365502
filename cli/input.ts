import { describeBadInteger, parseInteger } from "../machine/arithmetic";
import { isPrompt } from "../machine/output";
import { END_OF_INPUT, type Fault } from "../machine/stops";
import { printable } from "../text/words";
import { descriptorOf } from "./console";
import { readWaiting } from "./files";
import { isTerminal, stderr, stdout } from "./output";

const MAX_WORD_LENGTH = 4096;

/** Integers and characters from standard input, read no sooner than the program asks for them. */
export class Input {
  private words: string[] = [];
  private unfinished = "";
  private ended = false;
  private isInteractive: boolean | undefined;
  private readonly buffer = Buffer.allocUnsafe(16 * 1024);

  /** `name` is the variable to prompt for. */
  next(name?: string, isCharacter = false): number | Fault {
    this.isInteractive ??= isTerminal(0);
    for (;;) {
      const word = this.word(name);
      if (word === undefined) return END_OF_INPUT;
      if (isCharacter) return this.firstOf(word);
      const value = parseInteger(word);
      if (value !== undefined) return value;
      if (!this.isInteractive) return { kind: "bad-input", message: `The input ${describeBadInteger(word)}.` };
      stderr.line(`${printable(describeBadInteger(word))}. Try again.`);
      this.words = [];
    }
  }

  private firstOf(word: string): number {
    const [first = "", ...rest] = word;
    if (rest.length > 0) this.words.push(rest.join(""));
    return first.codePointAt(0) ?? 0;
  }

  private word(name: string | undefined): string | undefined {
    while (this.words.length === 0 && !this.ended) {
      stdout.flush();
      if (this.isInteractive) stderr.write(isPrompt(stdout.openLine) ? "" : `${name ?? ""}? `);
      if (this.isInteractive) stdout.openLine = "";
      const text = this.read();
      this.ended = text === "";
      const words = (this.unfinished + text).split(/[\s\u001a]+/);
      this.unfinished = this.ended || (words.at(-1)?.length ?? 0) > MAX_WORD_LENGTH ? "" : (words.pop() ?? "");
      this.words = words.filter(Boolean).reverse();
    }
    return this.words.pop();
  }

  private read(): string {
    try {
      const bytes = this.buffer.subarray(0, readWaiting(descriptorOf(0), this.buffer));
      // Windows PowerShell redirects as UTF-16. Digits survive dropping its mark and its zero bytes.
      const text = bytes.includes(0)
        ? bytes.toString("latin1").replace(/^(?:\xff\xfe|\xfe\xff)|\0/g, "")
        : bytes.toString();
      return text || (bytes.length > 0 ? " " : "");
    } catch {
      return "";
    }
  }
}

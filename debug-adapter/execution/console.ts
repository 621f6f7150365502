import { describeBadInteger, parseInteger } from "../../machine/arithmetic";
import { Op } from "../../machine/instructions";
import { textOfOutput, wordsOf } from "../../machine/output";
import type { Printed } from "../../machine/timeline";
import { printable } from "../../text/words";
import type { Terminal } from "../host";
import type { Run } from "../program/run";
import type { OutputSink } from "./forward";

export type OutputCategory = "stdout" | "stderr" | "console" | "important";

/** A flood is held to this many lines a slice, with a rest after each, which an editor can keep up with. */
const MAX_BATCH = 2000;
const REST_MILLISECONDS = 20;

/** The program's side of the conversation: a terminal where there is one, and output events otherwise. */
export class ProgramConsole implements OutputSink {
  private printed: Printed[] = [];
  private logs: string[] = [];
  /** In this slice. */
  private lines = 0;

  constructor(
    private readonly run: Run,
    private readonly send: (text: string, category: OutputCategory) => void,
    readonly terminal: Terminal | undefined,
  ) {}

  get isFlooded(): boolean {
    return this.lines >= MAX_BATCH;
  }

  output(output: Printed): void {
    if (!this.terminal) this.flushLogs();
    this.printed.push(output);
    this.lines += output.op === Op.PrintCharacter && output.value !== 10 ? 1 / 16 : 1;
  }

  readonly log = (message: string): void => {
    if (!this.terminal) this.flushValues();
    this.logs.push(printable(message));
    this.lines++;
  };

  /** Returns how long to rest. */
  flush(): number {
    const rest = this.isFlooded ? REST_MILLISECONDS : 0;
    this.lines = 0;
    this.flushValues();
    this.flushLogs();
    return rest;
  }

  prompt(name = "", isCharacter = false): void {
    if (this.terminal) this.terminal.prompt(`${name}? `);
    else
      this.send(
        `Type ${isCharacter ? "a character" : "an integer"}${name && ` for ${name}`} in the debug console.\n`,
        "console",
      );
  }

  error(lines: readonly string[]): void {
    const text = `${lines.join("\n")}\n`;
    if (this.terminal) this.terminal.write(text, "error");
    else this.send(text, "stderr");
  }

  private flushValues(): void {
    const { printed } = this;
    if (printed.length === 0) return;
    this.printed = [];
    if (this.terminal) this.terminal.print(this.run, printed);
    else this.send(printed.map(textOfOutput).join(""), "stdout");
  }

  private flushLogs(): void {
    if (this.logs.length > 0) this.send(`${this.logs.join("\n")}\n`, "console");
    this.logs = [];
  }
}

/** Typed input, kept as text until the program says whether it wants a number or a character. */
export class TypedInput {
  private words: string[] = [];

  /** A program that reads no characters has a whole line checked at once. Returns what is wrong with it. */
  add(line: string, takesCharacters: boolean): string | undefined {
    const words = wordsOf(line);
    const bad = takesCharacters ? undefined : words.find((word) => parseInteger(word) === undefined);
    if (bad === undefined) this.words = this.words.concat(words);
    return bad && complaintOf(bad);
  }

  /** The next value, a complaint, or nothing if all has been used. */
  take(isCharacter: boolean): number | string | undefined {
    const word = this.words.shift();
    if (word === undefined) return undefined;
    const [first = "", ...rest] = word;
    if (isCharacter && rest.length > 0) this.words.unshift(rest.join(""));
    const value = isCharacter ? first.codePointAt(0) : parseInteger(word);
    if (value === undefined) this.words = [];
    return value ?? complaintOf(word);
  }
}

const complaintOf = (word: string): string => `${printable(describeBadInteger(word))}. Try again.`;

import { describeBadInteger, parseInteger } from "../../machine/arithmetic";
import { printable } from "../../text/words";
import type { Terminal } from "../host";
import type { Sink } from "./forward";

export type OutputCategory = "stdout" | "stderr" | "console" | "important";

/** A flood is held to this many lines a slice, with a rest after each, which an editor can keep up with. */
const MAX_BATCH = 2000;
const REST_MILLISECONDS = 20;

/** The program's side of the conversation: a terminal where there is one, and output events otherwise. */
export class ProgramConsole implements Sink {
  private values: number[] = [];
  private logs: string[] = [];
  /** In this slice. */
  private lines = 0;

  constructor(
    private readonly send: (text: string, category: OutputCategory) => void,
    readonly terminal: Terminal | undefined,
  ) {}

  get isFlooded(): boolean {
    return this.lines >= MAX_BATCH;
  }

  output(value: number): void {
    if (!this.terminal) this.flushLogs();
    this.values.push(value);
    this.lines++;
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

  prompt(name = ""): void {
    if (this.terminal) this.terminal.prompt(`${name}? `);
    else this.send(`Type an integer${name && ` for ${name}`} in the debug console.\n`, "console");
  }

  error(lines: readonly string[]): void {
    const text = `${lines.join("\n")}\n`;
    if (this.terminal) this.terminal.write(text, "error");
    else this.send(text, "stderr");
  }

  private flushValues(): void {
    if (this.values.length === 0) return;
    const text = `${this.values.join("\n")}\n`;
    this.values = [];
    if (this.terminal) this.terminal.write(text, "output");
    else this.send(text, "stdout");
  }

  private flushLogs(): void {
    if (this.logs.length > 0) this.send(`${this.logs.join("\n")}\n`, "console");
    this.logs = [];
  }
}

/** The integers on a line of input, or what is wrong with it. */
export function integersIn(line: string): number[] | string {
  const words = line.split(/\s+/).filter(Boolean);
  const bad = words.find((word) => parseInteger(word) === undefined);
  return bad === undefined
    ? words.map((word) => Number(word) | 0)
    : `${printable(describeBadInteger(bad))}. Try again.`;
}

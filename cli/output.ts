// Blocking output. A run never returns to the event loop, so a stream would only pile up memory.
import { fstatSync, writeSync } from "node:fs";
import { lastLineOf } from "../machine/output";
import { descriptorOf, streamOf } from "./console";
import { errorCode, fileFailure } from "./exit";

/** The reader has gone, as after `pl0 run ... | head`. */
export class ClosedPipe extends Error {}

const BUFFER_LENGTH = 32 * 1024;

export function isTerminal(standard: 0 | 1 | 2): boolean {
  const descriptor = descriptorOf(standard);
  try {
    return fstatSync(descriptor).isCharacterDevice() && require("node:tty").isatty(descriptor);
  } catch {
    return false;
  }
}

/** Waits a moment, for a descriptor that another process has made non-blocking. */
export function nap(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}

/** Returns false if the reader has gone. */
export function writeToDescriptor(descriptor: number, bytes: Buffer): boolean {
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      const code = errorCode(error);
      if (code === "EAGAIN") nap();
      else if (descriptor === 2 || code === "EPIPE" || code === "EOF" || code === "ECONNRESET") return false;
      else throw fileFailure("write", "the output", error);
    }
  }
  return true;
}

class Output {
  /** Whether printing is all that the command does. Any other goes on to its verdict and its files. */
  endsWithReader = false;
  /** What a program has printed since its last line end. */
  openLine = "";
  private pending = "";
  private onTerminal: boolean | undefined;

  constructor(
    private readonly descriptor: 1 | 2,
    private readonly limit: number,
  ) {}

  write(text: string): void {
    this.pending += text;
    if (this.pending.length > this.limit) this.flush();
  }

  /** Writes what a program prints. */
  print(text: string): void {
    this.openLine = text.endsWith("\n") ? "" : lastLineOf(this.openLine, text);
    this.write(text);
  }

  /** The same in UTF-8. A long text for a file or a pipe is never made a string. */
  printBytes(text: Uint8Array): void {
    const bytes = Buffer.from(text.buffer, text.byteOffset, text.length);
    const wholeLines = bytes.length > this.limit && !this.isOnTerminal ? bytes.lastIndexOf(10) + 1 : 0;
    if (wholeLines > 0) {
      this.flush();
      this.send(bytes.subarray(0, wholeLines));
      this.openLine = "";
    }
    this.print(bytes.toString("utf8", wholeLines));
  }

  /** Our own lines never start in the middle of the program's. */
  line(text = ""): void {
    if (this.openLine !== "") this.print("\n");
    this.write(`${text}\n`);
  }

  lines(texts: Iterable<string>): void {
    for (const text of texts) this.line(text);
  }

  flush(): void {
    const text = this.pending;
    if (text === "") return;
    this.pending = "";
    // Only the stream knows how to put Unicode on a Windows console.
    if (this.isOnTerminal) streamOf(this.descriptor).write(text);
    else this.send(Buffer.from(text));
  }

  private get isOnTerminal(): boolean {
    this.onTerminal ??= isTerminal(this.descriptor);
    return this.onTerminal;
  }

  private send(bytes: Buffer): void {
    if (!writeToDescriptor(this.descriptor, bytes) && this.endsWithReader) throw new ClosedPipe();
  }
}

export const stdout = new Output(1, BUFFER_LENGTH);
export const stderr = new Output(2, 0);

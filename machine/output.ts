// What a program prints, as text.
import { printable } from "../text/words";
import { Op } from "./instructions";

export interface Output {
  /** The instruction that printed it. */
  readonly op: Op;
  readonly value: number;
}

const LAST_CODE_POINT = 0x10ffff;

/** Of the control characters only the line feed and the tab get through, so that no program can steer a terminal. */
export function characterOf(code: number): string {
  const isValid = code >= 0 && code <= LAST_CODE_POINT && (code < 0xd800 || code > 0xdfff);
  return code === 10 ? "\n" : isValid ? printable(String.fromCodePoint(code)) : "\ufffd";
}

export const textOfOutput = ({ op, value }: Output): string =>
  op === Op.PrintCharacter ? characterOf(value) : op === Op.PrintNumber ? `${value}` : `${value}\n`;

export const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);

/** Whether a line so far looks like the program's own prompt, so that it needs none from us. */
export const isPrompt = (line: string): boolean => /[\p{L}?>]/u.test(line);

/** The unfinished line after some more text. */
export const lastLineOf = (line: string, text: string): string =>
  (text.includes("\n") ? text.slice(text.lastIndexOf("\n") + 1) : line + text).slice(-200);

/** The longest that an output can be, in UTF-8: a sign, ten digits and a line end. */
const MAX_BYTES = 12;

/** Collects output, so that a run need not stop for each value. */
export class OutputBuffer {
  /** Each output's operation and value. */
  words: Int32Array;
  /** In words. */
  length = 0;
  private readonly bytes: Uint8Array;

  constructor(capacity = 1 << 14) {
    this.words = new Int32Array(2 * capacity);
    this.bytes = new Uint8Array(MAX_BYTES * capacity);
  }

  get isFull(): boolean {
    return this.length === this.words.length;
  }

  add({ op, value }: Output): void {
    this.words[this.length++] = op;
    this.words[this.length++] = value;
  }

  moveInto(words: Int32Array): void {
    words.set(this.words);
    this.words = words;
  }

  moveOut(): void {
    this.words = this.words.slice();
  }

  /** Empties it, and returns its text in UTF-8, which lasts until the next call. It is written from the end, as digits come. */
  take(): Uint8Array {
    const { words, bytes } = this;
    let at = bytes.length;
    for (let index = this.length - 2; index >= 0; index -= 2) {
      const op = words[index];
      const value = words[index + 1] as number;
      if (op !== Op.PrintCharacter) {
        if (op !== Op.PrintNumber) bytes[--at] = 10;
        let rest = Math.abs(value) >>> 0;
        do {
          const tenth = (rest / 10) >>> 0;
          bytes[--at] = 48 + rest - 10 * tenth;
          rest = tenth;
        } while (rest > 0);
        if (value < 0) bytes[--at] = 45;
      } else if (value === 10 || (value >= 32 && value < 127)) bytes[--at] = value;
      else {
        const encoded = new TextEncoder().encode(characterOf(value));
        at -= encoded.length;
        bytes.set(encoded, at);
      }
    }
    this.length = 0;
    return bytes.subarray(at);
  }
}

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

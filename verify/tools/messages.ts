// Quotes a tool. No verdict rests on this, so it may guess at what an error looks like.
import { printable } from "../../text/words";
import type { ToolRun } from "./tool";

/** Of a long output, only the end is looked at. */
export const TAIL_LENGTH = 2 ** 16;
const QUOTED_LINES = 3;
const QUOTED_WIDTH = 160;

export const linesOf = (text: string): string[] => text.split(/[\r\n]+/).filter((line) => line.trim() !== "");

export const quoted = (line: string): string => `> ${printable(line.trim().slice(0, QUOTED_WIDTH))}`;

const looksLikeError = (line: string): boolean => /(?<!\bno )(?:error|exception)/i.test(line);

/** A sentence, and then the lines most likely to say what went wrong. */
export function withMessages(sentence: string, run: ToolRun, isMessage = looksLikeError): string[] {
  const [out, err] = [run.stdout.slice(-TAIL_LENGTH), run.stderr.slice(0, 4096)];
  const texts = [out, err, ...[...run.files.values()].map((text) => text.slice(-4096))];
  const errors = [...new Set(texts.flatMap(linesOf).filter(isMessage))];
  const said = errors.length > 0 ? errors.slice(0, QUOTED_LINES) : linesOf(err || out).slice(-QUOTED_LINES);
  return [`${sentence} ${said.length > 0 ? "It said:" : "It said nothing."}`, ...said.map(quoted)];
}

/** How a run ended, as the rest of a sentence that starts with the tool. */
export function describeEnding({ ending, signal, status, isCutShort }: ToolRun, seconds: number): string {
  if (ending === "exit") return `ended with status ${status}`;
  if (ending === "crash") return `crashed (${signal})`;
  if (ending === "flood")
    return isCutShort ? "printed very much, and was stopped" : "printed without end, and was stopped";
  return isCutShort
    ? "took far longer than usual, and was stopped"
    : `did not end within ${seconds} s, and was stopped`;
}

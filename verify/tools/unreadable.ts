// What to say when no control gets through a tool. It is then not judged at all.
import { listOf, printable } from "../../text/words";
import { describeEnding, linesOf, quoted, TAIL_LENGTH } from "./messages";
import type { TimedTool } from "./timed-tool";
import { CannotStart, type ToolRun } from "./tool";

export interface Attempt {
  /** The source or the code that the tool was given. */
  readonly text: string;
  readonly run: ToolRun;
}

export class Unreadable {
  constructor(
    /** The first says what went wrong, and the last what is most likely to help. */
    readonly lines: readonly string[],
  ) {}
}

/** What POSIX shells, and Windows for a batch file, give for a command that they cannot find or start. */
const NOT_STARTED = [126, 127, 9009];
const MAX_LINES = 12;

export function unreadable(tool: TimedTool, headline: string, { text, run }: Attempt, advice: string): Unreadable {
  const printed = linesOf(`${run.stdout.slice(-TAIL_LENGTH)}\n${run.stderr.slice(-TAIL_LENGTH)}`);
  if (NOT_STARTED.includes(run.status) && run.stdout === "")
    throw new CannotStart(
      `cannot start '${tool.command}': ${printed.join(" ").replace(/^\/bin\/sh: (?:(?:line )?\d+: |eval: )*/, "")}`,
    );
  const shown =
    printed.length > MAX_LINES ? printed.toSpliced(MAX_LINES / 2, printed.length - MAX_LINES, "...") : printed;
  const files = [...run.files.keys()].sort();
  const waiting =
    "If it is only slow, give it more time with --timeout. If it waits for an answer, put 'echo ANSWER |' before it.";
  const lines = [
    headline,
    `The command was: ${tool.command}`,
    "It was given this program:",
    ...linesOf(text).map((line) => `    ${line}`),
    `It ${describeEnding(run, tool.seconds)}. It printed${shown.length > 0 ? ":" : " nothing."}`,
    ...shown.map((line) => `    ${quoted(line)}`),
    files.length > 0 ? `It wrote ${listOf(files, "and")}.` : "It wrote no file.",
    run.ending === "hang" ? waiting : advice,
  ];
  return new Unreadable(lines.map(printable));
}

// Some tools ask for one file after another, and have no way to quit but Ctrl+C. When their input has ended, they print the
// same question and complaint for ever. The run is over where that starts.
import type { ToolRun } from "./tool";

const MAX_LOOP_LENGTH = 400;
/** No program of ours prints the tool's words so often in a row. */
const REPEATS = 20;

/** The lines that a run has printed again and again until it was stopped. One with a number may be a program's output. */
export function loopIn({ ending, stdout }: ToolRun): string | undefined {
  const tail = stdout.slice(0, stdout.lastIndexOf("\n") + 1).slice(-REPEATS * MAX_LOOP_LENGTH);
  const lengths = Array.from({ length: ending === "flood" ? MAX_LOOP_LENGTH : 0 }, (_, at) => at + 1);
  return lengths
    .map((length) => tail.slice(-length))
    .find((loop) => /^\D+$/.test(loop) && tail.endsWith(loop.repeat(REPEATS)));
}

/** A run that has come to the `loop` has ended well, with what it printed before. */
export function endedAt(loop: string | undefined, run: ToolRun): ToolRun {
  const end = loop && run.ending === "flood" ? run.stdout.indexOf(loop.repeat(REPEATS)) : -1;
  return end < 0 ? run : { ...run, ending: "exit", status: 0, signal: undefined, stdout: run.stdout.slice(0, end) };
}

// Builds the student's tools once, in a copy of their folder. The workers' copies are then made from that one.
import { writeFileSync } from "node:fs";
import { sep } from "node:path";
import { printable, withoutColours } from "../../text/words";
import { CannotStart } from "../tools/tool";
import { expand } from "./command-line";
import type { Copy } from "./copy.node";
import { IS_WINDOWS, type Launcher } from "./launchers.node";
import { readUpTo } from "./streams.node";
import { watch } from "./watch.node";

export class BuildFailed extends CannotStart {
  constructor(
    message: string,
    /** What the build printed. */
    readonly output: readonly string[],
  ) {
    super(message);
  }
}

/** Why a verification has ended early, and then any messages of the build. */
export function linesOfError(error: unknown): string[] {
  if (error instanceof CannotStart) return [error.message, ...(error instanceof BuildFailed ? error.output : [])];
  return [`internal error: ${error instanceof Error ? error.message : error}`];
}

const MAX_SECONDS = 300;
const MAX_BYTES = 2 ** 24;
const MAX_LINES = 200;
const MAX_LINE_LENGTH = 1000;

export async function build(command: string, copy: Copy, launcher: Launcher, seconds = MAX_SECONDS): Promise<void> {
  const { root } = copy;
  const folder = launcher.seen?.(copy.folder, root) ?? copy.folder;
  const streams = [`${root}.in`, `${root}.out`, `${root}.err`] as const;
  const [input, ...outputs] = streams;
  writeFileSync(input, "");
  const launch = { line: expand(command, IS_WINDOWS), root, folder, variables: { NO_COLOR: "1" }, streams };
  const { status, stoppedFor } = await watch(launcher, launch, copy, {
    maxBytes: MAX_BYTES,
    maxSeconds: () => seconds,
  });
  if (status === 0) return;

  const text = outputs.map((path) => readUpTo(path, MAX_BYTES)).join("\n");
  const lines = withoutColours(text)
    .replaceAll(folder + sep, "")
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== "");
  const shown = lines.length > MAX_LINES ? lines.toSpliced(MAX_LINES / 2, lines.length - MAX_LINES, "...") : lines;
  const memory = `needed more than ${(launcher.maxMemory ?? 0) / 2 ** 20} MiB of memory`;
  const ending = stoppedFor
    ? `${{ hang: "did not end", flood: "wrote too much", memory }[stoppedFor]}, and was stopped`
    : `ended with status ${status}`;
  throw new BuildFailed(
    `the build failed: '${command}' ${ending}.`,
    shown.map((line) => printable(line.slice(0, MAX_LINE_LENGTH))),
  );
}

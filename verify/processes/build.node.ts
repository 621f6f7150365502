// Builds the student's tools once, in a copy of their folder. The workers' copies are then made from that one.
import { writeFileSync } from "node:fs";
import { sep } from "node:path";
import { printable, withoutColours } from "../../text/words";
import { CannotStart } from "../tools/tool";
import { expand } from "./command-line";
import { Copy } from "./copy.node";
import type { FolderListing } from "./folder-listing.node";
import { IS_WINDOWS, type Launcher } from "./launchers.node";
import { readUpTo, sizeOf } from "./streams.node";

export class BuildFailed extends CannotStart {
  constructor(
    message: string,
    /** What the build printed. */
    readonly output: readonly string[],
  ) {
    super(message);
  }
}

const MAX_SECONDS = 300;
const MAX_BYTES = 2 ** 24;
const MAX_LINES = 200;
const POLL_MILLISECONDS = 100;

/** Gives the folder in which it has built. `home` is a path that nothing else uses. */
export async function build(
  command: string,
  home: string,
  listing: FolderListing,
  launcher: Launcher,
): Promise<string> {
  const { folder } = new Copy(home, listing);
  const streams = [`${home}.in`, `${home}.out`, `${home}.err`] as const;
  const [input, ...outputs] = streams;
  writeFileSync(input, "");
  const began = performance.now();
  let isStopped = false;
  const timer = setInterval(() => {
    isStopped = performance.now() - began > 1000 * MAX_SECONDS || outputs.some((path) => sizeOf(path) > MAX_BYTES);
    if (isStopped) launcher.stop();
  }, POLL_MILLISECONDS);
  const launch = { line: expand(command, IS_WINDOWS), folder, variables: { NO_COLOR: "1" }, streams };
  const status = await launcher.run(launch).finally(() => clearInterval(timer));
  if (status === 0) return folder;

  const text = outputs.map((path) => readUpTo(path, MAX_BYTES)).join("\n");
  const lines = withoutColours(text)
    .replaceAll(folder + sep, "")
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== "");
  const shown = lines.length > MAX_LINES ? lines.toSpliced(MAX_LINES / 2, lines.length - MAX_LINES, "...") : lines;
  const ending = isStopped ? "did not end, and was stopped" : `ended with status ${status}`;
  throw new BuildFailed(`the build failed: '${command}' ${ending}.`, shown.map(printable));
}

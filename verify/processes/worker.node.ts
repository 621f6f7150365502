// Runs one command after another in a copy of the user's folder. A command may crash, hang, print without end or start
// others, and must leave nothing behind.
import { appendFileSync, lstatSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import type { ToolInput, ToolRun } from "../tools/tool";
import { expand, needsRelativePaths } from "./command-line";
import { Copy, type WrittenFile } from "./copy.node";
import { crashOf } from "./crashes.node";
import type { FolderListing } from "./folder-listing.node";
import { IS_WINDOWS, type Launcher } from "./launchers.node";
import { watchReads } from "./reads.node";
import { empty, readUpTo } from "./streams.node";
import { watch } from "./watch.node";

const MAX_FILES_READ = 30;
const MAX_FLOOD_BYTES_READ = 2 ** 19;

export class Worker {
  private copy: Copy | undefined;
  private copies = 0;
  private stdin: string | undefined;

  /** `home` is a path that nothing else uses. */
  constructor(
    private readonly home: string,
    private readonly listing: FolderListing,
    private readonly launcher: Launcher,
  ) {}

  async run(command: string, codeFile: string, input: ToolInput): Promise<ToolRun> {
    this.copy ??= new Copy(`${this.home}-${++this.copies}`, this.listing);
    const { root, folder } = this.copy;
    const [given, code] = [join(folder, input.file.name), join(folder, codeFile)];
    const streams = [`${this.home}.in`, `${this.home}.out`, `${this.home}.err`] as const;
    if (dirname(code) !== folder) mkdirSync(dirname(code), { recursive: true });
    place(given, input.file.text, folder);
    const wasRead = input.isWatched ? watchReads(given) : undefined;
    for (const path of input.stdin === this.stdin ? streams.slice(1) : streams) empty(path);
    if (input.stdin !== this.stdin) appendFileSync(streams[0], input.stdin);
    this.stdin = input.stdin;

    const seen = this.launcher.seen?.(folder, root) ?? folder;
    const base = input.name || (IS_WINDOWS && needsRelativePaths(command, seen)) ? "" : seen;
    const variables = { PL0_SOURCE: input.name || join(base, input.file.name), PL0_CODE: join(base, codeFile) };
    const launch = { line: expand(command, IS_WINDOWS), root, folder: seen, variables, streams };
    const { status, seconds, stoppedFor } = await watch(this.launcher, launch, this.copy, input);
    const signal = crashOf(status, IS_WINDOWS);
    const ending = stoppedFor === "memory" ? "crash" : (stoppedFor ?? (signal ? "crash" : "exit"));
    const maxBytes = ending === "flood" ? Math.min(input.maxBytes, MAX_FLOOD_BYTES_READ) : input.maxBytes;
    const textOf = (path: string, size?: number) =>
      readUpTo(path, maxBytes, size)
        .replaceAll(seen + sep, "")
        .replaceAll(seen, ".");
    const hasReadFile = wasRead?.();
    const files = new Map<string, string>();
    this.restore((written) => {
      for (const { path, status } of written.slice(0, MAX_FILES_READ)) {
        const text = status.size > maxBytes ? "" : textOf(path, status.size);
        if (path !== given || text !== input.file.text)
          files.set(relative(folder, path).replaceAll(sep, "/"), text.includes("\0\0") ? "" : text);
      }
    });
    const [stdout, stderr] = [textOf(streams[1]), textOf(streams[2])];
    if (stoppedFor && this.launcher.mayWriteLate) for (const path of streams.slice(1)) rmSync(path, { force: true });
    return { ending, status, signal, seconds, stdout, stderr, files, hasReadFile };
  }

  private restore(read: (files: readonly WrittenFile[]) => void): void {
    try {
      this.copy?.restore(read);
    } catch {
      // A virus scanner may hold a file. The next run gets a new copy.
      this.copy = undefined;
    }
  }
}

function place(path: string, text: string, folder: string): void {
  try {
    if (dirname(path) !== folder) mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    // The name was a guess, and leads through a file.
    if (/^(?:EEXIST|ENOTDIR)$/.test((error as NodeJS.ErrnoException).code ?? "")) return;
    throw error;
  }
  // It may be a link in the user's folder, and so in the copy.
  if (lstatSync(path, { throwIfNoEntry: false })) rmSync(path, { recursive: true });
  writeFileSync(path, text);
}

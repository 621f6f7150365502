// One worker's copy of the user's folder. After each run, it is put back as it was.
import {
  chmodSync,
  constants,
  copyFileSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  rmSync,
  type Stats,
  statSync,
  symlinkSync,
  unlinkSync,
  utimesSync,
} from "node:fs";
import { join, sep } from "node:path";
import type { Entry, FolderListing } from "./folder-listing.node";

export interface WrittenFile {
  readonly path: string;
  readonly status: Stats;
}

/** Whatever is done to a file changes this. A folder's times and size only tell of what it holds. */
const stampOf = (status: Stats): string =>
  status.isDirectory()
    ? `${status.mode}`
    : `${status.mode} ${status.ino} ${status.size} ${status.mtimeMs} ${status.ctimeMs}`;

export class Copy {
  /** Where commands run. */
  readonly folder: string;
  private readonly stamps = new Map<string, string>();

  constructor(
    readonly root: string,
    private readonly listing: FolderListing,
  ) {
    this.folder = join(root, listing.start);
    mkdirSync(root);
    for (const entry of listing.entries) this.place(entry);
  }

  /** The files that are new or changed. */
  written(): WrittenFile[] {
    return this.survey(false).written;
  }

  /** Lets `read` see the files that are new or changed, and then undoes all changes. */
  restore(read: (files: readonly WrittenFile[]) => void): void {
    const { written, changed, unchanged } = this.survey(true);
    read(written);
    const files = new Set(written.map(({ path }) => path));
    for (const path of changed) files.has(path) ? unlinkSync(path) : rmSync(path, { recursive: true, force: true });
    if (unchanged.size === this.stamps.size) return;
    for (const entry of this.listing.entries) if (!unchanged.has(join(this.root, entry.path))) this.place(entry);
  }

  /** A folder that the command has locked can be opened once it has ended. */
  private survey(unlocks: boolean): { written: WrittenFile[]; changed: string[]; unchanged: Set<string> } {
    const [written, changed, unchanged]: [WrittenFile[], string[], Set<string>] = [[], [], new Set()];
    const folders = [{ folder: this.root, isNew: false }];
    for (const { folder, isNew } of folders) {
      for (const name of readdirSync(folder)) {
        const path = folder + sep + name;
        const status = lstatSync(path);
        const isChanged = isNew || this.stamps.get(path) !== stampOf(status);
        if (!isChanged) unchanged.add(path);
        else if (!isNew) changed.push(path);
        if (unlocks && isChanged && status.isDirectory()) chmodSync(path, 0o700);
        if (status.isDirectory()) folders.push({ folder: path, isNew: isChanged });
        else if (isChanged && status.isFile()) written.push({ path, status });
      }
    }
    return { written, changed, unchanged };
  }

  private place({ path: inside, original, kind, target = "" }: Entry): void {
    const path = join(this.root, inside);
    try {
      if (kind === "folder") mkdirSync(path);
      else if (kind === "file") copyFile(original, path);
      else symlinkSync(target, path);
      this.stamps.set(path, stampOf(lstatSync(path)));
    } catch (error) {
      // A file that cannot be read, or has gone, is left out.
      if (!/^(?:ENOENT|EACCES|EPERM|EBUSY)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
      this.stamps.delete(path);
    }
  }
}

/** With the original's time, `make` rebuilds nothing, and a write shows even within one tick of the clock. */
function copyFile(original: string, path: string): void {
  copyFileSync(original, path, constants.COPYFILE_FICLONE);
  const { atimeMs, mtimeMs } = statSync(original);
  utimesSync(path, atimeMs / 1000, mtimeMs / 1000);
}

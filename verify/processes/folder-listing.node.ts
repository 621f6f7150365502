// Lists what a copy of the user's folder holds. Nothing in a copy may lead back to the user's own files.
import { lstatSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { CannotStart } from "../tools/tool";
import { namesIn } from "./streams.node";

export interface Entry {
  /** Inside the copy. */
  readonly path: string;
  readonly original: string;
  readonly kind: "folder" | "file" | "link";
  /** Where a link leads, from the link's own folder. */
  readonly target?: string;
}

export interface FolderListing {
  /** Where commands run. It lies some levels down in the copy, so that `..` stays inside too. */
  readonly start: string;
  /** Each folder comes before what it holds. */
  readonly entries: readonly Entry[];
}

interface Size {
  entries: number;
  bytes: number;
}

const MAX_SIZE: Size = { entries: 10_000, bytes: 256 * 2 ** 20 };
/** For the folder around a file outside the user's, which may be a home folder. */
const MAX_NEIGHBOURS: Size = { entries: 1000, bytes: 32 * 2 ** 20 };
export const LEAST_DEPTH = 3;
/** Windows lets few users make links, so there each is listed as what it leads to. */
const CAN_LINK = process.platform !== "win32";

/**
 * `outside` are the paths above the folder that the commands name, and `leftOut` are files that each run gets anew. If there
 * are `bounds`, nothing outside that folder is listed, wherever a link may lead.
 */
export function listFolder(
  given: string,
  outside: readonly string[],
  leftOut: readonly string[],
  bounds?: string,
): FolderListing {
  const home = realpathSync(given);
  if (bounds && !isInside(bounds, home)) throw new CannotStart("the build has put a link in place of its own folder.");
  const named = outside.map((path) => resolve(home, path));
  const ups = named.map((path) => relative(home, path).split(sep).lastIndexOf("..") + 1);
  let [start, ancestor] = ["", home];
  for (let left = Math.max(LEAST_DEPTH, ...ups); left > 0; left--)
    [start, ancestor] = [join(basename(ancestor) || "top", start), dirname(ancestor)];

  const placeOf = (original: string) => join(start, relative(home, original));
  const entries = new Map<string, Entry>();
  const addWithParents = (entry: Entry) => {
    const path = dirname(entry.path);
    if (path !== "." && !entries.has(path)) addWithParents({ path, original: dirname(entry.original), kind: "folder" });
    if (!entries.has(entry.path)) entries.set(entry.path, entry);
  };
  const add = (top: string, limit: Size) => {
    const found = entriesAt(top, limit, placeOf, bounds);
    for (const entry of found ?? []) addWithParents(entry);
    return found !== undefined;
  };
  if (!add(home, MAX_SIZE)) throw tooLarge("this folder");
  for (const path of named) {
    // A script may need the files beside it.
    const folder = statusOf(path)?.isDirectory() ? path : dirname(path);
    if (!add(folder, MAX_NEIGHBOURS) && !add(path, MAX_SIZE)) throw tooLarge(relative(home, path));
    if (statusOf(folder)) addWithParents({ path: placeOf(folder), original: folder, kind: "folder" });
  }
  for (const name of leftOut) if (entries.get(join(start, name))?.kind !== "folder") entries.delete(join(start, name));
  return { start, entries: [...entries.values()] };
}

/** All that is at and below a path, unless it is too much. A link that leads out of there is listed as what it leads to. */
function entriesAt(
  top: string,
  limit: Size,
  placeOf: (original: string) => string,
  bounds: string | undefined,
): Entry[] | undefined {
  const entries: Entry[] = [];
  let bytes = 0;
  const pending = [{ original: top, above: [] as string[] }];
  for (const { original, above } of pending) {
    const [path, status] = [placeOf(original), statusOf(original)];
    const isLink = original !== top && status !== undefined && lstatSync(original).isSymbolicLink();
    const real = isLink || status?.isDirectory() || (status && original === top) ? realpathSync(original) : original;
    if (bounds && !isInside(bounds, real)) continue;
    if (isLink && CAN_LINK && isInside(top, real))
      entries.push({ path, original, kind: "link", target: relative(dirname(original), real) || "." });
    else if (status?.isFile()) {
      entries.push({ path, original, kind: "file" });
      bytes += status.size;
    } else if (status?.isDirectory() && !above.some((folder) => isInside(real, folder))) {
      entries.push({ path, original, kind: "folder" });
      const inner = [...above, real];
      for (const name of namesIn(original))
        if (name !== ".git") pending.push({ original: join(original, name), above: inner });
    }
    if (pending.length > limit.entries || bytes > limit.bytes) return undefined;
  }
  return entries;
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

const tooLarge = (what: string) =>
  new CannotStart(
    `${what} is too large to copy: it has more than ${MAX_SIZE.entries} files or ${MAX_SIZE.bytes / 2 ** 20} MiB. Your commands run in a copy, so that they cannot change your files. Start in a smaller folder, and name your program there by its full path.`,
  );

/** What cannot be read is left out. If the command needs it, it will say so. */
function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

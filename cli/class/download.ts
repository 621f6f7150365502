// Finds the students in what a course's site gives: a folder or a zip for each, or Canvas's flat files.
import { statSync } from "node:fs";
import { basename, join, parse, resolve } from "node:path";
import { CONFIG_NAME } from "../../tooling/settings/find-config";
import { Failure, fileFailure } from "../exit";
import { isSamePath, namesIn, shownPath, statusOf, systemPath } from "../paths";
import { type Entry, entriesOfFolder, entriesOfZip, fileEntry, isLitter, isZip } from "./archive";

export interface Submission {
  /** No two are the same. */
  readonly student: string;
  /** The student's number in Canvas. */
  readonly id: string | undefined;
  entries(): Iterable<Entry>;
}

/** A file or a folder at the top of the download. */
interface Part {
  readonly name: string;
  readonly isFolder: boolean;
  /** A folder's paths start below it. A file gets the path that is given. */
  entries(path: string): Iterable<Entry>;
}

/** A name, perhaps a mark for late work, the numbers of the student and of the file, and the file's own name. */
const CANVAS_NAME = /^(.+?)_(?:late_)?(\d+)_\d+_(.+)$/is;

/** `others` are the grader's own files, which may lie among the submissions. */
export async function submissionsIn(download: string, others: readonly string[]): Promise<Submission[]> {
  const isOther = (name: string) => others.some((other) => isSamePath(other, resolve(download, name)));
  const parts = (await partsOf(download)).filter(
    ({ name }) => !isLitter(name) && !/^\.(?!\.?$)/.test(name) && name !== CONFIG_NAME && !isOther(name),
  );
  const owners = new Map<string, { short: string; full: string; id?: string; sources: (() => Iterable<Entry>)[] }>();
  for (const { name, isFolder, entries } of parts) {
    const [, student, id, file = name] = (!isFolder && CANVAS_NAME.exec(name)) || [];
    const full = student ? `${student}_${id}` : name;
    const key = student ? `/${full}` : name;
    const owner = owners.get(key) ?? { short: student ?? (isFolder ? name : parse(name).name), full, id, sources: [] };
    owner.sources.push(() => entries(file));
    owners.set(key, owner);
  }
  if (owners.size === 0) throw new Failure(`found no submission in ${shownPath(download)}.`);
  const all = [...owners.values()];
  const names = distinct(
    all.map((each) => (all.some((other) => other !== each && other.short === each.short) ? each.full : each.short)),
  );
  return all
    .map(({ id, sources }, at) => ({
      student: names[at] as string,
      id,
      *entries() {
        for (const source of sources) yield* source();
      },
    }))
    .sort((a, b) => (a.student < b.student ? -1 : 1));
}

/** Numbers those that would be the same, also on a disk that ignores case. */
export function distinct(names: readonly string[]): string[] {
  const taken = new Set<string>();
  const isNew = (name: string) => taken.size < taken.add(name.normalize().toLowerCase()).size;
  return names.map((name) => {
    let candidate = name;
    for (let number = 2; !isNew(candidate); number++) candidate = `${name} (${number})`;
    return candidate;
  });
}

async function partsOf(download: string): Promise<Part[]> {
  try {
    if (statSync(systemPath(download)).isDirectory())
      return namesIn(download).map((name) => partOfFolder(download, name));
    if (isZip(download)) return await partsOfZip(download);
  } catch (error) {
    throw fileFailure("read", download, error);
  }
  throw new Failure(
    `${shownPath(download)} is neither a folder nor a zip file. Name the folder that holds all submissions.`,
  );
}

function partOfFolder(folder: string, name: string): Part {
  const place = join(folder, name);
  const isFolder = statusOf(place)?.isDirectory() === true;
  const entries = (path: string) => {
    if (isFolder) return entriesOfFolder(place);
    const status = statSync(systemPath(place));
    return status.isFile() ? [fileEntry(place, path, status.size)] : [];
  };
  return { name: shownPath(name), isFolder, entries };
}

async function partsOfZip(download: string): Promise<Part[]> {
  const all: Entry[] = [];
  for await (const entry of entriesOfZip(download)) all.push(entry);
  // Zipping a folder puts its name before all else.
  const wrapper = `${parse(basename(download)).name}/`;
  const skipped = all.every(({ path }) => path.startsWith(wrapper)) ? wrapper.length : 0;
  const groups = new Map<string, Entry[]>();
  for (const entry of all.filter(({ path }) => path.length > skipped)) {
    const [top = ""] = /^\/*[^/]*\/?/.exec(entry.path.slice(skipped)) ?? [];
    // What leads out keeps its whole path, and is refused for that.
    const path = entry.path.slice(skipped + (/^(?:\/|\.\.\/)/.test(top) ? 0 : top.length));
    if (!groups.has(top)) groups.set(top, []);
    groups.get(top)?.push({ ...entry, path });
  }
  return [...groups].map(([top, members]) => ({
    name: top.replace(/\/$/, ""),
    isFolder: top.endsWith("/"),
    entries: (path) => (top.endsWith("/") ? members : members.map((member) => ({ ...member, path }))),
  }));
}

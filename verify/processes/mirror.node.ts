// Makes a run's folder look like the user's. Programs are linked. Data is copied, since a command may write over it,
// as a lexer does over yesterday's `tokens.txt`.
import { copyFileSync, linkSync, mkdirSync, readdirSync, type Stats, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";

export type Mirror = (folder: string) => void;

interface Entry {
  readonly path: string;
  readonly how: "link" | "link folder" | "copy" | "make folder";
}

const PROGRAM =
  /\.(?:exe|dll|so|bat|cmd|ps1|sh|py|rb|pl|lua|[cm]?[jt]s|java|class|jar|c|cc|cpp|h|hpp|rs|go|hs|ml|pas)$/i;
const OUTPUT = /\.(?:txt|text|out|log|tmp|dat)$/i;
const LARGE_BYTES = 256 * 1024;
/** Every run pays for each entry. Folders past this are linked whole. */
const MAX_ENTRIES = 100;
const MAX_NAMED_ENTRIES = 1000;

/** `commands` is all that the user typed: what it names is mirrored first. */
export function mirrorOf(home: string, leftOut: readonly string[], commands: string): Mirror {
  const entries: Entry[] = [];
  const isNamed = (path: string) => commands.replaceAll("\\", "/").includes(path.replaceAll("\\", "/"));
  const pending = [""];
  for (const folder of pending) {
    for (const path of namesIn(home, folder).filter((each) => !leftOut.includes(each))) {
      const status = statusOf(join(home, path));
      if (status?.isDirectory()) {
        const holdsLeftOut = leftOut.some((each) => each.startsWith(join(path, "/")));
        const size = entries.length + namesIn(home, path).length;
        const isTool = /(?:^|[/\\])(?:\.|node_modules$)/.test(path);
        const opens = holdsLeftOut || (!isTool && size <= (isNamed(path) ? MAX_NAMED_ENTRIES : MAX_ENTRIES));
        entries.push({ path, how: opens ? "make folder" : "link folder" });
        if (opens) pending.push(path);
      } else if (status?.isFile() && (entries.length < MAX_NAMED_ENTRIES || isNamed(path))) {
        if (isProgram(path, status)) entries.push({ path, how: "link" });
        else if (status.size < LARGE_BYTES) entries.push({ path, how: "copy" });
      }
    }
  }
  return (folder) => {
    for (const { path, how } of entries) place(join(home, path), join(folder, path), how);
  };
}

/** On a drive from Windows every file is executable. */
const isProgram = (path: string, { mode }: Stats): boolean =>
  PROGRAM.test(path) || ((mode & 0o111) !== 0 && !OUTPUT.test(path));

function place(from: string, to: string, how: Entry["how"]): void {
  const copy = () => copyFileSync(from, to);
  // Windows allows few users symbolic links, but all of them junctions and hard links.
  const ways = {
    "make folder": [() => mkdirSync(to)],
    "link folder": [() => symlinkSync(from, to, "junction")],
    link: [() => symlinkSync(from, to, "file"), () => linkSync(from, to), copy],
    copy: [copy],
  };
  ways[how].some((way) => attempt(way) !== FAILED);
}

const FAILED = Symbol();

/** What cannot be read or has gone is left out. If the command needs it, it will say so. */
function attempt<Result>(work: () => Result): Result | typeof FAILED {
  try {
    return work();
  } catch {
    return FAILED;
  }
}

function namesIn(home: string, folder: string): string[] {
  const names = attempt(() => readdirSync(join(home, folder)));
  return names === FAILED ? [] : names.map((name) => join(folder, name));
}

function statusOf(path: string): Stats | undefined {
  const status = attempt(() => statSync(path));
  return status === FAILED ? undefined : status;
}

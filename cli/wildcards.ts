// Windows shells pass wildcards on as they are. No glob library serves here, as none can hold a name that is not UTF-8.
import { join, parse, sep } from "node:path";
import { isLink, isPresent, namesIn, statusOf, systemPath } from "./paths";

/** Node turns the bytes of an argument that are not UTF-8 into U+FFFD, so that is a wildcard of sorts too. */
const WILD = /[*?\ufffd]/;

/** A word that names a file, or matches none, stays as it is. */
export function expandWildcards(words: readonly string[]): string[] {
  const expanded = new Set<string>();
  return words.flatMap((word) => {
    if (!WILD.test(word) || isPresent(word)) return word;
    const { root } = parse(word);
    const parts = word.slice(root.length).split(sep === "/" ? "/" : /[/\\]/);
    const matches = parts.filter(Boolean).reduce((found, part) => found.flatMap((at) => matchesIn(at, part)), [root]);
    const fresh = matches.filter((path) => !expanded.has(path));
    for (const path of fresh) expanded.add(path);
    return matches.length > 0 ? fresh : word;
  });
}

function matchesIn(folder: string, part: string): string[] {
  if (!WILD.test(part)) return isPresent(join(folder, part)) ? [join(folder, part)] : [];
  const source = part
    .replace(/[$()+.[\\\]^{|}]/g, "\\$&")
    .replace(/\*+/g, ".*")
    .replaceAll("?", ".");
  const pattern = new RegExp(`^${source}$`, process.platform === "win32" ? "isu" : "su");
  const isMatch = (name: string) =>
    (part.startsWith(".") || !name.startsWith(".")) && pattern.test(systemPath(name).toString());
  const matches = readable(folder)
    .filter(isMatch)
    .map((name) => join(folder, name));
  if (part !== "**") return matches;
  const isOwnFolder = (path: string) => statusOf(path)?.isDirectory() && !isLink(path);
  return [folder, ...matches.filter(isOwnFolder).flatMap((inner) => matchesIn(inner, part))];
}

function readable(folder: string): string[] {
  try {
    return namesIn(folder || ".");
  } catch {
    return [];
  }
}

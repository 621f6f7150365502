// Finds the programs in folders, and accounts for everything else in them.
import { realpathSync, statSync } from "node:fs";
import { extname, join, sep } from "node:path";
import { CONFIG_NAME } from "../tooling/settings/find-config";
import { hasProgramExtension, isIgnoredName } from "../tooling/settings/languages";
import { Failure, fileFailure } from "./exit";
import { isLink, namesIn, pathFrom, STANDARD_STREAM, shownPath, statusOf, systemPath } from "./paths";

export type Found = { readonly path: string } & (
  | { readonly kind: "named" | "program" }
  /** It may be a program, or notes, or data. */
  | { readonly kind: "text" }
  | { readonly kind: "skipped"; readonly reason: string }
  | { readonly kind: "unreadable"; readonly failure: Failure }
);

/** What a path of the command line stands for: itself, or all that is in it and below. */
export function filesAt(path: string): Found[] {
  if (path === STANDARD_STREAM || !statusOf(path)?.isDirectory()) return [{ path, kind: "named" }];
  return new Search().folder(path, [], false);
}

class Search {
  private readonly visited = new Set<string>();

  /** `above` holds the real paths of the folders that led here. */
  folder(path: string, above: readonly string[], isLinked: boolean): Found[] {
    const skipped = (reason: string): Found[] => [{ path, kind: "skipped", reason }];
    try {
      const real = join(pathFrom(realpathSync.native(systemPath(path), "buffer")), sep);
      if (above.some((folder) => folder.startsWith(real))) return skipped("a link back to a folder above it");
      // Folders that all link to each other would otherwise be searched in every order.
      if (isLinked && isLink(path) && this.visited.has(real)) return skipped("a link to a folder that was searched");
      this.visited.add(real);
      const names = namesIn(path).filter((name) => name !== CONFIG_NAME);
      if (names.length === 0 && above.length > 0) return skipped("an empty folder");
      const leadsOn = isLinked || (above.length > 0 && isLink(path));
      return names.flatMap((name) => this.entry(join(path, name), name, [...above, real], leadsOn));
    } catch (error) {
      return [{ path, kind: "unreadable", failure: fileFailure("read", path, error) }];
    }
  }

  private entry(path: string, name: string, above: readonly string[], isLinked: boolean): Found[] {
    if (isIgnoredName(name)) return [{ path, kind: "skipped", reason: "hidden, or made by a tool" }];
    const kind = hasProgramExtension(name) ? "program" : /\.txt$/i.test(name) ? "text" : undefined;
    const other: Found = { path, kind: "skipped", reason: "not named as a program is" };
    try {
      const status = statSync(systemPath(path));
      if (status.isDirectory()) return this.folder(path, above, isLinked);
      if (!kind) return [other];
      if (status.isFile()) return [{ path, kind }];
      return [{ path, kind: "unreadable", failure: new Failure(`cannot read ${shownPath(path)}: it is not a file`) }];
    } catch (error) {
      // With no extension, it may have been a whole folder.
      return [
        kind || extname(name) === "" || !isLink(path)
          ? { path, kind: "unreadable", failure: fileFailure("read", path, error) }
          : other,
      ];
    }
  }
}

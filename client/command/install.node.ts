import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Launchers, launchersFor, type Places } from "./launchers";

/** Brings the launchers up to date, and returns the variables that they need. */
export function installLaunchers(places: Places): Launchers["variables"] {
  const { folder } = places;
  if (folder.includes(delimiter)) throw new Error(`PATH cannot hold ${folder}, which has a '${delimiter}' in it.`);
  const { files, variables } = launchersFor(places, process.platform === "win32");
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) update(join(folder, name), text);
  return variables;
}

/** All windows share the file, and a shell may be reading it, so it is replaced in one step. */
function update(path: string, text: string): void {
  if (textOf(path) === text) return;
  const draft = `${path}.${process.pid}`;
  try {
    writeFileSync(draft, text, { mode: 0o755 });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

function textOf(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return undefined;
  }
}

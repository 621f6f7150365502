// The server as a process: over standard streams, or over the channel that VS Code opens.
import { readdir, readFile } from "node:fs/promises";
import { setFlagsFromString } from "node:v8";
import { createConnection } from "vscode-languageserver/node";
import { encodeName } from "../text/uris";
import { pathOfUri } from "../tooling/loading/paths.node";
import { hasProgramExtension, isIgnoredName } from "../tooling/settings/languages";
import { startServer } from "./server";

const MAX_FOLDER_DEPTH = 6;

async function read(uri: string): Promise<Uint8Array | undefined> {
  try {
    return await readFile(pathOfUri(uri));
  } catch {
    return undefined;
  }
}

async function list(folder: string, depth = 0): Promise<string[]> {
  const found: string[] = [];
  try {
    for (const entry of await readdir(pathOfUri(folder), { withFileTypes: true, encoding: "buffer" })) {
      const uri = `${folder.replace(/\/$/, "")}/${encodeName(entry.name)}`;
      const name = entry.name.toString();
      if (isIgnoredName(name)) continue;
      if (entry.isDirectory() && depth < MAX_FOLDER_DEPTH) found.push(...(await list(uri, depth + 1)));
      else if (entry.isFile() && hasProgramExtension(name)) found.push(uri);
    }
  } catch {
    // An unreadable folder has no symbols to offer.
  }
  return found;
}

// A tree lives only until the next edit, but looks long-lived to V8 while it is being built.
setFlagsFromString("--no-allocation-site-pretenuring");
startServer((options) => createConnection(options), { read, list });

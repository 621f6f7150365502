// Files on the disk, for an adapter that runs outside VS Code.
import { statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { pathOfUri } from "../tooling/loading/paths.node";
import type { Host } from "./host";

const localPath = (location: string) => (location.startsWith("file:") ? pathOfUri(location) : location);

export function fileIdOf(location: string): string | undefined {
  try {
    const { dev, ino } = statSync(localPath(location), { bigint: true });
    // Some network drives number every file 0.
    return ino === 0n ? undefined : `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

async function read(location: string): Promise<Uint8Array | undefined> {
  try {
    return await readFile(localPath(location));
  } catch {
    return undefined;
  }
}

const absolute = (location: string) => (/^(?:[a-z][\w+.-]*:|\\\\)/i.test(location) ? location : resolve(location));

export const NODE_HOST: Host = { readFile: read, absolute, fileIdOf };

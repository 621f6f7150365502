// The adapter as a process, over standard streams.
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Pl0DebugSession } from "./session";

async function read(location: string): Promise<Uint8Array | undefined> {
  try {
    return await readFile(location.startsWith("file:") ? fileURLToPath(location) : location);
  } catch {
    return undefined;
  }
}

const absolute = (location: string) => (/^(?:[a-z][\w+.-]*:|\\\\)/i.test(location) ? location : resolve(location));

new Pl0DebugSession({ readFile: read, absolute }).start(process.stdin, process.stdout);

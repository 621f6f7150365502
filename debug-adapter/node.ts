// The adapter as a process, over standard streams.
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { identify, localPath } from "./files.node";
import { Pl0DebugSession } from "./protocol/session";

async function read(location: string): Promise<Uint8Array | undefined> {
  try {
    return await readFile(localPath(location));
  } catch {
    return undefined;
  }
}

const absolute = (location: string) => (/^(?:[a-z][\w+.-]*:|\\\\)/i.test(location) ? location : resolve(location));

new Pl0DebugSession({ readFile: read, absolute, identify }).start(process.stdin, process.stdout);

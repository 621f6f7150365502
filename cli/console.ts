// In VS Code's terminals we run on Electron, which on Windows is no console program. It has no keyboard as its input, and
// its output does not count as a terminal. It does join the console, so we can open that by name.
import { fstatSync, openSync } from "node:fs";
import type { WriteStream } from "node:tty";

const NEEDS_OPENING = process.platform === "win32" && process.versions.electron !== undefined;

const descriptors: number[] = [];
const streams: WriteStream[] = [];

/** What to use for standard input, output or error. */
export function descriptorOf(standard: 0 | 1 | 2): number {
  descriptors[standard] ??= NEEDS_OPENING && !isRedirected(standard) ? openConsole(standard) : standard;
  return descriptors[standard];
}

export function streamOf(standard: 1 | 2): WriteStream {
  const descriptor = descriptorOf(standard);
  if (descriptor === standard) return standard === 1 ? process.stdout : process.stderr;
  streams[standard] ??= new (require("node:tty").WriteStream)(descriptor) as WriteStream;
  return streams[standard];
}

function isRedirected(standard: number): boolean {
  try {
    return !fstatSync(standard).isCharacterDevice();
  } catch {
    return false;
  }
}

function openConsole(standard: number): number {
  try {
    // Node 20.17 and 22.13 take `\\.\CONIN$` for a share, and add a backslash. The second dot prevents that.
    return openSync(`\\\\.\\.\\${standard === 0 ? "CONIN$" : "CONOUT$"}`, "r+");
  } catch {
    return standard;
  }
}

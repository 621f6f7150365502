// Reads what a command has written, which may be missing, endless, or in any encoding.
import { closeSync, openSync, readdirSync, readSync, statSync, truncateSync } from "node:fs";
import { decode } from "../../text/encoding";

export const sizeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

/** A file that is emptied and filled in one opening is written to the disk at once, which takes as long as a quick run. */
export function empty(path: string): void {
  if (sizeOf(path) > 0) truncateSync(path);
}

export function readUpTo(path: string, maxBytes: number, size = sizeOf(path)): string {
  if (size === 0) return "";
  const bytes = Buffer.allocUnsafe(Math.min(maxBytes, size));
  const descriptor = openSync(path, "r");
  try {
    const read = bytes.subarray(0, readSync(descriptor, bytes));
    // Half a character at the end would make all the rest look like another encoding.
    return decode(size > maxBytes ? read.subarray(0, read.lastIndexOf("\n") + 1 || undefined) : read).text;
  } finally {
    closeSync(descriptor);
  }
}

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

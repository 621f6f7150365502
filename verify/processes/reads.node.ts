// Tells from a file's time of access whether a run has read it.
import { lstatSync, readFileSync, utimesSync } from "node:fs";

const LONG_AGO = new Date(Date.UTC(2000, 0));

/** The test that this gives has no answer if the file is gone, or if its file system does not show our own read. */
export function watchReads(path: string): () => boolean | undefined {
  const forgetReads = () => {
    utimesSync(path, LONG_AGO, lstatSync(path).mtime);
    return accessTimeOf(path);
  };
  try {
    const unread = forgetReads();
    readFileSync(path);
    if (accessTimeOf(path) === unread || forgetReads() !== unread) return () => undefined;
    return () => {
      const time = accessTimeOf(path);
      return time === undefined ? undefined : time !== unread;
    };
  } catch {
    return () => undefined;
  }
}

function accessTimeOf(path: string): number | undefined {
  try {
    return lstatSync(path).atimeMs;
  } catch {
    return undefined;
  }
}

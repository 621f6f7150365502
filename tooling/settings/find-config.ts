import { decode } from "../../text/encoding";
import type { ParsedConfig } from "./config";

export const CONFIG_NAME = "pl0.json";

/** Gives a file's bytes, or nothing if there is no such file. The location is a path or a URI. */
export type ReadFile = (location: string) => Promise<Uint8Array | undefined>;

export interface Config extends ParsedConfig {
  readonly location: string;
  readonly text: string;
}

/** The nearest `pl0.json` above a file. */
export async function findConfig(file: string, read: ReadFile): Promise<Config | undefined> {
  for (const folder of foldersAbove(file)) {
    const location = folder + CONFIG_NAME;
    const bytes = await read(location);
    if (!bytes) continue;
    const { text } = decode(bytes);
    // Loaded only when needed, to keep a plain `pl0 run` quick to start.
    const { parseConfig } = await import("./config");
    return { location, text, ...parseConfig(text) };
  }
  return undefined;
}

/** Innermost first, each with its last separator. A URI's or a network path's host is not a folder. */
function foldersAbove(file: string): string[] {
  const host = /^(?:[a-z][\w+.-]+:\/\/|\\\\)[^/\\]*/i.exec(file)?.[0].length ?? 0;
  const separators = [...file.matchAll(file.startsWith("/") ? /\//g : /[/\\]/g)].filter(({ index }) => index >= host);
  return separators.map(({ index }) => file.slice(0, index + 1)).reverse();
}

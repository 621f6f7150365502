// A file's name is bytes, and an archive from another system may hold any. In a path here, a byte that is not
// UTF-8 is a lone surrogate, so that the path still leads to its file.
import { type BigIntStats, lstatSync, readdirSync, type Stats, statSync } from "node:fs";
import { relative } from "node:path";
import { decode } from "../text/encoding";

/** As an input or an output. */
export const STANDARD_STREAM = "-";

const RAW_BASE = 0xdc00;
const RAW_BYTE = /([\udc80-\udcff])/u;

/** A path as the system wants it. */
export function systemPath(path: string): string | Buffer {
  if (!RAW_BYTE.test(path)) return path;
  const parts = path.split(RAW_BYTE);
  return Buffer.concat(
    parts.map((part, index) => (index % 2 === 1 ? Buffer.of(part.charCodeAt(0) - RAW_BASE) : Buffer.from(part))),
  );
}

/** A path for people, with each name read in the encoding that it seems to have. */
export function shownPath(path: string): string {
  if (path === STANDARD_STREAM) return "<stdin>";
  return path.replace(/[^/]+/g, (name) => (RAW_BYTE.test(name) ? decode(Buffer.from(systemPath(name))).text : name));
}

export function pathFrom(bytes: Buffer): string {
  const text = bytes.toString();
  if (Buffer.from(text).equals(bytes)) return text;
  return String.fromCharCode(...[...bytes].map((byte) => (byte < 0x80 ? byte : RAW_BASE + byte)));
}

export const namesIn = (folder: string): string[] =>
  readdirSync(systemPath(folder), { encoding: "buffer" }).map(pathFrom).sort();

/** What a path leads to, unless that cannot be known. */
export function statusOf(path: string): BigIntStats | undefined {
  try {
    return statSync(systemPath(path), { bigint: true });
  } catch {
    return undefined;
  }
}

function ownStatusOf(path: string): Stats | undefined {
  try {
    return lstatSync(systemPath(path));
  } catch {
    return undefined;
  }
}

/** True of a dangling link too. */
export const isPresent = (path: string): boolean => ownStatusOf(path) !== undefined;

export const isLink = (path: string): boolean => ownStatusOf(path)?.isSymbolicLink() === true;

/** The same for every name of one file. */
export const identityOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

/** On Windows, case does not count. */
export const isSamePath = (one: string, other: string): boolean => relative(one, other) === "";

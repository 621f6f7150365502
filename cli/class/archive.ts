// Folders and zip files, as lists of what they hold. Nothing is read before it is asked for, and no link is followed.
import { lstatSync, readFileSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { fromBufferPromise, getFileNameLowLevel, openPromise, type Entry as ZipEntry } from "yauzl";
import { decode } from "../../text/encoding";
import { namesIn, shownPath, systemPath } from "../paths";

export interface Entry {
  /** With `/` between its names. It is as the archive gives it, and may lead anywhere. */
  readonly path: string;
  readonly kind: "file" | "link" | "folder";
  readonly size: number;
  /** A link's content is where it leads. */
  read(): Promise<Buffer>;
}

/** What a file manager or git leaves around. */
export const isLitter = (name: string): boolean =>
  /^(?:\.git|__MACOSX|\.DS_Store|\._.*|Thumbs\.db|desktop\.ini)$/i.test(name);

export const isZip = (path: string): boolean => /\.zip$/i.test(path);

export function* entriesOfFolder(folder: string, prefix = ""): Generator<Entry> {
  for (const name of namesIn(folder).filter((each) => !isLitter(each))) {
    const [place, path] = [join(folder, name), prefix + shownPath(name)];
    const status = lstatSync(systemPath(place));
    if (status.isDirectory()) yield* entriesOfFolder(place, `${path}/`);
    else if (status.isFile()) yield fileEntry(place, path, status.size);
    else if (status.isSymbolicLink())
      yield { path, kind: "link", size: 0, read: async () => readlinkSync(systemPath(place), "buffer") };
  }
}

export const fileEntry = (place: string, path: string, size: number): Entry => ({
  path,
  kind: "file",
  size,
  read: async () => readFileSync(systemPath(place)),
});

const [TYPE_BITS, LINK_TYPE] = [0o170000, 0o120000];

/** The library stops an entry that unpacks to more than its stated size. */
export async function* entriesOfZip(source: Buffer | string): AsyncGenerator<Entry> {
  const options = { decodeStrings: false, autoClose: false, lazyEntries: true };
  const zip = await (typeof source === "string" ? openPromise(source, options) : fromBufferPromise(source, options));
  for await (const entry of zip.eachEntry()) {
    const path = nameOf(entry)
      .replaceAll("\\", "/")
      .replace(/^(?:\.\/)+/, "");
    const isLink = ((entry.externalFileAttributes >>> 16) & TYPE_BITS) === LINK_TYPE;
    const read = async () => {
      if (entry.isEncrypted()) throw new Error("it needs a password");
      return buffer(await zip.openReadStreamPromise(entry));
    };
    if (path !== "" && !path.split("/").some(isLitter))
      yield {
        path,
        kind: isLink ? "link" : path.endsWith("/") ? "folder" : "file",
        size: entry.uncompressedSize,
        read,
      };
  }
}

const UNICODE_NAME_FIELD = 0x7075;

/** Most archivers write names in their system's encoding, and do not say which. */
function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: ZipEntry): string {
  return extraFields.some(({ id }) => id === UNICODE_NAME_FIELD)
    ? getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false)
    : decode(fileNameRaw).text;
}

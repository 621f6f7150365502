// Reads one submission into memory, with its zip files opened. All that comes out is plain files, with paths that stay inside.
import { posix } from "node:path";
import { decode } from "../../text/encoding";
import { type Entry, entriesOfZip, isZip } from "./archive";

/** By their paths. */
export type Files = ReadonlyMap<string, Uint8Array>;

/** The submission is not built. Its message is a sentence for the grader. */
export class Refusal extends Error {}

const MAX_BYTES = 100 * 2 ** 20;
const MAX_ENTRIES = 5000;
/** A zip in a zip is common, as when one is handed in through a site that makes another. */
const MAX_NESTING = 2;

export async function unpack(entries: Iterable<Entry>): Promise<Files> {
  const unpacker = new Unpacker();
  await unpacker.add(entries, "", 0);
  return unpacker.files;
}

class Unpacker {
  readonly files = new Map<string, Uint8Array>();
  private bytes = 0;
  private entries = 0;

  /** The entries go into the folder `top`, which has the name of their archive. */
  async add(entries: Iterable<Entry> | AsyncIterable<Entry>, top: string, nesting: number): Promise<void> {
    const subject = top ? `'${top}'` : "The submission";
    const links = new Map<string, string>();
    for await (const { path, kind, size, read } of entries) {
      if (leadsOut(path)) throw new Refusal(`${subject} is refused: its path '${path}' leads out of its folder.`);
      this.bytes += size;
      if (this.bytes > MAX_BYTES || ++this.entries > MAX_ENTRIES)
        throw new Refusal(
          `${subject} is refused: with '${path}', it has more than ${MAX_BYTES / 2 ** 20} MiB or ${MAX_ENTRIES} files.`,
        );
      if (kind === "folder") continue;
      const [place, content] = [posix.join(top, path), await read()];
      if (kind === "link") {
        const target = decode(content).text;
        if (isAbsolute(target) || leadsOut(posix.join(posix.dirname(path), target)))
          throw new Refusal(`${subject} is refused: its link '${path}' leads out of its folder.`);
        links.set(place, posix.join(posix.dirname(place), target));
      } else if (isZip(path) && nesting < MAX_NESTING) await this.addZip(content, place, nesting + 1);
      else this.files.set(place, content);
    }
    const copies = [...links].flatMap(([place, target]): Entry | [] => {
      const content = this.files.get(target);
      const path = posix.relative(top, place);
      return content ? { path, kind: "file", size: content.length, read: async () => Buffer.from(content) } : [];
    });
    if (copies.length > 0) await this.add(copies, top, MAX_NESTING);
  }

  private async addZip(content: Buffer, place: string, nesting: number): Promise<void> {
    try {
      await this.add(entriesOfZip(content), place, nesting);
    } catch (error) {
      throw error instanceof Refusal
        ? error
        : new Refusal(`'${place}' cannot be read as a zip file: ${(error as Error).message}`);
    }
  }
}

const isAbsolute = (path: string): boolean => /^(?:[/\\]|[a-z]:)/i.test(path);

const leadsOut = (path: string): boolean => isAbsolute(path) || /^\.\.(?:\/|$)/.test(posix.normalize(path));

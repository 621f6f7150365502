import { crc32, deflateRawSync } from "node:zlib";

const fields = (...pairs) =>
  Buffer.concat(
    pairs.map(([size, value]) => {
      const bytes = Buffer.alloc(size);
      bytes.writeUIntLE(value, 0, size);
      return bytes;
    }),
  );

/**
 * A zip file, with whatever names and sizes it is given, which no archiver would allow. The files are an object or a list
 * of pairs. A value is the content, or `{ content, isLink, size }`.
 */
export function zipOf(files) {
  const [bodies, directory] = [[], []];
  let offset = 0;
  for (const [given, value] of Array.isArray(files) ? files : Object.entries(files)) {
    const { content = value, isLink, size } = value;
    const [name, data] = [Buffer.from(given), Buffer.from(content)];
    const packed = deflateRawSync(data);
    // biome-ignore format: the fields of a header
    const common = fields([2, 20], [2, 0], [2, 8], [4, 0x210000], [4, crc32(data)], [4, packed.length], [4, size ?? data.length], [2, name.length], [2, 0]);
    const mode = (isLink ? 0o120777 : 0o100644) * 2 ** 16;
    directory.push(fields([4, 0x02014b50], [2, 0x314]), common, fields([6, 0], [4, mode], [4, offset]), name);
    bodies.push(Buffer.concat([fields([4, 0x04034b50]), common, name, packed]));
    offset += bodies.at(-1).length;
  }
  const listing = Buffer.concat(directory);
  const { length } = bodies;
  const end = fields([4, 0x06054b50], [4, 0], [2, length], [2, length], [4, listing.length], [4, offset], [2, 0]);
  return Buffer.concat([...bodies, listing, end]);
}

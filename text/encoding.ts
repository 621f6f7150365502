export interface DecodedText {
  readonly text: string;
  /** Turns an edited text back into bytes of the same encoding, with the same mark. */
  encode(text: string): Uint8Array;
}

const UTF8_MARK = [0xef, 0xbb, 0xbf];
const WINDOWS_1252_ROW = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** Reads a file in whichever encoding it was saved. */
export function decode(bytes: Uint8Array): DecodedText {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return utf16(bytes, true, true);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return utf16(bytes, false, true);
  if (mostlyZero(bytes, 1)) return utf16(bytes, true, false);
  if (mostlyZero(bytes, 0)) return utf16(bytes, false, false);
  const mark = UTF8_MARK.every((byte, index) => bytes[index] === byte) ? UTF8_MARK : [];
  const body = bytes.subarray(mark.length);
  const decoded = utf8(body) ?? gbk(body) ?? windows1252(body);
  if (mark.length === 0) return decoded;
  return { text: decoded.text, encode: (text) => withMark(decoded.encode(text)) };
}

function withMark(body: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(UTF8_MARK.length + body.length);
  bytes.set(UTF8_MARK);
  bytes.set(body, UTF8_MARK.length);
  return bytes;
}

/** ASCII in UTF-16 leaves every other byte zero, and no 8-bit text does. */
function mostlyZero(bytes: Uint8Array, parity: number): boolean {
  const sample = bytes.subarray(0, 4096);
  let surplus = 0;
  for (let at = sample.indexOf(0); at >= 0; at = sample.indexOf(0, at + 1)) surplus += at % 2 === parity ? 1 : -1;
  return surplus * 8 > sample.length;
}

function utf16(bytes: Uint8Array, littleEndian: boolean, marked: boolean): DecodedText {
  return {
    text: new TextDecoder(littleEndian ? "utf-16le" : "utf-16be").decode(bytes),
    encode(text) {
      const units = marked ? `\ufeff${text}` : text;
      const view = new DataView(new ArrayBuffer(units.length * 2));
      for (let index = 0; index < units.length; index++)
        view.setUint16(index * 2, units.charCodeAt(index), littleEndian);
      return new Uint8Array(view.buffer);
    },
  };
}

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function utf8(bytes: Uint8Array): DecodedText | undefined {
  const text = strictly("utf-8", bytes);
  return text === undefined ? undefined : { text, encode: (edited) => new TextEncoder().encode(edited) };
}

/** Accented Latin letters stand alone among ASCII; Chinese characters are nearly all two high bytes. */
function gbk(bytes: Uint8Array): DecodedText | undefined {
  const pairs: number[][] = [];
  for (let index = 0; index < bytes.length; index++) {
    const lead = bytes[index] as number;
    if (lead > 0x7f) pairs.push([lead, bytes[++index] ?? 0]);
  }
  const chinese = pairs.filter(([lead = 0, trail = 0]) => lead > 0xa0 && trail > 0xa0);
  const text = chinese.length >= pairs.length * 0.75 ? strictly("gbk", bytes) : undefined;
  const characters = text?.match(/[^\0-\x7f]/gu);
  if (text === undefined || characters?.length !== pairs.length) return undefined;
  return { text, encode: encoderFrom(new Map(characters.map((character, index) => [character, pairs[index] ?? []]))) };
}

function windows1252(bytes: Uint8Array): DecodedText {
  const table = Array.from({ length: 256 }, (_, byte) => WINDOWS_1252_ROW[byte - 0x80] ?? String.fromCharCode(byte));
  return {
    text: Array.from(bytes, (byte) => table[byte]).join(""),
    encode: encoderFrom(new Map(table.map((character, byte) => [character, [byte]]))),
  };
}

/** Edits add only ASCII, so the file's own characters are the whole table that writing it needs. */
function encoderFrom(table: ReadonlyMap<string, number[]>): DecodedText["encode"] {
  return (text) => Uint8Array.from([...text].flatMap((character) => table.get(character) ?? character.charCodeAt(0)));
}

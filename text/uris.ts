// A URI escapes bytes, and a file's name need not be UTF-8: `caf%E9.pl0` is how Latin-1 spells one.
// `decodeURIComponent` throws on that, and on a lone `%`. Nothing here does.

/** An ASCII byte, or a lead byte and as many bytes as it announces. */
const CHARACTER =
  /%[0-7][\da-f]|%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-7](?:%[89ab][\da-f]){3}/;
const ESCAPES = new RegExp(`${CHARACTER.source}|%[\\da-f]{2}`, "gi");

function strictlyDecoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}

export const isUtf8Uri = (uri: string): boolean => strictlyDecoded(uri) !== undefined;

/** The text that a URI or a part of it stands for. A byte that is no character keeps its escape. */
export const decodeUri = (uri: string): string =>
  uri.replace(ESCAPES, (escapes) => strictlyDecoded(escapes) ?? escapes.toUpperCase());

/** The bytes that it stands for, one in each character. They are equal however a client chose to escape them. */
export const bytesOfUri = (uri: string): string =>
  Array.from(new TextEncoder().encode(uri), (byte) => String.fromCharCode(byte))
    .join("")
    .replace(/%([\da-f]{2})/gi, (_, digits: string) => String.fromCharCode(Number.parseInt(digits, 16)));

/** The same for all URIs of one file. On a Windows drive, case does not count. */
export function keyOfUri(uri: string): string {
  const text = decodeUri(uri);
  return /^file:\/+[a-z]:/i.test(text) ? text.toLowerCase() : bytesOfUri(uri);
}

/** A file's name as a part of a URI. */
export const encodeName = (name: Uint8Array): string =>
  Array.from(name, (byte) =>
    byte < 0x80 ? encodeURIComponent(String.fromCharCode(byte)) : `%${byte.toString(16).toUpperCase()}`,
  ).join("");

import { fileURLToPath } from "node:url";
import { bytesOfUri, isUtf8Uri } from "../../text/uris";

/** What `node:fs` takes for a `file:` URI. A path that is not UTF-8 can only be given as bytes. */
export function pathOfUri(uri: string): string | Buffer {
  if (isUtf8Uri(uri)) return fileURLToPath(uri);
  const stillEscaped = fileURLToPath(uri.replaceAll("%", "%25"));
  return Buffer.from(bytesOfUri(stillEscaped), "latin1");
}

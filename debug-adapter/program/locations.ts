// Editors name one file in many ways: as a path or a URI, with either slash, and `C:` or `c:`.
import { decodeUri } from "../../text/uris";
import type { Host } from "../host";

function canonical(location: string): string {
  const [, scheme, host = "", rest = ""] = /^(file|vscode-remote):\/\/([^/]*)(.*)$/i.exec(location) ?? [];
  const isUri = /^[a-z][\w+.-]+:/i.test(location);
  const named =
    scheme === undefined ? location : `${scheme.toLowerCase() === "file" && host ? `//${host}` : ""}${rest}`;
  const path = (isUri ? decodeUri(named) : named).replaceAll("\\", "/").replace(/^\/(?=[a-z]:)/i, "");
  const parts: string[] = [];
  for (const part of path.normalize().split("/")) {
    if (part === "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  const isWindows = /^(?:[a-z]:\/|\/\/)/i.test(path);
  return isWindows ? parts.join("/").toLowerCase() : parts.join("/");
}

export function isSameFile(a: string, b: string, host?: Pick<Host, "fileIdOf">): boolean {
  const identity = host?.fileIdOf?.(a);
  return canonical(a) === canonical(b) || (identity !== undefined && identity === host?.fileIdOf?.(b));
}

export function baseName(location: string): string {
  const name = location.split(/[/\\:]/).at(-1) ?? location;
  return /^[a-z][\w+.-]+:/i.test(location) ? decodeUri(name) : name;
}

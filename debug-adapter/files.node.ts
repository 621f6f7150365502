import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const localPath = (location: string): string =>
  location.startsWith("file:") ? fileURLToPath(location) : location;

export function identify(location: string): string | undefined {
  try {
    const { dev, ino } = statSync(localPath(location), { bigint: true });
    // Some network drives number every file 0.
    return ino === 0n ? undefined : `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

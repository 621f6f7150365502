import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { Failure, fileFailure } from "./exit";

/** Writes a file whole or not at all, through a symbolic link, and keeping its permissions. */
export function writeAtomically(path: string, content: Uint8Array | string, mode?: number): void {
  let temporary: string | undefined;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) {
      // A device or a pipe, which must not be replaced.
      writeFileSync(path, content);
      return;
    }
    const target = existing ? realpathSync(path) : path;
    if (existing) accessSync(target, constants.W_OK);
    temporary = `${target}.${process.pid}.tmp`;
    writeFileSync(temporary, content, { flag: "wx", flush: true });
    const permissions = mode ?? existing?.mode;
    if (permissions !== undefined) chmodSync(temporary, permissions);
    renameSync(temporary, target);
  } catch (error) {
    if (temporary && existsSync(temporary)) rmSync(temporary);
    throw fileFailure("write", path, error);
  }
}

export function refuseToOverwrite(output: string, inputs: readonly string[]): void {
  if (existsSync(output) && inputs.some((input) => realpathSync.native(input) === realpathSync.native(output))) {
    throw new Failure(`${output} is one of the inputs. Choose another name for the output.`);
  }
}

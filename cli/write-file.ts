import {
  accessSync,
  type BigIntStats,
  chmodSync,
  constants,
  fstatSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { errorCode, Failure, fileFailure } from "./exit";
import { stdout, writeToDescriptor } from "./output";
import { identityOf, isLink, isPresent, pathFrom, STANDARD_STREAM, shownPath, statusOf, systemPath } from "./paths";

type Content = Uint8Array | string;

/** Writes to standard output for `-`, straight to a device or a pipe, and to a file whole or not at all. */
export function writeOutput(path: string, content: Content, mode?: number): void {
  // Node would make a file of this name, which few programs can remove.
  if (process.platform === "win32" && /^nul$/i.test(path)) return;
  try {
    const existing = path === STANDARD_STREAM ? undefined : statusOf(path);
    const descriptor = descriptorNamed(path, existing);
    if (descriptor !== undefined) {
      stdout.flush();
      writeToDescriptor(descriptor, Buffer.from(content));
    } else if (existing && !existing.isFile()) writeFileSync(systemPath(path), content);
    else replaceFile(path, content, existing, mode);
  } catch (error) {
    if (errorCode(error) !== "EPIPE") throw error instanceof Failure ? error : fileFailure("write", path, error);
  }
}

/** Opened anew by a name such as `/dev/stdout`, a log that the shell appends to would be erased. */
function descriptorNamed(path: string, existing: BigIntStats | undefined): number | undefined {
  if (path === STANDARD_STREAM) return 1;
  const numbered = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
  if (numbered) return Number(numbered);
  if (!existing || !(isLink(path) || path.startsWith("/dev/"))) return undefined;
  const candidates = path.endsWith("stderr") ? [2, 1] : [1, 2];
  return candidates.find((descriptor) => identityOf(fstatSync(descriptor, { bigint: true })) === identityOf(existing));
}

/** It writes through a symbolic link, and keeps the permissions. */
function replaceFile(path: string, content: Content, existing: BigIntStats | undefined, mode?: number): void {
  const target = existing ? pathFrom(realpathSync.native(systemPath(path), "buffer")) : path;
  if (existing) accessSync(systemPath(target), constants.W_OK);
  const temporary = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(systemPath(temporary), content, { flag: "wx", flush: true });
    const permissions = mode ?? (existing && Number(existing.mode));
    if (permissions !== undefined) chmodSync(systemPath(temporary), permissions);
    renameSync(systemPath(temporary), systemPath(target));
  } catch (error) {
    if (isPresent(temporary)) rmSync(systemPath(temporary));
    throw error;
  }
}

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw fileFailure("write", path, error);
  }
}

export function refuseToOverwrite(output: string, inputs: readonly string[]): void {
  const existing = output === STANDARD_STREAM ? undefined : statusOf(output);
  const isOutput = (input: BigIntStats | undefined) => input && existing && identityOf(input) === identityOf(existing);
  if (existing?.isFile() && inputs.map(statusOf).some(isOutput))
    throw new Failure(`${shownPath(output)} is one of the inputs. Choose another name for the output.`);
}

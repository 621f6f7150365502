import { closeSync, openSync, readSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { Code, type Diagnostic, type Executable, MAX_SOURCE_SIZE } from "../compiler";
import type { MachineName } from "../machine/models";
import { type DecodedText, decode } from "../text/encoding";
import { Lines } from "../text/lines";
import { type NamedText, renderDiagnostic } from "../tooling/listings/problem-listing";
import { LoadedFile } from "../tooling/loading/loaded-file";
import { findConfig } from "../tooling/settings/find-config";
import { type Choices, type Layers, settle } from "../tooling/settings/settings";
import { ExitStatus, errorCode, Failure, fileFailure } from "./exit";
import { nap, stderr } from "./output";
import { STANDARD_STREAM, shownPath, systemPath } from "./paths";

interface FileText extends DecodedText {
  readonly bytes: Uint8Array;
}

/** A file as the user named it, and all that the compiler makes of it. */
export class SourceFile extends LoadedFile implements NamedText {
  readonly name: string;

  constructor(
    readonly path: string,
    readonly decoded: FileText,
    private readonly layers: Layers,
  ) {
    super(decoded.text, settle({ location: path, text: decoded.text }, layers));
    this.name = shownPath(path);
  }

  /** The same file, as if `--machine` had been given. */
  on(machine: MachineName): SourceFile {
    return new SourceFile(this.path, this.decoded, { ...this.layers, explicit: { ...this.layers.explicit, machine } });
  }
}

export async function openFile(path: string, explicit: Choices): Promise<SourceFile> {
  return new SourceFile(path, readText(path), await layersFor(path, explicit));
}

/** The choices that apply to a file, which need not exist. */
export async function layersFor(path: string, explicit: Choices): Promise<Layers> {
  const config = await findConfig(resolve(path), readIfPresent);
  if (config && config.errors.length > 0)
    throw jsonFailure(`the settings for ${shownPath(path)} have errors.`, config.location, config.text, config.errors);
  return { explicit, config: config?.choices };
}

/** For a `pl0.json` or a rubric: a headline, and then each error in its line. */
export function jsonFailure(headline: string, path: string, text: string, errors: readonly Diagnostic[]): Failure {
  const file = { name: shownPath(path), lines: new Lines(text) };
  return new Failure([headline, ...errors.flatMap((error) => renderDiagnostic(file, error))].join("\n"));
}

/** Reads no further than shows that a file is too large. The compiler then refuses it for its length. */
export function readText(path: string, limit = MAX_SOURCE_SIZE): FileText {
  try {
    const bytes = readUpTo(path, limit + 1);
    return { bytes, ...(bytes.length > limit ? { text: " ".repeat(limit + 1), encode: () => bytes } : decode(bytes)) };
  } catch (error) {
    throw fileFailure("read", path, error);
  }
}

function readUpTo(path: string, limit: number): Uint8Array {
  const descriptor = path === STANDARD_STREAM ? 0 : openSync(systemPath(path), "r");
  try {
    const chunks: Buffer[] = [];
    for (let total = 0; total < limit; ) {
      const chunk = Buffer.allocUnsafe(Math.max(16 * 1024, total));
      const length = readWaiting(descriptor, chunk);
      if (length === 0) break;
      chunks.push(chunk.subarray(0, length));
      total += length;
    }
    return Buffer.concat(chunks);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** Standard input may have been left non-blocking, and on Windows a pipe ends with an error. */
export function readWaiting(descriptor: number, buffer: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer);
    } catch (error) {
      if (errorCode(error) === "EOF") return 0;
      if (errorCode(error) !== "EAGAIN") throw error;
      nap();
    }
  }
}

async function readIfPresent(path: string): Promise<Uint8Array | undefined> {
  try {
    return statSync(systemPath(path), { throwIfNoEntry: false })?.isFile()
      ? readUpTo(path, 2 * MAX_SOURCE_SIZE)
      : undefined;
  } catch {
    return undefined;
  }
}

/** Hints are for an editor to fade, and a program with additions has nothing wrong with it. `check` prints both. */
const isWorthPrinting = ({ severity, code }: Diagnostic): boolean => severity !== "hint" && code !== Code.Addition;

export function printDiagnostics(file: SourceFile): void {
  for (const diagnostic of file.diagnostics.filter(isWorthPrinting)) stderr.lines(renderDiagnostic(file, diagnostic));
}

/** Prints a file's diagnostics, and gives its code unless one of them is an error. */
export function executableOf(file: SourceFile): Executable {
  printDiagnostics(file);
  const { executable } = file;
  if (!executable) throw new Failure(`${file.name} has errors.`, ExitStatus.Errors);
  return executable;
}

import type { Call } from "./arguments";
import { ExitStatus, Failure } from "./exit";
import { openFile, type SourceFile } from "./files";
import { stderr, stdout } from "./output";

/** Handles every file of a call, also after one fails, and gives the gravest status. */
export async function forEachFile(
  { files, choices }: Call,
  handle: (file: SourceFile) => ExitStatus,
): Promise<ExitStatus> {
  let status = ExitStatus.Success;
  for (const path of files) {
    try {
      status = Math.max(status, handle(await openFile(path, choices)));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      stdout.flush();
      stderr.line(`pl0: ${error.message}`);
      status = Math.max(status, error.status);
    }
  }
  return status;
}

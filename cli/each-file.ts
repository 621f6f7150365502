import { whyNoProgram } from "../grading/evidence";
import type { Call } from "./arguments";
import { type ExitStatus, Failure } from "./exit";
import { openFile, type SourceFile } from "./files";
import { filesAt } from "./folders";
import { stderr, stdout } from "./output";

/** Handles every file of a call and every program in its folders, also after one fails, and gives the gravest status. */
export async function forEachFile(
  { files, choices }: Call,
  handle: (file: SourceFile, isNamed: boolean) => ExitStatus,
): Promise<ExitStatus> {
  let status: ExitStatus | undefined;
  for (const found of files.flatMap(filesAt)) {
    try {
      if (found.kind === "unreadable") throw found.failure;
      if (found.kind === "skipped") continue;
      const file = await openFile(found.path, choices);
      if (found.kind === "text" && whyNoProgram(file)) continue;
      status = Math.max(status ?? 0, handle(file, found.kind === "named"));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      stdout.flush();
      stderr.line(`pl0: ${error.message}`);
      status = Math.max(status ?? 0, error.status);
    }
  }
  if (status === undefined) throw new Failure("found no program.");
  return status;
}

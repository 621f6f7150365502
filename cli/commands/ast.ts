import { treeListing } from "../../tooling/listings/tree-listing";
import type { Call } from "../arguments";
import { ExitStatus, Failure } from "../exit";
import { openFile, printDiagnostics } from "../files";
import { stdout } from "../output";

export async function ast({ files, choices }: Call): Promise<ExitStatus> {
  const file = await openFile(files[0] as string, choices);
  if (!file.analysis) throw new Failure(`${file.name} is machine code, which has no syntax tree.`);
  printDiagnostics(file);
  stdout.lines(treeListing(file.analysis.tree));
  return file.hasErrors ? ExitStatus.Errors : ExitStatus.Success;
}

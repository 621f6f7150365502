import type { Diagnostic } from "../../compiler";
import { renderDiagnostic } from "../../tooling/listings/problem-listing";
import type { Call } from "../arguments";
import { forEachFile } from "../each-file";
import { ExitStatus } from "../exit";
import type { SourceFile } from "../files";
import { stdout } from "../output";

export async function check(call: Call): Promise<ExitStatus> {
  const records: object[] = [];
  const status = await forEachFile(call, (file) => {
    for (const diagnostic of file.diagnostics) {
      if (call.options.json) records.push(recordOf(file, diagnostic));
      else stdout.lines(renderDiagnostic(file, diagnostic));
    }
    return file.hasErrors ? ExitStatus.Errors : ExitStatus.Success;
  });
  if (call.options.json) stdout.line(JSON.stringify(records, undefined, 2));
  return status;
}

function recordOf({ name, lines }: SourceFile, { start, end, severity, code, message }: Diagnostic): object {
  const [from, to] = [lines.positionAt(start), lines.positionAt(end)];
  return {
    file: name,
    line: from.line + 1,
    column: from.character + 1,
    endLine: to.line + 1,
    endColumn: to.character + 1,
    severity,
    code,
    message,
  };
}

import { isError } from "../../compiler";
import { applyEdits } from "../../text/spans";
import { printable } from "../../text/words";
import { format } from "../../tooling/editing/format";
import { renderDiagnostic } from "../../tooling/listings/problem-listing";
import type { Call } from "../arguments";
import { forEachFile } from "../each-file";
import { ExitStatus, Failure } from "../exit";
import { stderr, stdout } from "../output";
import { STANDARD_STREAM } from "../paths";
import { writeOutput } from "../write-file";

export function fmt(call: Call): Promise<ExitStatus> {
  return forEachFile(call, (file, isNamed) => {
    const { analysis, name, path, text, decoded } = file;
    if (!analysis && !isNamed) return ExitStatus.Success;
    if (!analysis) throw new Failure(`${name} is machine code, which is not formatted.`);
    if (analysis.hasSyntaxErrors) {
      for (const error of file.diagnostics.filter(isError)) stderr.lines(renderDiagnostic(file, error));
      throw new Failure(`${name} has syntax errors, so it was left alone.`, ExitStatus.Errors);
    }
    const edits = format(analysis);
    if (edits.length === 0 && (call.options.check || path !== STANDARD_STREAM)) return ExitStatus.Success;
    if (call.options.check) {
      stdout.line(printable(name));
      return ExitStatus.Errors;
    }
    if (Buffer.compare(decoded.bytes, decoded.encode(text)) !== 0)
      throw new Failure(`${name} has bytes that are not text in its encoding, so it was left alone.`);
    writeOutput(path, decoded.encode(applyEdits(text, edits)));
    return ExitStatus.Success;
  });
}

// A machine-code file in the same shape as a compiled program, so that the editor and the debugger treat both alike.
import { arrange, Code, type Diagnostic, type Executable, MAX_SOURCE_SIZE, Reporter, TOO_LARGE } from "../../compiler";
import { type CodeFile, type CodeFileOptions, readCodeFile } from "../../machine/formats/code-file";
import type { Problem } from "../../machine/formats/code-file/problem";
import { Op } from "../../machine/instructions";

export interface Assembly extends Executable, Pick<CodeFile, "rows" | "guesses"> {
  readonly diagnostics: readonly Diagnostic[];
  readonly hasErrors: boolean;
}

const CODES: Record<Problem["kind"], Code> = {
  "bad-line": Code.BadCodeLine,
  "bad-instruction": Code.BadInstruction,
  "bad-target": Code.BadTarget,
  "unknown-machine": Code.UnknownMachine,
  "assumed-machine": Code.AssumedMachine,
};

export function assemble(text: string, options: CodeFileOptions = {}): Assembly {
  const isTooLarge = text.length > MAX_SOURCE_SIZE;
  const { spans, problems, ...file } = readCodeFile(isTooLarge ? "" : text, options);
  const reporter = new Reporter();
  for (const { kind, span, message, isWarning } of problems)
    reporter.report(isWarning ? "warning" : "error", CODES[kind], span, message);
  return {
    ...file,
    origins: spans.map((span) => ({ span })),
    decisions: file.code.flatMap(({ op }, address) => (op === Op.JumpIfFalse ? { start: address, last: address } : [])),
    stops: new Map(file.rows.map((row) => [row.index, row])),
    routines: new Map(),
    guards: new Map(),
    diagnostics: isTooLarge ? [TOO_LARGE] : arrange(reporter.diagnostics),
    hasErrors: reporter.hasErrors,
  };
}

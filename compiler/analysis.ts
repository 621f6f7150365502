// The passes, in order.
import { type MachineChoice, modelOf } from "../machine/models";
import { applyEdits } from "../text/spans";
import { checkDialect, noteDepartures } from "./conformance";
import { nearestPreset, traitOf, type Usage, usageOf, without } from "./conformance/usage";
import { checkWords } from "./conformance/words";
import { silencedCodes, type WarningSwitches } from "./diagnostics/codes";
import { MAX_SOURCE_SIZE } from "./diagnostics/limits";
import { type Diagnostic, isError, Reporter, TOO_DEEP, TOO_LARGE } from "./diagnostics/reporter";
import { findHiddenCode, select, withoutGuesses } from "./diagnostics/selection";
import type { Dialect } from "./dialects/dialect";
import { AUTO, CLASSIC_PRESETS } from "./dialects/presets";
import { checkMachine } from "./semantics/machine-limits";
import { type ResolvedProgram, resolve } from "./semantics/resolver";
import { parse } from "./syntax/parse";
import { findUnsupported } from "./unsupported";
import { warn } from "./warnings";
import { warnOfDoubledSigns } from "./warnings/doubled-signs";
import { findSlips, warnOfSlips } from "./warnings/slips";
import { warnOfUnderscores } from "./warnings/underscores";

/** All that is known of a source text without running it. */
export interface Analysis extends ResolvedProgram {
  /** The dialect that was asked for, which may be `auto`. */
  readonly chosen: Dialect;
  /** The pinned dialect, or the preset that the file is nearest to. */
  readonly preset: Dialect;
  readonly usage: Usage;
  readonly hasErrors: boolean;
  /** Errors that leave the tree a guess, so that nothing may rewrite the file from it. */
  readonly hasSyntaxErrors: boolean;
}

export interface Options {
  readonly dialect?: Dialect | undefined;
  readonly machine?: MachineChoice | undefined;
  readonly warnings?: WarningSwitches | undefined;
  readonly stackCells?: number | undefined;
}

/** Reads a program. Any text gives an analysis. */
export function analyse(source: string, options: Options = {}): Analysis {
  if (source.length > MAX_SOURCE_SIZE) return withOnly([TOO_LARGE], runPasses("", options));
  try {
    const analysis = runPasses(source, options);
    const cause = rootCauseOf(analysis, options);
    return cause ? withOnly([cause], analysis) : analysis;
  } catch (error) {
    // The nesting limits fit Node's stack. A browser's worker may have a smaller one.
    if (!(error instanceof Error && /call stack|recursion/i.test(error.message))) throw error;
    return withOnly([TOO_DEEP], runPasses("", options));
  }
}

function runPasses(source: string, options: Options): Analysis {
  const { dialect: chosen = AUTO, machine = chosen.machine ?? "pm0", warnings = {}, stackCells } = options;
  const silenced = silencedCodes(warnings);
  const [form, meaning] = [new Reporter(silenced), new Reporter(silenced)];

  const syntax = parse(source, chosen, silenced);
  checkWords(syntax, form);
  const program = resolve(syntax, modelOf(machine), meaning);
  const usage = usageOf(program);
  checkDialect(syntax, usage, form);
  checkMachine(program, stackCells, meaning);

  const hasSyntaxErrors = syntax.diagnostics.some(isError) || form.hasErrors;
  const hasErrors = hasSyntaxErrors || meaning.hasErrors;
  const slips = chosen === AUTO ? findSlips(program, usage) : [];
  // A slip says nothing of the course, and completions in a dialect guessed from it would add more.
  const meant = without(usage, slips.map(traitOf));
  const preset = chosen.isOpen ? nearestPreset(meant) : chosen;
  warn(program, hasErrors, meaning);
  warnOfSlips(program, usage, slips, meaning);
  if (chosen === AUTO && !hasErrors && !slips.map(traitOf).includes("signedFactors"))
    warnOfDoubledSigns(program, meaning);
  if (chosen === AUTO && CLASSIC_PRESETS.includes(preset)) warnOfUnderscores(program, meaning);
  if (chosen === AUTO && !hasErrors) noteDepartures(syntax, meant, preset, meaning);

  const diagnostics = withoutGuesses(select(syntax.diagnostics, form.diagnostics, meaning.diagnostics), syntax.tokens);
  return { ...program, chosen, preset, usage, diagnostics, hasErrors, hasSyntaxErrors };
}

/** A mistake that makes nonsense of the rest of the file, so that it is shown alone. */
function rootCauseOf(analysis: Analysis, options: Options): Diagnostic | undefined {
  const { source, diagnostics, hasErrors } = analysis;
  const hiddenCode =
    hasErrors && findHiddenCode(diagnostics, (edits) => !runPasses(applyEdits(source, edits), options).hasErrors);
  return hiddenCode || findUnsupported(analysis);
}

const withOnly = (diagnostics: readonly Diagnostic[], analysis: Analysis): Analysis => ({
  ...analysis,
  diagnostics,
  hasErrors: true,
  hasSyntaxErrors: true,
});

// The passes, in order.
import { type MachineChoice, modelOf } from "../machine/models";
import { applyEdits } from "../text/spans";
import { checkDialect, noteAdditions, warnOfMix } from "./conformance";
import { findUnsupported } from "./conformance/unsupported";
import { nearestPreset, type Usage, usageOf } from "./conformance/usage";
import { checkWords } from "./conformance/words";
import { Code, silencedCodes, type WarningSwitches } from "./diagnostics/codes";
import { MAX_SOURCE_SIZE } from "./diagnostics/limits";
import { arrange, type Diagnostic, isError, Reporter, TOO_LARGE } from "./diagnostics/reporter";
import type { Dialect } from "./dialects/dialect";
import { AUTO, CLASSIC_PRESETS } from "./dialects/presets";
import { checkMachine } from "./semantics/machine-limits";
import { type ResolvedProgram, resolve } from "./semantics/resolver";
import { parse } from "./syntax/parse";
import { warn } from "./warnings";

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
  const refuse = (diagnostic: Diagnostic) => withOnly([diagnostic], runPasses("", options));
  try {
    return source.length > MAX_SOURCE_SIZE
      ? refuse(TOO_LARGE)
      : blameUnsupported(blameHiddenCode(runPasses(source, options), options));
  } catch (error) {
    // The nesting limits fit Node's stack. A browser's worker may have a smaller one.
    if (!(error instanceof Error && /call stack|recursion/i.test(error.message))) throw error;
    return refuse({ ...TOO_LARGE, code: Code.TooDeep, message: "This program is nested too deep to be read here." });
  }
}

function runPasses(source: string, options: Options): Analysis {
  const { dialect: chosen = AUTO, machine = chosen.machine ?? "pm0", warnings = {} } = options;
  const silenced = silencedCodes(warnings);
  const isP = chosen.language === "p";
  const syntax = parse(source, chosen, silenced);
  const formal = new Reporter(silenced);
  checkWords(syntax, formal);
  const semantic = new Reporter(silenced);
  const program = resolve(syntax, modelOf(machine), semantic);
  const usage = usageOf(program);
  if (!isP) checkDialect(syntax, usage, formal);
  checkMachine(program, options.stackCells, semantic);

  const hasSyntaxErrors = syntax.diagnostics.some(isError) || formal.hasErrors;
  const hasErrors = hasSyntaxErrors || semantic.hasErrors;
  const preset = chosen.isOpen ? nearestPreset(usage) : chosen;
  // A half-read program would draw false warnings. P's loops are simple enough to judge regardless.
  if (syntax.isWhole && (isP || !hasErrors)) warn(syntax.tokens, program, isP, semantic);
  if (chosen === AUTO && !hasErrors)
    if (CLASSIC_PRESETS.includes(preset)) warnOfMix(syntax, usage, preset, semantic);
    else noteAdditions(syntax, usage, semantic);

  const objections = withoutEchoes(formal.diagnostics, syntax.diagnostics.filter(isError));
  const earlier = [...syntax.diagnostics, ...objections];
  const diagnostics = arrange([...earlier, ...withoutEchoes(semantic.diagnostics, earlier.filter(explainsName))]);
  return { ...program, chosen, preset, usage, diagnostics, hasErrors, hasSyntaxErrors };
}

/** What is said of a token that already has an error is likely part of the same mistake. */
function withoutEchoes(diagnostics: readonly Diagnostic[], errors: readonly Diagnostic[]): Diagnostic[] {
  const taken = new Set(errors.map(({ start, about }) => about ?? start));
  return diagnostics.filter(({ start }) => !taken.has(start));
}

const explainsName = ({ code, about }: Diagnostic): boolean =>
  about !== undefined ||
  code === Code.BadSymbolAfterBlock ||
  code === Code.NameTooLong ||
  code === Code.ComparisonExpected;

const withOnly = (diagnostics: readonly Diagnostic[], analysis: Analysis): Analysis => ({
  ...analysis,
  diagnostics,
  hasErrors: true,
  hasSyntaxErrors: true,
});

const MAX_BLAME_TRIALS = 3;

/** A comment that swallows a `begin` or a declaration causes errors far away. If closing it cures them all, it is the error. */
function blameHiddenCode(analysis: Analysis, options: Options): Analysis {
  const suspects = analysis.hasErrors ? analysis.diagnostics.filter(({ code }) => code === Code.HiddenCode) : [];
  const trials = suspects.flatMap((suspect) => (suspect.fixes ?? []).map(({ edits }) => ({ suspect, edits })));
  const cure = trials
    .slice(0, MAX_BLAME_TRIALS)
    .find(({ edits }) => !runPasses(applyEdits(analysis.source, edits), options).hasErrors);
  return cure ? withOnly([{ ...cure.suspect, severity: "error" }], analysis) : analysis;
}

/** A construct that is left out makes nonsense of what follows, so it is the only error. */
function blameUnsupported(analysis: Analysis): Analysis {
  const { tokens, scopes, diagnostics, hasErrors, dialect } = analysis;
  if (dialect.language === "p" || (hasErrors && diagnostics.length === 1 && diagnostics[0]?.code === Code.HiddenCode))
    return analysis;
  const used = new Set(
    hasErrors
      ? scopes
          .flatMap(({ symbols }) => [...symbols.values()])
          .filter(({ references }) => references.length > 0)
          .map(({ name }) => name)
      : [],
  );
  const found = findUnsupported(tokens, analysis.programLength, (word) => used.has(word), hasErrors);
  return found.length > 0 ? withOnly(found, analysis) : analysis;
}

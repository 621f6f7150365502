import { hasResultCell, type MachineName, MODELS, type Model } from "../machine/models";
import { Code, silencedCodes, type WarningSwitches } from "./diagnostics/codes";
import { MAX_SOURCE_SIZE } from "./diagnostics/limits";
import { arrange, type Diagnostic, isError, Reporter, TOO_LARGE } from "./diagnostics/reporter";
import type { Dialect } from "./dialects/dialect";
import { AUTO } from "./dialects/presets";
import { type Resolution, resolve } from "./semantics/resolver";
import { parseP } from "./syntax/p-language";
import { parsePl0, type Syntax } from "./syntax/parse";
import { warn } from "./warnings";

/** All that is known of a source text without running it. */
export interface Analysis extends Syntax, Resolution {
  readonly source: string;
  readonly dialect: Dialect;
  readonly model: Model;
  readonly hasErrors: boolean;
  /** Errors that leave the tree a guess, so that nothing may rewrite the file from it. */
  readonly hasSyntaxErrors: boolean;
}

export interface Options {
  readonly dialect?: Dialect | undefined;
  readonly machine?: MachineName | undefined;
  readonly warnings?: WarningSwitches | undefined;
}

/** Reads a program. Any text gives an analysis. */
export function analyse(source: string, options: Options = {}): Analysis {
  const refuse = (diagnostic: Diagnostic) => ({
    ...analyse("", options),
    diagnostics: [diagnostic],
    hasErrors: true,
    hasSyntaxErrors: true,
  });
  try {
    return source.length > MAX_SOURCE_SIZE ? refuse(TOO_LARGE) : runPasses(source, options);
  } catch (error) {
    // The nesting limits fit Node's stack. A browser's worker may have a smaller one.
    if (!/call stack|recursion/i.test((error as Error).message)) throw error;
    return refuse({ ...TOO_LARGE, code: Code.TooDeep, message: "This program is nested too deep to be read here." });
  }
}

function runPasses(source: string, options: Options): Analysis {
  const { dialect = AUTO, machine = dialect.machine ?? "pm0", warnings = {} } = options;
  const model = MODELS[machine];
  const silenced = silencedCodes(warnings);
  const isP = dialect.language === "p";
  const syntax = isP ? parseP(source, silenced) : parsePl0(source, dialect, silenced);
  const hasSyntaxErrors = syntax.diagnostics.some(isError);

  const reporter = new Reporter(silenced);
  const resolution = resolve(syntax.tree, source.length, dialect, reporter);
  if (!hasResultCell(model)) refuseResults(syntax, resolution, model, reporter);
  const hasErrors = hasSyntaxErrors || reporter.hasErrors;
  // A half-read program would draw false warnings. P's loops are simple enough to judge regardless.
  if (syntax.isWhole && (isP || !hasErrors)) warn(syntax.tokens, resolution, isP, reporter);

  // A name at a syntax error is likely part of the same mistake.
  const taken = new Set(syntax.diagnostics.filter(({ code }) => isEcho(code)).map(({ start }) => start));
  const semantic = reporter.diagnostics.filter(({ start }) => !taken.has(start));
  const diagnostics = arrange([...syntax.diagnostics, ...semantic]);
  return { ...syntax, ...resolution, source, dialect, model, diagnostics, hasErrors, hasSyntaxErrors };
}

const isEcho = (code: Code): boolean =>
  code === Code.BadSymbolAfterBlock || code === Code.NameTooLong || code === Code.ComparisonExpected;

function refuseResults({ tokens }: Syntax, { scopes }: Resolution, model: Model, reporter: Reporter): void {
  const message = `The ${model.name} machine has no cell for a result. Choose the pm0 or register machine.`;
  const returning = scopes.find(({ owner, returnsValue }) => owner && returnsValue);
  const use = scopes.flatMap(({ calls }) => calls).find(({ usesResult }) => usesResult);
  if (returning) {
    let index = tokens.indexFrom(returning.block.body.start);
    while (index < tokens.count && tokens.role(index) !== "return") index++;
    reporter.error(Code.NoResultCell, tokens.span(index), message);
  } else if (use) reporter.error(Code.NoResultCell, use, message);
}

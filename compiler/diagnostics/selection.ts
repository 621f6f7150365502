// Chooses which of the passes' diagnostics to show, so that one mistake gets one error.
import type { Lines } from "../../text/lines";
import type { Edit } from "../../text/spans";
import { Code } from "./codes";
import { MAX_DIAGNOSTICS } from "./limits";
import { type Diagnostic, isError, type Severity } from "./reporter";

/** Takes what was said of a program's syntax, of its form under its dialect, and of its meaning. */
export function select(
  syntax: readonly Diagnostic[],
  form: readonly Diagnostic[],
  meaning: readonly Diagnostic[],
): Diagnostic[] {
  const earlier = [...syntax, ...withoutEchoes(form, syntax.filter(isError))];
  return arrange([...earlier, ...withoutEchoes(meaning, earlier.filter(explainsName))]);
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

/** Where an unclosed text ends is a guess, so the other errors of its line are guesses too. */
export function withoutGuesses(
  diagnostics: readonly Diagnostic[],
  file: { readonly lines: Lines },
): readonly Diagnostic[] {
  const lineOf = ({ start }: Diagnostic) => file.lines.lineAt(start);
  const unsure = new Set(diagnostics.filter(({ code }) => code === Code.UnclosedText).map(lineOf));
  if (unsure.size === 0) return diagnostics;
  return diagnostics.filter((each) => each.code === Code.UnclosedText || !isError(each) || !unsure.has(lineOf(each)));
}

const MAX_COMMENT_FIXES = 3;

/** A comment that swallows a `begin` or a declaration causes errors far away. If closing it cures them all, it is the error. */
export function findHiddenCode(
  diagnostics: readonly Diagnostic[],
  curesAll: (edits: readonly Edit[]) => boolean,
): Diagnostic | undefined {
  const warnings = diagnostics.filter(({ code }) => code === Code.HiddenCode);
  const fixes = warnings.flatMap((warning) => (warning.fixes ?? []).map(({ edits }) => ({ warning, edits })));
  const cure = fixes.slice(0, MAX_COMMENT_FIXES).find(({ edits }) => curesAll(edits));
  return cure && { ...cure.warning, severity: "error" };
}

const RANK: Record<Severity, number> = { error: 0, warning: 1, info: 2, hint: 3 };

/** Puts diagnostics in source order. Past the limit, the gravest and earliest stay. */
export function arrange(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const inOrder = (a: Diagnostic, b: Diagnostic) => a.start - b.start;
  const ranked = diagnostics.toSorted((a, b) => RANK[a.severity] - RANK[b.severity] || inOrder(a, b));
  const kept = ranked.slice(0, MAX_DIAGNOSTICS).sort(inOrder);
  const last = kept.at(-1);
  if (!last || ranked.length === kept.length) return kept;
  const message = `Only ${MAX_DIAGNOSTICS} problems are shown; more were left out. Fix these to see the rest.`;
  return [...kept, { severity: "info", code: Code.TooManyDiagnostics, start: last.start, end: last.end, message }];
}

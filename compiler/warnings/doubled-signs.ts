import { quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import type { Reporter } from "../diagnostics/reporter";
import { endsOperand, isSign } from "../scanner/roles";
import type { ResolvedProgram } from "../semantics/resolver";
import { isPrefixStep, isStep } from "../survey/c-forms";

/** In a file that never counts, `++n` is two signs. Whoever wrote it more likely meant it to count. */
export function warnOfDoubledSigns(
  { tokens, dialect, uses, programLength }: ResolvedProgram,
  reporter: Reporter,
): void {
  if (dialect.rules.incrementValues || !uses.has("signedFactors")) return;
  for (let index = 0; index < programLength; index++) {
    const looksLikeStep = endsOperand(tokens.role(index - 1))
      ? isStep(tokens, index) && isSign(tokens.role(index + 2))
      : isPrefixStep(tokens, index);
    if (!looksLikeStep) continue;
    const span = { start: tokens.start(index), end: tokens.end(index + 1) };
    const signs = quote(tokens.source.slice(span.start, span.end));
    const message = `Here ${signs} is two signs, and changes no variable. Count in a statement of its own.`;
    reporter.warn(Code.ExcusedHabit, span, message);
    return;
  }
}

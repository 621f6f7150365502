import type { Span } from "../../../text/spans";
import type { Code } from "../../diagnostics/codes";
import type { Details, Diagnostic } from "../../diagnostics/reporter";
import { type Dialect, type SpelledRole, spell } from "../../dialects/dialect";
import type { Splice, Token, Tokens } from "../../scanner/tokens";
import type { Block } from "../tree";

/** The tokens of a program, and what the survey found out about them. */
export interface Reading {
  readonly tokens: Tokens;
  readonly dialect: Dialect;
  readonly declared: ReadonlySet<string>;
}

/** One mistake: the change of tokens that lets the parser read what was meant, and the error to report for it. */
export interface Mend extends Splice {
  /** The tree is that of the mended program. */
  diagnose(tree: Block): Diagnostic;
}

/** A mend that may be right. The search tries it, and weighs it against others. */
export interface Candidate extends Mend {
  /** Whether it does away with an undeclared name, which would be an error even if the parser takes it. */
  readonly mendsName?: boolean;
  /** Where it applies, in words that tell its fix from a rival's. */
  place?(tree: Block): string;
  /** How unlikely it is, before the indentation has had its say. */
  cost(tree: Block): number;
}

export const errorAt = (code: Code, { start, end }: Span, message: string, details?: Details): Diagnostic => ({
  severity: "error",
  code,
  start,
  end,
  message,
  ...details,
});

/** A token that the text lacks, just after the one at `index`. */
export function supplied({ tokens, dialect }: Reading, index: number, role: SpelledRole | "number"): Token {
  const end = tokens.end(index);
  return { role, text: role === "number" ? "1" : spell(dialect, role), start: end, end };
}

/** The tokens from `first` to `last`, read as one of another role. */
export const recast = (reading: Reading, role: SpelledRole | "number", first: number, last = first): Token => ({
  ...supplied(reading, last, role),
  start: reading.tokens.start(first),
});

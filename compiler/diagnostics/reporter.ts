import type { Edit, Span } from "../../text/spans";
import { Code } from "./codes";
import { MAX_DIAGNOSTICS, MAX_SOURCE_SIZE } from "./limits";

export type Severity = "error" | "warning" | "info" | "hint";

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export interface Details {
  /** The likeliest first. They are guesses until they are proved. */
  readonly fixes?: readonly Fix[] | undefined;
  /** The start of a name that the message has accounted for, so that it needs no error of its own. */
  readonly about?: number | undefined;
  /** Another place that the message speaks of. */
  readonly related?: (Span & { readonly message: string }) | undefined;
  /** The places that one message sums up, each with its own words and fixes. */
  readonly parts?: readonly Diagnostic[] | undefined;
}

export interface Diagnostic extends Span, Details {
  readonly severity: Severity;
  readonly code: Code;
  readonly message: string;
}

export const TOO_LARGE: Diagnostic = {
  severity: "error",
  code: Code.SourceTooLarge,
  start: 0,
  end: 0,
  message: `This file is larger than ${MAX_SOURCE_SIZE / 2 ** 20} MiB, the most that can be read.`,
};

export const TOO_DEEP: Diagnostic = {
  ...TOO_LARGE,
  code: Code.TooDeep,
  message: "This program is nested too deep to be read here.",
};

export const isError = ({ severity }: Diagnostic): boolean => severity === "error";

export const fix = (title: string, ...edits: Edit[]): Details => ({ fixes: [{ title, edits }] });

/** Collects one pass's diagnostics, and no more of them than can be shown. */
export class Reporter {
  readonly diagnostics: Diagnostic[] = [];
  private errors = 0;

  constructor(private readonly silenced: ReadonlySet<Code> = new Set()) {}

  get hasErrors(): boolean {
    return this.errors > 0;
  }

  /** Whether further errors would be left out, so that wording them is wasted work. */
  get isFull(): boolean {
    return this.errors > MAX_DIAGNOSTICS;
  }

  error(code: Code, span: Span, message: string, details?: Details): void {
    this.report("error", code, span, message, details);
  }

  warn(code: Code, span: Span, message: string, details?: Details): void {
    this.report("warning", code, span, message, details);
  }

  report(severity: Severity, code: Code, { start, end }: Span, message: string, details?: Details): void {
    if (severity === "error") {
      if (this.isFull) return;
      this.errors++;
    } else if (this.silenced.has(code) || this.diagnostics.length - this.errors > 4 * MAX_DIAGNOSTICS) return;
    this.diagnostics.push({ severity, code, start, end, message, ...details });
  }
}

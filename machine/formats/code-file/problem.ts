import type { Span } from "../../../text/spans";

/** Something wrong in a machine-code file. */
export interface Problem {
  readonly kind: "bad-line" | "bad-instruction" | "bad-target" | "unknown-machine" | "assumed-machine";
  readonly span: Span;
  readonly message: string;
  /** The code can be run all the same. */
  readonly isWarning?: boolean;
}

import type { SourceRange } from "./custom-requests";

/** With `{ frameId }`: answers with `{ conditions }`, those that led from the last statement to this one, in order. */
export const JUST_DECIDED = "pl0/justDecided";

export interface DecidedCondition {
  readonly range: SourceRange;
  /** As it is written, or for a `for` loop, as in `i <= n - 1`. */
  readonly text: string;
  readonly result: boolean;
  /** If it is one comparison, the values that it compared, as in `2 < 5`. */
  readonly values?: string | undefined;
}

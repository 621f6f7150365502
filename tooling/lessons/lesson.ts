/** What a diagnostic teaches. The editor shows it on hover, and `docs/diagnostics.md` is made from it. */
export interface Lesson {
  readonly title: string;
  readonly explanation: string;
  /** A text that draws the diagnostic, and the same text put right. Tests hold both true. */
  readonly example?: readonly [wrong: string, right: string];
  /** What the example must be read as, if not as `auto`: a dialect, `pm0` or `pl0.json`. */
  readonly under?: string;
}

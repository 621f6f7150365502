// The requests beyond DAP that the adapter and the VS Code client share.

/** With a `PictureOptions`: answers with a `Picture`. */
export const PICTURE = "pl0/picture";
/** With `{ steps }`: goes to the point after that many instructions. */
export const SEEK = "pl0/seek";
/** With `{ variablesReference, name }`: goes back to what gave that variable its value. */
export const WHO_WROTE = "pl0/whoWrote";
/** With a `Question`, or a variable as for `WHO_WROTE`: answers with a `Cause`. The program does not move. */
export const WHY = "pl0/why";

export const THREAD_ID = 1;

export interface LaunchAttributes {
  readonly program?: unknown;
  readonly input?: unknown;
  readonly stopOnEntry?: boolean;
  readonly stopOnExit?: boolean;
  /** Names a `StartPoint` that the host keeps. */
  readonly startPointId?: unknown;
  readonly noDebug?: boolean;
  readonly dialect?: unknown;
  readonly machine?: unknown;
  readonly io?: unknown;
  readonly stackCells?: unknown;
  readonly historyMiB?: unknown;
}

/** Lines and characters count from 0. */
export interface SourceRange {
  readonly start: { readonly line: number; readonly character: number };
  readonly end: { readonly line: number; readonly character: number };
}

/** A value at a moment: that of a cell, or else the one that the next instruction prints, reads or loads. */
export interface Question {
  readonly label: string;
  readonly steps: number;
  readonly cell?: number;
}

/** What made a value. */
export interface Cause {
  readonly label: string;
  readonly kind: "statement" | "argument" | "input" | "constant" | "unassigned" | "edit";
  /** The statement or the call, or a few words where there is none. */
  readonly text: string;
  readonly range?: SourceRange;
  /** The moment just before it. */
  readonly steps: number;
  readonly operands: readonly Question[];
}

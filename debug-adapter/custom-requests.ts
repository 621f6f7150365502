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

/**
 * A value at a moment: that of a cell, or else the one that the next instruction prints, reads, loads, stores or
 * decides by. A client sends back a question of an answer as it is.
 */
export interface Question {
  readonly label: string;
  readonly steps: number;
  readonly cell?: number;
  /** For a decision: the address of the instruction that it led to, or of the one that it kept from running. */
  readonly ran?: number;
  readonly skipped?: number;
  /** For a store that went to another variable: whether this is about the store, or about that variable. */
  readonly other?: "store" | "declaration";
  /** What the rows above have said already, so that it is not said again. */
  readonly shown?: readonly string[];
}

/** What made a value. */
export interface Cause {
  readonly label: string;
  readonly kind:
    | "statement"
    | "argument"
    | "input"
    | "constant"
    | "unassigned"
    | "edit"
    | "decision"
    | "other"
    | "declaration";
  /** The statement or the call, what a decision led to, or a few words where there is none. */
  readonly text: string;
  readonly range?: SourceRange;
  /** The moment just before it. */
  readonly steps: number;
  readonly operands: readonly Question[];
  /**
   * What else explains it: the decisions that let it run, those since then that kept the value from changing, a store
   * to a variable that is easily taken for this one, and the values that a loop or a recursion started from.
   */
  readonly conditions: readonly Question[];
}

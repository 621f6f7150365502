// The requests beyond DAP that the adapter and the VS Code client share.

import type { Period } from "../machine/timeline";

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

export interface PictureOptions {
  /** The depth of the selected frame, from 0 for the innermost. */
  readonly selected?: number;
  /** The records not to fold, each by its height above the main block's. */
  readonly unfolded?: readonly number[];
}

/** A printed value, or a stretch of literal text. */
export interface OutputPiece {
  readonly text: string;
  readonly steps: number;
}

export interface PictureCell {
  /** From 1 at the bottom of the stack, as are a picture's `bp`, `sp`, links and route. */
  readonly index: number;
  /** The course's own number for it. */
  readonly address: number;
  readonly label: string;
  readonly value: number;
  readonly kind: "header" | "variable" | "operand";
  readonly isUnassigned: boolean;
  /** For a reference parameter: the index of the cell that it stands for. */
  readonly pointsAt?: number | undefined;
  /** Since the stop before this one. */
  readonly isChanged: boolean;
}

export interface PictureRecord {
  readonly bp: number;
  /** With its arguments. */
  readonly name: string;
  readonly depth: number;
  readonly level: number | undefined;
  /** The BPs that its links point at, or 0. */
  readonly staticLink: number;
  readonly dynamicLink: number;
  /** In order. A long record has gaps. */
  readonly cells: readonly PictureCell[];
  /** Where it is running or waiting. */
  readonly range: SourceRange;
  /** How many records are folded away between this one and the next. */
  readonly foldedBelow: number;
}

export interface PictureInstruction {
  readonly address: number;
  readonly text: string;
  readonly note: string;
  readonly range: SourceRange;
}

/** What the Machine view draws. */
export interface Picture {
  readonly program: string;
  readonly machine: string;
  readonly steps: number;
  /** The furthest that the run has been. */
  readonly frontier: number;
  /** The run so far, in periods of `interval` instructions. */
  readonly timeline: { readonly interval: number; readonly periods: readonly Period[]; readonly endsInFault: boolean };
  /** The last of what has been printed by now. */
  readonly output: { readonly pieces: readonly OutputPiece[]; readonly isCut: boolean };
  readonly pc: number;
  readonly bp: number;
  readonly sp: number;
  /** The same three, as the course's machine would print them. */
  readonly pointers: { readonly pc: number; readonly bp: number; readonly sp: number };
  /** Only on the register machine: RP, and the registers from it on. */
  readonly registers: { readonly rp: number; readonly values: readonly number[] } | undefined;
  /** Innermost first. */
  readonly records: readonly PictureRecord[];
  readonly code: readonly PictureInstruction[];
  /** The instruction that is explained: the next one, or a watched store that has just run. */
  readonly shownAddress: number;
  readonly explanation: string;
  /** Why the program stopped here, where that needs saying: the answer to Who Wrote This Value?, for one. */
  readonly answer: string | undefined;
  readonly fault: string | undefined;
  /** For a LOD, STO or CAL: the records that its level leads through, from the current one. */
  readonly route: readonly number[];
  /** The selected frame's record, and those along its static links. */
  readonly chain: readonly number[];
  /** The cell that a LOD or STO uses, or 0. */
  readonly targetCell: number;
}

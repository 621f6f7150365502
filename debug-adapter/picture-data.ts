// What the `pl0/picture` request takes and gives.
import type { Period } from "../machine/timeline";
import type { SourceRange } from "./custom-requests";

export interface PictureOptions {
  /** The depth of the selected frame, from 0 for the innermost. */
  readonly selected?: number;
  /** The records not to fold, each by its height above the main block's. */
  readonly unfolded?: readonly number[];
  /** How many records on each side of the selected one are wanted too, up to 100. */
  readonly nearby?: number;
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
  /** The value as its type reads: `'a'`, `true`. */
  readonly text: string;
  readonly kind: "header" | "variable" | "operand";
  /** Whether the compiler added it to the variables: a loop's limit, or the length of an array parameter. */
  readonly isInternal: boolean;
  /** For an element: its array, with the indexes of the first and the last cell. */
  readonly array?: { readonly name: string; readonly first: number; readonly last: number } | undefined;
  readonly isUnassigned: boolean;
  /** For a reference parameter: the index of the cell that it stands for. */
  readonly pointsAt?: number | undefined;
  /** The name of what it stands for, as in `a[2]`. */
  readonly referent?: string | undefined;
  /** Since the stop before this one. */
  readonly isChanged: boolean;
}

export interface PictureRecord {
  readonly bp: number;
  /** With its arguments. */
  readonly name: string;
  /** Where several calls of its procedure are on the stack: which it is, from 1 for the oldest. */
  readonly call?: number | undefined;
  readonly depth: number;
  readonly level: number | undefined;
  /** The BPs that its links point at, or 0. */
  readonly staticLink: number;
  readonly dynamicLink: number;
  /** The index of its last cell. */
  readonly top: number;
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

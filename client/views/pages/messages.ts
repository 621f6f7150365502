// What the views and the extension say to each other.
import type { SourceRange } from "../../../debug-adapter/custom-requests";
import type { OutputPiece, Picture, PictureRecord } from "../../../debug-adapter/picture-data";
import type { CompilationTable } from "../../../server/protocol";

interface Reveal {
  readonly type: "reveal";
  readonly range: SourceRange;
}

export type MachineMove = "backStatement" | "backInstruction" | "instruction" | "statement";

export type FromMachineView =
  | Reveal
  | { readonly type: "seek"; readonly steps: number }
  | { readonly type: "move"; readonly move: MachineMove }
  | { readonly type: "select"; readonly record: PictureRecord }
  /** Asks for the records at these depths too. */
  | { readonly type: "unfold"; readonly depths: readonly number[] }
  | { readonly type: "plain"; readonly isPlain: boolean }
  | { readonly type: "why"; readonly piece: OutputPiece }
  | { readonly type: "goBack" }
  | { readonly type: "focus"; readonly hasFocus: boolean };

export interface MachineViewState {
  readonly phase: "idle" | "running" | "stopped" | "ended";
  /** From the latest stop. */
  readonly picture?: Picture | undefined;
}

export const TAKE_KEYBOARD = "takeKeyboard";

export interface ToMachineView extends MachineViewState {
  /** Whether to draw only frames, variables and links. */
  readonly isPlain: boolean;
}

export type PaneId = CompilationTable["id"];

export type FromCompilationView = Reveal | { readonly type: "toggle" | "copy"; readonly pane: PaneId };

export interface CompilationViewState {
  readonly type: "tables";
  readonly tables: readonly CompilationTable[];
  /** Whether the tables are those of an earlier text, because the present one has an error. */
  readonly isStale: boolean;
  readonly hidden: readonly PaneId[];
  /** The colour of each line that has code. */
  readonly lineColours: Readonly<Record<number, string>>;
}

export type ToCompilationView = CompilationViewState | { readonly type: "cursor"; readonly range: SourceRange };

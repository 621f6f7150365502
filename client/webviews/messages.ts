// What the views and the extension say to each other.
import type { Picture, SourceRange } from "../../debug-adapter/extensions";
import type { CompilationTable } from "../../server/protocol";

export interface Reveal {
  readonly type: "reveal";
  readonly range: SourceRange;
}

export type MachineMove = "backStatement" | "backInstruction" | "instruction" | "statement";

export type FromMachineView =
  | Reveal
  | { readonly type: "seek"; readonly steps: number }
  | { readonly type: "move"; readonly move: MachineMove }
  | { readonly type: "focus"; readonly hasFocus: boolean };

export interface MachineViewState {
  readonly phase: "idle" | "running" | "stopped" | "ended";
  /** From the latest stop. */
  readonly picture?: Picture | undefined;
}

export type ToCompilationView =
  | { readonly type: "tables"; readonly tables: readonly CompilationTable[] }
  | { readonly type: "cursor"; readonly range: SourceRange };

import type { Executable } from "../../compiler";
import type { Past } from "../../machine/past";
import type { LoadedFile } from "../../tooling/loading/loaded-file";

/** One run of a program. Whoever keeps it can go back into it after its session has ended. */
export interface Run {
  readonly location: string;
  readonly file: LoadedFile;
  readonly executable: Executable;
  readonly past: Past;
  readonly historyBytes: number | undefined;
}

/** Where a session is to start. */
export interface StartPoint {
  /** Without one, the launch makes a new run. */
  readonly run?: Run;
  readonly steps: number;
  /** Why it starts there. */
  readonly text?: string | undefined;
}

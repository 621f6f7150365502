import type { Printed } from "../machine/timeline";
import type { ReadFile } from "../tooling/settings/find-config";
import type { Choices } from "../tooling/settings/settings";
import type { Run, StartPoint } from "./program/run";

/** What the adapter needs from the place it runs in. A location is a path or a URI, as the launch gave it. */
export interface Host {
  readonly readFile: ReadFile;
  /** Completes a relative path. */
  absolute?(location: string): string;
  /** What all names of one file share, through links and in whatever case its file system allows. */
  fileIdOf?(location: string): string | undefined;
  /** What an editor knows of a program, which may be unsaved or untitled. */
  readFromEditor?(location: string): Promise<EditorFile | undefined>;
  /** Without one, output goes out as events and input comes from the debug console. */
  openTerminal?(name: string, listener: TerminalListener): Terminal;
  /** The session is in this run from now on. */
  onRunEntered?(run: Run): void;
  /** An id is good only once, so a restart runs the program anew. */
  takeStartPoint?(startPointId: unknown): StartPoint | undefined;
}

export interface EditorFile {
  readonly text: string;
  readonly languageId: string | undefined;
  readonly choices: Choices;
  /** The file above which to look for a `pl0.json`. */
  readonly configAnchor: string | undefined;
}

export interface Terminal {
  show(): void;
  /** A program's output, which may stop in the middle of a line. */
  print(run: Run, outputs: readonly Printed[]): void;
  /** Whole lines of our own. */
  write(text: string, kind: "notice" | "error"): void;
  /** Says how a run ended, and offers to go back into it. */
  ended(run: Run, text: string): void;
  /** The program is waiting for a line. */
  prompt(label: string): void;
  /** The program has stopped, but the user may be about to type more for it. */
  keepKeyboard(): void;
  close(): void;
}

export interface TerminalListener {
  line(text: string): void;
  endOfInput(): void;
  interrupt(): void;
}

/** A request that cannot be met, with a message for the user. */
export class Refusal extends Error {}

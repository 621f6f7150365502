// The messages beyond LSP that the server and the VS Code client share. No other client needs them.
import type { Position, Range } from "vscode-languageserver";
import type { OwnComments } from "../tooling/editing/own-style";
import type { Settings } from "../tooling/settings/settings";

/** Server to client, after each analysis. */
export const STATUS = "pl0/status";

export interface Status {
  readonly uri: string;
  readonly language: Settings["language"];
  /** The pinned dialect, or the guessed one. */
  readonly dialect: string;
  readonly pinnedBy: Settings["pinnedBy"];
  readonly machine: string;
  /** For machine code that nothing pins: the presets that fit it, the assumed one first. */
  readonly machineGuesses: readonly string[];
  readonly configUri: string | undefined;
  readonly comments: OwnComments;
}

/** Server to client, with `{ uri }`, for a file that the server cannot reach. The answer is its bytes, or null. */
export const READ_FILE = "pl0/readFile";

/** Server to client. The answer is the URIs of the programs in the workspace. */
export const LIST_FILES = "pl0/listFiles";

/** Client to server, with `{ uri }`. */
export const COMPILATION = "pl0/compilation";

export interface CompilationRow {
  readonly cells: readonly string[];
  readonly range: Range;
  readonly depth?: number;
}

export interface CompilationTable {
  readonly id: "tokens" | "tree" | "symbols" | "code";
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly CompilationRow[];
  /** Why rows are missing, if any are. */
  readonly note?: string | undefined;
}

/** Client to server, with a `PointerParams`. The answer is the `Range` that a debug hover evaluates, or null. */
export const EXPRESSION_AT = "pl0/expressionAt";

export interface PointerParams {
  readonly uri: string;
  readonly position: Position;
  readonly selection?: Range | undefined;
}

/** What a client may pass as `initializationOptions`. */
export interface ClientFeatures {
  /** It answers the requests above, wants `pl0/status`, and has the commands `pl0.run` and `pl0.debug`. */
  readonly isPl0Extension?: boolean;
}

/** A server command, with the arguments `[uri, dialect name]`. */
export const CONVERT_COMMAND = "pl0.server.convert";

/** A server command with one argument, a workspace edit. It carries a fix to a client that takes only commands. */
export const APPLY_COMMAND = "pl0.server.apply";

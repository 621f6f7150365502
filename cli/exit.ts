import { printable } from "../text/words";
import { isLink, shownPath } from "./paths";

export enum ExitStatus {
  Success = 0,
  /** Errors in the program, or a failed check. */
  Errors = 1,
  /** A wrong call, an unreadable file, or a verification that could not be finished. */
  BadCall = 2,
  Fault = 3,
}

/** Ends the command with a message for the user. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly status = ExitStatus.BadCall,
  ) {
    super(message.split("\n").map(printable).join("\n"));
  }
}

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  ELOOP: "its links go round in a circle",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EBUSY: "another program has it open",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

export function fileFailure(action: "read" | "write", path: string, error: unknown): Failure {
  const code = errorCode(error) ?? "";
  const reason = code === "ENOENT" && isLink(path) ? "it is a link that leads nowhere" : REASONS[code];
  return new Failure(`cannot ${action} ${shownPath(path)}: ${reason ?? (error as Error).message}`);
}

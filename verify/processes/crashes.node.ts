// Tells a crash from an exit status, and names it.
import { constants } from "node:os";

const SIGNALS = {
  SIGSEGV: "SIGSEGV, a segmentation fault",
  SIGBUS: "SIGBUS, a bad address",
  SIGFPE: "SIGFPE, as from a division by zero",
  SIGABRT: "SIGABRT, an abort",
  SIGILL: "SIGILL, an illegal instruction",
  SIGTRAP: "SIGTRAP, a trap",
  SIGKILL: "SIGKILL, as when memory runs out",
  SIGSYS: "SIGSYS, a bad system call",
  SIGTERM: "SIGTERM",
};

const EXCEPTIONS = new Map([
  [0xc0000005, "an access violation"],
  [0xc000001d, "an illegal instruction"],
  [0xc0000094, "a division by zero"],
  [0xc0000095, "an overflow in a division"],
  [0xc00000fd, "a stack overflow"],
  [0xc0000135, "a DLL that it needs was not found"],
  [0xc0000139, "a DLL that it needs is of another version"],
  [0xc0000374, "a damaged heap"],
  [0xc0000409, "an abort, or a write past the end of a buffer"],
  [0x80000003, "a trap"],
  [0xe0434352, "a .NET exception that nothing caught"],
  [0xe06d7363, "a C++ exception that nothing caught"],
]);

/** A shell gives 128 more than the number of the signal that ended a command. Windows gives the exception's code. */
export function crashOf(status: number, isWindows: boolean): string | undefined {
  if (!isWindows)
    return Object.entries(SIGNALS).find(([name]) => constants.signals[name as NodeJS.Signals] === status - 128)?.[1];
  const code = status >>> 0;
  const [number, meaning] = [`0x${code.toString(16).toUpperCase()}`, EXCEPTIONS.get(code)];
  if (meaning) return `${number}, ${meaning}`;
  return code >>> 28 === 0xc ? number : undefined;
}

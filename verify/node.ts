// Verifying with real processes.
import { availableParallelism } from "node:os";
import { type Commands, Shell } from "./processes/shell.node";
import { type Request, type Verification, verify } from "./verify";

/** Aborting ends the user's programs and removes their folders at once. */
export async function verifyCommands(
  commands: Commands,
  request: Omit<Request, "width">,
  signal: AbortSignal,
): Promise<Verification> {
  const shell = new Shell(commands);
  signal.addEventListener("abort", () => shell.close());
  try {
    const [compiler, vm] = [shell.toolFor("compiler"), shell.toolFor("vm")];
    return await verify({ ...request, compiler, vm, width: availableParallelism() });
  } finally {
    shell.close();
  }
}

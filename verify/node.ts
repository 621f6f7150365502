// Verifying with real processes.
import { availableParallelism } from "node:os";
import { type Report, type VerifyOptions, verify } from ".";
import type { Sandbox } from "./processes/sandbox.node";
import { type Commands, Shell } from "./processes/shell.node";
import { STAGES } from "./tools/tool";

/** Each needs a copy of the folder, and beyond this many, drafting the programs cannot keep up. */
const MAX_WORKERS = 8;

export interface Conditions {
  /** How many runs may be under way at once. The default is one more than the cores, since each spends part of its time in this process. */
  readonly width?: number;
  readonly buildSeconds?: number;
  readonly sandbox?: Sandbox | undefined;
}

/** Aborting ends the user's programs and removes their folders at once. */
export async function verifyCommands(
  commands: Commands,
  options: VerifyOptions,
  signal: AbortSignal,
  conditions: Conditions = {},
): Promise<Report> {
  const { width = Math.min(MAX_WORKERS, availableParallelism() + 1), buildSeconds, sandbox } = conditions;
  const shell = new Shell(commands, width, sandbox);
  const close = () => shell.close();
  signal.addEventListener("abort", close);
  try {
    if (commands.build?.trim()) {
      options.progress?.("building");
      await shell.build(commands.build, buildSeconds);
    }
    const tools = Object.fromEntries(STAGES.map((stage) => [stage, shell.toolFor(stage)]));
    const { code, source, answers } = commands;
    return await verify({ ...tools, code, source, answers, width }, options);
  } finally {
    signal.removeEventListener("abort", close);
    close();
  }
}

// Waits for a command, and stops it at its limits. Where the system tells what a process is doing, the time that it waits for
// a processor does not count, so that a busy computer makes no hang.
import type { ToolRun } from "../tools/tool";
import type { Copy, WrittenFile } from "./copy.node";
import type { Usage } from "./descendants.node";
import { IS_WINDOWS, type Launch, type Launcher } from "./launchers.node";
import { sizeOf } from "./streams.node";

const POLL_MILLISECONDS = 25;
/** Measuring the files takes longer than measuring the streams. */
const POLLS_BETWEEN_DISK_CHECKS = 10;
const MAX_DISK_BYTES = 256 * 2 ** 20;
/** Of a longer gap between two polls, the rest is taken for a stall of the whole computer. */
const MAX_GAP_SECONDS = 0.1;
/** This much of the waiting counts all the same, so that every run ends. */
const LEAST_SHARE = 1 / 50;

export interface Limits {
  /** Of each output stream. */
  readonly maxBytes: number;
  maxSeconds(): number;
}

export interface Watched extends Pick<ToolRun, "status" | "seconds"> {
  readonly stoppedFor: "hang" | "flood" | "memory" | undefined;
}

export async function watch(launcher: Launcher, launch: Launch, copy: Copy, limits: Limits): Promise<Watched> {
  const clock = new Clock();
  const printsTooMuch = () => launch.streams.slice(1).some((path) => sizeOf(path) > limits.maxBytes);
  let stoppedFor: Watched["stoppedFor"];
  let polls = 0;
  const timer = setInterval(() => {
    const usage = launcher.usage?.();
    if (usage) clock.record(usage);
    if (printsTooMuch() || (++polls % POLLS_BETWEEN_DISK_CHECKS === 0 && fillsDisk(copy))) stoppedFor ??= "flood";
    else if (clock.seconds > limits.maxSeconds()) stoppedFor ??= "hang";
    else if (usage && usage.bytes > (launcher.maxMemory ?? Infinity)) stoppedFor ??= "memory";
    if (stoppedFor) launcher.stop();
  }, POLL_MILLISECONDS);
  const status = await launcher.run(launch).finally(() => clearInterval(timer));
  return { status, seconds: clock.seconds, stoppedFor: stoppedFor ?? (printsTooMuch() ? "flood" : undefined) };
}

/** The time that a run has spent working or sleeping. */
class Clock {
  private readonly began = now();
  private last: { readonly at: number; readonly cpuSeconds: number } | undefined;
  private spent = 0;

  get seconds(): number {
    const elapsed = now() - this.began;
    return this.last ? Math.min(elapsed, Math.max(this.spent, LEAST_SHARE * elapsed)) : elapsed;
  }

  record({ cpuSeconds, isBusy }: Usage): void {
    const [at, last] = [now(), this.last ?? { at: this.began, cpuSeconds }];
    const worked = Math.max(0, cpuSeconds - last.cpuSeconds);
    this.spent += isBusy ? worked : Math.max(worked, Math.min(MAX_GAP_SECONDS, at - last.at));
    this.last = { at, cpuSeconds };
  }
}

const now = (): number => performance.now() / 1000;

/** Space that is only reserved, as some runtimes do, does not count. */
function fillsDisk(copy: Copy): boolean {
  try {
    const bytesOf = ({ status }: WrittenFile) => (IS_WINDOWS ? status.size : 512 * status.blocks);
    return copy.written().reduce((sum, file) => sum + bytesOf(file), 0) > MAX_DISK_BYTES;
  } catch {
    // The command has removed a file just now.
    return false;
  }
}

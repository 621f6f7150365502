// Starts command lines, and ends all that they started.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import { quote } from "shell-quote";
import { inPlaceOfShell, namesUnknownProgram } from "./command-line";
import { Descendants, HAS_PROC, kill, MARK_VARIABLE, type Usage } from "./descendants.node";
import { readUpTo } from "./streams.node";

export const IS_WINDOWS = process.platform === "win32";

export interface Launch {
  readonly line: string;
  /** The top of the copy that it runs in. */
  readonly root: string;
  /** As the command sees it. */
  readonly folder: string;
  readonly variables: Readonly<Record<string, string>>;
  /** The files that are its standard streams. Those that it writes are empty, or do not exist. */
  readonly streams: readonly [input: string, output: string, errors: string];
}

export interface Launcher {
  /** Gives the exit status. One command runs at a time. */
  run(launch: Launch): Promise<number>;
  /** Ends what is running. The launcher can be used again. */
  stop(): void;
  /** Whether what was stopped may still finish a write after its run has ended. The next run then needs new streams. */
  readonly mayWriteLate?: boolean;
  /** What the running command uses, where the system tells. */
  usage?(): Usage | undefined;
  /** In bytes, for all of a command's processes together. */
  readonly maxMemory?: number;
  /** A path in the copy at `root`, as commands see it. Unset if they see it as we do. */
  seen?(path: string, root: string): string;
}

/** No two launchers may have the same mark, and none that starts with another's. */
export const newLauncher = (mark: string): Launcher => (IS_WINDOWS ? new WindowsLauncher() : new PosixLauncher(mark));

/**
 * If this process is killed, the watchdog ends what has a mark that starts with `mark`, and removes the folder. Until then
 * it is only a shell that waits for the end of a pipe. Returns the way to dismiss it.
 */
export function startWatchdog(mark: string, folder: string): () => void {
  if (IS_WINDOWS) return () => {};
  const words = [process.execPath, join(__dirname, "watchdog.js"), mark, folder];
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };
  const watchdog = spawn("/bin/sh", ["-c", 'read line; exec "$0" "$@"', ...words], {
    env,
    cwd: "/",
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  watchdog.on("error", () => {});
  return () => watchdog.kill("SIGKILL");
}

/** In VS Code we run on Electron as Node. A command that starts Electron itself must not be told to do the same. */
const environmentWith = (variables: Launch["variables"]): NodeJS.ProcessEnv => ({
  ...process.env,
  ELECTRON_RUN_AS_NODE: undefined,
  ...variables,
});

const KILLED = 128 + 9;
/** Looking for processes that have left the group takes longer than a quick run, so it is not done more often than this. */
const SEARCH_MILLISECONDS = 200;

/**
 * Node takes longer to fork than a student's compiler takes to run, so one small shell stays and forks for it. That
 * shell leads a session. After each run it signals its group, with a signal that only it expects.
 */
export class PosixLauncher implements Launcher {
  readonly mayWriteLate: boolean = true;
  /** What the shell does at the start of each run, and after it. */
  protected readonly setUp: string = ":";
  protected readonly cleanUp: string = "kill -s VTALRM 0";
  protected shell: ChildProcess | undefined;
  private readonly descendants: Descendants;
  private nextSearch = 0;
  private finish: (status: number) => void = () => {};

  constructor(protected readonly mark: string) {
    this.descendants = new Descendants(mark);
  }

  async run(launch: Launch): Promise<number> {
    const { line, folder, variables } = launch;
    this.shell ??= this.start(launch);
    const exports = Object.entries(variables).map(([name, value]) => `${name}=${quote([value])}`);
    const [input, output, errors] = this.streamsOf(launch).map((path) => quote([path]));
    const command = `${this.setUp} && cd ${quote([folder])} && export ${exports.join(" ")} && eval ${quote([inPlaceOfShell(line)])}`;
    this.shell.stdin?.write(`(${command}) <${input} >>${output} 2>>${errors}; s=$?; ${this.cleanUp}; echo $s\n`);
    const status = await new Promise<number>((resolve) => {
      this.finish = resolve;
    });
    this.endOthers();
    return status;
  }

  stop(): void {
    const pid = this.shell?.pid;
    this.shell = undefined;
    if (pid !== undefined) {
      this.descendants.end();
      kill(-pid);
    }
    this.finish(KILLED);
  }

  usage(): Usage | undefined {
    return HAS_PROC ? this.descendants.usage() : undefined;
  }

  /** As the shell sees them. */
  protected streamsOf({ streams }: Launch): Launch["streams"] {
    return streams;
  }

  /** Ends those that `cleanUp` cannot reach. */
  protected endOthers(): void {
    if (!HAS_PROC || performance.now() < this.nextSearch) return;
    this.descendants.end(this.shell?.pid);
    this.nextSearch = performance.now() + SEARCH_MILLISECONDS;
  }

  /** The shell has ended, or has not started. */
  protected lose(_cause: unknown): void {
    this.stop();
  }

  protected spawnShell(_: Launch): ChildProcess {
    const env = environmentWith({ [MARK_VARIABLE]: this.mark });
    return spawn("/bin/sh", { env, cwd: "/", detached: true, stdio: ["pipe", "pipe", "ignore"] });
  }

  private start(launch: Launch): ChildProcess {
    const shell = this.spawnShell(launch);
    const lost = (cause?: unknown) => this.shell === shell && this.lose(cause);
    shell.on("exit", lost).on("error", lost).stdin?.on("error", lost);
    shell.stdout?.on("data", (status) => this.shell === shell && this.finish(Number(`${status}`)));
    shell.stdin?.write(`exec 2>/dev/null; ulimit -c 0; trap : VTALRM\n`);
    return shell;
  }
}

/** The status that `cmd.exe` gives a batch file for a program that it cannot find. To its own caller it gives only 1. */
const UNKNOWN_PROGRAM = 9009;
const MAX_MESSAGE_BYTES = 4096;

class WindowsLauncher implements Launcher {
  private child: ChildProcess | undefined;

  async run({ line, folder, variables, streams }: Launch): Promise<number> {
    const stdio = streams.map((path, index) => openSync(path, index === 0 ? "r" : "w"));
    try {
      const env = environmentWith(variables);
      this.child = spawn(line, { cwd: folder, env, shell: true, stdio, windowsHide: true });
    } finally {
      // While a file is open, its folder cannot be removed.
      for (const descriptor of stdio) closeSync(descriptor);
    }
    const [status] = (await once(this.child, "exit")) as [number | null];
    this.child = undefined;
    if (status === 1 && namesUnknownProgram(line, readUpTo(streams[2], MAX_MESSAGE_BYTES))) return UNKNOWN_PROGRAM;
    // Node gives it without a sign, so that `return -1` would be 4294967295.
    return (status ?? 1) | 0;
  }

  stop(): void {
    const { child } = this;
    if (child?.pid === undefined) return;
    // By its name alone, it would be looked for in the user's folder first.
    const taskkill = join(process.env.SystemRoot ?? "C:\\Windows", "System32", "taskkill.exe");
    // Some schools forbid it. The shell must end all the same, or the run never would.
    if (spawnSync(taskkill, ["/pid", `${child.pid}`, "/T", "/F"], { windowsHide: true }).status !== 0) child.kill();
  }
}

// Starts command lines, and ends all that they started.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import { quote } from "shell-quote";
import { Descendants, HAS_PROC, kill, MARK_VARIABLE } from "./descendants.node";

export const IS_WINDOWS = process.platform === "win32";

export interface Launch {
  readonly line: string;
  readonly folder: string;
  readonly variables: Readonly<Record<string, string>>;
  /** The files that are its standard streams. */
  readonly streams: readonly [input: string, output: string, errors: string];
}

export interface Launcher {
  /** Gives the exit status. One command runs at a time. */
  run(launch: Launch): Promise<number>;
  /** Ends what is running. The launcher can be used again. */
  stop(): void;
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

const KILLED = 128 + 9;
/** Looking for processes that have left the group takes longer than a quick run, so it is not done more often than this. */
const SEARCH_MILLISECONDS = 200;

/**
 * Node takes longer to fork than a student's compiler takes to run, so one small shell stays and forks for it. That
 * shell leads a session. After each run it signals its group, with a signal that only it expects.
 */
class PosixLauncher implements Launcher {
  private readonly descendants: Descendants;
  private nextSearch = 0;
  private shell: ChildProcess | undefined;
  private finish: (status: number) => void = () => {};

  constructor(private readonly mark: string) {
    this.descendants = new Descendants(mark);
  }

  async run({ line, folder, variables, streams }: Launch): Promise<number> {
    this.shell ??= this.start();
    const exports = Object.entries(variables).map(([name, value]) => `${name}=${quote([value])}`);
    const [input, output, errors] = streams.map((path) => quote([path]));
    const command = `cd ${quote([folder])} && export ${exports.join(" ")} && eval ${quote([line])}`;
    this.shell.stdin?.write(`(${command}) <${input} >${output} 2>${errors}; s=$?; kill -s VTALRM 0; echo $s\n`);
    const status = await new Promise<number>((resolve) => {
      this.finish = resolve;
    });
    if (HAS_PROC && performance.now() > this.nextSearch) {
      this.descendants.end(this.shell?.pid);
      this.nextSearch = performance.now() + SEARCH_MILLISECONDS;
    }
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

  private start(): ChildProcess {
    const env = { ...process.env, [MARK_VARIABLE]: this.mark };
    const shell = spawn("/bin/sh", { env, cwd: "/", detached: true, stdio: ["pipe", "pipe", "ignore"] });
    const lost = () => this.shell === shell && this.stop();
    shell.on("exit", lost).on("error", lost).stdin.on("error", lost);
    shell.stdout.on("data", (status) => this.shell === shell && this.finish(Number(`${status}`)));
    shell.stdin.write("trap : VTALRM; ulimit -c 0\n");
    return shell;
  }
}

class WindowsLauncher implements Launcher {
  private child: ChildProcess | undefined;

  async run({ line, folder, variables, streams }: Launch): Promise<number> {
    const stdio = streams.map((path, index) => openSync(path, index === 0 ? "r" : "w"));
    const child = spawn(line, {
      cwd: folder,
      env: { ...process.env, ...variables },
      shell: true,
      stdio,
      windowsHide: true,
    });
    this.child = child;
    try {
      return await new Promise((resolve, reject) =>
        child.on("exit", (status) => resolve(status ?? 1)).on("error", reject),
      );
    } finally {
      this.child = undefined;
      for (const descriptor of stdio) closeSync(descriptor);
    }
  }

  stop(): void {
    const pid = this.child?.pid;
    if (pid !== undefined) spawnSync("taskkill", ["/pid", `${pid}`, "/T", "/F"], { windowsHide: true });
  }
}

// Starts command lines, and ends all that they started.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";

/** A run's standard streams are files beside its folder. */
export const streamOf = (folder: string, stream: "in" | "out" | "err"): string => `${folder}.${stream}`;

export interface Launcher {
  /** Gives the exit status. One command runs at a time. */
  run(line: string, folder: string, variables: Readonly<Record<string, string>>): Promise<number>;
  /** Ends what is running. The launcher can be used again. */
  stop(): void;
}

export const newLauncher = (): Launcher => (process.platform === "win32" ? new WindowsLauncher() : new PosixLauncher());

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
const KILLED = 128 + 9;
/** In blocks of 512 or 1024 bytes. */
const MAX_FILE_BLOCKS = 131_072;

/**
 * Node takes longer to fork than a student's compiler takes to run, so one small shell stays and forks for it. That
 * shell leads a process group. After each run it signals the group, with a signal that only it expects.
 */
class PosixLauncher implements Launcher {
  private shell: ChildProcess | undefined;
  private finish: (status: number) => void = () => {};

  run(line: string, folder: string, variables: Readonly<Record<string, string>>): Promise<number> {
    this.shell ??= this.start();
    const exports = Object.entries(variables).map(([name, value]) => `${name}=${quoted(value)}`);
    const [input, output, errors] = (["in", "out", "err"] as const).map((name) => quoted(streamOf(folder, name)));
    const command = `cd ${quoted(folder)} && export ${exports.join(" ")} && eval ${quoted(line)}`;
    this.shell.stdin?.write(`(${command}) <${input} >${output} 2>${errors}; s=$?; kill -s VTALRM 0; echo $s\n`);
    return new Promise((resolve) => {
      this.finish = resolve;
    });
  }

  stop(): void {
    const pid = this.shell?.pid;
    this.shell = undefined;
    try {
      if (pid !== undefined) process.kill(-pid, "SIGKILL");
    } catch {
      // All of them have ended.
    }
    this.finish(KILLED);
  }

  private start(): ChildProcess {
    const shell = spawn("/bin/sh", { detached: true, stdio: ["pipe", "pipe", "ignore"] });
    const lost = () => this.shell === shell && this.stop();
    shell.on("exit", lost).on("error", lost).stdin.on("error", lost);
    shell.stdout.on("data", (status) => this.shell === shell && this.finish(Number(`${status}`)));
    shell.stdin.write(`trap : VTALRM; ulimit -c 0; ulimit -f ${MAX_FILE_BLOCKS}\n`);
    return shell;
  }
}

class WindowsLauncher implements Launcher {
  private child: ChildProcess | undefined;

  async run(line: string, folder: string, variables: Readonly<Record<string, string>>): Promise<number> {
    const stdio = (["in", "out", "err"] as const).map((name) =>
      openSync(streamOf(folder, name), name === "in" ? "r" : "w"),
    );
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

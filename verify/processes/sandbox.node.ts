// Runs other people's commands under bubblewrap, on Linux. They see the system's programs and their own copy, and no network.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import {
  closeSync,
  lstatSync,
  openSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join, relative } from "node:path";
import { kill, MARK_VARIABLE } from "./descendants.node";
import { isInside } from "./folder-listing.node";
import { type Launch, PosixLauncher } from "./launchers.node";
import { readUpTo } from "./streams.node";

export interface Sandbox {
  /** Paths that must not be seen, even if they lie among the system's programs. */
  readonly hidden: readonly string[];
}

const MAX_MEMORY = 2 ** 30;
/** Threads count too. */
const MAX_PROCESSES = 256;

const MAX_MESSAGE_BYTES = 500;

const SYSTEM = ["/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/etc", "/opt", "/nix/store"];
/** The copy is here in every run, so that the length of a path makes no difference between two of them. */
const ROOT = "/tmp";
const STREAMS = ["/run/in", "/run/out", "/run/err"] as const;
const SHELL = "/run/sh";
const KEPT_VARIABLES = /^(?:PATH|LANG|LC_ALL|JAVA_HOME)$/;

/**
 * Setting up a sandbox takes longer than a run, so it stays with its shell for as long as the copy does. That shell is the first
 * process there, which no other can end. It is started from a file that cannot be read, so no other can trace it either. It
 * answers only when all others have ended, so nothing can swap a file for a link while we read the copy.
 */
export class SandboxLauncher extends PosixLauncher {
  readonly maxMemory = MAX_MEMORY;
  override readonly mayWriteLate = false;
  protected override readonly setUp = `{ ulimit -u ${MAX_PROCESSES} 2>/dev/null || ulimit -p ${MAX_PROCESSES}; }`;
  /** An empty subshell makes the shell collect those that have ended. */
  protected override readonly cleanUp = "while kill -s KILL -- -1; do (:); done";
  private root: string | undefined;
  private isStopped = false;
  private failure: string | undefined;

  constructor(
    mark: string,
    private readonly sandbox: Sandbox,
  ) {
    super(mark);
  }

  seen(path: string, root: string): string {
    return join(ROOT, relative(root, path));
  }

  /** A sandbox that fails must not pass for a tool that crashes. */
  override async run(launch: Launch): Promise<number> {
    if (launch.root !== this.root) super.stop();
    [this.root, this.isStopped, this.failure] = [launch.root, false, undefined];
    const status = await super.run(launch);
    if (this.shell || this.isStopped) return status;
    throw new Error(
      this.failure ?? (readUpTo(launch.streams[2], MAX_MESSAGE_BYTES).trim() || "the sandbox has ended."),
    );
  }

  /** Bubblewrap ends after all that is inside it, and the run ends with that. */
  override stop(): void {
    const inner = this.shell && firstChildOf(this.shell);
    this.isStopped = true;
    this.shell?.stdout?.removeAllListeners("data");
    if (inner) kill(inner);
    else super.stop();
  }

  protected override lose(cause: unknown): void {
    if ((cause as NodeJS.ErrnoException | null)?.code === "ENOENT") this.failure = "bubblewrap is not installed.";
    super.stop();
  }

  protected override streamsOf(): Launch["streams"] {
    return STREAMS;
  }

  protected override endOthers(): void {}

  protected override spawnShell(launch: Launch): ChildProcess {
    const [command = "", ...words] = [...steadyAddresses(), "bwrap", ...optionsFor(launch, this.sandbox), SHELL];
    const kept = Object.entries(process.env).filter(([name]) => KEPT_VARIABLES.test(name));
    const env = { ...Object.fromEntries(kept), HOME: ROOT, [MARK_VARIABLE]: this.mark };
    const [shell, errors] = [openSync("/bin/sh", "r"), openSync(launch.streams[2], "a")];
    try {
      return spawn(command, words, { env, cwd: "/", detached: true, stdio: ["pipe", "pipe", errors, shell] });
    } finally {
      for (const descriptor of [shell, errors]) closeSync(descriptor);
    }
  }
}

function optionsFor({ root, streams }: Launch, { hidden }: Sandbox): string[] {
  for (const path of streams) writeFileSync(path, "", { flag: "a" });
  const system = SYSTEM.flatMap((path) =>
    lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
      ? ["--symlink", readlinkSync(path), path]
      : ["--ro-bind-try", path, path],
  );
  // biome-ignore format: an option a line, or a few that belong together
  return [
    "--unshare-all", "--unshare-user", "--die-with-parent", "--new-session", "--as-pid-1", "--cap-drop", "ALL",
    ...(forbidsNesting() ? ["--disable-userns"] : []),
    ...system, ...covers(hidden), "--proc", "/proc", "--dev", "/dev",
    "--bind", root, ROOT,
    ...streams.flatMap((path, at) => [at === 0 ? "--ro-bind" : "--bind", path, STREAMS[at] as string]),
    "--perms", "0111", "--ro-bind-data", "3", SHELL,
    "--remount-ro", "/dev", "--remount-ro", "/",
  ];
}

/** Options that put something empty over each hidden path that would be seen. */
function covers(hidden: readonly string[]): string[] {
  const seen = [...new Set(hidden.flatMap(realPathOf))].filter((path) => SYSTEM.some((top) => isInside(top, path)));
  return seen
    .filter((path) => !seen.some((other) => other !== path && isInside(other, path)))
    .flatMap((path) =>
      statSync(path).isDirectory() ? ["--tmpfs", path, "--remount-ro", path] : ["--ro-bind", "/dev/null", path],
    );
}

/** What this process cannot reach, no command can. */
function realPathOf(path: string): string[] {
  try {
    return [realpathSync(path)];
  } catch {
    return [];
  }
}

function firstChildOf({ pid }: ChildProcess): number | undefined {
  try {
    return Number.parseInt(readFileSync(`/proc/${pid}/task/${pid}/children`, "latin1"), 10) || undefined;
  } catch {
    return undefined;
  }
}

function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}

/** Bubblewrap has this option from version 0.8. */
const forbidsNesting = once(() => `${spawnSync("bwrap", ["--help"]).stdout}`.includes("--disable-userns"));

/** With the same addresses, a tool that reads memory which it has not set does the same each time. Some containers forbid it. */
const steadyAddresses = once(() =>
  spawnSync("setarch", ["-R", "bwrap", "--version"]).status === 0 ? ["setarch", "-R"] : [],
);

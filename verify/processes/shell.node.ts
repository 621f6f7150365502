// Runs a student's command line. It may crash, hang, print without end or start others, and must leave nothing behind.
import {
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { rm } from "node:fs/promises";
import { constants, tmpdir } from "node:os";
import { dirname, isAbsolute, join, normalize } from "node:path";
import { decode } from "../../text/encoding";
import { CannotStart, type Job, lastWords, type Outcome, type Stage, type Tool } from "../tool";
import { expand } from "./command-line";
import { type Launcher, newLauncher, streamOf } from "./launchers.node";
import { type Mirror, mirrorOf } from "./mirror.node";

const DEFAULT_CODE_FILE = "elf.txt";
const SOURCE_FILE = "input.txt";
const IS_WINDOWS = process.platform === "win32";
const POLL_MILLISECONDS = 25;
const REMOVAL = { recursive: true, force: true, maxRetries: 3 };

export interface Commands {
  readonly compiler?: string | undefined;
  readonly vm?: string | undefined;
  /** Where the compiler leaves its code, or `-` for its standard output. */
  readonly code?: string | undefined;
  /** Where the commands work when the user types them. */
  readonly folder: string;
}

export class Shell {
  private readonly root: string;
  private readonly codeFile: string;
  private readonly mirror: Mirror;
  private readonly launchers: Launcher[] = [];
  private readonly idle: Launcher[] = [];
  private readonly started = new Set<Stage>();
  private serial = 0;
  private isClosed = false;

  constructor(private readonly commands: Commands) {
    const { code, folder, compiler, vm } = commands;
    this.codeFile = normalize(!code || code === "-" ? DEFAULT_CODE_FILE : code);
    if (isAbsolute(this.codeFile) || /^\.\.?(?:$|[/\\])/.test(this.codeFile))
      throw new CannotStart(
        `each run has a folder of its own, so the code file needs a name inside it, not '${code}'.`,
      );
    this.mirror = mirrorOf(folder, [SOURCE_FILE, this.codeFile], `${compiler} ${vm} ${code}`);
    this.root = mkdtempSync(join(tmpdir(), "pl0-"));
  }

  toolFor(stage: Stage): Tool | undefined {
    const command = this.commands[stage]?.trim();
    return command ? (job) => this.run(stage, command, job) : undefined;
  }

  /** Ends all that is running, and removes the folders. */
  close(): void {
    this.isClosed = true;
    for (const launcher of this.launchers) launcher.stop();
    try {
      rmSync(this.root, REMOVAL);
    } catch {
      // A virus scanner may hold a file. It is in the temporary folder, and no reason to lose the results.
    }
  }

  private async run(stage: Stage, command: string, job: Job): Promise<Outcome> {
    if (this.isClosed) throw new Error("Verifying was stopped.");
    const [place, home] = [join(this.root, `${++this.serial}`), this.commands.folder];
    const folder = join(place, "run");
    const [source, code] = [join(folder, SOURCE_FILE), join(folder, this.codeFile)];
    mkdirSync(folder, { recursive: true });
    this.mirror(folder);
    mkdirSync(dirname(code), { recursive: true });
    writeFileSync(stage === "compiler" ? source : code, job.text);
    writeFileSync(streamOf(folder, "in"), stage === "compiler" && !command.includes("{source}") ? job.text : job.input);

    const line = expand(command, IS_WINDOWS, (path) => existsSync(join(home, path)));
    const outcome = await this.watch(line, folder, { PL0_SOURCE: source, PL0_CODE: code, PL0_HOME: home }, job);
    const left =
      stage === "vm" ? undefined : this.commands.code === "-" ? outcome.stdout : readUpTo(code, job.maxBytes);
    rm(place, REMOVAL).catch(() => {});
    if (!this.started.has(stage)) checkStarted(command, outcome);
    this.started.add(stage);
    return { ...outcome, code: left };
  }

  private async watch(line: string, folder: string, variables: Record<string, string>, job: Job): Promise<Outcome> {
    const launcher = this.idle.pop() ?? newLauncher();
    if (!this.launchers.includes(launcher)) this.launchers.push(launcher);
    const streams = [streamOf(folder, "out"), streamOf(folder, "err")];
    const began = performance.now();
    const seconds = () => (performance.now() - began) / 1000;
    const floods = () => streams.some((path) => sizeOf(path) > job.maxBytes);
    let isLate = false;
    const timer = setInterval(() => {
      isLate = seconds() > job.maxSeconds();
      if (isLate || floods()) launcher.stop();
    }, POLL_MILLISECONDS);
    const status = await launcher.run(line, folder, variables).finally(() => clearInterval(timer));
    this.idle.push(launcher);

    const signal = signalOf(status);
    const ending = floods() || signal === "SIGXFSZ" ? "flood" : isLate ? "hang" : signal ? "crash" : "exit";
    const [stdout = "", stderr = ""] = streams.map((path) =>
      readUpTo(path, job.maxBytes)?.replaceAll(join(folder, "/"), ""),
    );
    return { ending, status, signal, stdout, stderr: stderr.replace(SHELL_OBITUARY, ""), seconds: seconds() };
  }
}

/** What the shell, and not the program, says of a crash. */
const SHELL_OBITUARY = /^(?:Aborted|Segmentation fault|Floating point exception|Bus error|Killed)\b.*$/gm;
const SHELL_PREFIX = /^\/bin\/sh: (?:(?:line )?\d+: |eval: )*/gm;

function checkStarted(command: string, outcome: Outcome): void {
  const { status, stderr } = outcome;
  const isLost = IS_WINDOWS
    ? status === 9009 || /is not recognized as|cannot find the path/.test(stderr)
    : status === 126 || status === 127 || (status === 2 && /^\/bin\/sh: .*syntax error/i.test(stderr));
  const said = lastWords({ ...outcome, stderr: stderr.replace(SHELL_PREFIX, "") });
  if (isLost) throw new CannotStart(`cannot start '${command}': ${said.join(" ") || `status ${status}`}`);
}

const SIGNALS = {
  SIGSEGV: "SIGSEGV, a segmentation fault",
  SIGBUS: "SIGBUS, a bad address",
  SIGFPE: "SIGFPE, as from a division by zero",
  SIGABRT: "SIGABRT, an abort",
  SIGILL: "SIGILL, an illegal instruction",
  SIGTRAP: "SIGTRAP, a trap",
  SIGKILL: "SIGKILL, as when memory runs out",
  SIGXFSZ: "SIGXFSZ",
};

/** A shell gives 128 more than the number of the signal that ended a command. Windows gives the exception's code. */
function signalOf(status: number): string | undefined {
  if (IS_WINDOWS) return status >= 0xc0000000 && status < 0xd0000000 ? `0x${status.toString(16)}` : undefined;
  return Object.entries(SIGNALS).find(([name]) => constants.signals[name as NodeJS.Signals] === status - 128)?.[1];
}

function sizeOf(path: string): number {
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    return status?.isFile() ? status.size : -1;
  } catch {
    return -1;
  }
}

function readUpTo(path: string, maxBytes: number): string | undefined {
  const size = Math.min(maxBytes, sizeOf(path));
  if (size <= 0) return size === 0 ? "" : undefined;
  const bytes = Buffer.alloc(size);
  const descriptor = openSync(path, "r");
  try {
    return decode(bytes.subarray(0, readSync(descriptor, bytes))).text;
  } finally {
    closeSync(descriptor);
  }
}

// The user's commands as tools. A few workers run them, each in its own copy of the folder.
import { randomUUID } from "node:crypto";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { isAbsolute, join, normalize } from "node:path";
import { CannotStart, codeFileOf, type StageName, type Tool, type ToolInput, type ToolRun } from "../tools/tool";
import { upwardPathsIn } from "./command-line";
import { listFolder } from "./folder-listing.node";
import { newLauncher, startWatchdog } from "./launchers.node";
import { Worker } from "./worker.node";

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
  private readonly workers: readonly Worker[];
  private readonly idle: Worker[];
  private readonly waiting: ((worker: Worker) => void)[] = [];
  private readonly dismissWatchdog: () => void;
  private isClosed = false;

  /** `width` is how many runs may be under way at once. */
  constructor(
    private readonly commands: Commands,
    width: number,
  ) {
    const { code, folder, compiler = "", vm = "" } = commands;
    this.codeFile = normalize(codeFileOf(code));
    if (isAbsolute(this.codeFile) || /^\.\.?(?:$|[/\\])/.test(this.codeFile))
      throw new CannotStart(
        `each run has a folder of its own, so the code file needs a name inside it, not '${code}'.`,
      );
    const listing = listFolder(folder, [compiler, vm].flatMap(upwardPathsIn), [this.codeFile]);
    const mark = randomUUID();
    this.root = realpathSync(mkdtempSync(join(tmpdir(), "pl0-")));
    this.dismissWatchdog = startWatchdog(mark, this.root);
    this.workers = Array.from(
      { length: width },
      (_, at) => new Worker(join(this.root, `${at}`), listing, newLauncher(`${mark}:${at}:`)),
    );
    this.idle = [...this.workers];
  }

  toolFor(stage: StageName): Tool | undefined {
    const command = this.commands[stage]?.trim();
    return command ? { command, run: (input) => this.run(command, input) } : undefined;
  }

  /** Ends all that is running, and removes the copies. */
  close(): void {
    this.isClosed = true;
    for (const { launcher } of this.workers) launcher.stop();
    try {
      rmSync(this.root, { recursive: true, force: true, maxRetries: 3 });
    } catch {
      // A virus scanner may hold a file. It is in the temporary folder, and no reason to lose the results.
    }
    this.dismissWatchdog();
  }

  private async run(command: string, input: ToolInput): Promise<ToolRun> {
    const worker = this.idle.pop() ?? (await new Promise<Worker>((resolve) => this.waiting.push(resolve)));
    try {
      if (this.isClosed) throw new Error("Verifying was stopped.");
      return await worker.run(command, this.codeFile, input);
    } finally {
      const next = this.waiting.shift();
      if (next) next(worker);
      else this.idle.push(worker);
    }
  }
}

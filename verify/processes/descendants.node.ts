// Ends all that a command started, on a POSIX system. A process can leave its parent, its group and its session, so each
// is also known by a mark in its environment. The libraries for this follow parents alone, and so miss an orphan.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";

export const MARK_VARIABLE = "PL0_RUN";

interface Process {
  readonly pid: number;
  readonly parent: number;
  /** The leader of its session, or where that cannot be had, of its group. */
  readonly leader: number;
  readonly environment: string;
}

/** Whether listing the processes is quick enough to do after every run. */
export const HAS_PROC = existsSync("/proc/self/stat");

/** A process may start another while it is being ended. */
const MAX_ROUNDS = 20;

export class Descendants {
  /** `mark` is how the mark's value starts. The `older` processes ran before any command, and need not be looked at. */
  constructor(
    private readonly mark: string,
    private older = new Set(pidsInProc()),
  ) {}

  end(except?: number): void {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const pids = this.find().filter((pid) => pid !== except && pid !== process.pid);
      if (pids.length === 0) return;
      pids.forEach(kill);
    }
  }

  private find(): number[] {
    const all = HAS_PROC ? this.newerPids().flatMap(fromProc) : fromPs();
    const isMarked = ({ environment }: Process) => environment.includes(`${MARK_VARIABLE}=${this.mark}`);
    const found = new Set(all.filter(isMarked).map(({ pid }) => pid));
    for (const known of found)
      for (const { pid, parent, leader } of all) if (parent === known || leader === known) found.add(pid);
    return [...found];
  }

  private newerPids(): string[] {
    const pids = pidsInProc();
    const newer = pids.filter((pid) => !this.older.has(pid));
    // The number of one that has ended may be used again.
    this.older = new Set(pids.filter((pid) => this.older.has(pid)));
    return newer;
  }
}

/** A negative id is a whole group. */
export function kill(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has ended by itself.
  }
}

function pidsInProc(): string[] {
  return HAS_PROC ? readdirSync("/proc").filter((name) => /^\d/.test(name)) : [];
}

function fromProc(pid: string): Process[] {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "latin1");
    const [state, parent, , session] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    if (state === "Z") return [];
    const environment = readFileSync(`/proc/${pid}/environ`, "latin1");
    return [{ pid: Number(pid), parent: Number(parent), leader: Number(session), environment }];
  } catch {
    // It has ended, or is another user's.
    return [];
  }
}

function fromPs(): Process[] {
  const { stdout } = spawnSync("ps", ["-axwwE", "-o", "pid=,ppid=,pgid=,command="], {
    encoding: "latin1",
    maxBuffer: 2 ** 28,
  });
  return [...(stdout ?? "").matchAll(/^ *(\d+) +(\d+) +(\d+) (.*)/gm)].map(
    ([, pid, parent, leader, environment = ""]) => ({
      pid: Number(pid),
      parent: Number(parent),
      leader: Number(leader),
      environment,
    }),
  );
}

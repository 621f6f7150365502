// Ends all that a command started, on a POSIX system. A process can leave its parent, its group and its session, so each
// is also known by a mark in its environment. The libraries for this follow parents alone, and so miss an orphan.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { namesIn } from "./streams.node";

export const MARK_VARIABLE = "PL0_RUN";

interface Process {
  readonly pid: number;
  readonly parent: number;
  /** The leader of its session, or where that cannot be had, of its group. */
  readonly leader: number;
  readonly environment: string;
  /** It takes more reading, and few processes are asked. */
  usage?(): Usage;
}

export interface Usage {
  /** With that of the children that have ended. Only its growth means anything. */
  readonly cpuSeconds: number;
  readonly bytes: number;
  /** Whether something runs, or waits for a processor or the disk. */
  readonly isBusy: boolean;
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
      const pids = this.find()
        .map(({ pid }) => pid)
        .filter((pid) => pid !== except && pid !== process.pid);
      if (pids.length === 0) return;
      pids.forEach(kill);
    }
  }

  usage(): Usage {
    const all = this.find().flatMap(({ usage }) => usage?.() ?? []);
    const total = (name: "cpuSeconds" | "bytes") => all.reduce((sum, each) => sum + each[name], 0);
    return { cpuSeconds: total("cpuSeconds"), bytes: total("bytes"), isBusy: all.some(({ isBusy }) => isBusy) };
  }

  private find(): Process[] {
    const all = HAS_PROC ? this.newerPids().flatMap(fromProc) : fromPs();
    const isMarked = ({ environment }: Process) => environment.includes(`${MARK_VARIABLE}=${this.mark}`);
    const found = new Set(all.filter(isMarked).map(({ pid }) => pid));
    for (const known of found)
      for (const { pid, parent, leader } of all) if (parent === known || leader === known) found.add(pid);
    return all.filter(({ pid }) => found.has(pid));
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
  return HAS_PROC ? namesIn("/proc").filter((name) => /^\d/.test(name)) : [];
}

const TICKS_PER_SECOND = 100;

function fromProc(pid: string): Process[] {
  const fields = statOf(pid);
  const [state, parent, , session] = fields;
  const threads = Number(fields[17]);
  if (state === undefined || (state === "Z" && threads < 2)) return [];
  const states = () =>
    threads < 2 ? [state] : namesIn(`/proc/${pid}/task`).map((id) => statOf(`${pid}/task/${id}`)[0]);
  const usage = () => ({
    cpuSeconds: fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks), 0) / TICKS_PER_SECOND,
    bytes: 1024 * Number(/^VmRSS:\s*(\d+)/m.exec(textAt(`${pid}/status`))?.[1] ?? 0),
    isBusy: states().some((each) => each === "R" || each === "D"),
  });
  const environment = textAt(`${pid}/environ`);
  return [{ pid: Number(pid), parent: Number(parent), leader: Number(session), environment, usage }];
}

/** The fields after the program's name. */
function statOf(path: string): string[] {
  const stat = textAt(`${path}/stat`);
  return stat ? stat.slice(stat.lastIndexOf(")") + 2).split(" ") : [];
}

/** Empty if the process has ended, or is another user's. */
function textAt(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, "latin1");
  } catch {
    return "";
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

// A program of its own, which grades one project after another. `pl0 grade` starts one for each core.
import {
  accessSync,
  constants,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { modelFrom } from "../../machine/models";
import type { VerifyOptions } from "../../verify";
import { Course } from "../../verify/course";
import { marksFor } from "../../verify/marks";
import { verifyCommands } from "../../verify/node";
import { linesOfError } from "../../verify/processes/build.node";
import { Shell } from "../../verify/processes/shell.node";
import { stagesIn } from "../../verify/tools/tool";
import { INTERRUPTS } from "../interrupts";
import type { Assignment, Readiness } from "./graders";
import { type Outcome, outcomeOf, ungraded } from "./result";
import type { Files } from "./unpack";

const NOBODY = 65534;
const PROJECT = join("class", "student", "project");

const controller = new AbortController();
let scratch: string | undefined;

process.on("exit", () => {
  controller.abort();
  if (scratch) rmSync(scratch, { recursive: true, force: true });
});
// The command itself hears an interrupt, and then ends us by closing the channel.
for (const signal of INTERRUPTS) process.on(signal, () => {});
process.on("disconnect", () => process.exit());
process.once("message", (assignment: Assignment) => void start(assignment).then(answer));

function answer(message: Readiness | Outcome): void {
  process.send?.(message, () => {});
}

async function start(assignment: Assignment): Promise<Readiness> {
  const { commands, sandbox } = assignment;
  try {
    if (sandbox) leaveRoot();
    const home = realpathSync(mkdtempSync(join(tmpdir(), "pl0-")));
    scratch = home;
    if (sandbox) await trySandbox(assignment, home);
    const options = optionsIn(assignment);
    const course = await Course.of(stagesIn(commands), options);
    process.on(
      "message",
      (files: Files) => void grade(files, join(home, PROJECT), { ...assignment, options }, course).then(answer),
    );
    return {};
  } catch (error) {
    return { problem: (error as Error).message };
  }
}

/** The system does not limit root's processes, and lets it read all that is root's. */
function leaveRoot(): void {
  if (process.getuid?.() !== 0) return;
  process.setgroups?.([]);
  process.setgid?.(NOBODY);
  process.setuid?.(NOBODY);
  try {
    accessSync(tmpdir(), constants.W_OK | constants.X_OK);
  } catch {
    process.env.TMPDIR = "/tmp";
  }
}

async function trySandbox({ sandbox }: Assignment, folder: string): Promise<void> {
  const shell = new Shell({ folder }, 1, sandbox);
  try {
    if (process.platform !== "linux") throw new Error("it needs Linux.");
    await shell.build("true");
  } catch (error) {
    const why = (error as Error).message;
    throw new Error(
      `cannot confine the students' programs: ${why}\nOn Linux or in WSL 2, install the package bubblewrap. Or give --no-sandbox: their programs can then do all that you can, to your files and on the network.`,
    );
  } finally {
    shell.close();
  }
}

function optionsIn({ options, machine }: Assignment): VerifyOptions {
  return machine ? { ...options, settings: { ...options.settings, machine: modelFrom(JSON.parse(machine)) } } : options;
}

async function grade(files: Files, folder: string, assignment: Assignment, course: Course): Promise<Outcome> {
  const { commands, options, rubric, sandbox, buildSeconds } = assignment;
  try {
    write(files, folder);
    // One run at a time, so that their order is the same on every computer.
    const conditions = { width: 1, buildSeconds, sandbox };
    const report = await verifyCommands({ ...commands, folder }, { ...options, course }, controller.signal, conditions);
    return outcomeOf(report, marksFor(report, course, rubric));
  } catch (error) {
    return ungraded(linesOfError(error));
  }
}

const [COMPILED_AT, WRITTEN_AT] = [new Date(2001, 0), new Date(2002, 0)];

/** Archives lose modes and times. So any file may be run, and what was compiled at home is older than its source. */
function write(files: Files, folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  for (const [name, content] of files) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { mode: 0o755 });
    const time = content.subarray(0, 512).includes(0) ? COMPILED_AT : WRITTEN_AT;
    utimesSync(path, time, time);
  }
}

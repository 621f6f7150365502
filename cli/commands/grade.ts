import { realpathSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { printable } from "../../text/words";
import type { VerifyOptions } from "../../verify";
import { isInside } from "../../verify/processes/folder-listing.node";
import type { Commands } from "../../verify/processes/shell.node";
import { DEFAULT_SECONDS } from "../../verify/tools/timed-tool";
import type { Call } from "../arguments";
import { ClassRun } from "../class";
import { entriesOfFolder } from "../class/archive";
import { submissionsIn } from "../class/download";
import { Gradebook } from "../class/gradebook";
import type { Assignment } from "../class/graders";
import { type Files, unpack } from "../class/unpack";
import { ExitStatus, Failure, fileFailure } from "../exit";
import { onInterrupt } from "../interrupts";
import { stderr, stdout } from "../output";
import { STANDARD_STREAM, shownPath, statusOf } from "../paths";
import { classJson, classSummary, classTable } from "../reports/class";
import { refuseToOverwrite } from "../write-file";
import { commandsOf, type Marking, markingOf, verifyOptionsOf } from "./verify-call";

/** A build may take as long as this many runs. */
const RUNS_FOR_A_BUILD = 24;
/** A student may take the time of one run for each check, and of this many for probing and shrinking. */
const SPARE_RUNS = 300;

export async function grade(call: Call): Promise<ExitStatus> {
  const [download = "", ...programs] = call.files;
  const { csv, out, json, skeleton } = call.options;
  const commands = commandsOf(call);
  const options = await verifyOptionsOf(call, programs);
  const { course, rubric } = await markingOf(call, commands, options);
  const inputs = [...programs, call.options.rubric, skeleton].filter((path) => path !== undefined);
  const submissions = await submissionsIn(download, inputs);
  for (const path of [csv, out]) if (path !== undefined && path !== STANDARD_STREAM) refuseInside(download, path);
  if (csv) refuseToOverwrite(csv, [...inputs, ...(options.own ?? []).map(({ name }) => name)]);
  if (csv === STANDARD_STREAM && json) throw new Failure("--csv - and --json cannot both be printed.");
  for (const { name, reason } of course.skipped) stderr.line(printable(`skip ${name} (${reason})`));

  const hidden = [homedir(), tmpdir(), ".", download, ...inputs, ...[csv, out].filter((path) => path !== undefined)];
  const sandbox = call.options["no-sandbox"] ? undefined : { hidden: hidden.map((path) => resolve(path)) };
  const assignment = { ...assignmentOf(commands, options, { course, rubric }), sandbox };
  const run = new ClassRun(submissions, assignment, await skeletonAt(skeleton));
  const gradebook = new Gradebook(submissions, rubric, { csv, out });
  let ending: Promise<void> | undefined;
  const end = () =>
    (ending ??= run.stop().then(() => {
      const { rows } = gradebook;
      if (json) stdout.line(classJson(rows, rubric));
      if (json || csv === STANDARD_STREAM) stderr.lines(classSummary(rows, rubric));
      else stdout.lines([...classTable(rows, rubric), ...classSummary(rows, rubric)]);
      stdout.flush();
      gradebook.saveCsv();
    }));
  await run.start();
  onInterrupt(end);
  await run.gradeInto(gradebook).finally(end);
  return gradebook.rows.every(({ status }) => status === "graded") ? ExitStatus.Success : ExitStatus.Errors;
}

function assignmentOf(
  commands: Commands,
  options: VerifyOptions,
  { course, rubric }: Marking,
): Omit<Assignment, "sandbox"> {
  const { settings, seconds = DEFAULT_SECONDS } = options;
  const isOwnMachine = typeof settings.machine === "object";
  return {
    commands,
    options: isOwnMachine ? { ...options, settings: { ...settings, machine: undefined } } : options,
    machine: isOwnMachine ? JSON.stringify(settings.machine) : undefined,
    rubric,
    buildSeconds: RUNS_FOR_A_BUILD * seconds,
    maxSeconds: (course.planned.length + SPARE_RUNS) * seconds,
  };
}

function refuseInside(download: string, output: string): void {
  const real = (path: string): string =>
    statusOf(path) ? realpathSync(path) : join(real(dirname(path)), basename(path));
  if (isInside(real(resolve(download)), real(resolve(output))))
    throw new Failure(
      `${shownPath(output)} would change the submissions. Choose a place outside ${shownPath(download)}.`,
    );
}

async function skeletonAt(folder: string | undefined): Promise<Files> {
  try {
    return await unpack(folder === undefined ? [] : entriesOfFolder(folder));
  } catch (error) {
    throw fileFailure("read", folder ?? "", error);
  }
}

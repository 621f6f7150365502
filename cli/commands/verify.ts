import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { whyNoProgram } from "../../grading/evidence";
import { settle } from "../../tooling/settings/settings";
import type { Report, VerifyOptions } from "../../verify";
import { verifyCommands } from "../../verify/node";
import type { Commands } from "../../verify/processes/shell.node";
import type { OwnProgram } from "../../verify/programs";
import { CONFIG_MARK, configOf, filesOf } from "../../verify/report/files";
import { CannotStart } from "../../verify/tools/tool";
import { type Call, wholeNumber } from "../arguments";
import { type ExitStatus, Failure, fileFailure } from "../exit";
import { layersFor, openFile, readText } from "../files";
import { filesAt } from "../folders";
import { isTerminal, stderr, stdout } from "../output";
import { isPresent, STANDARD_STREAM, shownPath } from "../paths";
import { junitXml } from "../reports/junit";
import { verificationJson, verificationStatus, verificationSuites, verificationText } from "../reports/verification";
import { refuseToOverwrite, writeOutput } from "../write-file";

const MAX_PROGRAMS = 100_000;
const MAX_SECONDS = 3600;
const INTERRUPTS = ["SIGHUP", "SIGINT", "SIGTERM"] as const;

export async function verify(call: Call): Promise<ExitStatus> {
  const { compiler, vm, out, json, junit } = call.options;
  const code = call.options.code?.toString();
  if (!compiler?.trim() && !vm?.trim())
    throw new Failure("'verify' needs --compiler './compiler {source}', --vm './vm {code}', or both.");
  const settings = settle({ location: "program.pl0", text: "" }, await layersFor("program.pl0", call.choices));
  if (settings.language !== "pl0") throw new Failure("'verify' checks compilers of PL/0, not of P.");
  const own = await ownPrograms(call);
  if (junit)
    refuseToOverwrite(
      junit,
      own.map(({ name }) => name),
    );
  const options = {
    settings,
    own,
    seed: wholeNumber("seed", call.options.seed, 0, 2 ** 32 - 1),
    programs: wholeNumber("programs", call.options.programs, 0, MAX_PROGRAMS),
    seconds: wholeNumber("timeout", call.options.timeout, 1, MAX_SECONDS),
  };

  const report = await withCommands({ compiler, vm, code, folder: process.cwd() }, options);
  for (const { lines } of report.unreadable.values()) stderr.lines([`pl0: ${lines[0]}`, ...lines.slice(1)]);
  if (json) stdout.line(verificationJson(report));
  else if (junit !== STANDARD_STREAM) stdout.lines(verificationText(report));
  stdout.flush();
  try {
    if (junit) writeOutput(junit, junitXml(verificationSuites(report)));
  } finally {
    if (out !== undefined) save(report, out);
  }
  return verificationStatus(report);
}

async function withCommands(commands: Commands, options: VerifyOptions): Promise<Report> {
  const progress = isTerminal(2) ? (text: string) => stderr.write(`\r\u001b[K${text}`) : undefined;
  const controller = new AbortController();
  // The commands run in process groups of their own, which Ctrl+C does not reach.
  process.on("exit", () => controller.abort());
  for (const signal of INTERRUPTS)
    process.once(signal, () => {
      controller.abort();
      // A shell goes on with its loop unless the command has died of the signal.
      process.kill(process.pid, signal);
    });
  try {
    return await verifyCommands(commands, { ...options, progress }, controller.signal);
  } catch (error) {
    throw error instanceof CannotStart ? new Failure(error.message) : error;
  } finally {
    progress?.("");
  }
}

async function ownPrograms({ files, choices }: Call): Promise<OwnProgram[]> {
  const programs: OwnProgram[] = [];
  for (const found of files.flatMap(filesAt)) {
    if (found.kind === "unreadable") throw found.failure;
    if (found.kind === "skipped") continue;
    const file = await openFile(found.path, choices);
    const isSource = file.settings.language === "pl0";
    if (!isSource && found.kind === "named") throw new Failure(`${file.name} is not a PL/0 program.`);
    if (isSource && !(found.kind === "text" && whyNoProgram(file))) programs.push(file);
  }
  if (files.length > 0 && programs.length === 0) throw new Failure("found no program.");
  return programs;
}

function save({ findings, target }: Report, folder: string): void {
  if (findings.length === 0) return;
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw fileFailure("write", folder, error);
  }
  const config = configOf(target);
  const configPath = join(folder, config.name);
  if (!isPresent(configPath) || readText(configPath).text.startsWith(CONFIG_MARK)) writeOutput(configPath, config.text);
  for (const { name, text } of findings.flatMap((finding, index) => filesOf(finding, index + 1, target)))
    writeOutput(join(folder, name), text);
  stderr.line(`Saved in ${shownPath(folder)}.`);
}

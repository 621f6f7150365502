import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { whyNoProgram } from "../../grading/evidence";
import { settle } from "../../tooling/settings/settings";
import { verifyCommands } from "../../verify/node";
import type { Commands } from "../../verify/processes/shell.node";
import type { OwnProgram } from "../../verify/programs";
import { CONFIG_MARK, configOf, filesOf } from "../../verify/saved";
import { CannotStart } from "../../verify/tool";
import type { Request, Verification } from "../../verify/verify";
import { type Call, wholeNumber } from "../arguments";
import { ExitStatus, Failure, fileFailure } from "../exit";
import { layersFor, openFile, readText } from "../files";
import { filesAt } from "../folders";
import { isTerminal, stderr, stdout } from "../output";
import { isPresent, STANDARD_STREAM, shownPath } from "../paths";
import { junitXml } from "../reports/junit";
import { verificationJson, verificationSuites, verificationText } from "../reports/verification";
import { refuseToOverwrite, writeOutput } from "../write-file";

const MAX_PROGRAMS = 100_000;
const MAX_SECONDS = 3600;
const INTERRUPTS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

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
  const request = {
    settings,
    own,
    seed: wholeNumber("seed", call.options.seed, 0, 2 ** 32 - 1),
    programs: wholeNumber("programs", call.options.programs, 0, MAX_PROGRAMS),
    seconds: wholeNumber("timeout", call.options.timeout, 1, MAX_SECONDS),
  };

  const verification = await withCommands({ compiler, vm, code, folder: process.cwd() }, request);
  if (json) stdout.line(verificationJson(verification));
  else if (junit !== STANDARD_STREAM) stdout.lines(verificationText(verification));
  stdout.flush();
  try {
    if (junit) writeOutput(junit, junitXml(verificationSuites(verification)));
  } finally {
    if (out !== undefined) save(verification, out);
  }
  return verification.findings.length > 0 ? ExitStatus.Errors : ExitStatus.Success;
}

async function withCommands(commands: Commands, request: Omit<Request, "width">): Promise<Verification> {
  const progress = isTerminal(2) ? (text: string) => stderr.write(`\r\u001b[K${text}`) : undefined;
  const controller = new AbortController();
  // The commands run in process groups of their own, which Ctrl+C does not reach.
  process.on("exit", () => controller.abort());
  for (const [signal, status] of Object.entries(INTERRUPTS)) process.on(signal, () => process.exit(status));
  try {
    return await verifyCommands(commands, { ...request, progress }, controller.signal);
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

function save({ findings, target }: Verification, folder: string): void {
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

import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { whyNoProgram } from "../../grading/evidence";
import { settle } from "../../tooling/settings/settings";
import type { Report, VerifyOptions } from "../../verify";
import { verifyCommands } from "../../verify/node";
import { BuildFailed } from "../../verify/processes/build.node";
import type { Commands } from "../../verify/processes/shell.node";
import type { OwnProgram } from "../../verify/programs";
import { nameInWithout, WITHOUT } from "../../verify/programs/without";
import { CONFIG_MARK, configOf, filesOf } from "../../verify/report/files";
import { CannotStart, STAGES } from "../../verify/tools/tool";
import { type Call, oneOf, wholeNumber } from "../arguments";
import { type ExitStatus, Failure, fileFailure } from "../exit";
import { layersFor, openFile, readText } from "../files";
import { filesAt } from "../folders";
import { isTerminal, stderr, stdout } from "../output";
import { isPresent, STANDARD_STREAM, shownPath } from "../paths";
import { junitXml } from "../reports/junit";
import { LiveChecklist } from "../reports/live-checklist";
import { verificationJson, verificationStatus, verificationSuites } from "../reports/verification";
import { unreadableText, VerificationText } from "../reports/verification-text";
import { refuseToOverwrite, writeOutput } from "../write-file";

const MAX_PROGRAMS = 100_000;
const MAX_SECONDS = 3600;
const REDRAW_MILLISECONDS = 100;
const INTERRUPTS = ["SIGHUP", "SIGINT", "SIGTERM"] as const;

export async function verify(call: Call): Promise<ExitStatus> {
  const { lexer, parser, compiler, vm, run, build, source, answers, out, json, junit } = call.options;
  const code = call.options.code?.toString();
  const commands = { lexer, parser, compiler, vm, run, build, source, answers, code, folder: process.cwd() };
  if (!STAGES.some((stage) => commands[stage]?.trim()))
    throw new Failure(
      "'verify' needs the command of a tool, such as --compiler './compiler {source}'. The others are --lexer, --parser, --vm and --run.",
    );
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
    without: withoutIn(call.options.without),
    seed: wholeNumber("seed", call.options.seed, 0, 2 ** 32 - 1),
    programs: wholeNumber("programs", call.options.programs, 0, MAX_PROGRAMS),
    seconds: wholeNumber("timeout", call.options.timeout, 1, MAX_SECONDS),
  };

  const text = json || junit === STANDARD_STREAM ? undefined : new VerificationText();
  const report = await withCommands(commands, options, text);
  for (const each of report.unreadable.values()) stderr.lines(unreadableText(each));
  if (json) stdout.line(verificationJson(report));
  else if (text) stdout.lines([...text.news(report), ...text.ending(report)]);
  stdout.flush();
  try {
    if (junit) writeOutput(junit, junitXml(verificationSuites(report)));
  } finally {
    if (out !== undefined) save(report, out);
  }
  return verificationStatus(report);
}

function withoutIn(list = ""): string[] {
  return (list.match(/[^\s,]+/g) ?? []).map(
    (word) => nameInWithout(word) ?? (oneOf("without", word, Object.keys(WITHOUT)) as string),
  );
}

async function withCommands(commands: Commands, options: VerifyOptions, text?: VerificationText): Promise<Report> {
  const checklist = isTerminal(2) && process.env.TERM !== "dumb" ? new LiveChecklist() : undefined;
  let latest: [step: string, soFar?: () => Report] = ["starting"];
  const timer = setInterval(() => {
    const [step, soFar] = latest;
    const report = text || checklist ? soFar?.() : undefined;
    const news = (report && text?.news(report)) ?? [];
    if (news.length > 0) checklist?.clear();
    stdout.lines(news);
    stdout.flush();
    checklist?.show(step, report);
  }, REDRAW_MILLISECONDS);
  const progress: VerifyOptions["progress"] = (...state) => {
    latest = state;
  };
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
    if (!(error instanceof CannotStart)) throw error;
    throw new Failure([error.message, ...(error instanceof BuildFailed ? error.output : [])].join("\n"));
  } finally {
    clearInterval(timer);
    checklist?.clear();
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

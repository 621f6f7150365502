// What `verify` and `grade` both take from the command line.
import { whyNoProgram } from "../../grading/evidence";
import { listOf } from "../../text/words";
import { settle } from "../../tooling/settings/settings";
import type { VerifyOptions } from "../../verify";
import { Course } from "../../verify/course";
import { defaultRubric, maxScoreOf, parseRubric, type Rubric } from "../../verify/marks/rubric";
import type { Commands } from "../../verify/processes/shell.node";
import type { OwnProgram } from "../../verify/programs";
import { nameInWithout, WITHOUT } from "../../verify/programs/without";
import { type StageName, stagesIn } from "../../verify/tools/tool";
import { type Call, oneOf, wholeNumber } from "../arguments";
import { Failure } from "../exit";
import { jsonFailure, layersFor, openFile, readText } from "../files";
import { filesAt } from "../folders";

const MAX_PROGRAMS = 100_000;
const MAX_SECONDS = 3600;
/** It need not exist. Its settings are those of the current folder. */
const LOCATION = "program.pl0";

export function commandsOf({ command, options }: Call): Commands {
  const { lexer, parser, compiler, vm, run, build, source, answers } = options;
  const commands = {
    lexer,
    parser,
    compiler,
    vm,
    run,
    build,
    source,
    answers,
    code: options.code?.toString(),
    folder: process.cwd(),
  };
  if (stagesIn(commands).length > 0) return commands;
  throw new Failure(
    `'${command}' needs the command of a tool, such as --compiler "./compiler {source}". The others are --lexer, --parser, --vm and --run.`,
  );
}

/** `paths` lead to the user's own programs. */
export async function verifyOptionsOf(call: Call, paths: readonly string[]): Promise<VerifyOptions> {
  const { command, choices, options } = call;
  const settings = settle({ location: LOCATION, text: "" }, await layersFor(LOCATION, choices));
  if (settings.language !== "pl0") throw new Failure(`'${command}' checks compilers of PL/0, not of P.`);
  return {
    settings,
    own: await ownPrograms(paths, call),
    without: withoutIn(options.without),
    seed: wholeNumber("seed", options.seed, 0, 2 ** 32 - 1),
    programs: wholeNumber("programs", options.programs, 0, MAX_PROGRAMS),
    seconds: wholeNumber("timeout", options.timeout, 1, MAX_SECONDS),
  };
}

function withoutIn(list = ""): string[] {
  return (list.match(/[^\s,]+/g) ?? []).map(
    (word) => nameInWithout(word) ?? (oneOf("without", word, Object.keys(WITHOUT)) as string),
  );
}

async function ownPrograms(paths: readonly string[], { choices }: Call): Promise<OwnProgram[]> {
  const programs: OwnProgram[] = [];
  for (const found of paths.flatMap(filesAt)) {
    if (found.kind === "unreadable") throw found.failure;
    if (found.kind === "skipped") continue;
    const file = await openFile(found.path, choices);
    const { name, text, settings } = file;
    const isSource = settings.language === "pl0";
    if (!isSource && found.kind === "named") throw new Failure(`${name} is not a PL/0 program.`);
    if (isSource && !(found.kind === "text" && whyNoProgram(file))) programs.push({ name, text });
  }
  if (paths.length > 0 && programs.length === 0) throw new Failure("found no program.");
  return programs;
}

export interface Marking {
  readonly course: Course;
  readonly rubric: Rubric;
}

export async function markingOf(call: Call, commands: Commands, options: VerifyOptions): Promise<Marking> {
  const stages = stagesIn(commands);
  await requirePins(call, stages, options);
  const course = await Course.of(stages, options);
  const rubric = call.options.rubric === undefined ? defaultRubric(course) : readRubric(call.options.rubric, course);
  if (maxScoreOf(rubric) === 0) throw new Failure("no check is left to give marks for. Leave out less with --without.");
  return { course, rubric };
}

/** A dialect's usual machine will not do, since courses change theirs from term to term. */
async function requirePins(
  { choices }: Call,
  stages: readonly StageName[],
  { settings }: VerifyOptions,
): Promise<void> {
  const { config } = await layersFor(LOCATION, choices);
  const lacksMachine =
    stages.some((stage) => stage === "compiler" || stage === "vm") && !(choices.machine ?? config?.machine);
  const missing = [...(settings.dialect.isOpen ? ["--dialect"] : []), ...(lacksMachine ? ["--machine"] : [])];
  if (missing.length > 0)
    throw new Failure(
      `marks must hold all to the course's language and machine. Give ${listOf(missing, "and")}, or write a pl0.json in this folder.\nTo find their names, run 'pl0 verify' on your own solution.`,
    );
}

function readRubric(path: string, course: Course): Rubric {
  const { text } = readText(path);
  const { rubric, errors } = parseRubric(text, course);
  if (errors.length === 0) return rubric;
  throw jsonFailure("the rubric has errors.", path, text, errors);
}

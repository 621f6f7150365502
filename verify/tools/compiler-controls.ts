// Learns a compiler's profile, once, from controls: tiny programs that any compiler must accept, and some that any must refuse.
import type { Model } from "../../machine/models";
import { spelled } from "../programs/spelling";
import type { Target } from "../target";
import { behaviourOf, codeFormatsIn, codeIn, hasShapeOfCode } from "./code";
import { type Call, type CompilerProfile, compile, MESSAGE_RUNS, runWith } from "./compiler";
import { type Compilation, learnRefusal, signOfRefusal, without, wordsIn } from "./refusal";
import type { Limit, TimedTool } from "./timed-tool";
import { DEFAULT_CODE_FILE, describePlace, STDOUT, type ToolRun } from "./tool";
import { type Attempt, type Unreadable, unreadable } from "./unreadable";

export interface LearnedCompiler {
  readonly profile: CompilerProfile;
  /** With the heading and the types that this compiler requires of every program. */
  readonly target: Target;
  /** The machines on which the control's code comes out right. If there is none, its code cannot be run. */
  readonly models: readonly Model[];
}

/** The first of each is what the manual promises. Some compilers insist on an ending, or have little room for a path. */
const CALLS_WITH_PATH: readonly Call[] = [
  { file: "input.txt", stdin: "input" },
  { file: "input.pl0", stdin: "input", hasShortPaths: true },
  { file: "input.txt", stdin: "input", hasShortPaths: true },
];
const CALLS_WITHOUT_PATH: readonly Call[] = [
  { file: "input.txt", stdin: "source" },
  { file: "input.txt", stdin: "name" },
];

const LITERAL = 173;
/** Either will do, so that one bug cannot keep a compiler from being read. */
const VALID = [`var x, y;\nbegin\n  x := ${LITERAL};\n  y := x\nend.\n`, `var a;\nbegin\n  a := ${LITERAL}\nend.\n`];
const WRONG = ["x := (173", "y := 173", "x := 173 @"].map((statement) => `var x;\nbegin\n  ${statement}\nend.\n`);
const MAX_QUESTIONS = 4;

export interface CompilerControls {
  /** The same dialect with each heading that a course may require, the plainest first. */
  readonly targets: readonly Target[];
  readonly models: readonly Model[];
  /** The user's `--code`. */
  readonly place: string | undefined;
}

export async function learnCompiler(
  tool: TimedTool,
  controls: CompilerControls,
): Promise<LearnedCompiler | Unreadable> {
  const attempts: Attempt[] = [];
  let acceptsAll: LearnedCompiler | undefined;
  for (const [draft, target] of VALID.flatMap((each) => controls.targets.map((framed) => [each, framed] as const))) {
    const found = await findCall(tool, spelled(draft, target) ?? "", target, controls, attempts);
    if (!found) {
      if (tool.hasPatience) continue;
      break;
    }
    const { refusal, refused } = await learnFromErrors(tool, found, target);
    const learned = { profile: { call: found.call, code: found.code, refusal }, target, models: found.models };
    // What cannot be run is taken for code only from a tool that also behaves as a compiler does.
    if (refused > (found.models.length > 0 ? 0 : 1)) return learned;
    // One that leaves code after an error may have just complained of a missing heading, so the others are tried too.
    if (found.models.length > 0) acceptsAll ??= learned;
  }
  return acceptsAll ?? explainFailure(tool, attempts, controls.place);
}

interface Found extends Pick<CompilerProfile, "call" | "code"> {
  readonly models: readonly Model[];
}

async function findCall(
  tool: TimedTool,
  text: string,
  target: Target,
  { models, place }: CompilerControls,
  attempts: Attempt[],
): Promise<Found | undefined> {
  const attempt = async (call: Call, limit: Limit = "patient"): Promise<Found | undefined> => {
    const run = await runWith(tool, call, text, [], limit);
    attempts.push({ text, run });
    const found = run.ending === "exit" ? readControl(run, models, target, place) : undefined;
    const answers = Math.min(MAX_QUESTIONS, run.stdout.match(/\by\s*\/\s*n\b/gi)?.length ?? 0);
    if (call.stdin === "name" && call.answers === undefined && answers > 0) return attempt({ ...call, answers });
    return found && { call, ...found };
  };
  for (const call of tool.command.includes("{source}") ? CALLS_WITH_PATH : CALLS_WITHOUT_PATH) {
    const found = await attempt(call);
    // One that opens the file by its name may run the program too, and would then read the source as its input.
    if (found) return (call.stdin === "source" && (await attempt({ ...call, stdin: "input" }, "short"))) || found;
    if (!tool.hasPatience) break;
  }
  return undefined;
}

/** The usual file comes first. Any other place counts only if the user has not named one. */
function readControl(
  run: ToolRun,
  machines: readonly Model[],
  target: Target,
  named: string | undefined,
): Omit<Found, "call"> | undefined {
  const wanted = named?.replaceAll("\\", "/").replace(/^\.\//, "") || DEFAULT_CODE_FILE;
  const readings = codeFormatsIn(run, LITERAL)
    .filter(({ place }) => place === wanted || wanted === DEFAULT_CODE_FILE)
    .sort((a, b) => Number(b.place === wanted) - Number(a.place === wanted))
    .flatMap((code) => {
      const text = codeIn(run, code);
      if (text === undefined) return [];
      const models = machines.filter((model) => behaviourOf(text, model, target)?.stored[0] === LITERAL);
      return models.length > 0 || hasShapeOfCode(text, LITERAL) ? { code, models } : [];
    });
  // A listing that is right must not hide a file that is wrong.
  const inPlace = readings.filter(({ code }) => code.place === wanted);
  const eligible = inPlace.length > 0 ? inPlace : readings;
  return eligible.find(({ models }) => models.length > 0) ?? eligible[0];
}

async function learnFromErrors(tool: TimedTool, found: Found, target: Target) {
  const runs = async (draft: string, times: number) => {
    const source = spelled(draft, target) ?? "";
    const all = await Promise.all(Array.from({ length: times }, () => compile(tool, found, source, [], "patient")));
    return all.filter(({ run }) => run.ending === "exit");
  };
  const valid = (await Promise.all(VALID.map((draft) => runs(draft, 2)))).flat().filter(({ code }) => code);
  const wrong = (await Promise.all(WRONG.map((draft) => runs(draft, MESSAGE_RUNS)))).filter(({ length }) => length > 0);
  const refusal = learnRefusal(valid, wrong);
  const isRefused = (each: Compilation) =>
    signOfRefusal(each, refusal) ?? without(wordsIn(each), refusal.usualWords).length > 0;
  return { refusal, refused: wrong.filter((all) => all.every(isRefused)).length };
}

function explainFailure(tool: TimedTool, attempts: readonly Attempt[], named: string | undefined): Unreadable {
  const headline = "Could not read your compiler: we found no machine code from it, even for the simplest program.";
  const placeOfCode = ({ run }: Attempt) =>
    codeFormatsIn(run, LITERAL).find((format) => hasShapeOfCode(codeIn(run, format) ?? "", LITERAL))?.place;
  const elsewhere = named ? attempts.find((each) => ![undefined, named].includes(placeOfCode(each))) : undefined;
  const place = elsewhere && placeOfCode(elsewhere);
  if (elsewhere && place)
    return unreadable(
      tool,
      `Could not read your compiler: it left no code in ${describePlace(named ?? "")}.`,
      elsewhere,
      `Its code seems to be in ${describePlace(place)}. Give --code ${place}, or leave --code out.`,
    );
  const shown = attempts.find(({ run }) => run.ending === "exit" && run.status === 0) ?? (attempts[0] as Attempt);
  const advice = [
    !tool.command.includes("{source}") && "If it takes the program's file as an argument, write {source} there.",
    shown.run.status !== 0 && "If your course spells this program in another way, name its dialect with --dialect.",
    `It must write or print instructions such as '1 0 ${LITERAL}' or 'LIT 0 ${LITERAL}'. Add any option that it needs for that.`,
    `If it takes the name of the file to write, put {code} there. --code FILE says which file that is, or ${STDOUT} for standard output.`,
  ];
  return unreadable(tool, headline, shown, advice.filter(Boolean).join(" "));
}

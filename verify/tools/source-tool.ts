// A tool that reads source: a lexer, a parser, a compiler, or one that also runs the program.
import { listOf } from "../../text/words";
import { spelled } from "../programs/spelling";
import type { Target } from "../target";
import { type Call, describeCall, runWith } from "./calls";
import { looksLikeError } from "./messages";
import {
  type Compilation,
  commonTo,
  complains,
  learnRefusal,
  type RefusalFormat,
  signOfRefusal,
  unusualWordsIn,
  without,
  wordsIn,
} from "./refusal";
import type { Limit, TimedTool } from "./timed-tool";
import { type StageName, TOOL_NAMES, type ToolRun } from "./tool";

export interface CalledTool {
  readonly tool: TimedTool;
  readonly call: Call;
  /** The code or the output that a run has left, if any. Without this, the tool need leave nothing. */
  resultIn?(run: ToolRun): string | undefined;
}

export interface SourceTool extends CalledTool {
  readonly refusal: RefusalFormat;
}

/** Noise is unlikely to be the same so many times. */
const MESSAGE_RUNS = 3;

/** The input is for a tool that goes on to run the program. */
export async function compile(
  { tool, call, resultIn = () => "" }: CalledTool,
  source: string,
  input: readonly number[],
  limit: Limit,
): Promise<Compilation> {
  const run = await runWith(tool, call, source, input, limit);
  return { source, run, result: run.ending === "exit" ? resultIn(run) : undefined };
}

/** The unusual words that a program gets every time, and its `twin` never. Only these can be a message, and not noise. */
export async function steadyWords(
  tool: SourceTool,
  first: Compilation,
  input: readonly number[],
  twin?: Compilation,
): Promise<string[]> {
  const again = ({ source }: Compilation) => compile(tool, source, input, "patient");
  let words = without(wordsIn(first), [...tool.refusal.usualWords, ...(twin ? wordsIn(twin) : [])]);
  for (let runs = 1; runs < MESSAGE_RUNS && words.length > 0; runs++) {
    const [same, other] = await Promise.all([again(first), twin && again(twin)]);
    if (same.run.ending === "exit") words = commonTo([words, wordsIn(same)]);
    words = without(words, other ? wordsIn(other) : []);
  }
  return words;
}

export const LITERAL = 173;

const program = (names: string, statements: string) => `var ${names};\nbegin\n  ${statements}\nend.\n`;

/** Either valid one will do, so that one bug cannot keep a tool from being read. With `prints`, each ends in a write. */
export function controlDrafts({ prints = false, secondLiteral = 7 } = {}): { valid: string[]; wrong: string[] } {
  const last = (name: string) => (prints ? `;\n  write ${name}` : "");
  const wrong = ["x := := 173", "x := (173", "x 173", "y := 173", "x := 173 @"];
  return {
    valid: [
      program("x, y", `x := ${LITERAL};\n  y := x${last("y")}`),
      program("a", `a := ${secondLiteral}${last("a")}`),
    ],
    wrong: wrong.map((statement) => program("x", `x := 1;\n  ${statement}${last("x")}`)),
  };
}

/** The first valid control, as each frame spells it. */
export const firstControlIn = (frames: readonly Target[]): string[] =>
  frames.map((target) => spelled(controlDrafts().valid[0] ?? "", target) ?? "");

/** Learns what a refusal looks like, and counts the wrong controls that do not fare as the valid ones do. */
export async function learnFromErrors(
  called: CalledTool,
  target: Target,
  { valid, wrong } = controlDrafts(),
): Promise<{ learned: SourceTool; refused: number }> {
  const runs = (draft: string, times: number) =>
    Promise.all(Array.from({ length: times }, () => compile(called, spelled(draft, target) ?? "", [], "patient")));
  const ended = (tries: readonly Compilation[]) => tries.filter(({ run }) => run.ending === "exit");
  const all = (await Promise.all(valid.map((draft) => runs(draft, 2))))
    .flat()
    .filter(({ result }) => result !== undefined);
  // A bug may make it refuse one of them, and that must not make its word for an error a usual one.
  const errorWordsIn = (each: Compilation) => (complains(each) ? wordsIn(each).filter(looksLikeError).length : 0);
  const accepted = all.filter((each) => errorWordsIn(each) === Math.min(...all.map(errorWordsIn)));
  const errors = await Promise.all(wrong.map((draft) => runs(draft, MESSAGE_RUNS)));
  const refusal = learnRefusal(
    accepted,
    errors.map(ended).filter(({ length }) => length > 0),
  );
  const isRefused = (each: Compilation) =>
    each.run.ending !== "exit" || signOfRefusal(each, refusal) || unusualWordsIn(each, refusal).length > 0;
  return { learned: { ...called, refusal }, refused: errors.filter((tries) => tries.every(isRefused)).length };
}

/** What was learned that the user may not expect, in a sentence. `more` are further parts of it. */
export function describeTool(
  stage: StageName,
  { tool, call, refusal }: SourceTool,
  ...more: (string | false)[]
): string[] {
  const parts = [...describeCall(call, tool), ...more, refusal.needsMessage && "shows errors only by what it prints"];
  const said = parts.filter((part) => part !== false);
  return said.length > 0 ? [`The ${TOOL_NAMES[stage]} ${listOf(said, "and")}.`] : [];
}

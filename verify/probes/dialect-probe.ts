// What comes of giving a compiler one probe of its language.
import { behaviourOf } from "../tools/code";
import { compile, steadyWords } from "../tools/compiler";
import type { LearnedCompiler } from "../tools/compiler-controls";
import { hasErrorMarks, signOfRefusal } from "../tools/refusal";
import type { TimedTool } from "../tools/timed-tool";
import { END_MARK, PROBE_INPUT, type Question } from "./questions";

export interface ProbedCompiler extends LearnedCompiler {
  readonly tool: TimedTool;
}

/** `accepted` is with code that is not right, or that cannot be run. `remark` is the same, with words that may be an error. */
export type ProbeResult = "right" | "accepted" | "remark" | "refused" | "crash" | "stopped";

const MAX_TRIES = 3;

export async function tryProbe(
  source: string | undefined,
  question: Question,
  compiler: ProbedCompiler,
): Promise<ProbeResult> {
  if (source === undefined) return "refused";
  const { tool, profile } = compiler;
  const start = () => compile(tool, profile, source, PROBE_INPUT, "patient");
  let compilation = await start();
  for (let runs = 1; runs < MAX_TRIES && compilation.run.ending !== "exit"; runs++) compilation = await start();
  const { ending } = compilation.run;
  if (ending !== "exit") return ending === "crash" ? ending : "stopped";
  if (signOfRefusal(compilation, profile.refusal)) return "refused";
  const isRight = comesOutRight(compilation.code ?? "", question, compiler);
  const { refusal } = profile;
  if (isRight && !refusal.needsMessage) return "right";
  const words = await steadyWords(tool, profile, compilation, PROBE_INPUT);
  const isError =
    refusal.errorMarks.length > 0
      ? hasErrorMarks(words, source, refusal)
      : refusal.needsMessage && words.some((word) => !isRight || refusal.errorWords.includes(word));
  if (isError) return "refused";
  return isRight ? "right" : words.length > 0 ? "remark" : "accepted";
}

function comesOutRight(code: string, { result, prints }: Question, { models, target }: ProbedCompiler): boolean {
  return models.some((model) => {
    const { stored = [], printed = [] } = behaviourOf(code, model, target, PROBE_INPUT) ?? {};
    return `${stored.slice(-2)}` === `${[END_MARK, result]}` && (!prints || printed[0] === result);
  });
}

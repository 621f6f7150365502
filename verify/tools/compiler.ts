// How one compiler is called and read.
import { listOf } from "../../text/words";
import { type CodeFormat, codeIn } from "./code";
import { type Compilation, commonTo, type RefusalFormat, without, wordsIn } from "./refusal";
import type { Limit, TimedTool } from "./timed-tool";
import { DEFAULT_CODE_FILE, describePlace, STDOUT, type ToolRun } from "./tool";

export interface Call {
  readonly file: string;
  readonly hasShortPaths?: boolean;
  /** What comes on standard input: the source, or else the program's input, perhaps after the file's name and some Ys. */
  readonly stdin: "input" | "source" | "name";
  readonly answers?: number;
}

export interface CompilerProfile {
  readonly call: Call;
  readonly code: CodeFormat;
  readonly refusal: RefusalFormat;
}

const MAX_BYTES = 2 ** 20;
/** Noise is unlikely to be the same so many times. */
export const MESSAGE_RUNS = 3;

export function runWith(
  tool: TimedTool,
  call: Call,
  source: string,
  input: readonly number[],
  limit: Limit,
): Promise<ToolRun> {
  const { file: name, hasShortPaths, answers = 0 } = call;
  const lines = [...(call.stdin === "name" ? [name, ...Array(answers).fill("Y")] : []), ...input];
  const stdin = call.stdin === "source" ? source : lines.map((line) => `${line}\n`).join("");
  return tool.run(
    { file: { name, text: source }, hasShortPaths, stdin, maxBytes: MAX_BYTES + 200 * source.length },
    limit,
  );
}

/** The input is for a compiler that goes on to run the program. */
export async function compile(
  tool: TimedTool,
  { call, code }: Pick<CompilerProfile, "call" | "code">,
  source: string,
  input: readonly number[],
  limit: Limit,
): Promise<Compilation> {
  const run = await runWith(tool, call, source, input, limit);
  return { source, run, code: run.ending === "exit" ? codeIn(run, code) : undefined };
}

/** The unusual words that a program gets every time, and its `twin` never. Only these can be a message, and not noise. */
export async function steadyWords(
  tool: TimedTool,
  profile: CompilerProfile,
  first: Compilation,
  input: readonly number[],
  twin?: Compilation,
): Promise<string[]> {
  const again = ({ source }: Compilation) => compile(tool, profile, source, input, "patient");
  let words = without(wordsIn(first), [...profile.refusal.usualWords, ...(twin ? wordsIn(twin) : [])]);
  for (let runs = 1; runs < MESSAGE_RUNS && words.length > 0; runs++) {
    const [same, other] = await Promise.all([again(first), twin && again(twin)]);
    if (same.run.ending === "exit") words = commonTo([words, wordsIn(same)]);
    words = without(words, other ? wordsIn(other) : []);
  }
  return words;
}

/** What was learned that the user may not expect, in a sentence. */
export function describeCompiler(
  { call, code, refusal }: CompilerProfile,
  named: string | undefined,
): string | undefined {
  const parts = [
    call.stdin === "name" && `asks for the file's name${call.answers ? " (we answer Y to its other questions)" : ""}`,
    call.file !== "input.txt" && `is given ${call.file}`,
    code.place !== (named || DEFAULT_CODE_FILE) &&
      (code.place === STDOUT ? "prints its code" : `leaves its code in ${describePlace(code.place)}`),
    (refusal.needsMessage || refusal.successLine) && "shows some errors only by what it prints",
  ].filter((part) => typeof part === "string");
  return parts.length > 0 ? `The compiler ${listOf(parts, "and")}.` : undefined;
}

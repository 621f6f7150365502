// How one compiler is called and read.
import { listOf } from "../../text/words";
import { type CodeFormat, codeIn } from "./code";
import type { Compilation, RefusalFormat } from "./refusal";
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

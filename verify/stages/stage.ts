// A stage tests one kind of tool, one program at a time.
import type { TestProgram } from "../programs/test-program";
import { describeEnding, withMessages } from "../tools/messages";
import type { Limit, TimedTool } from "../tools/timed-tool";
import { type StageName, TOOL_NAMES, type ToolRun } from "../tools/tool";

export interface Stage {
  readonly name: StageName;
  readonly tool: TimedTool;
  /** What a valid program should give, if not its output. */
  readonly expected?: string;
  /**
   * Set for a stage that sees only tokens, and no features. A failure that needs more than this many is a lack of room, whatever
   * token it then gets wrong.
   */
  readonly mostTokens?: number;
  check(program: TestProgram, limit: Limit): Promise<Verdict>;
  /** What it has noticed that is no failure, in sentences. */
  notes?(): string[];
}

export type Verdict = { readonly status: "passed" } | Failure | Untested;

export const PASSED: Verdict = { status: "passed" };

export interface Untested {
  readonly status: "untested";
  /** A sentence. Checks with the same one are listed together. */
  readonly reason: string;
  /** What the tool printed that shows it. */
  readonly evidence?: readonly string[];
  /** It does not apply to this tool, as with a feature outside its language. Any other is a doubt, and spoils a pass. */
  readonly isLeftOut?: boolean;
  /** The reason is a hang or a limit. */
  readonly isUnfinished?: boolean;
  /** What it is worth in marks. It counts as failed only beside a finding, which is what kept it from a verdict. */
  readonly countsAs?: "passed" | "failed";
}

export const untested = (reason: string, evidence?: readonly string[]): Untested => ({
  status: "untested",
  reason,
  evidence,
});

export const unfinished = (reason: string): Untested => ({ status: "untested", reason, isUnfinished: true });

export const leftOut = (reason: string): Untested => ({ status: "untested", reason, isLeftOut: true });

export interface Failure {
  readonly status: "failed";
  readonly program: TestProgram;
  /** Shrinking keeps it, so that a wrong result does not turn into a crash. */
  readonly kind: "wrong" | "refusal" | "acceptance" | "bad code" | "crash" | "hang" | "flood";
  /** Shrinking keeps this too: the words of a message, so that one refusal does not turn into another. */
  readonly mark?: readonly string[] | undefined;
  /** The run was stopped before its whole limit, so this is only a suspicion. */
  readonly isCutShort?: boolean | undefined;
  /** A machine has printed the right values and ended well, but its trace is wrong. */
  readonly isOnlyInTrace?: boolean | undefined;
  /** Unset if it is the program's output, or its refusal. */
  readonly expected?: readonly string[] | undefined;
  readonly actual: readonly string[];
  /** The compiler's code, or what the machine was given. */
  readonly code: string | undefined;
  /** Worked out only for the few failures that get this far. */
  explain(): Explanation;
}

export const isHang = (verdict: Verdict): boolean => verdict.status === "failed" && verdict.kind === "hang";

export interface Explanation {
  readonly lines: readonly string[];
  /** For a stage that can say more than the kind of failure and the program's name. */
  readonly title?: string | undefined;
  /** Whether the code has one arithmetic operation or comparison in place of another. */
  readonly isOtherOperation?: boolean;
  /** How many instructions of the code run before the one that departs. */
  readonly steps?: number | undefined;
  /** Equal for failures that plainly have one cause. */
  readonly signature?: string | undefined;
}

/** The failure of a run that did not end by itself. */
export function crashOrHang(
  { name, tool, expected: word }: Stage,
  program: TestProgram,
  run: ToolRun,
  code?: string,
): Failure | undefined {
  const { ending: kind, isCutShort } = run;
  if (kind === "exit") return undefined;
  const lines = withMessages(`The ${TOOL_NAMES[name]} ${describeEnding(run, tool.seconds)}.`, run);
  // All errors leave by one way, so that is the likely cause. Spoiled memory crashes on programs with nothing in common.
  const signature = !program.reference ? `${kind} on an error` : name === "vm" ? undefined : run.signal;
  const actual = [kind === "crash" ? "crash" : "hang"];
  const expected = word && program.reference ? [word] : undefined;
  return { status: "failed", program, kind, isCutShort, expected, actual, code, explain: () => ({ lines, signature }) };
}

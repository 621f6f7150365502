// What a stage finds wrong with one run.
import { lastWords, type Outcome, type Patience, type Stage } from "../tool";
import type { Trial } from "../trial";

export interface Flaw {
  /** Shrinking keeps it, so that a wrong result does not turn into a crash. */
  readonly kind: "wrong" | "refusal" | "acceptance" | "bad code" | "crash" | "hang";
  readonly actual: readonly string[];
  /** The compiler's code, or what the machine was given. */
  readonly code: string | undefined;
  /** Worked out only for the few flaws that get this far. */
  explain(): Explanation;
}

export interface Explanation {
  readonly lines: readonly string[];
  /** Equal for flaws that plainly have one cause. */
  readonly signature?: string | undefined;
}

export interface Judge {
  readonly stage: Stage;
  judge(trial: Trial, patience: Patience): Promise<Flaw | undefined>;
}

export function quoting(sentence: string, outcome: Outcome): string[] {
  const said = lastWords(outcome);
  return [`${sentence} ${said.length > 0 ? "It said:" : "It said nothing."}`, ...said.map((line) => `> ${line}`)];
}

/** A run that did not end by itself. */
export function misbehaviour(who: string, outcome: Outcome, seconds: number, code?: string): Flaw | undefined {
  const { ending, signal } = outcome;
  if (ending === "exit") return undefined;
  const sentences = {
    crash: `crashed (${signal})`,
    hang: `did not end within ${seconds} s, and was stopped`,
    flood: "printed without end, and was stopped",
  };
  const lines = quoting(`The ${who} ${sentences[ending]}.`, outcome);
  const kind = ending === "crash" ? "crash" : "hang";
  return { kind, actual: [kind], code, explain: () => ({ lines }) };
}

// A student's compiler or machine, as far as verifying needs to know it.
import { printable } from "../text/words";

export const STAGES = ["compiler", "vm"] as const;
export type Stage = (typeof STAGES)[number];

export interface Job {
  /** The source for a compiler, or the code for a machine. */
  readonly text: string;
  readonly input: string;
  readonly maxBytes: number;
  /** Asked again and again during the run. */
  maxSeconds(): number;
}

export interface Outcome {
  readonly ending: "exit" | "crash" | "hang" | "flood";
  readonly status: number;
  /** What a crash was, in words. */
  readonly signal?: string | undefined;
  readonly stdout: string;
  readonly stderr: string;
  /** What a compiler left where its code belongs. */
  readonly code?: string | undefined;
  readonly seconds: number;
}

export type Tool = (job: Job) => Promise<Outcome>;

/** The shell found nothing to run. That is a wrong call, and no finding. */
export class CannotStart extends Error {}

export const DEFAULT_SECONDS = 5;

/** `quick` may take a slow run for a hang, so nothing is reported on its word alone. */
export type Patience = "quick" | "careful" | "full";
const LEAST_SECONDS = { quick: 0.25, careful: 1.5, full: Number.POSITIVE_INFINITY };
const MARGIN = 8;

/** Runs a tool, and gives up on it sooner once it is known how long it usually takes. */
export class PacedTool {
  runs = 0;
  private slowest: number | undefined;

  constructor(
    private readonly tool: Tool,
    readonly seconds: number,
  ) {}

  async run(job: Omit<Job, "maxSeconds">, patience: Patience): Promise<Outcome> {
    const maxSeconds = () =>
      Math.min(this.seconds, Math.max(LEAST_SECONDS[patience], MARGIN * (this.slowest ?? this.seconds)));
    this.runs++;
    const outcome = await this.tool({ ...job, maxSeconds });
    if (outcome.ending === "exit") this.slowest = Math.max(this.slowest ?? 0, outcome.seconds);
    return outcome;
  }
}

/** As `Promise.all` over a map, with at most `width` under way. */
export async function inParallel<Item, Result>(
  items: readonly Item[],
  width: number,
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();
  const worker = async () => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: width }, worker));
  return results;
}

const QUOTED_LINES = 3;
const QUOTED_WIDTH = 160;

/** The lines most likely to say what went wrong. */
export function lastWords({ stdout, stderr, code = "" }: Outcome): string[] {
  const linesOf = (text: string) => text.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  const complaints = (text: string) => linesOf(text).filter((line) => /(?<!\bno )(?:error|exception)/i.test(line));
  const [out, err] = [stdout.slice(-4096), stderr.slice(0, 4096)];
  const said = [...new Set([out, code.slice(-4096), err].flatMap(complaints))];
  const lines = said.length > 0 ? said.slice(0, QUOTED_LINES) : linesOf(err || out).slice(-QUOTED_LINES);
  return lines.map((line) => printable(line.trim().slice(0, QUOTED_WIDTH)));
}

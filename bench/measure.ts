import { spawnSync } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const PL0 = resolve("dist", "pl0.js");
// With this set, every Node process first loads certificates, which would flatter the ratio against `node -e 0`.
delete process.env.NODE_EXTRA_CA_CERTS;

export const SCRATCH = mkdtempSync(join(tmpdir(), "pl0-bench-"));

export function scratchFile(name: string, text: string): string {
  writeFileSync(join(SCRATCH, name), text);
  return join(SCRATCH, name);
}

export const percentile = (samples: readonly number[], share: number): number =>
  samples.toSorted((a, b) => a - b)[Math.ceil(share * samples.length) - 1] ?? Number.NaN;

export const median = (samples: readonly number[]): number => percentile(samples, 0.5);

export const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** In milliseconds, like every time here. */
export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median of each contender. They take turns, so that a slow spell of the machine hits all alike. */
export async function race(rounds: number, contenders: readonly (() => number | Promise<number>)[]): Promise<number[]> {
  const samples = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) samples[index]?.push(await contender());
  }
  return samples.map(median);
}

/** Times a whole process, which must succeed and print what is expected. */
export const timeProcess = (command: readonly string[], input = "", expected?: string): number =>
  runProcess(command, input, expected).elapsed;

export function runProcess([command = "", ...args]: readonly string[], input = "", expected?: string) {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, args, { input, encoding: "utf8", maxBuffer: 2 ** 28 });
  const elapsed = performance.now() - start;
  if (status !== 0 || (expected !== undefined && stdout.trim() !== expected)) {
    throw new Error(`${[command, ...args].join(" ")} went wrong: ${error?.message ?? stderr} ${stdout?.slice(0, 200)}`);
  }
  return { elapsed, output: stdout.trim() };
}

export const pl0 = (...args: string[]): string[] => [process.execPath, PL0, ...args];

export function heapInUse(): number {
  // The second collection frees the array buffers that the first found dead.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

export function printTable(
  title: string,
  head: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): void {
  const show = (cell: string | number) =>
    typeof cell === "string" ? cell : cell.toFixed(cell < 10 ? 2 : cell < 100 ? 1 : 0);
  const lines = [head, head.map(() => "---"), ...rows].map((row) => `| ${row.map(show).join(" | ")} |`);
  console.log(`\n${title}\n\n${lines.join("\n")}`);
}

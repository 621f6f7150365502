import { join } from "node:path";
import { geometricMean, pl0, printTable, race, SCRATCH, scratchFile, timeProcess } from "./measure";
import { programOf, WORKLOADS } from "./programs";

export async function benchMachine(): Promise<void> {
  await workloads();

  const tiny = scratchFile("tiny.pl0", "write 6 * 7.");
  const [ours = 0, node = 0] = await race(41, [
    () => timeProcess(pl0("run", tiny), "", "42"),
    () => timeProcess([process.execPath, "-e", "0"]),
  ]);
  printTable("Starting up", ["pl0 run (ms)", "node -e 0 (ms)", "Ratio"], [[ours, node, ours / node]]);

  const rows: (string | number)[][] = [];
  for (const rounds of [1, 100, 400, 2000]) rows.push([`${rounds}`, ...(await largePrograms(rounds))]);
  const head = ["10,000 lines (ms)", "100,000 lines (ms)", "Ratio", "100,000 interpreted (ms)", "Against interpreting"];
  printTable("Large programs, as whole processes", ["Runs of each procedure", ...head], rows);
}

async function workloads(): Promise<void> {
  const baseline = join(SCRATCH, "baseline-vm");
  timeProcess([process.env.CC ?? "cc", "-O2", "-o", baseline, join("bench", "workloads", "baseline-vm.c")]);
  const rows: [string, ...number[]][] = [];
  for (const { name, path, input, output } of WORKLOADS) {
    const [code, native] = [join(SCRATCH, `${name}.pm0`), join(SCRATCH, `${name}.exe`)];
    timeProcess(pl0("compile", path, "-o", code));
    timeProcess(pl0("compile", path, "-o", native, "--target", "exe"));
    const commands = [[baseline, code], pl0("run", path), [native]];
    const [c = 0, ours = 0, limit = 0] = await race(
      7,
      commands.map((command) => () => timeProcess(command, `${input}`, output)),
    );
    rows.push([name, c, ours, limit, c / ours, ours / limit]);
  }
  const mean = (column: number) => geometricMean(rows.map((row) => Number(row[column])));
  printTable(
    "Whole processes",
    [
      "Workload",
      "C baseline (ms)",
      "pl0 run (ms)",
      "Native (ms)",
      "Times as fast as the baseline",
      "Times as slow as native",
    ],
    [...rows, ["Geometric mean", "", "", "", mean(4), mean(5)]],
  );
}

/** Without WebAssembly, the same command falls back on the interpreter. */
async function largePrograms(rounds: number): Promise<number[]> {
  const [small, large] = [scratchFile("small.pl0", programOf(10_000)), scratchFile("large.pl0", programOf(100_000))];
  const commands = [
    pl0("run", small),
    pl0("run", large),
    pl0("run", large).toSpliced(1, 0, "--require", scratchFile("no-wasm.cjs", "delete globalThis.WebAssembly;")),
  ];
  const contenders = commands.map((command) => () => timeProcess(command, `${rounds}`));
  const [medium = 0, translated = 0, interpreted = 0] = await race(rounds > 100 ? 1 : 3, contenders);
  return [medium, translated, translated / medium, interpreted, translated / interpreted];
}

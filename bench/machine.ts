import { join } from "node:path";
import { geometricMean, pl0, printTable, race, runProcess, SCRATCH, scratchFile, timeProcess } from "./measure";
import { BEYOND_BASELINE, CALLS_AND_OUTPUT, CORE, programOf, type Workload } from "./programs";

export async function benchMachine(): Promise<void> {
  await workloads();
  await otherMachines();

  const tiny = scratchFile("tiny.pl0", "write 6 * 7.");
  const [ours = 0, node = 0] = await race(41, [
    () => timeProcess(pl0("run", tiny), "", "42"),
    () => timeProcess([process.execPath, "-e", "0"]),
  ]);
  printTable("Starting up", ["pl0 run (ms)", "node -e 0 (ms)", "Ratio"], [[ours, node, ours / node]]);

  const rows: (string | number)[][] = [];
  for (const rounds of [1, 100, 2000]) rows.push([`${rounds}`, ...(await largePrograms(rounds))]);
  const head = ["10,000 lines (ms)", "100,000 lines (ms)", "Ratio", "100,000 interpreted (ms)", "Against interpreting"];
  printTable("Large programs, as whole processes", ["Runs of each procedure", ...head], rows);
}

async function workloads(): Promise<void> {
  const baseline = join(SCRATCH, "baseline-vm");
  timeProcess([process.env.CC ?? "cc", "-O2", "-o", baseline, join("bench", "workloads", "baseline-vm.c")]);
  const measure = async (workload: Workload) => {
    const { name, path, input } = workload;
    const [code, native] = [join(SCRATCH, `${name}.pm0`), join(SCRATCH, `${name}.exe`)];
    timeProcess(pl0("compile", path, "-o", code));
    timeProcess(pl0("compile", path, "-o", native, "--target", "exe"));
    const { output } = runProcess([native], input);
    const commands = [pl0("run", path), [native], ...(BEYOND_BASELINE.includes(workload) ? [] : [[baseline, code]])];
    const [ours = 0, limit = 0, c] = await race(
      5,
      commands.map((command) => () => timeProcess(command, input, output)),
    );
    return [name, ours, c ? c / ours : "", ours / limit];
  };
  const rows: (string | number)[][] = [];
  for (const workload of [...CORE, ...CALLS_AND_OUTPUT, ...BEYOND_BASELINE]) rows.push(await measure(workload));
  const mean = (column: number) => geometricMean(rows.slice(0, CORE.length).map((row) => Number(row[column])));
  printTable(
    "Whole processes",
    ["Workload", "pl0 run (ms)", "Times as fast as the C machine", "Times as slow as native"],
    rows.toSpliced(CORE.length, 0, ["Geometric mean of those four", "", mean(2), mean(3)]),
  );
}

async function otherMachines(): Promise<void> {
  const names = ["pm0", "pas-down", "pas-top", "pcode-1984", "register"];
  const rows: number[][] = [];
  for (const { path, input } of CORE) {
    const { output } = runProcess(pl0("run", path), input);
    const on = (name: string) => pl0("run", path, "--machine", name, "--stack-cells", "1000000");
    const times = await race(
      7,
      names.map((name) => () => timeProcess(on(name), input, output)),
    );
    rows.push(times.map((time) => time / (times[0] ?? 1)));
  }
  const means = names.map((_, column) => geometricMean(rows.map((row) => row[column] ?? 1)));
  printTable("Time on each machine against pm0, over the four", names.slice(1), [means.slice(1)]);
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

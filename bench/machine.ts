import { join } from "node:path";
import { analyse } from "../compiler/analysis";
import { generate } from "../compiler/codegen";
import { Machine, type MachineOptions } from "../machine/machine";
import { geometricMean, pl0, printTable, race, SCRATCH, scratchFile, timed, timeProcess } from "./measure";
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
  for (const rounds of [1, 20, 100, 1000]) rows.push([`${rounds}`, ...(await largePrograms(rounds))]);
  printTable(
    "Large programs",
    [
      "Runs of each procedure",
      "10,000 lines (ms)",
      "100,000 lines (ms)",
      "Ratio",
      "100,000 interpreted (ms)",
      "Against interpreting",
    ],
    rows,
  );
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

/** Translating and running, without compiling. */
async function largePrograms(rounds: number): Promise<number[]> {
  const contender = (lines: number, translate: MachineOptions["translate"]) => {
    const executable = generate(analyse(programOf(lines)));
    return () =>
      timed(() => {
        const machine = new Machine(executable, { translate });
        machine.inputs.push(rounds);
        while (!machine.halted) machine.run(Number.POSITIVE_INFINITY);
      });
  };
  const contenders = [contender(10_000, "whenHot"), contender(100_000, "whenHot"), contender(100_000, "never")];
  const [small = 0, large = 0, interpreted = 0] = await race(rounds > 100 ? 1 : 5, contenders);
  return [small, large, large / small, interpreted, large / interpreted];
}

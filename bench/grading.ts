import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pl0, printTable, race, SCRATCH, scratchFile, timeProcess } from "./measure";

export async function benchGrading(): Promise<void> {
  const cases = scratchFile("cases.txt", "input: 10\nexpect: 4\ninput: 100\nexpect: 25\ninput: 2000\nexpect: 303\n");
  const solution = readFileSync(join("bench", "workloads", "primes.pl0"), "utf8");
  const grade = (students: number) => {
    const folder = join(SCRATCH, `class-${students}`);
    mkdirSync(folder);
    for (let n = 0; n < students; n++)
      writeFileSync(join(folder, `${n}.pl0`), solution.replace("40000", `${40_000 + n}`));
    return () => timeProcess(pl0("test", folder, "--cases", cases));
  };
  const [small = 0, large = 0] = await race(3, [grade(100), grade(1000)]);
  printTable(
    "Grading with three cases",
    ["100 submissions (ms)", "1,000 submissions (ms)", "Ratio"],
    [[small, large, large / small]],
  );
}

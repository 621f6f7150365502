import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { PL0, printTable, race, SCRATCH, scratchFile, timed } from "./measure";

/** A default run on the tests' C compiler and machine, against a shell loop that starts them as often. */
export async function benchVerify(): Promise<void> {
  const cwd = join(SCRATCH, "student");
  mkdirSync(cwd);
  for (const name of ["compiler", "vm"])
    execFileSync(process.env.CC ?? "cc", ["-O2", "-o", name, resolve("test", "verify", `${name}.c`)], { cwd });
  const call = [PL0, "verify", "--json", "--compiler", "./compiler {source}", "--vm", "./vm {code}"];
  const verify = () => JSON.parse(execFileSync(process.execPath, call, { cwd, encoding: "utf8" })) as { runs: number };
  const { runs } = verify();
  const source = scratchFile("smallest.pl0", "write 1.");
  const loop = `for each in $(seq ${runs >> 1}); do ./compiler "$0" && ./vm elf.txt; done`;
  const [whole = 0, starts = 0] = await race(3, [
    () => timed(verify),
    () => timed(() => execFileSync("sh", ["-c", loop, source], { cwd })),
  ]);
  printTable(
    "Verifying a compiler and a machine in C",
    ["Runs", "pl0 verify (ms)", "Starting them as often (ms)", "Ratio"],
    [[`${runs}`, whole, starts, whole / starts]],
  );
}

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { PL0, printTable, race, SCRATCH, scratchFile, timed } from "./measure";

const callWith = (bug = "") => [PL0, "verify", "--compiler", `./compiler {source} ${bug}`, "--vm", "./vm {code}"];

/** A default run on the tests' C compiler and machine, against a shell loop that starts them as often. */
export async function benchVerify(): Promise<void> {
  const cwd = join(SCRATCH, "student");
  mkdirSync(cwd);
  for (const name of ["compiler", "vm"])
    execFileSync(process.env.CC ?? "cc", ["-O2", "-o", name, resolve("test", "verify", `${name}.c`)], { cwd });
  const verify = () => execFileSync(process.execPath, [...callWith(), "--json"], { cwd, encoding: "utf8" });
  const { runs } = JSON.parse(verify()) as { runs: number };
  const source = scratchFile("smallest.pl0", "write 1.");
  const loop = `for each in $(seq ${runs >> 1}); do ./compiler "$0" && ./vm elf.txt; done`;
  const [whole = 0, first = 0, starts = 0] = await race(5, [
    () => timed(verify),
    () => timeToFirstFinding(cwd),
    () => timed(() => execFileSync("sh", ["-c", loop, source], { cwd })),
  ]);
  printTable(
    `Verifying a compiler and a machine in C, against starting them ${runs} times`,
    ["Task", "pl0 verify (ms)", "The shell loop (ms)", "Ratio"],
    [
      ["A whole run", whole, starts, whole / starts],
      ["Until the first finding is printed", first, starts, first / starts],
    ],
  );
}

async function timeToFirstFinding(cwd: string): Promise<number> {
  const start = performance.now();
  const child = spawn(process.execPath, callWith("read-level"), { cwd, stdio: ["ignore", "pipe", "inherit"] });
  let elapsed: number | undefined;
  child.stdout.on("data", (text) => {
    if (`${text}`.includes("[1] ")) elapsed ??= performance.now() - start;
  });
  await once(child, "close");
  if (elapsed === undefined) throw new Error("The planted bug was not found.");
  return elapsed;
}

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { PL0, printTable, SCRATCH, scratchFile, timed } from "./measure";

const BUILD = "cc -O2 -o compiler compiler.c && cc -O2 -o vm vm.c";
/** Half of the class has one of these. */
const BUGS = ["read-level", "", "floor", "", "siblings", "", "greater-for-at-least", "", "right-to-left", ""];
const SAMPLE_MILLISECONDS = 500;

/** Grades the tests' C compiler and machine as a class, against a shell loop that builds them and starts them as often. */
export async function benchClass(): Promise<void> {
  const [small, large] = [await grade(classOf(10)), await grade(classOf(100))];
  const copy = join(SCRATCH, "built");
  cpSync(large.folder, copy, { recursive: true });
  const loops = large.students.map(
    ({ student, runs }) =>
      `cd "$1/${student}" && ${BUILD} && for each in $(seq ${runs >> 1}); do ./compiler "$0" && ./vm elf.txt; done`,
  );
  const source = scratchFile("smallest.pl0", "write 1.");
  const loop = await timed(() => execFileSync("sh", ["-c", loops.join("\n"), source, copy], { stdio: "ignore" }));
  printTable(
    "Grading compilers and machines in C",
    ["Measure", "10 submissions", "100", "Ratio"],
    [
      ["pl0 grade (s)", small.elapsed / 1000, large.elapsed / 1000, large.elapsed / small.elapsed],
      ["Its peak memory (MiB)", small.peak, large.peak, large.peak / small.peak],
      ["The shell loop (s), and pl0 grade against it", "", loop / 1000, large.elapsed / loop],
    ],
  );
}

function classOf(students: number): string {
  const folder = join(SCRATCH, `compilers-${students}`);
  for (let number = 0; number < students; number++) {
    mkdirSync(join(folder, `${number}`), { recursive: true });
    for (const name of ["compiler.c", "vm.c"]) {
      const source = readFileSync(join("test", "verify", name), "utf8");
      writeFileSync(join(folder, `${number}`, name), source.replaceAll(`bug("${BUGS[number % BUGS.length]}")`, "1"));
    }
  }
  return folder;
}

async function grade(folder: string) {
  const tools = ["--build", BUILD, "--compiler", "./compiler {source}", "--vm", "./vm {code}"];
  const words = [PL0, "grade", folder, "--dialect", "ucf-var", "--machine", "pas-10", ...tools, "--json"];
  const start = performance.now();
  const child = spawn(process.execPath, [...words, "--out", `${folder}-feedback`, "--csv", `${folder}.csv`]);
  let peak = 0;
  const timer = setInterval(() => {
    peak = Math.max(peak, memoryOf(`${child.pid}`));
  }, SAMPLE_MILLISECONDS);
  const [output, errors, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  clearInterval(timer);
  if (status !== 0) throw new Error(`Not all were graded: ${errors}`);
  const { students } = JSON.parse(output) as { students: { student: string; runs: number }[] };
  return { folder, students, peak, elapsed: performance.now() - start };
}

/** Of a process and its children, in MiB. */
function memoryOf(pid: string): number {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const family = rows.map((row) => row.trim().split(/\s+/)).filter(([own, parent]) => own === pid || parent === pid);
  return family.reduce((sum, [, , kibibytes]) => sum + Number(kibibytes), 0) / 1024;
}

// Computers stall, and tools crash and chatter. None of that may clear a bug, or accuse a right tool.
// For a longer search: RUNS=500 SEED=7 npx vitest run test/verify/unsteady
import fc from "fast-check";
import { expect, test } from "vitest";
import { Code } from "../../compiler";
import { summaryOf } from "../../verify/report/wording";
import { randomFrom, seeds } from "../support/generated.js";
import { SEED } from "../support/programs.js";
import { BUGS, CRASH, compilerOf, report, toolOf, vmOf } from "./simulated.js";

const NOISE = [
  "warning: cache is cold",
  "Error: none so far",
  "tick 1 2 3 4 5 6",
  "heap 4096 of 8192",
  "警告：内存不足",
  "42",
];

/** Disturbs some runs of a tool. A chance is in percent, and a burst is a stretch of runs that all stall. */
function disturbed(tool, { seed, stalls = 0, crashes = 0, noise = 0, burst: [from, length] = [0, 0], seconds = 60 }) {
  const { below, pick } = randomFrom(seed);
  let runs = 0;
  return {
    command: tool.command,
    async run(input) {
      const isInBurst = runs >= from && runs < from + length;
      const takes = isInBurst || below(100) < stalls ? (isInBurst ? seconds : pick([seconds, 0.5])) : 0.01;
      runs++;
      if (takes > input.maxSeconds())
        return toolOf("", () => ({ ending: "hang", status: 137, seconds: input.maxSeconds() })).run();
      if (below(100) < crashes) return toolOf("", () => CRASH).run();
      const run = await tool.run(input);
      const lines = run.stdout.split("\n");
      const stdout = below(100) < noise ? lines.toSpliced(below(lines.length), 0, pick(NOISE)).join("\n") : run.stdout;
      return { ...run, stdout, seconds: takes };
    },
  };
}

const chances = fc.constantFrom(0, 0, 2, 10, 40);
const slownessAndNoise = {
  seed: seeds,
  stalls: chances,
  noise: fc.constantFrom(0, 5, 50, 100),
  burst: fc.tuple(fc.integer({ min: 0, max: 250 }), fc.constantFrom(0, 5, 20, 60)),
  seconds: fc.constantFrom(2, 60, 60),
};
const kinds = fc.constantFrom("compiler", "trace", "quiet", "parser", "run");
const machines = fc.constantFrom("pas-10", "pm0", "pcode-1984");

/** A compiler, and then a quiet machine on its code. */
function runnerOf(options) {
  const [compiler, vm] = [compilerOf(options), vmOf({ machine: options.machine, isQuiet: true })];
  return toolOf(compiler.command, async (input) => {
    const compiled = await compiler.run(input);
    const text = compiled.files.get("elf.txt");
    const { status, stdout } = text ? await vm.run({ ...input, file: { name: "elf.txt", text } }) : compiled;
    return { status, stdout };
  });
}

function verified(kind, machine, isPinned, planted, trouble) {
  const options = { machine, ...planted };
  const [stage, tool] = {
    compiler: ["compiler", compilerOf(options)],
    parser: ["parser", compilerOf(options)],
    run: ["run", runnerOf(options)],
    trace: ["vm", vmOf(options)],
    quiet: ["vm", vmOf({ ...options, isQuiet: true })],
  }[kind];
  return report({ [stage]: disturbed(tool, trouble) }, isPinned ? { machine } : {});
}

const SAMPLE = { seed: SEED, numRuns: Number(process.env.RUNS ?? 12), endOnFailure: true };

/** `holds` gets a kind of tool, a machine, whether that is pinned, and then a value from each of `more`. */
function forEveryTool(name, more, holds) {
  const property = fc.asyncProperty(kinds, machines, fc.boolean(), ...more, holds);
  test(name, () => fc.assert(property, SAMPLE), 10_000 * SAMPLE.numRuns);
}

forEveryTool(
  "a right tool that is slow or noisy gets no finding",
  [fc.record(slownessAndNoise)],
  async (kind, machine, isPinned, trouble) => {
    expect((await verified(kind, machine, isPinned, {}, trouble)).messages).toEqual([]);
  },
);

forEveryTool(
  "a tool with a bug never gets status 0",
  [
    fc.constantFrom(...Object.keys(BUGS).filter((name) => name !== "always jumps")),
    fc.record({ ...slownessAndNoise, crashes: chances }),
  ],
  async (kind, machine, isPinned, bug, trouble) => {
    const otherBug = /compiler|parser/.test(kind) ? { overlooks: Code.NotAssignable } : { bug: "dynamic links" };
    expect(
      (await verified(kind, machine, isPinned, bug === "none" || kind === "parser" ? otherBug : { bug }, trouble))
        .status,
    ).not.toBe(0);
  },
);

test.each([2, 60])("after a stall of %i s in twenty runs, every check still gets its verdict", async (seconds) => {
  const trouble = { seed: 1, burst: [60, 20], seconds };
  expect(await verified("trace", "pas-10", true, {}, trouble)).toMatchObject({ status: 0 });
  expect(await verified("trace", "pas-10", true, { bug: "dynamic links" }, trouble)).toMatchObject({
    status: 1,
    doubts: [],
  });
});

test("a machine that stops answering is neither cleared nor accused", async () => {
  const result = await verified("trace", "pas-10", true, {}, { seed: 1, burst: [60, Infinity], seconds: 60 });
  expect([result.status, summaryOf(result)]).toEqual([
    2,
    expect.stringMatching(/^Incomplete: \d\d checks not tested, as runs hung/),
  ]);
});

test("a machine that really hangs in loops gets a finding", async () => {
  const right = vmOf({ isQuiet: true });
  const jumpsBack = (code) =>
    code.split("\n").some((line, at) => /^7 0/.test(line) && Number(line.slice(4)) < 10 + 3 * at);
  const hanging = toolOf("", ({ maxSeconds }) => ({ ending: "hang", status: 137, seconds: maxSeconds() }));
  const vm = { ...right, run: (input) => (jumpsBack(input.file.text) ? hanging : right).run(input) };
  expect((await report({ vm }, { machine: "pas-10" })).messages).toEqual([
    expect.stringMatching(/while[\s\S]*did not end within 5 s/),
  ]);
});

import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { casesOf } from "../../grading/cases";
import { judge } from "../../grading/judge";
import { takeMemory } from "../../machine/fast/spare-memory";
import { Machine } from "../../machine/machine";
import { REACH } from "../../machine/memory";
import { MACHINE_NAMES } from "../../machine/models";
import { OutputBuffer } from "../../machine/output";
import { assemble } from "../../tooling/loading/assemble";
import { LoadedFile } from "../../tooling/loading/loaded-file";
import { runToEnd } from "../../tooling/scheduling/work";
import { settle } from "../../tooling/settings/settings";
import { INPUT } from "../support/evaluated.js";
import { randomFrom } from "../support/generated.js";
import { compile, SEED, stateOf } from "../support/programs.js";
import { staleProgram } from "../support/properties.js";

/** Each WebAssembly memory that the test has made. */
let memories;

beforeEach(() => {
  // An earlier test may have left a spare.
  takeMemory(0);
  memories = [];
  class Memory extends WebAssembly.Memory {
    constructor(limits) {
      super(limits);
      memories.push(this);
    }
  }
  vi.stubGlobal("WebAssembly", Object.create(WebAssembly, { Memory: { value: Memory } }));
});

afterEach(() => vi.unstubAllGlobals());

/** It never sets `s`, so it passes only on a clean stack. */
const counting = (passes, step = 1) =>
  `/* expect: ${passes * step} */ var i, s; begin i := 0; while i < ${passes} do begin s := s + ${step}; i := i + 1 end; write s end.`;

function judging(text, options) {
  const file = new LoadedFile(text, settle({ location: "a.pl0", text }, {}));
  return judge(file, casesOf(file)[0], options);
}

function runAndRelease(executable, options) {
  const machine = new Machine(executable, { translate: "atOnce", ...options });
  machine.run(1e9);
  machine.releaseMemory();
}

const isZeroed = ({ buffer }) => Buffer.from(buffer).equals(Buffer.alloc(buffer.byteLength));

test("a class of submissions needs one memory, however their runs end", () => {
  for (let student = 1; student <= 5; student++) {
    const text = counting(5000, student);
    const failures = [
      judging(text),
      judging(text.replace("write s", "write s / (i - 5000)")),
      judging(text.replace("write s", "read s")),
      judging(text.replace("write s", "while 0 = 0 do write s")),
      judging(text, { maxSteps: 30_000 }),
    ].map((work) => runToEnd(work).failure !== undefined);
    expect(failures).toEqual([false, true, true, true, true]);
  }
  expect(memories.length).toBe(1);
});

test("cases that take turns have a memory each, and an abandoned one keeps its own", () => {
  runToEnd(judging(counting(5000)));
  const works = [3, 5, 7].map((step) => judging(counting(600_000, step)));
  for (let turn = 0; turn < 3; turn++) for (const work of works) expect(work.next().done).toBe(false);
  expect(memories.length).toBe(3);
  const [first, abandoned, last] = works;
  const verdicts = [first, judging(counting(5000)), last, abandoned].map(runToEnd);
  expect(verdicts.map(({ failure }) => failure)).toEqual([undefined, undefined, undefined, undefined]);
  expect(memories.length).toBe(3);
});

test("a machine that runs on after a release is translated anew, away from the memory's next owner", () => {
  const [first, next] = [1, 2].map((step) => new Machine(compile(counting(5000, step)), { translate: "atOnce" }));
  first.run(1000);
  first.releaseMemory();
  next.run(1000);
  expect([first, next].map((machine) => machine.run(1e9).value)).toEqual([5000, 10_000]);
  expect(first.fastPath.steps / first.steps).toBeGreaterThan(0.98);
  expect(memories.length).toBe(2);
});

test("a memory serves a smaller stack, but not a larger one", () => {
  const counts = [100_000, 40, 100_000, 900_000, 100_000].map((stackCells) => {
    runAndRelease(compile(counting(10)), { stackCells });
    return memories.length;
  });
  expect(counts).toEqual([1, 1, 1, 2, 2]);
});

test("what a loop stores above SP is cleared, at any depth of the stack", () => {
  for (let depth = 200; depth < 1100; depth += 3) {
    // The stack grows once translated code has begun, and the loop stores as far up as it may.
    const code = `6 0 4\n7 0 2\n6 0 ${depth}\n1 0 9\n4 0 ${depth + 3 + REACH}\n7 0 3`;
    const machine = new Machine(assemble(code, {}), { translate: "atOnce", tracked: true, stackCells: 1200 });
    expect([machine.run(50).reason, machine.cell(machine.bp + depth + 3 + REACH)]).toEqual(["budget", 9]);
    expect(machine.fastPath.steps).toBeGreaterThan(40);
    machine.releaseMemory();
    expect(memories.map(isZeroed)).toEqual([true]);
  }
});

/** A machine and its interpreted twin, with a random program, layout and counted breakpoint. */
function randomTwins({ below, pick }) {
  const executable = staleProgram(below(1000), pick(MACHINE_NAMES));
  const options = { tracked: below(2) === 0, stackCells: pick([40, 300, 5000, 40_000]) };
  const [room, address] = [pick([0, 3, 100, 2000]), below(executable.code.length)];
  return ["atOnce", "never"].map((translate) => {
    const output = room > 0 ? new OutputBuffer(room) : undefined;
    const machine = new Machine(executable, { ...options, translate, output, inputs: [...INPUT] });
    const tally = { passes: 500 };
    machine.breakpoints = new Map([[address, [{ when: 1, tally }]]]);
    return { machine, output, tally, start: machine.snapshot() };
  });
}

test("nothing of one run reaches another, whatever their layouts and whenever they release", () => {
  const random = randomFrom(SEED);
  const { below, pick } = random;
  const alive = [0, 1, 2].map(() => randomTwins(random));
  let [releases, translated] = [0, 0];
  for (let round = 0; round < 600; round++) {
    const slot = below(alive.length);
    const [budget, rewinds] = [pick([7, 300, 2000]), below(10) === 0];
    const [actual, expected] = alive[slot].map(({ machine, output, tally, start }) => {
      if (rewinds) machine.restore(start);
      // Output is taken late, so that a release finds some waiting.
      return { printed: output?.take().join(), stop: machine.run(budget), ...tally, ...stateOf(machine) };
    });
    expect(actual).toEqual(expected);
    if (below(3) > 0) continue;

    const [{ machine }] = alive[slot];
    const memory = memories.find(({ buffer }) => buffer === machine.memory.cells.buffer);
    for (let times = 1 + below(2); times > 0; times--) machine.releaseMemory();
    if (memory) {
      expect(isZeroed(memory)).toBe(true);
      releases++;
    }
    if (below(2) === 0) continue;
    translated += machine.fastPath.steps;
    alive[slot] = randomTwins(random);
  }
  expect(translated).toBeGreaterThan(1000);
  expect(memories.length).toBeLessThan(releases / 2);
});

test("clearing stops where the run did", () => {
  const machine = new Machine(compile(counting(10)), { translate: "atOnce" });
  machine.run(1e9);
  const words = new Int32Array(memories[0].buffer);
  const untouched = machine.memory.cells.byteOffset / 4 + machine.memory.cells.length;
  words[untouched] = 1;
  machine.releaseMemory();
  expect(words[untouched]).toBe(1);
  words[untouched] = 0;
});

test("a memory that a runaway recursion has filled is not kept", () => {
  runAndRelease(compile("procedure p; call p; call p."), { stackCells: 2_000_000 });
  runAndRelease(compile(counting(10)), { stackCells: 2_000_000 });
  expect(memories.length).toBe(2);
});

test("an idle process gives the spare memory up", async () => {
  runAndRelease(compile(counting(10)));
  await setImmediate();
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  runAndRelease(compile(counting(10)));
  expect(memories.length).toBe(2);
});

// The differential properties are in `test/support/properties.js`.
import { afterEach, expect, test, vi } from "vitest";
import { breakpointsAt } from "../../machine/breakpoints";
import { Machine } from "../../machine/machine";
import { MACHINE_NAMES } from "../../machine/models";
import { OutputBuffer, textOfOutput } from "../../machine/output";
import { compile, execute, IO_MACHINES } from "../support/programs.js";
import { holdsFastPath, staleProgram } from "../support/properties.js";

const LOOP =
  "var i, s; procedure add(n); s := s + n / 3; begin i := 0; s := 0; while i < 200000 do begin add(i); i := i + 1 end; write s end.";

afterEach(() => vi.unstubAllGlobals());

test.each(IO_MACHINES)("on %s, a hot loop runs translated, also with a breakpoint set", (name) => {
  const executable = compile(LOOP, { machine: name });
  const machine = new Machine(executable, { tracked: true });
  const write = [...executable.stops.keys()].at(-2);
  machine.breakpoints = breakpointsAt([write]);
  expect([machine.run(1e9).reason, machine.pc]).toEqual(["breakpoint", write]);
  expect(machine.fastPath.steps / machine.steps).toBeGreaterThan(0.98);
});

test.each(MACHINE_NAMES)("on %s, the differential test does reach translated code", (machine) => {
  const translated = [1, 2, 3, 4, 5, 6].map((seed) => holdsFastPath(staleProgram(seed, machine), seed));
  expect(Math.max(...translated)).toBeGreaterThan(50);
});

test("code that spans many regions agrees with the interpreter", () => {
  const procedures = Array.from(
    { length: 900 },
    (_, n) => `procedure p${n + 1}; begin if odd s then s := s * 3 + ${n} else s := s / 2; call p${n} end;`,
  );
  const executable = compile(
    `var s, i; procedure p0; ; ${procedures.join("\n")} begin while i < 20 do begin call p900; i := i + 1 end; write s end.`,
  );
  expect(execute(executable, [], { translate: "atOnce" })).toEqual(execute(executable, [], { translate: "never" }));
  expect(holdsFastPath(executable, 7)).toBeGreaterThan(0);
});

test("without WebAssembly, the interpreter does it all", () => {
  const expected = execute(compile(LOOP));
  vi.stubGlobal("WebAssembly", undefined);
  expect(execute(compile(LOOP))).toEqual(expected);
});

test.each(IO_MACHINES)(
  "on %s, P's counting loops are exact over a billion instructions, and up to an overflow",
  (machine) => {
    const text =
      "PROGRAM (X1, X2) WHILE X1 != 0 DO X1 := PRED(X1) X1 := PRED(X1) X3 := PRED(X3) X2 := SUCC(X2) END RESULT (X2)";
    const resultOf = (...input) => execute(compile(text, { dialect: "p", machine }), input, { maxSteps: 2e9 });
    expect([resultOf(60_000_001, 5), resultOf(9_000_000, 2_144_000_000)]).toEqual([[30_000_006], ["overflow"]]);
  },
);

test("buffered output has the text of single outputs, and stays in translated code", () => {
  const text =
    "var i: integer; for i := -9000 to 9000 do begin write(i * 238609, ' '); writeChar i; writeln(-2147483647 - 1) end.";
  const textBy = (output) => {
    const machine = new Machine(compile(text), { output });
    let printed = "";
    while (!machine.halted) {
      const stop = machine.run(1e9);
      printed += output ? Buffer.from(output.take()) : stop.reason === "output" ? textOfOutput(stop) : "";
    }
    return { printed, share: machine.fastPath.steps / machine.steps };
  };
  const buffered = textBy(new OutputBuffer());
  expect(buffered.printed).toBe(textBy().printed);
  expect(buffered.share).toBeGreaterThan(0.95);
});

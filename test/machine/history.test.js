import fc from "fast-check";
import { expect, test } from "vitest";
import { breakpointsAt } from "../../machine/breakpoints";
import { History } from "../../machine/history";
import { Machine } from "../../machine/machine";
import { MACHINE_NAMES } from "../../machine/models";
import { runToEnd } from "../../tooling/scheduling/work";
import { INPUT } from "../support/evaluated.js";
import { randomFrom, seeds } from "../support/generated.js";
import { compile, SEED, stateOf } from "../support/programs.js";
import { staleProgram } from "../support/properties.js";

function newMachine(executable, translate) {
  const machine = new Machine(executable, { tracked: true, translate, stackCells: 5000 });
  machine.inputs.push(...INPUT);
  return machine;
}

/** A plain run to some instruction count, with the same values set on the way. */
function freshRun(executable, steps, edits) {
  const machine = newMachine(executable, "never");
  const printed = [];
  for (;;) {
    for (const edit of edits) if (edit.steps === machine.steps) machine.assign(edit.cell, edit.value);
    if (machine.steps === steps) return { state: stateOf(machine), printed };
    const stop = machine.run(1);
    if (stop.reason === "output") printed.push(stop.value);
  }
}

test("after any mix of moves, the state is that of a fresh run, and nothing is printed twice", () => {
  const property = fc.property(seeds, fc.constantFrom(...MACHINE_NAMES), fc.boolean(), (seed, name, setsValues) => {
    const { below, pick } = randomFrom(seed);
    const executable = staleProgram(seed, name);
    const machine = newMachine(executable, pick(["never", "never", "atOnce"]));
    const history = new History(machine, { spacing: 1 + below(40), budgetBytes: pick([9000, 50_000, 1e7]) });
    const printed = [];
    let edits = [];
    for (let round = 0; round < 25; round++) {
      const move = below(setsValues ? 7 : 6);
      if (move < 4) {
        const stop = history.run(below(300));
        if (stop.reason === "output") printed.push(stop.value);
      } else if (move === 4) runToEnd(history.seek(below(history.past.frontier + 1)));
      else if (move === 5)
        runToEnd(history.back({ breakpoints: breakpointsAt(executable.stops.keys()) }, () => machine.steps % 3 === 0));
      else {
        const edit = { steps: machine.steps, cell: machine.model.header.length + 2, value: below(9) };
        edits = [...edits.filter(({ steps }) => steps <= edit.steps), edit];
        history.assign(edit.cell, edit.value);
      }
      expect(stateOf(machine)).toEqual(freshRun(executable, machine.steps, edits).state);
    }
    if (!setsValues) expect(printed).toEqual(freshRun(executable, history.past.frontier, []).printed);
  });
  fc.assert(property, { seed: SEED, numRuns: 80 });
});

test("checkpoints are thinned to the budget, and the whole run stays within reach", () => {
  const executable = compile(
    "var n; procedure down(d); if d > 0 then down(d - 1); while n < 300 do begin down(n * 10); n := n + 1 end.",
  );
  const machine = new Machine(executable, { tracked: true });
  const history = new History(machine, { spacing: 1000, budgetBytes: 2 ** 20 });
  let most = 0;
  while (history.run(1e6).reason !== "halt") most = Math.max(most, history.bytes);
  expect(most).toBeGreaterThan(2 ** 19);
  expect(most).toBeLessThanOrEqual(2 ** 20);
  runToEnd(history.seek(1234));
  expect(stateOf(machine)).toEqual(freshRun(executable, 1234, []).state);
});

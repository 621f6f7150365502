// The machine pauses for a data breakpoint only where its terms hold, so they must hold at every hit.
import { expect, test } from "vitest";
import { offsetOf } from "../../compiler";
import { EXTENDED } from "../../compiler/dialects/presets";
import { watchpoint } from "../../debug-adapter/breakpoints/watchpoints";
import { Debuggee } from "../../debug-adapter/program/debuggee";
import { launch } from "../../debug-adapter/program/launch";
import { holds } from "../../machine/breakpoints";
import { generateProgram } from "../support/generated.js";
import { printProgram } from "../support/printed.js";
import { SEED } from "../support/programs.js";

async function debuggeeOf(seed, machine) {
  const text = printProgram(generateProgram(seed, EXTENDED, { results: machine !== "pas-down" }), EXTENDED, seed);
  const attributes = { program: "a.pl0", dialect: "extended", machine, stackCells: 5000, input: Array(50).fill(1) };
  return new Debuggee(await launch(attributes, { readFromEditor: () => ({ text }) }, () => {}));
}

/** A watchpoint, as it is after a restart, on the last cell of each variable. */
const watchpointsOf = (debuggee) =>
  debuggee.file.analysis.scopes.flatMap((scope) =>
    scope.variables
      .filter(({ isReference }) => !isReference)
      .map((variable) => {
        const offset = offsetOf(variable, debuggee.machine.model) + variable.cells - 1;
        return watchpoint(debuggee, { name: variable.name, scope, bp: 1, offset }, "readWrite");
      }),
  );

test.each(["pm0", "pas-down", "register"])("on %s, the terms agree with the test", async (name) => {
  let hitsThroughReferences = 0;
  for (let seed = SEED; seed < SEED + 100; seed++) {
    const debuggee = await debuggeeOf(seed, name);
    const { machine } = debuggee;
    const watchpoints = watchpointsOf(debuggee);
    do {
      for (const { addresses, conditionAt, test: isHit } of watchpoints) {
        const filter = addresses.includes(machine.pc) && conditionAt(machine.pc);
        if (!filter || (filter.isInexact && !isHit())) continue;
        expect(holds(machine, filter), `seed ${seed}, step ${machine.steps}`).toBe(isHit());
        if (filter.isInexact) hitsThroughReferences++;
      }
    } while (machine.steps < 1500 && /budget|output/.test(machine.run(1).reason));
  }
  expect(hitsThroughReferences).toBeGreaterThan(0);
});

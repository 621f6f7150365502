// A breakpoint in a busy loop either lets the machine run on, or says that it is slow.
import { afterEach, describe, expect, test, vi } from "vitest";
import { Traps } from "../../debug-adapter/breakpoints/traps";
import { Debugger } from "../support/debugger.js";

const PROGRAM = `var total, all[4];
procedure add(var into; n);
  into := into + n;
procedure other(n);
  var mine[4], count;
  begin mine[2] := 0; count := 0; add(mine[2], 1); add(count, 1); add(n, 1) end;
procedure work(n);
  var own[4], sum, i;
  begin
    own[1] := 0; own[2] := 0; sum := 0;
    for i := 1 to 20000 do
      begin
        add(own[1], 1); add(sum, 1); add(total, 1); other(i); all[1] := i; own[3] := i
      end;
    add(own[2], n); add(all[2], n);
    if n > 1 then work(n - 1)
  end;
begin
  total := 0; all[2] := 0;
  work(2)
end.`;
const [ADD, START, LOOP] = [3, 10, 13];

afterEach(() => vi.restoreAllMocks());

/** Continues to the end. Gives what each stop showed, and whether the machine seldom had to pause for a test. */
async function finish(client, shown = () => client.stop.text) {
  const check = vi.spyOn(Traps.prototype, "check");
  const stops = [];
  while ((await client.go("continue")) !== "exit 0") stops.push(await shown());
  // The timeline takes a few thousand pauses of its own. The loop has 40,000 passes.
  return { stops, isFast: check.mock.calls.length < 10_000 };
}

function warningsOf(client) {
  const warnings = [];
  client.on("output", ({ body }) => body.category === "important" && warnings.push(body.output));
  return warnings;
}

async function watchedOverRestart(machine, name, more) {
  const client = await Debugger.load(PROGRAM, { machine, stopOnEntry: true, stackCells: 5000 });
  const warnings = warningsOf(client);
  await client.go("configurationDone");
  await client.breakAt(START);
  await client.go("continue");
  await client.breakAt();
  const { dataId } = await client.ask("dataBreakpointInfo", { name, frameId: 1 });
  await client.ask("setDataBreakpoints", { breakpoints: [{ dataId, ...more }] });
  await client.go("restart");
  return { client, warnings };
}

describe.each(["pm0", "pas-down", "register"])("on %s", (machine) => {
  const atEntry = () => Debugger.run(PROGRAM, { machine, stopOnEntry: true, stackCells: 5000 });

  test("a condition on the registers is fast, and sees what a watch sees", async () => {
    const client = await atEntry();
    await client.breakAt({ line: ADD, condition: "into = 19000 and total = 19000" });
    await client.go("continue");
    const names = ["PC", "RP", ...(machine === "register" ? ["R0", "r1", "R40"] : [])];
    const tests = await Promise.all(names.map(async (name) => `${name} = ${await client.value(name)}`));
    await client.go("restart");
    await client.breakAt({ line: ADD, condition: `${tests.join(" and ")} and into = 19000 and total = 19000` });
    const { stops, isFast } = await finish(client, () => client.value("total"));
    expect([stops[0], isFast]).toEqual(["19000", true]);
  });

  test.each([
    ["all[2]", {}, ["0 here", "2 here, from 0", "3 here, from 2"]],
    ["own[2]", {}, ["0 here", "2 here, from 0", "0 here", "1 here, from 0"]],
    ["own[3]", { condition: "own[3] = 10000 and n = 1" }, ["10000 here, from 9999"]],
    ["all[1]", { hitCondition: "30000" }, ["10000 here, from 9999"]],
    ["total", { hitCondition: "30001" }, ["30000 here, from 29999"]],
    ["total", { condition: "total = 30000" }, ["30000 here, from 29999"]],
    ["sum", { condition: "sum = 15000 and n = 1 and total > 0" }, ["15000 here, from 14999"]],
  ])("after a restart, a data breakpoint on %s with %j is right", async (name, more, changes) => {
    const { client, warnings } = await watchedOverRestart(machine, name, more);
    const stops = changes.map((change) => `${name} is set to ${change}.`);
    expect(await finish(client)).toEqual({ stops, isFast: true });
    expect(warnings).toEqual([]);
  });

  test("the unassigned stop is fast where a parameter is passed on by reference", async () => {
    const client = await atEntry();
    await client.ask("setExceptionBreakpoints", { filters: ["unassigned"] });
    expect(await finish(client)).toEqual({ stops: [], isFast: true });
  });
});

test("the unassigned stop still finds a local that lies where a parameter did", async () => {
  const client = await Debugger.load(`var i, s;
procedure use(var v); s := v;
procedure given(n); use(n);
procedure forgot; var late; use(late);
begin for i := 1 to 30000 do given(i); forgot end.`);
  await client.ask("setExceptionBreakpoints", { filters: ["unassigned"] });
  expect([await client.go("configurationDone"), client.stop.text]).toEqual([
    "exception 2",
    expect.stringContaining("'late' is read"),
  ]);
});

test.each([Array.from({ length: 60 }, (_, at) => `i = -${at}`).join(" or "), "all[all[all[all[1] * 0] * 0] * 0] = 9"])(
  "a condition that is tested slowly says so at once, and only once",
  async (condition) => {
    const client = await Debugger.run(PROGRAM, { stopOnEntry: true });
    const warnings = warningsOf(client);
    const [slow, plain] = await client.breakAt({ line: LOOP, condition }, { line: ADD, condition: "n < 0" });
    expect([slow.verified, slow.message, plain.message]).toEqual([true, expect.stringContaining("slow"), undefined]);
    await client.breakAt({ line: LOOP, condition });
    await client.go("restart");
    expect(warnings).toEqual([`Line ${LOOP}: ${slow.message}\n`]);
  },
);

test("after a restart, a hit count on a local that is passed by reference says that it is slow", async () => {
  const { client, warnings } = await watchedOverRestart("pm0", "sum", { hitCondition: "2001" });
  expect(warnings).toEqual([expect.stringMatching(/slow.*hit count/)]);
  await client.go("continue");
  expect(client.stop.text).toBe("sum is set to 2000 here, from 1999.");
});

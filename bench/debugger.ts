import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { analyse, generate } from "../compiler";
import { DEFAULT_HISTORY_BYTES, History } from "../machine/history";
import { Machine } from "../machine/machine";
import { heapInUse, median, PL0, pl0, printTable, race, scratchFile, timed, timeProcess } from "./measure";
import { WORKLOADS } from "./programs";

const COUNTING = "var i, n;\nbegin\n  read n;\n  i := 0;\n  while i < n do\n    i := i + 1;\n  write i\nend.";
const STEPS_PER_COUNT = 9;
const DEEP =
  "var i;\nprocedure down(n);\n  if n > 0 then down(n - 1)\n  else while i < 2000000000 do i := i + 1;\ndown(1000000).";

export async function benchDebugger(): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const { name, path, input, output } of WORKLOADS) {
    // The breakpoint is in a procedure that nothing calls.
    const text = readFileSync(path, "utf8").replace(/^var .*$/m, "$&\nprocedure never; write 0;");
    const line = text.split("\n").findIndex((each) => each.includes("never;")) + 1;
    const program = scratchFile(`${name}.pl0`, text);
    const [run = 0, debug = 0] = await race(5, [
      () => timeProcess(pl0("run", program), `${input}`, output),
      () => inSession(program, input, line, (client) => moveUntil(client, "configurationDone", "terminated")),
    ]);
    rows.push([name, run, debug, debug / run]);
  }
  printTable("Continue, with history and a breakpoint", ["Workload", "pl0 run (ms)", "Continue (ms)", "Ratio"], rows);

  const counting = scratchFile("counting.pl0", COUNTING);
  const trips: (readonly [number, number])[] = [];
  while (trips.length < 7) {
    const times = async (client: DebugClient) =>
      [
        await moveUntil(client, "configurationDone", "stopped"),
        await moveUntil(client, "stepBack", "stopped"),
      ] as const;
    trips.push(await inSession(counting, Math.ceil(1e9 / STEPS_PER_COUNT), 7, times));
  }
  const [there, back] = [median(trips.map(([time]) => time)), median(trips.map(([, time]) => time))];
  printTable(
    "One step back, a billion instructions in",
    ["Getting there (ms)", "Step back (ms)", "Times as fast"],
    [[there, back, there / back]],
  );

  const head = ["Run", "Checkpoints at their peak (MiB)", "Heap and buffers at the end (MiB)", "Budget (MiB)"];
  printTable("History", head, [
    ["Ten billion instructions", ...historyMemory(COUNTING)],
    ["The same, a million frames deep", ...historyMemory(DEEP)],
  ]);
}

async function inSession<const Result>(
  program: string,
  input: number,
  line: number,
  act: (client: DebugClient) => Promise<Result>,
): Promise<Result> {
  const adapter = spawn(process.execPath, [PL0, "dap"]);
  const client = new (class extends DebugClient {
    constructor() {
      super("", "", "pl0");
      this.connect(adapter.stdout, adapter.stdin);
    }
  })();
  try {
    await client.initializeRequest();
    await client.customRequest("launch", { program, input: [input] });
    await client.setBreakpointsRequest({ source: { path: program }, breakpoints: [{ line }] });
    return await act(client);
  } finally {
    adapter.kill();
  }
}

const moveUntil = (client: DebugClient, command: string, event: string): Promise<number> =>
  timed(() =>
    Promise.all([
      new Promise((resolve) => client.once(event, resolve)),
      client.customRequest(command, { threadId: 1 }),
    ]),
  );

function historyMemory(text: string): number[] {
  const before = heapInUse();
  const machine = new Machine(generate(analyse(text)), { tracked: true });
  const history = new History(machine);
  machine.inputs.push(2_000_000_000);
  let peak = 0;
  while (machine.steps < 1e10 && history.run(1e10 - machine.steps).reason === "budget")
    peak = Math.max(peak, history.bytes);
  const held = heapInUse() - before;
  if (history.past.frontier < 1e10) throw new Error("The run ended early.");
  return [peak / 2 ** 20, held, DEFAULT_HISTORY_BYTES / 2 ** 20];
}

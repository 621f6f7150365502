import { spawn } from "node:child_process";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import type { DebugProtocol } from "@vscode/debugprotocol";
import { analyse, generate } from "../compiler";
import { type Cause, WHY } from "../debug-adapter/custom-requests";
import { DEFAULT_HISTORY_BYTES, History } from "../machine/history";
import { Machine } from "../machine/machine";
import { heapInUse, median, PL0, printTable, scratchFile, timed } from "./measure";

/** Each has a variable `first` that only its line 4 assigns, a hot line 8, and ends on line 11. */
const PROGRAMS = {
  "An inner loop": `var first, i, j, sum;
begin
  sum := 0; i := 0;
  first := 1;
  while i < 40000 do
    begin j := 0;
      while j < 1000 do
        begin sum := (sum + i * j) / 3;
          j := j + 1 end;
      i := i + 1 end;
  write sum
end.`,
  "An array and calls": `var first, i, j, sum, a[1000]: integer;
procedure add(k); begin a[k] := a[k] + 1; sum := sum + a[k] mod 3 end;
begin sum := 0; for j := 0 to 999 do a[j] := 0;
  first := 1;
  for i := 1 to 23000 do
    for j := 1 to 999 do
      begin
        add(j)
      end;

  write sum
end.`,
};
const [HOT, LAST] = [8, 11];
const COUNTING = "var i, n;\nbegin\n  read n;\n  i := 0;\n  while i < n do\n    i := i + 1;\n  write i\nend.";
const DEEP =
  "var i;\nprocedure down(n);\n  if n > 0 then down(n - 1)\n  else while i < 2000000000 do i := i + 1;\ndown(1000000).";

class Session extends DebugClient {
  private readonly adapter = spawn(process.execPath, [PL0, "dap"]);

  constructor(private readonly program: string) {
    super("", "", "pl0");
    this.connect(this.adapter.stdout, this.adapter.stdin);
  }

  /** Stops at line 5, lets `prepare` set something, and times the run from there to the last line. */
  async run(prepare?: Step): Promise<number> {
    await this.initializeRequest();
    await this.customRequest("launch", { program: this.program });
    await this.breakAt({ line: 4 });
    await this.move("configurationDone");
    await this.move("next");
    await this.breakAt();
    await prepare?.(this);
    const time = await this.move("continue");
    const [frame] = (await this.stackTraceRequest({ threadId: 1 })).body.stackFrames;
    if (frame?.line !== LAST) throw new Error(`The run stopped on line ${frame?.line}.`);
    return time;
  }

  breakAt(...more: DebugProtocol.SourceBreakpoint[]): Promise<unknown> {
    return this.setBreakpointsRequest({ source: { path: this.program }, breakpoints: [{ line: LAST }, ...more] });
  }

  async watch(name: string, condition?: string): Promise<unknown> {
    const { dataId } = (await this.customRequest("dataBreakpointInfo", { name })).body;
    return this.customRequest("setDataBreakpoints", { breakpoints: [{ dataId, condition }] });
  }

  /** Asks for what the tree shows at once: the variable's row, and each row under it. */
  async explain(name: string): Promise<unknown> {
    const { operands, conditions }: Cause = (await this.customRequest(WHY, { name })).body;
    return Promise.all([...operands, ...conditions].map((question) => this.customRequest(WHY, question)));
  }

  move(command: string, args = {}): Promise<number> {
    const stopped = new Promise((resolve) => this.once("stopped", resolve));
    return timed(() => Promise.all([stopped, this.customRequest(command, { threadId: 1, ...args })]));
  }

  end(): void {
    this.adapter.kill();
  }
}

type Step = (session: Session) => Promise<unknown>;

const forwards = (prepare?: Step) => (session: Session) => session.run(prepare);
const backwards = (step: Step) => (session: Session) => session.run().then(() => timed(() => step(session)));

const TASKS: Record<string, (session: Session) => Promise<number>> = {
  "Plain Continue (ms)": forwards(),
  "A condition that is never true": forwards((s) => s.breakAt({ line: HOT, condition: "j < 0" })),
  "A hit count that is not reached": forwards((s) => s.breakAt({ line: HOT, hitCondition: "2000000000" })),
  "The overflow and unassigned stops": forwards((s) =>
    s.setExceptionBreakpointsRequest({ filters: ["overflow", "unassigned"] }),
  ),
  "A data breakpoint on a variable at rest": forwards((s) => s.watch("first")),
  "One on a busy variable, with a condition": forwards((s) => s.watch("sum", "sum < 0")),
  "Reverse past a condition that is never true": backwards((s) =>
    s.breakAt({ line: HOT, condition: "j < 0" }).then(() => s.move("reverseContinue")),
  ),
  "Who Wrote This Value?, back to the start": backwards((s) => s.move("pl0/whoWrote", { name: "first" })),
  "Why This Value?, back to the start": backwards((s) => s.explain("first")),
  "Why This Value?, on a busy variable": backwards((s) => s.explain("sum")),
  "Step Back": backwards((s) => s.move("stepBack")),
};

async function timesOf(text: string): Promise<number[]> {
  const program = scratchFile("debugged.pl0", text);
  const samples = Object.values(TASKS).map((): number[] => []);
  for (let round = 0; round < 5; round++) {
    for (const [index, task] of Object.values(TASKS).entries()) {
      const session = new Session(program);
      samples[index]?.push(await task(session).finally(() => session.end()));
    }
  }
  const [plain = 1, ...others] = samples.map(median);
  return [plain, ...others.map((time) => time / plain)];
}

export async function benchDebugger(): Promise<void> {
  const columns: number[][] = [];
  for (const text of Object.values(PROGRAMS)) columns.push(await timesOf(text));
  printTable(
    "About a billion instructions, against a plain Continue",
    ["Task", ...Object.keys(PROGRAMS)],
    Object.keys(TASKS).map((task, row) => [task, ...columns.map((column) => column[row] ?? 0)]),
  );

  const head = ["Run", "Checkpoints at their peak (MiB)", "Heap and buffers at the end (MiB)", "Budget (MiB)"];
  printTable("History", head, [
    ["Ten billion instructions", ...historyMemory(COUNTING)],
    ["The same, a million frames deep", ...historyMemory(DEEP)],
  ]);
}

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

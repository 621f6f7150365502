// The breakpoints that are hardest to test at full speed: on registers, on references, and after a restart.
import { spawn } from "node:child_process";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import type { DebugProtocol } from "@vscode/debugprotocol";
import { PL0, printTable, race, scratchFile, timed } from "./measure";

const PROGRAM = `var total, spare, all[1000]: integer;
procedure add(var into; n); into := (into + n) / 2;
procedure relay(n); add(n, 1);
procedure work;
  var i, j, sum, rest, own[1000]: integer;
  begin for j := 0 to 999 do begin own[j] := j; all[j] := j end; sum := 0; rest := 0; add(rest, 1);
    i := 0;
    for i := 1 to 5000 do
      for j := 1 to 999 do
        begin add(own[j], i); add(sum, own[j]); add(total, j); relay(j); all[j] := all[j] + sum mod 3;
          own[j] := own[j] + 1 end;
    write total
  end;
begin total := 0; spare := 0; add(spare, 1); work end.`;
const [START, HOT, LAST] = [7, 11, 12];

class Session extends DebugClient {
  private readonly adapter = spawn(process.execPath, [PL0, "dap"]);

  constructor(private readonly program: string) {
    super("", "", "pl0");
    this.connect(this.adapter.stdout, this.adapter.stdin);
  }

  /** Stops before the loops, lets `prepare` set something, restarts, and times the loops. */
  async run(machine: string, prepare: Step): Promise<number> {
    await this.initializeRequest();
    await this.customRequest("launch", { program: this.program, machine, stackCells: 10_000 });
    await this.breakAt();
    await this.move("configurationDone");
    await prepare(this, machine);
    await this.move("restart");
    while ((await this.line()) !== START) await this.move("continue");
    const time = await timed(() => this.move("continue"));
    if ((await this.line()) !== LAST) throw new Error(`The run stopped on line ${await this.line()}.`);
    return time;
  }

  breakAt(...more: DebugProtocol.SourceBreakpoint[]): Promise<unknown> {
    const breakpoints = [{ line: START }, { line: LAST }, ...more];
    return this.setBreakpointsRequest({ source: { path: this.program }, breakpoints });
  }

  async watch(name: string, more = {}): Promise<void> {
    const { dataId } = (await this.customRequest("dataBreakpointInfo", { name, frameId: 1 })).body;
    await this.customRequest("setDataBreakpoints", { breakpoints: [{ dataId, ...more }] });
  }

  end(): void {
    this.adapter.kill();
  }

  private async line(): Promise<number | undefined> {
    return (await this.stackTraceRequest({ threadId: 1 })).body.stackFrames[0]?.line;
  }

  private move(command: string): Promise<unknown> {
    const stopped = new Promise((resolve) => this.once("stopped", resolve));
    return Promise.all([stopped, this.customRequest(command, { threadId: 1 })]);
  }
}

type Step = (session: Session, machine: string) => unknown;

const TASKS: Record<string, Step> = {
  "Plain Continue (ms)": () => {},
  "A condition on `PC` and `RP`": (s) => s.breakAt({ line: HOT, condition: "PC < 0 or RP < 0" }),
  "A condition on `R0`, or else `SP`": (s, machine) =>
    s.breakAt({ line: HOT, condition: `${machine === "register" ? "R0" : "SP"} = -7` }),
  "The unassigned stop, with a parameter passed on": (s) =>
    s.setExceptionBreakpointsRequest({ filters: ["unassigned"] }),
  "After a restart, a data breakpoint on a global element": (s) => s.watch("all[0]"),
  "On a global that is passed by reference": (s) => s.watch("spare"),
  "On a local element": (s) => s.watch("own[0]"),
  "On a local that is passed by reference": (s) => s.watch("rest"),
  "On a busy one, with a condition": (s) => s.watch("sum", { condition: "sum < 0" }),
};

export async function benchBreakpoints(): Promise<void> {
  const program = scratchFile("references.pl0", PROGRAM);
  const machines = ["pm0", "register"];
  const columns: number[][] = [];
  for (const machine of machines) {
    const contenders = Object.values(TASKS).map((task) => () => {
      const session = new Session(program);
      return session.run(machine, task).finally(() => session.end());
    });
    const [plain = 1, ...others] = await race(5, contenders);
    columns.push([plain, ...others.map((time) => time / plain)]);
  }
  printTable(
    "Calls with reference parameters, against a plain Continue",
    ["Task", ...machines],
    Object.keys(TASKS).map((task, row) => [task, ...columns.map((column) => column[row] ?? 0)]),
  );
}

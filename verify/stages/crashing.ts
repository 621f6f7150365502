// A tool that reads its program, and then crashes whatever that is. Nothing else can be learned of it, but that is a finding.
import type { TestProgram } from "../programs/test-program";
import { type Call, runWith } from "../tools/calls";
import type { Limit, TimedTool } from "../tools/timed-tool";
import type { StageName } from "../tools/tool";
import { crashOrHang, type Stage, untested, type Verdict } from "./stage";

export class CrashingStage implements Stage {
  constructor(
    readonly name: StageName,
    readonly tool: TimedTool,
    private readonly call: Call,
  ) {}

  async check(program: TestProgram, limit: Limit): Promise<Verdict> {
    const run = await runWith(this.tool, this.call, program.file.text, program.input, limit);
    const failure = run.ending === "crash" ? crashOrHang(this, program, run) : undefined;
    if (!failure)
      return untested("The tool crashes on the simplest program, so we could not learn to read its results.");
    return { ...failure, explain: () => ({ ...failure.explain(), title: "Crashes: the simplest program" }) };
  }
}

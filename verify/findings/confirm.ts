// One failed run is not evidence: the computer may have stalled, or noise may have come between two values. A failure counts
// once it has come again and again, while a control between those runs goes well.
import type { TestProgram } from "../programs/test-program";
import { type Failure, isHang, PASSED, type Stage, unfinished, untested, type Verdict } from "../stages/stage";
import type { Limit } from "../tools/timed-tool";
import { withSharedMark } from "./refusal-words";

/** More are needed once the tool has shown that its runs differ. Each repeat of a hang costs the whole limit. */
const REPEATS = { steady: 4, unsteady: 10 };
const HANG_REPEATS = { steady: 1, unsteady: 3 };
const CONTROL_TRIES = 3;

const STALLED = unfinished(
  "It did not end in time. Other runs stalled too, and ended when they were tried again, so this proves nothing.",
);
const UNSTEADY = untested("It failed once, but not each time. Perhaps the tool uses memory that it has not set.");

export class Confirmer {
  private isUnsteady = false;
  private controlWorks: Promise<boolean> | undefined;

  /** `control` is the simplest program. */
  constructor(
    private readonly stage: Stage,
    private readonly control: TestProgram | undefined,
  ) {}

  /** Gives the failure as it came with the whole limit, or else the verdict that its program deserves. */
  confirm(failure: Failure): Promise<Verdict> {
    return isHang(failure) ? this.confirmHang(failure) : this.confirmOther(failure);
  }

  private async confirmHang({ program }: Failure): Promise<Verdict> {
    const { tool } = this.stage;
    for (let done = 1; ; done++) {
      if (tool.stalledPast === "whole" || isHang(await this.checkControl())) return STALLED;
      const again = await this.stage.check(program, "whole");
      if (!isHang(again)) return again.status === "failed" ? this.confirmOther(again) : again;
      if (isHang(await this.checkControl())) return STALLED;
      if (done >= HANG_REPEATS[tool.stalledPast ? "unsteady" : "steady"]) return again;
    }
  }

  private async confirmOther(failure: Failure): Promise<Verdict> {
    let confirmed = failure;
    for (let done = 0; done < REPEATS[this.isUnsteady ? "unsteady" : "steady"]; done++) {
      let again = await this.stage.check(failure.program, "whole");
      if (isHang(again) || again.status === "untested") again = await this.stage.check(failure.program, "whole");
      this.isUnsteady ||= again.status === "passed";
      if (again.status !== "failed" || isHang(again) || (await this.controlGoesWrong())) return UNSTEADY;
      confirmed = confirmed.isCutShort ? again : withSharedMark(confirmed, again);
    }
    return confirmed;
  }

  /** A control that a bug always breaks tells nothing, and nor does one that stalls or crashes. */
  private async controlGoesWrong(): Promise<boolean> {
    this.controlWorks ??= this.controlPassesOnce();
    const verdict = (await this.controlWorks) ? await this.checkControl() : PASSED;
    return verdict.status === "failed" && verdict.kind !== "hang" && verdict.kind !== "crash";
  }

  private async controlPassesOnce(): Promise<boolean> {
    for (let tries = 0; tries < CONTROL_TRIES; tries++)
      if ((await this.checkControl("short")).status !== "failed") return true;
    return false;
  }

  private async checkControl(limit: Limit = "whole"): Promise<Verdict> {
    return this.control ? this.stage.check(this.control, limit) : PASSED;
  }
}

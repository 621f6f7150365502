// The two ways to get a piece of work's result.
import type { Work } from "../../machine/history";
import { Scheduler } from "./scheduler";

export function runToEnd<Result>(work: Work<Result>): Result {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** Lets other events in between the slices. On an abort it rejects with the signal's reason. */
export function runInSlices<Result>(work: Work<Result>, signal: AbortSignal): Promise<Result> {
  let abort = () => {};
  return new Promise<Result>((finished, failed) => {
    signal.throwIfAborted();
    const scheduler = new Scheduler<Result>({ finished, failed });
    abort = () => {
      scheduler.stop();
      failed(signal.reason);
    };
    signal.addEventListener("abort", abort);
    scheduler.start(work);
  }).finally(() => signal.removeEventListener("abort", abort));
}

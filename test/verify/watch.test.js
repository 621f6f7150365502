// A run's time, on a computer that is made up.
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { watch } from "../../verify/processes/watch.node";

beforeEach(() => vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "setTimeout", "performance"] }));
afterEach(() => vi.useRealTimers());

/** A command that lasts some seconds on the wall's clock, under a limit of one. `share` is how much of a processor it gets. */
async function watched(seconds, share, isBusy) {
  const began = performance.now();
  const launcher = {
    run: () =>
      new Promise((resolve) => {
        launcher.stop = () => resolve(137);
        setTimeout(() => resolve(0), 1000 * seconds);
      }),
    usage: () => ({ cpuSeconds: 70 + (share * (performance.now() - began)) / 1000, bytes: 0, isBusy }),
  };
  const result = watch(launcher, { streams: [] }, { written: () => [] }, { maxBytes: 1, maxSeconds: () => 1 });
  await vi.advanceTimersByTimeAsync(1000 * seconds);
  return (await result).stoppedFor;
}

test.each([
  ["waits for a processor", 15, 0.05, true, undefined],
  ["works on many processors", 0.9, 8, true, undefined],
  ["works past its limit", 1.2, 1, true, "hang"],
  ["works past its limit on a busy computer", 25, 0.05, true, "hang"],
  ["sleeps past its limit", 1.2, 0, false, "hang"],
  ["never gets to work", 60, 0, true, "hang"],
])("a command that %s", async (_, seconds, share, isBusy, stoppedFor) => {
  expect(await watched(seconds, share, isBusy)).toBe(stoppedFor);
});

const INTERRUPTS = ["SIGHUP", "SIGINT", "SIGTERM"] as const;

/** Students' commands run in process groups of their own, which Ctrl+C does not reach, so we must end them first. */
export function onInterrupt(cleanUp: () => void | Promise<void>): void {
  const interrupt = async (signal: NodeJS.Signals) => {
    for (const each of INTERRUPTS) process.off(each, interrupt);
    try {
      await cleanUp();
    } finally {
      // A shell goes on with its loop unless the command has died of the signal.
      process.kill(process.pid, signal);
    }
  };
  for (const signal of INTERRUPTS) process.on(signal, interrupt);
}

// The protocol libraries are in bundles of their own, beside this one.
import { Worker } from "node:worker_threads";
import { SEMI_SPACE_MIB } from "../../server/heap";
import type { ExitStatus } from "../exit";

/** The server runs in a worker, since that is the one way for a program to size its own heap. */
export function lsp(): Promise<ExitStatus> {
  const resourceLimits = { maxYoungGenerationSizeMb: 3 * SEMI_SPACE_MIB };
  const worker = new Worker(`${__dirname}/server.js`, {
    argv: [...process.argv.slice(2), "--stdio"],
    stdin: true,
    resourceLimits,
  });
  if (worker.stdin) process.stdin.pipe(worker.stdin);
  return new Promise((resolve, reject) => worker.on("exit", resolve).on("error", reject));
}

/** The adapter ends the process itself. */
export function dap(): Promise<never> {
  require(`${__dirname}/debug-adapter.js`);
  return new Promise(() => {});
}

// A program of its own, which cleans up after a `pl0` or an editor that was killed. Its arguments are the mark of the
// commands' processes and the folder of their copies.
import { rmSync } from "node:fs";
import { Descendants } from "./descendants.node";

const [mark, folder] = process.argv.slice(2);
if (mark && folder) {
  new Descendants(mark, new Set()).end();
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

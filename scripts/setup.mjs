// Installs the dependencies if they are missing or out of date, and builds.
import { statSync } from "node:fs";
import { join } from "node:path";
import { npm, ROOT, run } from "./commands.mjs";

/** @param {string} path */
const changedAt = (path) => statSync(join(ROOT, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  console.log("Installing the dependencies...");
  npm(["ci", "--ignore-scripts", "--no-audit", "--no-fund"]);
}
run(process.execPath, ["scripts/build.mjs"]);

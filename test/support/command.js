import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { ROOT } from "../../scripts/commands.mjs";

export const PL0 = join(ROOT, "dist", "pl0.js");

/** A temporary folder with some files, which lasts as long as the test. Its name is awkward on purpose. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "pl0 é%20-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs the built command in a folder. */
export function pl0(cwd, args, { input = "", env } = {}) {
  const words = typeof args === "string" ? args.split(" ") : args;
  const options = { cwd, input, encoding: "utf8", env: { ...process.env, ...env }, maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [PL0, ...words], options);
  return { status, stdout, stderr };
}

// Runs `host-suite.cjs`: in desktop VS Code if VSCODE_DESKTOP names a version of it, and otherwise in the embedded one.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { ROOT } from "../../scripts/commands.mjs";
import { makeWorkspace, Workbench } from "./workbench.js";

const suite = join(ROOT, "test", "editor", "host-suite.cjs");
const version = process.env.VSCODE_DESKTOP ?? (process.platform === "linux" ? undefined : "stable");

async function onDesktop() {
  // It needs Node 22, which nothing else here does.
  const { runTests } = await import("@vscode/test-electron");
  const { home, folder } = makeWorkspace();
  const launchArgs = [
    folder,
    "--disable-extensions",
    "--disable-workspace-trust",
    `--user-data-dir=${join(home, "data")}`,
  ];
  await runTests({ version, extensionDevelopmentPath: ROOT, extensionTestsPath: suite, launchArgs });
  return { folder, close: () => rmSync(home, { recursive: true, force: true, maxRetries: 5 }) };
}

test("the extension-host suite passes", { timeout: 900_000 }, async () => {
  const editor = await (version ? onDesktop() : Workbench.open({ suite }));
  try {
    const path = join(editor.folder, "results.json");
    await vi.waitUntil(() => existsSync(path), { timeout: 400_000, interval: 500 });
    const results = Object.entries(JSON.parse(readFileSync(path, "utf8")));
    expect(results.length).toBeGreaterThan(0);
    expect(results.filter(([, outcome]) => outcome !== "passed")).toEqual([]);
  } finally {
    await editor.close();
  }
});

// What users install, installed as they would. It needs the npm registry.
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import manifest from "../../package.json";
import { npm, ROOT, run } from "../../scripts/commands.mjs";
import { folderWith } from "../support/command.js";

function installAndUse(source) {
  const cwd = folderWith({ "package.json": "{}", "a.txt": "var n; begin read n; write n * 2 end." });
  npm(["install", "--no-audit", "--no-fund", source], { cwd, stdio: "pipe" });
  const pl0 = (args, input) => npm(["exec", "--no", "--", "pl0", ...args], { cwd, input, stdio: "pipe" });
  const frame = (message) => `Content-Length: ${JSON.stringify(message).length}\r\n\r\n${JSON.stringify(message)}`;
  expect(pl0(["a.txt"], "21")).toBe("42");
  expect(pl0(["dap"], frame({ seq: 1, type: "request", command: "initialize" }))).toContain("supportsStepBack");
  expect(existsSync(join(cwd, "node_modules", "pl0", "dist", "server.js"))).toBe(true);
}

test("the command installs from a tarball", () => {
  const folder = folderWith();
  npm(["pack", "--pack-destination", folder], { stdio: "pipe" });
  installAndUse(join(folder, `${manifest.name}-${manifest.version}.tgz`));
});

test("the command installs from a git URL", () => {
  const repository = mkdtempSync(join(tmpdir(), "pl0-"));
  onTestFinished(() => rmSync(repository, { recursive: true, force: true, maxRetries: 5 }));
  const git = (...args) =>
    run("git", ["-c", "user.name=test", "-c", "user.email=test@localhost", ...args], {
      cwd: repository,
      stdio: "pipe",
    });
  // A repository of the working tree, so that uncommitted changes are tested too.
  for (const path of run("git", ["ls-files", "--cached", "--others", "--exclude-standard"], { stdio: "pipe" }).split(
    "\n",
  )) {
    if (existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(repository, path));
  }
  git("init");
  git("add", ".");
  git("commit", "--no-gpg-sign", "-m", "Test");
  installAndUse(`git+${pathToFileURL(repository)}`);
});

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./commands.mjs";
import { extensionPage } from "./extension-page.mjs";

const PAGE = "dist/page.md";

/**
 * Packs what is built into a VSIX.
 * @param {string} output
 * @param {string} [folder] Of the extension.
 * @param {import("node:child_process").StdioOptions} [stdio]
 */
export function packVsix(output, folder = ROOT, stdio = "pipe") {
  const vsce = join(ROOT, "node_modules", "@vscode", "vsce", "vsce");
  const page = folder === ROOT ? writePage() : [];
  run(
    process.execPath,
    [vsce, "package", "--no-dependencies", "--allow-missing-repository", ...page, "--out", output],
    {
      stdio,
      cwd: folder,
    },
  );
  return output;
}

/** Returns the options for vsce. It points the links into the repository, and then checks them as the Marketplace does. */
function writePage() {
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository, GITHUB_SHA: commit } = process.env;
  writeFileSync(join(ROOT, PAGE), extensionPage(Boolean(repository)));
  const address = (/** @type {string} */ kind) => `${server}/${repository}/${kind}/${commit}`;
  const links = repository
    ? ["--baseContentUrl", address("blob"), "--baseImagesUrl", address("raw")]
    : ["--no-rewrite-relative-links"];
  return ["--readme-path", PAGE, ...links];
}

import { join } from "node:path";
import { ROOT, run } from "./commands.mjs";

/**
 * Packs what is built into a VSIX.
 * @param {string} output
 * @param {string} [folder] Of the extension.
 * @param {import("node:child_process").StdioOptions} [stdio]
 */
export function packVsix(output, folder = ROOT, stdio = "pipe") {
  // The Marketplace shows a README's pictures only from an address, which exists once there is a repository.
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository, GITHUB_SHA: commit } = process.env;
  const links = repository
    ? [
        "--baseContentUrl",
        `${server}/${repository}/blob/${commit}`,
        "--baseImagesUrl",
        `${server}/${repository}/raw/${commit}`,
      ]
    : ["--no-rewrite-relative-links"];
  const vsce = join(ROOT, "node_modules", "@vscode", "vsce", "vsce");
  run(
    process.execPath,
    [vsce, "package", "--no-dependencies", "--allow-missing-repository", ...links, "--out", output],
    { stdio, cwd: folder },
  );
  return output;
}

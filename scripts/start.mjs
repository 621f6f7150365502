// Opens VS Code with the extension, on the examples.
import { join, resolve } from "node:path";
import { findOnPath, ROOT, run } from "./commands.mjs";
import { install, start } from "./embedded-vscode.mjs";
import { packVsix } from "./vsix.mjs";

const examples = join(ROOT, "examples");
const first = join(examples, "static-links.pl0");

/** @param {string} code */
function openDesktop(code) {
  const args = ["--new-window", `--extensionDevelopmentPath=${resolve(ROOT)}`, examples, first];
  // A batch file runs only through the shell, which needs the paths quoted.
  if (code.endsWith(".cmd")) run([code, ...args].map((word) => `"${word}"`).join(" "), [], { shell: true });
  else run(code, args);
}

async function openEmbedded() {
  install();
  const { url, password, stop } = await start({
    profile: join(ROOT, ".cache", "profile"),
    vsix: packVsix(join(ROOT, ".cache", "pl0.vsix")),
  });
  console.log(
    `\nOpen      ${url}/?folder=${encodeURIComponent(examples)}\nPassword  ${password}\n\nOpen static-links.pl0 and press F5. Ctrl+C here stops the editor.`,
  );
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, stop);
}

try {
  await import("./setup.mjs");
  const code = findOnPath("code");
  if (code) openDesktop(code);
  else await openEmbedded();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}

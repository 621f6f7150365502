// Opens VS Code with the extension, on the examples.
import { join, resolve } from "node:path";
import { findOnPath, ROOT, run } from "./commands.mjs";
import { install, start } from "./embedded-vscode.mjs";
import { packVsix } from "./vsix.mjs";

const examples = join(ROOT, "examples");
/** The extension opens this file of the folder, beside its walkthrough. */
const variables = { PL0_START_WITH: "static-links.pl0" };

/** @param {string} code */
function openDesktop(code) {
  const args = ["--new-window", `--extensionDevelopmentPath=${resolve(ROOT)}`, examples];
  const env = { ...process.env, ...variables };
  // A batch file runs only through the shell, which needs the paths quoted.
  if (code.endsWith(".cmd")) run([code, ...args].map((word) => `"${word}"`).join(" "), [], { shell: true, env });
  else run(code, args, { env });
}

async function openEmbedded() {
  install();
  console.log("Packing the extension and starting the editor...");
  const { url, password, stop } = await start({
    profile: join(ROOT, ".cache", "profile"),
    vsixes: [packVsix(join(ROOT, ".cache", "pl0.vsix"))],
    folder: examples,
    variables,
  });
  console.log(`\nOpen      ${url}/\nPassword  ${password}\n\nCtrl+C here stops the editor.`);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, stop);
}

try {
  console.log("Building the extension...");
  await import("./setup.mjs");
  const code = findOnPath("code");
  if (code) openDesktop(code);
  else await openEmbedded();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}

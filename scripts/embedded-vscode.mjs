// A real VS Code in the browser (code-server), installed from npm alone. It needs make and a C++ compiler.
import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findOnPath, npm, ROOT, run } from "./commands.mjs";

/** The release of code-server that runs on each major version of Node. */
const RELEASES = new Map([
  [20, "4.100.3"],
  [22, "4.103.2"],
  [24, "4.139.1"],
  [26, "4.139.1"],
]);

/** Built-in extensions that look up a telemetry host even when telemetry is off. */
// biome-ignore format: a table
const CHATTY = [
  "git", "github", "github-authentication", "microsoft-authentication", "merge-conflict", "copilot",
  "html-language-features", "json-language-features", "markdown-language-features", "typescript-language-features",
];

/**
 * @param {number} step
 * @param {string} what
 */
const progress = (step, what) => console.log(`  [${step}/6] ${what}...`);

/** Installs it once, and returns its entry script. EMBEDDED_VSCODE may name another release for this Node. */
export function install() {
  const major = Number(process.versions.node.split(".")[0]);
  const version = process.env.EMBEDDED_VSCODE ?? RELEASES.get(major);
  if (!version || process.platform === "win32") {
    throw new Error(
      `The embedded VS Code needs Linux or macOS, and Node ${[...RELEASES.keys()].join(" or ")}. Or put VS Code's 'code' on PATH.`,
    );
  }
  const folder = join(ROOT, ".cache", `code-server-${version}`);
  const [home, ready] = [join(folder, "package"), join(folder, "ready")];
  if (!existsSync(ready)) {
    if (!findOnPath("make") || !findOnPath("g++", "c++"))
      throw new Error("The embedded VS Code needs make and a C++ compiler. On Debian: sudo apt install make g++");
    console.log("Installing the embedded VS Code. This takes a minute or two, once.");
    progress(1, "Downloading it");
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    const tarball = npm(["pack", "--silent", `code-server@${version}`], { cwd: folder, stdio: "pipe" });
    run("tar", ["xzf", tarball], { cwd: folder });
    rmSync(join(folder, tarball));
    finishInstalling(home);
    writeFileSync(ready, "");
  }
  return join(home, "out", "node", "entry.js");
}

/**
 * Its own install script downloads ripgrep from outside the registry, so the other steps are done here.
 * @param {string} home
 */
function finishInstalling(home) {
  const vscode = join(home, "lib", "vscode");
  const parts = Object.entries({ server: home, editor: vscode, extensions: join(vscode, "extensions") });
  for (const [index, [name, cwd]] of parts.entries()) {
    progress(2 + index, `Downloading the libraries of its ${name}`);
    npm(["install", "--omit=dev", "--ignore-scripts", "--legacy-peer-deps", "--no-audit", "--no-fund"], {
      cwd,
      stdio: "pipe",
    });
  }
  progress(5, "Compiling its native modules");
  npm(["rebuild", "argon2"], { cwd: home, stdio: "pipe" });
  npm(["rebuild", "@vscode/spdlog", "native-watchdog"], { cwd: vscode, stdio: "pipe" });
  progress(6, "Compiling its terminal");
  try {
    npm(["rebuild", "--foreground-scripts", "node-pty"], { cwd: vscode, stdio: "pipe" });
  } catch (error) {
    // It builds, and then fails in a script that it does not need.
    if (!existsSync(join(vscode, "node_modules/node-pty/build/Release/pty.node"))) throw error;
  }
  for (const name of CHATTY) rmSync(join(vscode, "extensions", name), { recursive: true, force: true });
}

/**
 * Starts it on a free loopback port behind a random password.
 * @param {{ profile: string, vsixes: string[], trustsAll?: boolean, folder?: string, variables?: Record<string, string> }} options
 *   `profile` is a folder for its settings and extensions, and `folder` is what it opens.
 * @returns {Promise<{ url: string, password: string, stop: () => Promise<void> }>}
 */
export function start({ profile, vsixes, trustsAll = true, folder, variables }) {
  const password = randomBytes(12).toString("hex");
  const config = join(profile, "config.yaml");
  mkdirSync(profile, { recursive: true });
  writeFileSync(config, `bind-addr: 127.0.0.1:0\nauth: password\npassword: "${password}"\n`, { mode: 0o600 });
  const args = [
    install(),
    "--config",
    config,
    "--user-data-dir",
    join(profile, "data"),
    "--extensions-dir",
    join(profile, "extensions"),
  ];
  // These would override the file above, or hand the call to a VS Code that is already running.
  const unwanted = /^(?:PORT|PASSWORD|HASHED_PASSWORD|CODE_SERVER_.*|VSCODE_.*)$/;
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !unwanted.test(name))),
    EXTENSIONS_GALLERY: "{}",
    ...variables,
  };
  const installs = vsixes.flatMap((vsix) => ["--install-extension", vsix]);
  run(process.execPath, [...args, ...installs, "--force"], { env, stdio: "pipe" });

  const quiet = [
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-getting-started-override",
    "--disable-proxy",
  ];
  const trust = trustsAll ? ["--disable-workspace-trust"] : [];
  const server = spawn(process.execPath, [...args, ...quiet, ...trust, ...(folder ? [folder] : [])], {
    env,
    detached: true,
  });
  const exited = new Promise((resolve) => server.once("exit", resolve));
  const stop = async () => {
    // The server leads a process group of its own, which holds its extension hosts too.
    if (server.pid && server.exitCode === null && server.signalCode === null) process.kill(-server.pid);
    await exited;
  };
  return new Promise((resolve, reject) => {
    let log = "";
    const read = (/** @type {Buffer} */ chunk) => {
      log = (log + chunk).slice(-8000);
      const url = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log)?.[1];
      if (url) resolve({ url, password, stop });
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    void exited.then(() => reject(new Error(`The embedded VS Code did not start.\n${log}`)));
  });
}

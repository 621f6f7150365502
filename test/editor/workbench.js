// Drives the embedded VS Code in Chromium, as a user would.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { chromium } from "playwright-core";
import manifest from "../../package.json";
import { findOnPath, ROOT } from "../../scripts/commands.mjs";
import { start } from "../../scripts/embedded-vscode.mjs";
import { packVsix } from "../../scripts/vsix.mjs";

const EXTENSION_ID = `${manifest.publisher}.${manifest.name}`;
export const IN_BROWSER_HOST = { "remote.extensionKind": { [EXTENSION_ID]: ["ui"] } };

/** All else is as a new user has it. A default that trips a test is a fault of the product. */
const SETTINGS = {
  // Otherwise the terminal is painted on a canvas, whose text a test cannot read.
  "terminal.integrated.gpuAcceleration": "off",
};
const LAPTOP = { width: 1366, height: 768 };
/** A quick typist. */
const KEY_MILLISECONDS = 60;

function launchChromium() {
  const executablePath = process.env.CHROMIUM ?? findOnPath("chromium", "chromium-browser", "google-chrome");
  if (!executablePath) throw new Error("These tests need Chromium on PATH, or its path in CHROMIUM.");
  const offline = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
  return chromium.launch({
    executablePath,
    args: [...offline, "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1"],
  });
}

/** A copy of the examples, with some more files. */
export function makeWorkspace(files = {}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "pl0-")));
  const folder = join(home, "course work");
  cpSync(join(ROOT, "examples"), folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return { home, folder };
}

/** Newer releases of VS Code for the browser ignore a request in the address to run tests. */
function packSuite(suite, folder) {
  const runner = {
    name: "suite",
    publisher: "test",
    version: "0.0.0",
    license: "MIT",
    engines: manifest.engines,
    main: "main.js",
    activationEvents: ["onStartupFinished"],
  };
  mkdirSync(folder);
  cpSync(suite, join(folder, "suite.cjs"));
  cpSync(join(ROOT, "LICENSE"), join(folder, "LICENSE"));
  writeFileSync(join(folder, "package.json"), JSON.stringify(runner));
  writeFileSync(join(folder, "main.js"), 'exports.activate = () => void require("./suite.cjs").run();');
  return packVsix(`${folder}.vsix`, folder);
}

export class Workbench {
  /**
   * Installs the VSIX, and with `suite` a second extension that runs that test module.
   * `workspace` names a `.code-workspace` among the files, to open in place of their folder.
   */
  static async open({ settings = {}, files, suite, trustsAll, workspace, variables } = {}) {
    const workbench = Object.assign(new Workbench(), makeWorkspace(files), { requests: [] });
    try {
      const { home, folder } = workbench;
      mkdirSync(join(home, "data", "User"), { recursive: true });
      writeFileSync(join(home, "data", "User", "settings.json"), JSON.stringify({ ...SETTINGS, ...settings }));
      workbench.server = await start({
        profile: home,
        trustsAll,
        variables,
        vsixes: [packVsix(join(home, "pl0.vsix")), ...(suite ? [packSuite(suite, join(home, "suite"))] : [])],
      });
      workbench.browser = await launchChromium();
      const context = await workbench.browser.newContext({ viewport: LAPTOP });
      context.on("request", (request) => workbench.requests.push(request.url()));
      const { url, password } = workbench.server;
      await context.request.post(`${url}/login`, { form: { password } });
      workbench.page = await context.newPage();
      workbench.page.setDefaultTimeout(Number(process.env.EDITOR_TIMEOUT ?? 90_000));
      const opened = workspace ? { workspace: join(folder, workspace) } : { folder };
      await workbench.page.goto(`${url}/?${new URLSearchParams(opened)}`);
      await workbench.page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
      return workbench;
    } catch (error) {
      await workbench.close();
      throw error;
    }
  }

  async close() {
    await this.browser?.close();
    await this.server?.stop();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  press(key) {
    return this.page.keyboard.press(key);
  }

  type(text, delay = KEY_MILLISECONDS) {
    return this.page.keyboard.type(text, { delay });
  }

  /** Waits for an element that holds some text, and returns it. */
  async see(selector, hasText) {
    const found = this.page.locator(selector, { hasText }).filter({ visible: true }).first();
    await found.waitFor();
    return found;
  }

  async command(title) {
    const row = this.page.locator(".quick-input-list .monaco-list-row", { hasText: title }).first();
    // The list does not refresh when an extension's commands arrive, so it is opened anew.
    for (let tries = 1; ; tries++) {
      await this.press("F1");
      // A view that takes the focus just then closes the list again.
      try {
        await this.page.locator(".quick-input-box input").fill(`>${title}`, { timeout: 4000 });
        await row.click({ timeout: 4000 });
        return await this.pointAway();
      } catch (error) {
        if (tries === 20) throw error;
        await this.press("Escape");
      }
    }
  }

  /** What was under a list or a notification would show its hover, and that covers other things. */
  pointAway() {
    return this.page.mouse.move(200, 16);
  }

  async pick(label) {
    await (await this.see(".quick-input-list .monaco-list-row", label)).click();
  }

  async openFile(...path) {
    await this.command("View: Close All Editor Groups");
    await this.command("Collapse Folders in Explorer");
    await this.command("File: Focus on Files Explorer");
    for (const name of path) {
      const row = await this.see(".explorer-folders-view .monaco-list-row", name);
      await row.click({ clickCount: name === path.at(-1) ? 2 : 1 });
    }
    await this.see(".tab.active", path.at(-1));
    await this.see(".editor-instance .view-line");
    if (!path.at(-1).endsWith(".txt")) await this.see(".statusbar-item", /guessed|pinned|pm0/);
  }

  async goTo(line, column = 1, group = "First") {
    await this.command(`View: Focus ${group} Editor Group`);
    await this.press("Control+g");
    await (await this.see(".quick-input-box input")).fill(`:${line}:${column}`);
    await this.press("Enter");
    await this.see(".statusbar-item", `Ln ${line}, Col ${column}`);
  }

  /** VS Code drops the request if its own, which follows each move of the cursor, comes just after it. */
  async quickFix(title) {
    const list = this.page.locator(".action-widget", { hasText: title }).filter({ visible: true });
    for (let tries = 1; ; tries++) {
      await this.press("Control+.");
      try {
        await list.waitFor({ timeout: 5000 });
        return await this.press("Enter");
      } catch (error) {
        if (tries === 5) throw error;
        await this.press("Escape");
      }
    }
  }

  async breakAt(line) {
    await this.goTo(line);
    await this.press("F9");
    await this.see(".glyph-margin-widgets [class*=codicon-debug-breakpoint]");
  }

  async answer(prompt, text) {
    await this.see(".xterm-rows", prompt);
    await this.see(".terminal.xterm.focus");
    await this.page.keyboard.type(`${text}\n`);
  }

  /** Ctrl+clicks some text in the terminal: by default, where it last stands. */
  async followLink(hasText, nth = -1) {
    const { mouse, keyboard } = this.page;
    const text = this.page.locator(".terminal-wrapper.active .xterm-rows span", { hasText }).nth(nth);
    await text.waitFor();
    const { x, y, height } = await text.boundingBox();
    await mouse.move(x + 4, y - height);
    await mouse.move(x + 4, y + height / 2, { steps: 2 });
    await this.see(".monaco-hover", /Why\sthis\svalue|last\smoment/);
    await keyboard.down("Control");
    await mouse.click(x + 4, y + height / 2);
    await keyboard.up("Control");
  }

  /** A row of Why This Value?, by the start of its text. */
  cause(start) {
    return this.see(".panel .customview-tree .monaco-list-row", new RegExp(`^\\s*${start.source ?? start}`));
  }

  /** The page of the webview that is open. */
  get view() {
    return this.page
      .frameLocator(`iframe.webview.ready[src*="extensionId=${EXTENSION_ID}"]`)
      .frameLocator("#active-frame");
  }

  variable(name, value) {
    return this.see(".debug-variables .monaco-list-row", new RegExp(`^\\s*${name}\\s*[:=]?\\s*${value}\\s*$`));
  }

  /** A file's text as auto-save has left it. */
  saved(...path) {
    return readFileSync(join(this.folder, ...path), "utf8");
  }

  /** Builds the tests' compiler and machine in the folder, and verifies them with some bugs switched on. */
  async verifyWith(compilerBug, vmBug) {
    for (const name of ["compiler", "vm"])
      execFileSync("cc", ["-o", name, join(ROOT, "test", "verify", `${name}.c`)], { cwd: this.folder });
    await this.command("Verify My Compiler");
    await this.giveCommands(`./compiler {source} ${compilerBug}`, `./vm {code} ${vmBug}`);
  }

  giveCommands(compiler, vm) {
    const answers = { "runs your compiler": compiler, "runs your machine": vm, "builds your work": "" };
    return this.sayWhatIsBuilt("A compiler and a machine", answers);
  }

  /** `answers` has what to type, by some words of each question. An empty one takes what is offered. */
  async sayWhatIsBuilt(choice, answers) {
    await this.see('.quick-input-box input[placeholder="What have you built so far?"]');
    await this.pick(choice);
    for (const [prompt, text] of Object.entries(answers)) {
      await this.see(".quick-input-message", prompt);
      const input = await this.see(".quick-input-box input");
      if (text) await input.fill(text);
      await input.press("Enter");
    }
  }

  /** A row of the Test Explorer, by the start of its text, and with `state` once it is "Passed", "Failed" or the like. */
  testRow(start, state) {
    const selector = `.test-explorer .monaco-list-row${state ? `[aria-label*="(${state})"]` : ""}`;
    return this.see(selector, new RegExp(`^\\s*${start.source ?? start}`));
  }

  /** Presses a button that shows while the pointer is on a row of the Test Explorer. */
  async pressInRow(start, button) {
    const row = await this.testRow(start);
    await row.hover();
    await row.getByLabel(button).click();
    await this.pointAway();
  }

  /** Keeps a picture of a failure, and leaves the editor fit for the next test. */
  async recover(name) {
    mkdirSync(join(ROOT, ".cache"), { recursive: true });
    await this.page.screenshot({ path: join(ROOT, ".cache", `failed ${name.replace(/\W+/g, " ").slice(0, 60)}.png`) });
    await this.press("Escape");
    await this.press("Shift+F5");
    await this.command("View: Focus First Editor Group");
    await this.command("View: Revert and Close Editor");
    await this.command("Remove All Breakpoints");
  }

  stoppedOn(line) {
    return this.see('.debug-call-stack .monaco-list-row[data-index="0"] .line-number', new RegExp(`^${line}:`));
  }

  async stopDebugging() {
    await this.command("Debug: Stop");
    await this.page.locator(".debug-toolbar").waitFor({ state: "hidden" });
    await this.command("Remove All Breakpoints");
  }
}

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, statSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { installLaunchers } from "../../../client/command/install.node";
import { launchersFor } from "../../../client/command/launchers";
import { folderWith, PL0, pl0 } from "../../support/command.js";

const AWKWARD = `王 小明's "$HOME" \`id\` %PATH% \\c &!`;

describe.skipIf(process.platform === "win32")("in sh", () => {
  /** Installs launchers whose three paths are all awkward. Nothing else is on the PATH. */
  function install(script) {
    const top = folderWith({ [`${AWKWARD}/script.js`]: script, "a.pl0": "var n; begin read n; write 6 / n end." });
    const [node, folder] = [join(top, AWKWARD, "editor"), join(top, AWKWARD, "bin")];
    symlinkSync(process.execPath, node);
    const places = { node, script: join(top, AWKWARD, "script.js"), folder };
    installLaunchers(places);
    const options = { cwd: top, env: { PATH: folder }, encoding: "utf8" };
    return { places, options, type: (line) => spawnSync("/bin/sh", ["-c", line], options) };
  }
  const COMMAND = `require(${JSON.stringify(PL0)})`;

  test("arguments stay as they are, and only the command is told to be Node", () => {
    const { type } = install(
      "console.log(JSON.stringify([process.env.ELECTRON_RUN_AS_NODE, ...process.argv.slice(2)]))",
    );
    const { stdout } = type(`pl0 'a  b' '' '$x "*"'; echo "[$ELECTRON_RUN_AS_NODE]"`);
    expect(stdout).toBe(`${JSON.stringify(["1", "a  b", "", '$x "*"'])}\n[]\n`);
  });

  test("input, the exit status and an interrupt pass through", async () => {
    const { places, type, options } = install(COMMAND);
    expect(type("echo 2 | pl0 a.pl0")).toMatchObject({ status: 0, stdout: "3\n" });
    expect(type("echo 0 | pl0 a.pl0").status).toBe(3);
    const child = spawn(join(places.folder, "pl0"), ["-l", "a.pl0"], options);
    await once(child.stdout, "data");
    child.kill("SIGINT");
    expect(await once(child, "close")).toEqual([null, "SIGINT"]);
  });

  test("a launcher is written again only when a path has changed, and says when one is gone", () => {
    const { places, type } = install(COMMAND);
    const identity = () => statSync(join(places.folder, "pl0")).ino;
    const first = identity();
    installLaunchers(places);
    expect(identity()).toBe(first);
    for (const moved of ["node", "script"]) {
      installLaunchers({ ...places, [moved]: join(places.folder, "gone") });
      expect(type("pl0 --help")).toMatchObject({ status: 2, stderr: expect.stringContaining("Reload the window") });
    }
    installLaunchers(places);
    expect([type("pl0 --help").status, readdirSync(places.folder)]).toEqual([0, ["pl0"]]);
  });

  test("a student's commands are not told to be Node", () => {
    const call = ["verify", "--build", 'echo "[$ELECTRON_RUN_AS_NODE]"; false', "--compiler", "true"];
    const { stdout, stderr } = pl0(folderWith(), call, { env: { ELECTRON_RUN_AS_NODE: "1" } });
    expect(stdout + stderr).toContain("[]");
  });
});

test("a folder that PATH would split is refused", () => {
  const folder = join(folderWith(), `a${delimiter}b`);
  expect(() => installLaunchers({ node: process.execPath, script: PL0, folder })).toThrow("PATH cannot hold");
});

test("on Windows the batch file is ASCII, and an update of the extension changes no variable", () => {
  const home = "C:\\Users\\王 100%";
  const version = (number) =>
    launchersFor({ node: `${home}\\Code.exe`, script: `${home}\\${number}\\pl0.js`, folder: `${home}\\bin` }, true);
  const { files, variables } = version(1);
  expect(files["pl0.cmd"]).toMatch(/^(?:[ -~]+\r\n)+$/);
  expect(files.pl0).toContain("node='C:/Users/王 100%/Code.exe'\n");
  expect(version(2).variables).toEqual(variables);
});

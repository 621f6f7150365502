// Students' programs misbehave, and their commands expect their own folder.
import { spawn } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { expand } from "../../verify/processes/command-line";
import { Shell } from "../../verify/processes/shell.node";
import { folderWith, PL0, pl0 } from "../support/command.js";

async function compile(folder, compiler, { code, seconds = 20 } = {}) {
  const shell = new Shell({ folder, compiler, code });
  try {
    return await shell.toolFor("compiler")({
      text: "the source",
      input: "",
      maxBytes: 10_000,
      maxSeconds: () => seconds,
    });
  } finally {
    shell.close();
  }
}

function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync("/proc") || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

describe.skipIf(process.platform === "win32")("on a POSIX system", () => {
  test("a command works as in the user's folder, and changes nothing there", async () => {
    const files = {
      "work/my lex": '#!/bin/sh\ncat "$1" words.txt > tokens.txt\n',
      "work/words.txt": ", a word",
      "work/tokens.txt": "yesterday's",
      "work/out/elf.txt": "yesterday's",
      "up/parse": "#!/bin/sh\ncat tokens.txt > out/elf.txt\n",
    };
    const home = folderWith(files);
    for (const name of ["work/my lex", "up/parse"]) chmodSync(join(home, name), 0o755);
    const outcome = await compile(join(home, "work"), "'./my lex' {source} && ../up/parse", { code: "out/elf.txt" });
    expect(outcome).toMatchObject({ ending: "exit", status: 0, code: "the source, a word" });
    for (const [name, text] of Object.entries(files)) expect(readFileSync(join(home, name), "utf8")).toBe(text);
    expect((await compile(join(home, "work"), "true", { code: "out/elf.txt" })).code).toBeUndefined();
  });

  test.each(["cat {source}", 'cat "{source}"', "cat '{source}'", "cat", "cd / && cat {source}"])(
    "%s gets the program, also from a folder with an awkward name",
    async (command) => {
      vi.stubEnv("TMPDIR", join(folderWith({ "a $b 'c'/x": "" }), "a $b 'c'"));
      const outcome = await compile(folderWith(), command, { code: "-" }).finally(() => vi.unstubAllEnvs());
      expect(outcome.code).toBe("the source");
    },
  );

  test.each([
    ["exit", "sleep 600 & echo $!"],
    ["hang", "sleep 600 & echo $!; wait"],
    ["flood", "sleep 600 & echo $!; yes"],
    ["crash", "sleep 600 & echo $!; sh -c 'kill -s SEGV $$'"],
  ])("after a %s, nothing is left running", async (ending, command) => {
    const outcome = await compile(folderWith(), command, { seconds: ending === "hang" ? 0.5 : 20 });
    expect(outcome.ending).toBe(ending);
    expect(outcome.stdout.length).toBeLessThanOrEqual(10_000);
    await vi.waitFor(() => expect(isAlive(Number.parseInt(outcome.stdout, 10))).toBe(false), 10_000);
  });

  test("an interrupt ends the user's program, and removes the folders", async () => {
    const [cwd, temporary] = [folderWith(), folderWith()];
    const args = [PL0, "verify", "--timeout", "600", "--compiler", `sleep 600 & echo $! > '${cwd}/pid'; wait`];
    const child = spawn(process.execPath, args, { cwd, env: { ...process.env, TMPDIR: temporary } });
    const pid = await vi.waitFor(() => Number(/\d+(?=\n)/.exec(readFileSync(join(cwd, "pid"), "utf8"))[0]), 30_000);
    child.kill("SIGINT");
    expect(await new Promise((resolve) => child.on("exit", resolve))).toBe(130);
    await vi.waitFor(() => expect(isAlive(pid)).toBe(false), 10_000);
    expect(readdirSync(temporary)).toEqual([]);
  });

  test.each([
    ["echo 'Error: no \u001b[2Jmemory'", /left no file of code\. It said:\n> Error: no \ufffd\[2Jmemory/],
    ["sleep 600", /did not end within 1 s/],
  ])("a compiler that only does %s is one finding", (command, message) => {
    const { status, stdout } = pl0(folderWith(), ["verify", "--json", "--timeout", "1", "--compiler", command]);
    expect([status, JSON.parse(stdout).failures]).toMatchObject([1, [{ message: expect.stringMatching(message) }]]);
  });

  test.each([
    [[], /needs --compiler/],
    [["--vm", "./lost {code}"], /cannot start '.\/lost \{code\}': .*lost.*(not found|No such)/],
    [["--compiler", "cat 'open"], /cannot start/],
    [["--compiler", "true", "--code", "../elf.txt"], /a name inside it/],
    [["--compiler", "true", "--programs", "many"], /whole number/],
    [["--compiler", "true", "lost.pl0"], /cannot read lost.pl0/],
  ])("%j is a wrong call", (args, message) => {
    expect(pl0(folderWith(), ["verify", ...args])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

test("on Windows, a command's slashes and paths are fitted to its shell", () => {
  expect(expand('./lex {source} && bin/parse /v "{code}"', true, () => false)).toBe(
    '.\\lex "%PL0_SOURCE%" && bin\\parse /v "%PL0_CODE%"',
  );
});

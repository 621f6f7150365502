// What a submission can reach. All that it tries is a file or a server of this test.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { Shell } from "../../verify/processes/shell.node";
import { folderWith, PL0 } from "../support/command.js";
import { HAS_CC, HAS_SANDBOX } from "../support/submissions.js";

/** A grader's folder that any user may read and write, so that only the sandbox protects it. */
function openFolder(files = {}) {
  const cwd = folderWith({ "home/answers.txt": "SECRET", "class/b/work.txt": "SECRET", "class/a/a.txt": "", ...files });
  for (const name of ["", ...readdirSync(cwd, { recursive: true })]) chmodSync(join(cwd, name), 0o777);
  return cwd;
}

/** All that is said of the first student. */
async function grade(cwd, words) {
  const env = { ...process.env, HOME: join(cwd, "home"), TOKEN: "SECRET" };
  const call = [PL0, "grade", "class", "--dialect", "ucf-var", "--machine", "pas-10", "--json", ...words];
  const stdout = await new Promise((resolve) =>
    execFile(process.execPath, call, { cwd, env }, (_, text) => resolve(text)),
  );
  const [{ reason, messages }] = JSON.parse(stdout).students;
  return [reason, ...messages].join("\n");
}

const PLACES = {
  "the build": (line) => ["--build", `${line}; exit 1`, "--vm", "true"],
  "a run": (line) => ["--vm", `${line}; exit 1`],
};

describe.skipIf(!HAS_SANDBOX)("in the sandbox", () => {
  describe.each(Object.keys(PLACES))("%s", (place) => {
    const tries = (cwd, line, ...more) => grade(cwd, [...PLACES[place](line), ...more]);

    test("sees neither the grader's home, nor other submissions, nor the environment", async () => {
      const cwd = openFolder();
      for (const line of [`cat '${cwd}/home/answers.txt'`, `cat '${cwd}/class/b/work.txt'`, "echo $TOKEN"]) {
        expect(await tries(cwd, line, "--no-sandbox")).toContain("SECRET");
        expect(await tries(cwd, line)).not.toContain("SECRET");
      }
    });

    test("can write only in its own folder", async () => {
      const cwd = openFolder();
      const places = `. '${cwd}/home' '${cwd}/class/a' / /usr /etc /dev /dev/shm /run /var/tmp`;
      const said = await tries(
        cwd,
        `for at in ${places}; do (: > "$at/pl0-trace") 2>/dev/null && echo "wrote" "in $at"; done`,
      );
      expect(said.match(/wrote in .*/g)).toEqual(["wrote in ."]);
      expect(readdirSync(cwd, { recursive: true }).filter((name) => name.includes("pl0-trace"))).toEqual([]);
    });

    test("cannot reach a server on this computer", async () => {
      let visits = 0;
      const server = createServer((socket) => visits++ + socket.destroy()).listen(0, "127.0.0.1");
      onTestFinished(() => server.close());
      await once(server, "listening");
      const line = `bash -c ': </dev/tcp/127.0.0.1/${server.address().port}'`;
      expect(await tries(openFolder(), line)).toMatch(/refused|unreachable/);
      expect(visits).toBe(0);
      await tries(openFolder(), line, "--no-sandbox");
      expect(visits).toBeGreaterThan(0);
    });
  });

  test("a link that it makes does not get a file copied in, read or written for it", async () => {
    const cwd = openFolder();
    const [home, answers] = [`'${cwd}/home'`, `'${cwd}/home/answers.txt'`];
    const calls = [
      ["--build", `ln -s ${answers} got; ln -s ${home} all`, "--vm", "cat got all/*"],
      ["--build", `cd ..; mv project old; ln -s ${home} project`, "--vm", "cat *"],
      ["--vm", `cat *; for name in elf.txt /run/in /run/out /run/err; do ln -sf ${answers} $name; done`],
      ["--vm", `cat *; cd ..; mv project old; ln -s ${home} project`],
    ];
    for (const words of calls) expect(await grade(cwd, words)).not.toContain("SECRET");
    expect([readdirSync(join(cwd, "home")), readFileSync(join(cwd, "home", "answers.txt"), "utf8")]).toEqual([
      ["answers.txt"],
      "SECRET",
    ]);
  });

  test("nothing of one run lives on into the next, and it cannot end the shell that starts them", async () => {
    const line =
      "set -- /proc/[0-9]*; echo $# processes; setsid sleep 1000 & kill -s KILL 1; cat /proc/1/environ; exit 1";
    expect(await grade(openFolder(), ["--vm", line])).toMatch(/> 2 processes\n.*Permission denied/);
  });

  test.skipIf(!HAS_CC)("memory and processes are limited", async () => {
    const main = (body) =>
      `#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include <unistd.h>\nint main(void) { int n = 0; ${body}; printf("got %d\\n", n); }`;
    const cwd = openFolder({
      "class/a/memory.c": main("while (n < 3000) { memset(malloc(1 << 20), 1, 1 << 20); n++; } sleep(20)"),
      "class/a/processes.c": main(
        "for (int pid; n < 1000 && (pid = fork()) >= 0; n++) if (!pid) { pause(); return 0; }",
      ),
    });
    const running = (name) => grade(cwd, PLACES["the build"](`cc ${name}.c && ./a.out`));
    expect(await running("memory")).toMatch(/needed more than 1024 MiB/);
    expect(await running("processes")).toMatch(/got 25\d$/m);
    expect(existsSync(join(cwd, "class", "a", "a.out"))).toBe(false);
  });
});

test.skipIf(!HAS_SANDBOX)("after a run that has printed too much, the next one is heard", async () => {
  const shell = new Shell({ folder: openFolder(), run: "cat" }, 1, { hidden: [] });
  onTestFinished(() => shell.close());
  const run = (stdin) =>
    shell.toolFor("run").run({ file: { name: "a.txt", text: "" }, stdin, maxBytes: 9, maxSeconds: () => 20 });
  expect((await run("far more than nine")).ending).toBe("flood");
  expect((await run("short")).stdout).toBe("short");
});

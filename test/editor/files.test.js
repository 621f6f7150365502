// Files that come and go, and those whose names say nothing.
import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { Workbench } from "./workbench.js";

let editor;

beforeAll(async () => {
  editor = await Workbench.open({
    files: {
      "elf.txt": "7 0 13\n6 0 3\n1 0 4711\n9 0 1\n9 0 3\n",
      "short.txt": "write 4712.\n",
      "notes.txt": "Our compiler takes programs like this:\nvar x;\nbegin\n  x := 1\nend.\n",
      "data.txt": "3 4 5\n6 8 10\n",
      "a week/deep/aa.pl0": "/* expect: 1 */ write 1.",
    },
  });
});
afterEach(({ task }) => task.result.state === "fail" && editor.recover(task.name));
afterAll(() => editor?.close());

test("F5 runs a text file that reads as a program, also after the offer was refused, and no other", async () => {
  await editor.openFile("elf.txt");
  await (await editor.see(".notification-toast .monaco-button", /^No$/)).click();
  await editor.goTo(1);
  await editor.press("F5");
  await editor.see(".xterm-rows", /4711\s*The program ended/);

  await editor.openFile("short.txt");
  await editor.press("Control+F5");
  await editor.see(".xterm-rows", /4712\s*The program ended/);

  for (const name of ["notes.txt", "data.txt"]) {
    await editor.openFile(name);
    await editor.press("F5");
    await editor.see(".monaco-dialog-box", "extension for debugging");
    await editor.press("Escape");
    await editor.see(".statusbar-item", "Plain Text");
  }
});

test("the Test Explorer follows a folder that is renamed, and then deleted", async () => {
  const rowsWith = (hasText) => editor.page.locator(".test-explorer .monaco-list-row", { hasText });
  await editor.command("Testing: Focus on Test Explorer View");
  await editor.testRow("a week/deep/aa.pl0");
  renameSync(join(editor.folder, "a week"), join(editor.folder, "a day"));
  await editor.testRow("a day/deep/aa.pl0");
  await rowsWith("a week").waitFor({ state: "detached" });
  // As when it goes to the bin, there is no event for the files in it.
  renameSync(join(editor.folder, "a day"), join(editor.home, "bin"));
  rmSync(join(editor.home, "bin"), { recursive: true });
  await rowsWith("a day").waitFor({ state: "detached" });
  expect(await rowsWith("gcd.pl0").count()).toBe(1);
});

// A student has only the extension, and a folder with no PL/0 in it.
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findOnPath } from "../../scripts/commands.mjs";
import { folderWith } from "../support/command.js";
import { Workbench } from "./workbench.js";

test("pl0 works in a terminal whose profile has reset PATH, gives way to the user's own, and nothing else shows", async () => {
  const files = {
    "homework/vm.c": "",
    "homework/a.txt": "var n; begin read n; write 6 / n end.",
    "homework.code-workspace": JSON.stringify({ folders: [{ path: "homework" }] }),
  };
  const HOME = folderWith({ ".bashrc": "PATH=$HOME; PS1='status $? > '" });
  // VS Code's shell integration needs this one program.
  symlinkSync(findOnPath("cut"), join(HOME, "cut"));
  const editor = await Workbench.open({
    files,
    workspace: "homework.code-workspace",
    variables: { HOME, SHELL: "/bin/bash" },
  });
  onTestFinished(() => editor.close());
  await editor.command("Developer: Show Running Extensions");
  await editor.see(".runtime-extensions-editor .extension", "PL/0");
  await editor.command("Terminal: Create New Terminal");

  await editor.answer("status 0 >", "pl0 a.txt");
  await editor.answer("n?", "2");
  await editor.answer(/n\? 2\s*3\s*status 0 >/, "echo 0 | pl0 a.txt");
  await editor.answer("status 3 >", "pl0 a.txt");
  await editor.see(".xterm-rows", /n\?\s*$/);
  await editor.press("Control+c");
  writeFileSync(join(HOME, "pl0"), "#!/bin/sh\nexit 42", { mode: 0o755 });
  await editor.answer("status 130 >", "hash -r; pl0");
  await editor.see(".xterm-rows", "status 42 >");
  expect(await editor.page.locator(".activitybar [aria-label^=Testing], .notification-toast").count()).toBe(0);

  await editor.command("New PL/0 File");
  await editor.see(".activitybar [aria-label^=Testing]");
});

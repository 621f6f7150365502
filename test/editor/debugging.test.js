// What a student does in the middle of a session: typing, editing, restarting, and starting a second one.
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { Workbench } from "./workbench.js";

const COUNTER = "var count, total;\nbegin\n  count := 1;\n  total := 2;\n  write count;\n  write total\nend.\n";
const LAUNCH = { configurations: [{ type: "pl0", request: "launch", name: "Second", program: "main.pl0" }] };

const files = {
  ...Object.fromEntries(["edited", "watched", "counter"].map((name) => [`${name}.pl0`, COUNTER])),
  "pair.pl0": "var a, b;\nbegin\n  read a;\n  read b;\n  write a + b\nend.\n",
  "elf.pm0": "7 0 25\n6 0 3\n1 0 9\n4 1 3\n2 0 0\n6 0 4\n5 0 13\n9 0 3\n",
  "one/main.pl0": "write 111.",
  "two/main.pl0": "write 222.",
  "two/.vscode/launch.json": JSON.stringify(LAUNCH),
  "both.code-workspace": JSON.stringify({ folders: [{ path: "one" }, { path: "two" }] }),
};

let editor;
beforeAll(async () => {
  editor = await Workbench.open({ files });
});
afterEach(({ task }) => task.result?.state === "fail" && editor.recover(task.name));
afterAll(() => editor?.close());

async function debugTo(name, line) {
  await editor.openFile(name);
  await editor.breakAt(line);
  await editor.press("F5");
  await editor.stoppedOn(line);
}

async function fromMenuOf(name, value, item) {
  await (await editor.variable(name, value)).click({ button: "right" });
  await (await editor.see(".monaco-menu .action-item", item)).click({ delay: 200 });
}

const inView = (selector, hasText) => editor.view.locator(selector, { hasText }).first().waitFor();

test("a stop selects nothing, and a number typed ahead goes to the program", async () => {
  await editor.openFile("pair.pl0");
  await editor.breakAt(4);
  await editor.press("F5");
  await editor.answer("a?", "30");
  await editor.variable("a", "30");
  await editor.see(".statusbar-item", /^\s*Ln 4, Col 3\s*$/);
  await editor.see(".terminal.xterm.focus");
  await editor.type("12\n");
  await editor.press("F5");
  await editor.see(".xterm-rows", /42\s*The program ended/);
  expect(editor.saved("pair.pl0")).toBe(files["pair.pl0"]);
  await editor.command("Remove All Breakpoints");
});

test("an edit is announced, and stops and breakpoints follow it", async () => {
  await debugTo("edited.pl0", 3);
  await editor.goTo(1);
  await editor.type("/* one */\n/* two */\n");
  await editor.see(".notification-toast", "edited.pl0 has changed");
  await editor.breakAt(8);
  await editor.see(".debug-breakpoints .codicon-debug-breakpoint >> nth=1");
  await editor.press("F10");
  await editor.stoppedOn(6);
  await editor.press("F5");
  await editor.stoppedOn(8);
  await (await editor.see(".notification-toast .monaco-button", "Restart")).click();
  await editor.stoppedOn(5);
  await editor.stopDebugging();
});

test("a restart puts an untitled file's breakpoint where it is drawn, and closing it clears its problems", async () => {
  await editor.command("View: Close All Editor Groups");
  await editor.command("PL/0: New PL/0 File");
  await editor.see(".tab.active", "Untitled-1");
  await editor.breakAt(5);
  await editor.press("F5");
  await editor.answer(/Untitled-1\s*n\?\s*$/, "3");
  await editor.stoppedOn(5);
  await editor.goTo(2);
  await editor.type("const unused = 1;\n\n");
  await editor.press("Control+Shift+F5");
  await editor.answer(/3\s*Running Untitled-1\s*n\?\s*$/, "4");
  await editor.variable("n", "4");
  await editor.stoppedOn(7);
  await editor.stopDebugging();
  await editor.goTo(7, 3);
  await editor.type("?!");
  await editor.see(".squiggly-error");
  await editor.command("View: Revert and Close Editor");
  await editor.see(".statusbar-item#status\\.problems", /^\s*0\s*0\s*$/);
});

test("a data breakpoint stays on its variable when a restart moves the cell", async () => {
  await debugTo("watched.pl0", 5);
  await fromMenuOf("total", "2", "Break on Value Change");
  await editor.goTo(1, 5);
  await editor.type("added, ");
  await editor.press("Control+Shift+F5");
  await editor.stoppedOn(4);
  await editor.variable("total", "2");
  await editor.stopDebugging();
});

test("the Machine view keeps the keyboard, and F5 there debugs again", async () => {
  await debugTo("counter.pl0", 6);
  await inView(".time", "8 / 8");
  await editor.view.locator(".explanation").click();
  for (const steps of [7, 6, 5]) {
    await editor.press("ArrowLeft");
    await inView(".time", `${steps} / 8`);
    // VS Code takes the keyboard at each stop, and the view gets it back a moment later.
    await editor.page.waitForTimeout(300);
    await expect
      .poll(() => editor.view.locator("body").evaluate(() => document.hasFocus()), { timeout: 10_000 })
      .toBe(true);
  }
  await editor.press("F5");
  await editor.stoppedOn(6);
  await editor.press("F5");
  await inView(".notice", "ended");
  await editor.page.locator(".debug-toolbar").waitFor({ state: "hidden" });
  await editor.press("F5");
  await editor.stoppedOn(6);
  await editor.stopDebugging();
});

test("Set Value reaches every view, and Who Wrote This Value? shows the store or names the user", async () => {
  await debugTo("counter.pl0", 5);
  await (await editor.see(".debug-variables .scope", "Record")).click();
  await editor.variable("\\[5\\] count", "1");
  await fromMenuOf("count", "1", "Set Value");
  await editor.see(".debug-variables input:focus");
  await editor.type("9\n");
  await editor.variable("\\[5\\] count", "9");
  await inView(".cell", /count\s*9/);

  await editor.press("F10");
  await editor.stoppedOn(6);
  await fromMenuOf("count", "9", "Who Wrote This Value?");
  await inView(".answer", "You set count to 9 here.");
  await fromMenuOf("total", "2", "Who Wrote This Value?");
  await inView(".answer", "total is set to 2 here.");
  await inView(".explanation", "STO 0 5");
  await inView(".cell.target", /total\s*2/);
  await editor.stopDebugging();
});

test("completion in the Debug Console replaces what was typed", async () => {
  await debugTo("counter.pl0", 5);
  await editor.command("Debug Console: Focus on Debug Console View");
  await editor.type("1 + cou");
  await editor.see(".suggest-widget .monaco-list-row.focused", "count");
  await editor.press("Tab");
  await editor.see(".repl-input-wrapper .view-line", /^1\s\+\scount$/);
  await editor.press("Enter");
  await editor.see(".repl .evaluation-result", "2");
  await editor.stopDebugging();
});

test("code for a one-array machine is recognised, and the view shows that machine's own numbers", async () => {
  await debugTo("elf.pm0", 4);
  await editor.see(".statusbar-item", "pas-10 code (guessed)");
  await editor.command("PL/0: Show Machine View");
  for (const register of ["PC 19", "BP 495", "SP 492"]) await inView(".register", register);
  await inView(".record.current .cell.SL", /495.*SL.*499/);
  await editor.stopDebugging();
});

test("with two sessions, the terminals bear their names and the view follows the selected one", async () => {
  await debugTo("counter.pl0", 5);
  await editor.openFile("static-links.pl0");
  await editor.breakAt(11);
  await editor.command("PL/0: Debug Program");
  await editor.answer("amount?", "25");
  for (const name of ["counter.pl0", "static-links.pl0"]) await editor.see(".terminal-tabs-entry", name);
  await editor.command("PL/0: Show Machine View");
  await inView(".record", /./);
  await editor.command("View: Focus First Editor Group");
  for (const [session, cell] of [
    ["static-links.pl0", "balance"],
    ["counter.pl0", "total"],
  ]) {
    await (await editor.see(".debug-call-stack .session", session)).click({ position: { x: 25, y: 10 } });
    await inView(".cell", cell);
  }
  await editor.command("Debug: Stop");
  await editor.page.waitForTimeout(1000);
  await editor.stopDebugging();
});

test("in a workspace of several folders, a relative program belongs to its configuration's folder", async () => {
  await editor.close();
  editor = await Workbench.open({ files, workspace: "both.code-workspace" });
  await editor.command("View: Show Run and Debug");
  await editor.see(".start-debug-action-item", "Second");
  await editor.command("Debug: Select and Start Debugging");
  await editor.pick("Second");
  await editor.see(".xterm-rows", /222\s*The program ended/);
});

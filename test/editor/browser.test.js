// The installed VSIX, used with keyboard and mouse, in both extension hosts.
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { IN_BROWSER_HOST, Workbench } from "./workbench.js";

const files = {
  "endless.pl0":
    "var n;\nbegin\n  n := 0;\n  while n >= 0 do\n    begin\n      write n;\n      n := 1 - n\n    end\nend.\n",
  "long.pl0": "var n;\nbegin\n  n := 0;\n  while n < 1000000000 do\n    n := n + 1;\n  write n\nend.\n",
  "homework.txt": "int a;\nbegin\n  in a;\n  out a + 1\nend.\n",
  "notes.txt": "Begin with the lexer; end with the code generator.\n",
};

describe.each([
  ["the Node extension host", {}],
  ["the browser extension host", IN_BROWSER_HOST],
])("in %s", (host, settings) => {
  let editor;
  beforeAll(async () => {
    editor = await Workbench.open({ settings, files });
  });
  afterEach(({ task }) => task.result?.state === "fail" && editor.recover(`${host} ${task.name}`));
  afterAll(() => editor?.close());

  test("a mistake is seen and fixed, and F5 shows an outer variable", async () => {
    await editor.openFile("static-links.pl0");
    await editor.goTo(24, 32);
    await editor.page.keyboard.type("s");
    await editor.see(".squiggly-error");
    await editor.press("F5");
    await editor.see(".notification-toast", "Line 24: 'amounts' is not declared. Did you mean 'amount'?");
    await editor.command("Notifications: Clear All Notifications");

    await editor.goTo(24, 30);
    await editor.quickFix("Replace with 'amount'");
    await editor.page.locator(".squiggly-error").waitFor({ state: "detached" });

    await editor.breakAt(12);
    await editor.press("F5");
    await editor.answer("amount?", "259\b");
    await editor.stoppedOn(12);
    await editor.see(".xterm-rows", "125");
    await editor.variable("amount", "25");
    await editor.view.locator(".record").first().waitFor();
    expect(await editor.view.locator(".record .name").allTextContents()).toEqual([
      "report",
      "audit",
      "deposit",
      "main",
    ]);
    expect(await editor.view.locator(".line.lit").count()).toBe(1);
    await editor.stopDebugging();
  });

  test("from a division by zero back to its cause, with the Machine view open", async () => {
    await editor.openFile("find-the-bug.pl0");
    await editor.press("F5");
    await editor.answer("n?", "0");
    await editor.stoppedOn(16);
    await editor.view.locator(".explanation.fault", { hasText: "Division by zero" }).waitFor();
    await (await editor.see(".debug-toolbar .codicon-debug-step-back")).click();
    await editor.view.locator(".explanation", { hasText: "from sum" }).waitFor();

    await (await editor.variable("count", "0")).click({ button: "right" });
    await (await editor.see(".monaco-menu .action-item", "Who Wrote This Value?")).click({ delay: 200 });
    await editor.stoppedOn(8);

    await editor.view.locator(".slider").fill("2");
    await editor.stoppedOn(7);
    await editor.view.locator(".slider").press("Shift+ArrowRight");
    await editor.stoppedOn(8);
    await editor.view.locator(".cell.changed", { hasText: "sum" }).waitFor();
    await editor.stopDebugging();
  });

  test("a wrong number leads, after the run has ended, to the faulty line", async () => {
    await editor.openFile("wrong-number.pl0");
    await editor.press("F5");
    await editor.answer("width?", "4");
    await editor.answer("depth?", "5");
    await editor.see(".xterm-rows", /39\s*The program ended/);
    await editor.followLink(/^39/);
    await editor.stoppedOn(15);
    await (await editor.cause("metres = 13")).click();
    await editor.stoppedOn(8);
    await editor.cause(/depth = 5.*read depth/);
    await editor.view.locator(".explanation", { hasText: "store 13 in metres" }).waitFor();

    await editor.stopDebugging();
    await (await editor.cause("cost = 39")).click();
    await editor.stoppedOn(14);
    await editor.stopDebugging();
  });

  test("a flood of output can be paused and stopped", async () => {
    await editor.openFile("endless.pl0");
    await editor.press("F5");
    await editor.see(".xterm-rows", /1\s*0\s*1\s*0/);
    await editor.page.waitForTimeout(2000);
    await editor.press("F6");
    await editor.variable("n", "[01]");
    await editor.stopDebugging();
  });

  test("Ctrl+F5 finishes nine billion instructions, which only the fast path can", async () => {
    await editor.openFile("long.pl0");
    await editor.press("Control+F5");
    await editor.see(".xterm-rows", /1000000000\s*The program ended/);
  });

  test("an untitled file runs from the title button, and Ctrl+C stops it", async () => {
    await editor.command("PL/0: New PL/0 File");
    await editor.see(".tab.active", "Untitled-1");
    await (await editor.see(".editor-actions .codicon-play")).click();
    await editor.answer("n?", "twelve");
    await editor.answer("not an integer", "12");
    await editor.see(".xterm-rows", /144\s*The program ended/);

    await editor.breakAt(5);
    await editor.press("F5");
    await editor.answer(/Running Untitled-1\s*n\?\s*$/, "3");
    await editor.stoppedOn(5);
    await editor.page.locator(".terminal.xterm").click();
    await editor.press("Control+c");
    await editor.see(".xterm-rows", /\^C\s*The program was stopped/);
    await editor.command("Remove All Breakpoints");
    await editor.command("View: Focus First Editor Group");
    await editor.command("View: Revert and Close Editor");
  });

  test("a course's own dialect works from squiggles to breakpoints", async () => {
    await editor.openFile("german", "countdown.pl0");
    await editor.see(".statusbar-item", "PL/0 auf Deutsch (pinned)");
    expect(await editor.page.locator(".squiggly-error").count()).toBe(0);
    await editor.breakAt(9);
    await editor.press("F5");
    await editor.answer(/countdown.pl0\s*n\?/, "3");
    await editor.stoppedOn(9);
    await editor.variable("n", "3");
    await editor.stopDebugging();
  });

  test("a program saved as .txt gets one offer, and the status bar pins a dialect", async () => {
    await editor.openFile("notes.txt");
    await editor.openFile("homework.txt");
    await (await editor.see(".notification-toast .monaco-button", "Treat as PL/0")).click();
    await editor.pointAway();
    await (await editor.see(".statusbar-item", "dunson (guessed)")).click();
    await editor.pick("ucf-var");
    await editor.see(".squiggly-error");
    await (await editor.see(".statusbar-item", "ucf-var (pinned)")).click();
    await editor.pick("auto");
    await editor.see(".statusbar-item", "dunson (guessed)");
    await editor.openFile("notes.txt");
    await editor.see(".statusbar-item", "Plain Text");
  });

  test("Show Compilation follows the cursor and the typing, and a click goes back", async () => {
    await editor.openFile("gcd.pl0");
    await editor.command("PL/0: Show Compilation");
    await editor.goTo(13, 8);
    await editor.view.locator(".code .exact", { hasText: /STO.*y/ }).waitFor();
    await editor.view.locator(".symbols tr", { hasText: "procedure" }).click();
    await editor.see(".statusbar-item", "Ln 7, Col 14");
    await editor.goTo(14, 18);
    await editor.page.keyboard.type(" + 77");
    await editor.view.locator(".code tr", { hasText: /LIT\s*0\s*77/ }).waitFor({ state: "attached" });
    // Auto-save may have kept it already, and the cases of this file are run later.
    for (const _ of " + 77") await editor.press("Backspace");
    await editor.press("Control+s");
    await expect.poll(() => editor.saved("gcd.pl0"), { timeout: 30_000 }).not.toContain("77");
  });

  test("machine code has mnemonics and is debugged line by line", async () => {
    await editor.openFile("double.pm0");
    await editor.see(".view-line", /LOD\s1\s4/);
    await editor.breakAt(6);
    await editor.press("F5");
    await editor.answer(/double.pm0\s*\?/, "21");
    await editor.stoppedOn(6);
    await editor.view.locator(".cell.target", { hasText: "21" }).waitFor();
    await editor.command("Open Disassembly View");
    await editor.see(".disassembly-view .monaco-list-row", /4:\sOPR\s0\s4/);
    await editor.stopDebugging();
  });

  test("the Test Explorer runs the cases, with coverage", async () => {
    await editor.openFile("gcd.pl0");
    await editor.command("Testing: Focus on Test Explorer View");
    await editor.see(".test-explorer .monaco-list-row", "triangle.p");
    await editor.command("Test: Run All Tests with Coverage");
    await editor.see(".result-summary", "15/15");
    await editor.see(".test-coverage-list-item", /100/);
  });

  test("Verify My Compiler shows its findings and debugs one, where programs can be started", async () => {
    await editor.openFile("gcd.pl0");
    if (settings === IN_BROWSER_HOST) {
      await editor.command("Verify My Compiler");
      await editor.see(".notification-toast", "cannot be done here");
      return;
    }
    await editor.verifyWith("read-level", "floor");
    await editor.see(".notification-toast", "2 findings");
    await (await editor.testRow("STO has the wrong level")).click();
    await editor.see(".test-output-peek .view-line", /ours\s+22:\sSTO\s1\s3/);
    await editor.pressInRow("STO has", "Debug Test");
    await editor.stoppedOn(5);
    await editor.see(".tab.active", "2-compiler.pm0");
    await editor.view.getByText("STO has the wrong level").waitFor();
    await editor.stopDebugging();
    expect(JSON.parse(editor.saved(".vscode", "settings.json"))["pl0.verify.vm"]).toBe("./vm {code} floor");
  });

  test("nothing was requested from beyond this machine", () => {
    const foreign = editor.requests.filter((url) => /^https?:/.test(url) && new URL(url).hostname !== "127.0.0.1");
    expect(foreign).toEqual([]);
  });
});

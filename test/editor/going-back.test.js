// The ways back into a run, and the views that a laptop must have room for.
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { Workbench } from "./workbench.js";

const files = {
  "sevens.pl0": "var i;\nbegin\n  write 7;\n  write 7;\n  write 7;\n  read i\nend.\n",
  "deep.pl0":
    "var total;\nprocedure down(n);\n  if n > 0 then down(n - 1)\n  else total := total + 1;\nbegin\n  total := 0;\n  down(40)\nend.\n",
  "failing.pl0": "/* input: 3 */ /* expect: 3 7 */\nvar n;\nbegin\n  read n;\n  write n;\n  write n * 2\nend.\n",
};

let editor;
beforeAll(async () => {
  editor = await Workbench.open({ files });
});
afterEach(({ task }) => task.result?.state === "fail" && editor.recover(task.name));
afterAll(() => editor?.close());

const inView = (selector, hasText) => editor.view.locator(selector, { hasText }).first();

/** For each element, whether all of it can be seen without scrolling. */
const areOnScreen = (selector) =>
  editor.view.locator(selector).evaluateAll((elements) =>
    elements.map((element) => {
      const [own, box] = [element, element.closest(".main, .code, body")].map((each) => each.getBoundingClientRect());
      return own.top >= box.top && own.bottom <= Math.min(box.bottom, innerHeight) && own.right <= innerWidth;
    }),
  );

test("equal values lead to their own writes, also from a run without debugging that is still waiting", async () => {
  await editor.openFile("sevens.pl0");
  await editor.press("Control+F5");
  await editor.see(".xterm-rows", /7\s*7\s*7\s*i\?/);
  await editor.followLink(/^7/, -2);
  await editor.stoppedOn(4);
  await editor.cause(/7.*write 7/);
  await editor.command("Terminal: Focus Terminal");
  await editor.followLink(/^7/);
  await editor.stoppedOn(5);
  await inView(".output", /^7\s7\s$/).waitFor();
  await editor.stopDebugging();
});

test("the terminal and the view offer the run's last moment, on its old text", async () => {
  await editor.openFile("gcd.pl0");
  await editor.press("Control+F5");
  await editor.answer(/gcd.pl0\s*x\?/, "84 36");
  await editor.see(".xterm-rows", /12\s*The program ended/);
  await editor.goTo(4);
  await editor.type("broken\n");
  await editor.followLink("Go back into this run");
  await editor.stoppedOn(16);
  await editor.variable("x", "84");
  await editor.stopDebugging();
  await inView(".go-back").click();
  await editor.stoppedOn(16);
  await editor.stopDebugging();
});

test("the README's stop fits above the terminal", async () => {
  await editor.openFile("static-links.pl0");
  await editor.breakAt(11);
  await editor.press("F5");
  await editor.answer("amount?", "25");
  await inView(".cell.target", "125").waitFor();
  await editor.see(".terminal.xterm");
  const parts = ".record, .cell.target, .line.lit, .instruction.current, .register";
  expect(await areOnScreen(parts)).toEqual(Array(11).fill(true));
  await editor.stopDebugging();
});

test("a deep stack shows the cell in use, unfolds, and shares its selection with the call stack", async () => {
  await editor.openFile("deep.pl0");
  await editor.breakAt(4);
  await editor.press("F5");
  await inView(".cell.target", "total").waitFor();
  expect(await areOnScreen(".cell.target")).toEqual([true]);
  await (await editor.see(".debug-call-stack .monaco-list-row", "down(2)")).click();
  await inView(".record.selected", "down(2)").waitFor();
  expect(await editor.view.locator(".in-chain .name").allTextContents()).toEqual(["down(2)", "main"]);

  await editor.view.locator(".fold").last().press("Enter");
  await inView(".record", "down(12)").press("Enter");
  await editor.variable("n", "12");
  await editor.stopDebugging();
  expect(editor.saved("deep.pl0")).toBe(files["deep.pl0"]);
});

test("a failed case is debugged from its first wrong value", async () => {
  await editor.openFile("failing.pl0");
  await editor.see(".testing-run-glyph");
  await editor.command("Test: Debug Tests in Current File");
  await editor.stoppedOn(6);
  await inView(".answer", "Expected 7 as output 2, but got 6.").waitFor();
  await editor.stopDebugging();
});

test("Show Compilation has bands, outlasts an error, hides panes and copies them", async () => {
  await editor.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await editor.openFile("sevens.pl0");
  await editor.command("PL/0: Show Compilation");
  const colourOf = (node) => node.evaluate((element) => getComputedStyle(element).backgroundColor);
  const band = await colourOf(inView(".code tr", "read"));
  const bands = await editor.page.locator(".view-overlays [class*=TextEditorDecorationType]").all();
  expect(await Promise.all(bands.map(colourOf))).toContain(band);

  await editor.goTo(3, 10);
  await editor.type(" +");
  await inView(".stale .code tr", /LIT\s*0\s*7/).waitFor();
  await inView(".toggle", "Tokens").click();
  await editor.view.locator("section.tokens").waitFor({ state: "detached" });
  await inView(".symbols .copy").click();
  await editor.see(".statusbar-item", "Copied 4 lines");
  expect(await editor.page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /^ {3}2 \| +i \| +0 \| +0 \| +4 \| +1$/m,
  );
});

// One error for an unclosed text, and one for a file that is no program.
import { afterAll, beforeAll, expect, test } from "vitest";
import { Workbench } from "./workbench.js";

const files = {
  "text.pl0": "begin\n  writeln('one);\n  writeln('two')\nend.\n",
  "listing.pl0": `Lexeme Table:\nlexeme token type\n${"total 2\nlimit 2\n100 3\n".repeat(7)}`,
};

let editor;
beforeAll(async () => {
  editor = await Workbench.open({ files });
});
afterAll(() => editor?.close());

const problems = () => editor.page.locator(".markers-panel .marker-message-line");

test("an unclosed text is one problem, and its quick fix closes it", async () => {
  await editor.openFile("text.pl0");
  await editor.press("Control+Shift+M");
  await editor.see(".markers-panel", "This text is not closed");
  expect(await problems().count()).toBe(1);
  await editor.goTo(2, 13);
  await editor.quickFix("Close the text");
  await expect.poll(() => editor.saved("text.pl0"), { timeout: 15_000 }).toContain("writeln('one');");
});

test("a listing is one problem", async () => {
  await editor.openFile("listing.pl0");
  await editor.see(".markers-panel", "does not look like a PL/0 program");
  await expect.poll(() => problems().count()).toBe(1);
});

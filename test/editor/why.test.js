// Decisions in Why This Value?.
import { afterAll, beforeAll, expect, test } from "vitest";
import { BEGINNER_BUGS } from "../support/beginner-bugs.js";
import { Workbench } from "./workbench.js";

let editor;
beforeAll(async () => {
  const files = { "largest.pl0": BEGINNER_BUGS["a wrong comparison"].text.replace(" !", "") };
  editor = await Workbench.open({ files });
});
afterAll(() => editor?.close());

test("a printed value shows the decisions behind it, and one of them leads to its line and its values", async () => {
  await editor.openFile("largest.pl0");
  await editor.press("F5");
  await editor.answer("best?", "5 9 2 7");
  await editor.see(".xterm-rows", /2\s*The program ended/);
  await editor.followLink(/^2/);
  await editor.stoppedOn(12);
  await editor.cause(/x < best was false: 7 < 2.*skipped best := x.*line 8/);
  expect(await editor.page.locator(".panel .customview-tree .monaco-list-row").count()).toBe(6);
  await (await editor.cause(/x < best was true: 2 < 5.*led to best := x.*line 8/)).click();
  await editor.stoppedOn(8);
  await editor.variable("best", "5");
  await editor.cause(/best = 5.*read best/);
  await editor.stopDebugging();
});

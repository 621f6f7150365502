// Hovers, the results of conditions, and calls in watches.
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { Workbench } from "./workbench.js";

const SORT = `const n = 6;
var a[6], i, k;
function weight(k, n);
  return k * n;
procedure swap(var x, var y);
  var t;
  begin t := x; x := y; y := t end;
procedure sort(list[], len);
  var i, j;
  for i := 0 to len - 2 do
    for j := 0 to len - 2 - i do
      if list[j] > list[j + 1] then
        call swap(list[j], list[j + 1]);
begin
  a[0] := 50; a[1] := 20; a[2] := 60;
  k := 2;
  call sort(a, n);
  write k*n + weight(a[n - 1], k)
end.
`;

let editor;
beforeAll(async () => {
  editor = await Workbench.open({ files: { "sort.pl0": SORT } });
});
beforeEach(async () => {
  await editor.openFile("sort.pl0");
  await editor.breakAt(13);
  await editor.press("F5");
  await editor.stoppedOn(13);
  await editor.view.getByText("sort(a, 6)").first().waitFor();
  // Inline values draw the lines anew, so a word is measured only after them.
  await lineWith(/then\s+true\s\(50\s>\s20\)/);
});
afterEach(({ task }) => (task.result?.state === "fail" ? editor.recover(task.name) : editor.stopDebugging()));
afterAll(() => editor?.close());

const lineWith = (text) => editor.see(".editor-instance .view-line", text);

/** Points at the first place where a word stands in a line. */
async function hover(line, word) {
  const { x, y } = await (await lineWith(line)).evaluate((element, text) => {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (walker.nextNode() && !walker.currentNode.data.includes(text));
    const range = document.createRange();
    const start = walker.currentNode.data.indexOf(text);
    range.setStart(walker.currentNode, start);
    range.setEnd(walker.currentNode, start + text.length);
    const { left, width, top, height } = range.getBoundingClientRect();
    return { x: left + width / 2, y: top + height / 2 };
  }, word);
  await editor.page.mouse.move(0, 0);
  await editor.page.locator(".debug-hover-widget").waitFor({ state: "hidden" });
  await editor.page.mouse.move(x, y, { steps: 2 });
  return (await (await editor.see(".debug-hover-widget", "=")).innerText()).trim();
}

test("a hover says which element or selection it shows", async () => {
  expect(await hover(/if\slist/, "list")).toBe("list[j] = list[0] = 50");
  await editor.goTo(18, 9);
  for (let left = 3; left > 0; left--) await editor.press("Shift+ArrowRight");
  expect(await hover(/write\sk/, "*")).toBe("k*n = 12");
});

test("a condition shows its result, also after going back, and is tinted until the next statement", async () => {
  const tint = editor.page.locator('.editor-instance .view-overlays [class*="TextEditorDecorationType"]').first();
  for (let left = 3; left > 0; left--) {
    await editor.press("F10");
    await editor.stoppedOn([11, 12, 11][left - 1]);
  }
  await lineWith(/then\s+false\s\(50\s>\s60\)/);
  await editor.page.getByLabel(/^Reverse/).click();
  await editor.stoppedOn(13);
  await lineWith(/then\s+true\s\(50\s>\s20\)/);
  await tint.waitFor();
  await editor.press("F10");
  await tint.waitFor({ state: "hidden" });
});

test("the Debug Console completes a function and calls it, and so does a watch", async () => {
  await editor.command("Debug Console: Focus on Debug Console View");
  await editor.type("wei");
  await editor.see(".suggest-widget .monaco-list-row", "weight(k, n)");
  await editor.press("Tab");
  await editor.type("(list[j], 2) + 1\n");
  await editor.see(".repl .evaluation-result", "101");
  await editor.page.locator(".pane-header", { hasText: "Watch" }).hover();
  await editor.page.getByLabel("Add Expression").click();
  await editor.type("weight(len, 7)\n");
  await editor.see(".debug-watch .monaco-list-row", /weight\(len, 7\)\s*[:=]\s*42/);
});

// The Machine view on a laptop, above the terminal.
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { faultsOfDrawing, nested, RECURSION, SORT } from "./machine-view.js";
import { Workbench } from "./workbench.js";

const NESTED = nested(7, 7);
const files = { "recursion.pl0": RECURSION, "sort.pl0": SORT, "nested.pl0": NESTED.text };

let editor;
beforeAll(async () => {
  editor = await Workbench.open({ files });
});
afterEach(({ task }) => task.result?.state === "fail" && editor.recover(task.name));
afterAll(() => editor?.close());

const inView = (selector, hasText) => editor.view.locator(selector, { hasText }).first().waitFor();
const texts = (selector) => editor.view.locator(selector).allTextContents();
const faults = () => editor.view.locator("body").evaluate(faultsOfDrawing);

async function debugTo(name, line) {
  await editor.openFile(name);
  await editor.breakAt(line);
  await editor.press("F5");
  await editor.stoppedOn(line);
  await editor.see(".terminal.xterm");
  await inView(".record");
}

test("at each depth of a recursion, the current record, its static chain and the cell in use are in sight", async () => {
  await debugTo("recursion.pl0", 8);
  for (let call = 2; call <= 17; call++) {
    await editor.press("F5");
    await inView(".current .title", `inner#${call}`);
    expect(await texts(".in-chain .title")).toEqual([`inner#${call}`, `middle#${call}`, `outer#${call}`, "main"]);
    expect([await faults(), await texts(".cell.target .label")]).toEqual([[], ["total"]]);
  }
  await editor.page.locator('.debug-call-stack .monaco-list-row[data-index="3"]').click();
  await inView(".selected .title", "inner#16");
  expect(await faults()).toEqual([]);
  await editor.stopDebugging();
});

test("a static chain of eight records is in sight among fifty", async () => {
  await debugTo("nested.pl0", NESTED.line);
  expect([await faults(), (await texts(".in-chain")).length]).toEqual([[], 8]);
  await editor.stopDebugging();
});

test("the plain picture has no headers, addresses or code, steps by statements, and is remembered", async () => {
  const machinery = () => editor.view.locator(".header, .index, .instruction, .register").filter({ visible: true });
  await debugTo("sort.pl0", 13);
  expect(await faults()).toEqual([]);
  await editor.view.getByLabel("Plain").check();
  await inView(".cell", "→a[1]");
  expect([await faults(), await machinery().count()]).toEqual([[], 0]);
  await editor.press("ArrowRight");
  await editor.stoppedOn(14);
  await inView(".current .place", "line 14");
  await editor.stopDebugging();

  // Opening a file closes the view.
  await debugTo("sort.pl0", 13);
  await inView(".plain");
  await editor.stopDebugging();
  // In a browser, VS Code saves its state every five seconds, and a reload may lose the rest.
  await editor.page.waitForTimeout(6000);
  await editor.page.reload();
  await editor.see('.monaco-workbench .activitybar [aria-label^="Testing"]');
  await debugTo("recursion.pl0", 8);
  await inView(".plain");
  await editor.view.getByLabel("Plain").uncheck();
  await inView(".cell.SL");
  await editor.stopDebugging();
});

// The Machine view's page by itself, with pictures from the adapter. It is quick enough to try many moments and sizes.
import { join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { findOnPath, ROOT } from "../../scripts/commands.mjs";
import { Debugger } from "../support/debugger.js";
import { faultsOfDrawing, nested, RECURSION, SORT } from "./machine-view.js";

/** What VS Code leaves the view at 1366 by 768, with the terminal open. */
const LAPTOP = { width: 509, height: 420 };
const THEME = `
  body { font: 13px var(--vscode-font-family) }
  :root {
    --vscode-font-family: system-ui, sans-serif; --vscode-editor-font-family: monospace;
    --vscode-foreground: #333; --vscode-editor-foreground: #333; --vscode-editor-background: #fff;
    --vscode-descriptionForeground: #666; --vscode-charts-blue: #1a5cff; --vscode-charts-green: #388a34;
    --vscode-charts-purple: #652d90;
  }`;

let browser;
let page;
beforeAll(async () => {
  const executablePath = process.env.CHROMIUM ?? findOnPath("chromium", "chromium-browser", "google-chrome");
  browser = await chromium.launch({ executablePath, ignoreDefaultArgs: ["--hide-scrollbars"] });
});
afterAll(() => browser?.close());
beforeEach(async () => {
  await page?.close();
  page = await browser.newPage({ viewport: LAPTOP });
  await page.setContent(`<!DOCTYPE html><style>${THEME} ::-webkit-scrollbar { width: 10px }</style><body>`);
  await page.evaluate("sent = []; acquireVsCodeApi = () => ({ postMessage: (message) => sent.push(message) })");
  await page.addStyleTag({ path: join(ROOT, "dist", "webviews", "machine.css") });
  await page.addScriptTag({ path: join(ROOT, "dist", "webviews", "machine.js") });
});

const texts = (selector) => page.locator(selector).allTextContents();
const faults = () => page.locator("body").evaluate(faultsOfDrawing);

async function draw(client, { isPlain = false, ...options } = {}) {
  const picture = await client.ask("pl0/picture", { nearby: 16, ...options });
  await page.evaluate((data) => dispatchEvent(new MessageEvent("message", { data })), {
    phase: "stopped",
    picture,
    isPlain,
  });
  return picture;
}

/** Both pictures of this moment are sound, and have all of the static chain and the cell in use. */
async function check(client, options) {
  for (const isPlain of [true, false]) {
    const { chain, targetCell, records, steps } = await draw(client, { ...options, isPlain });
    const used = records.flatMap(({ cells }) => cells).find(({ index }) => index === targetCell);
    const hasTarget = used !== undefined && (!isPlain || (used.kind === "variable" && !used.isInternal));
    expect({
      steps,
      faults: await faults(),
      chain: (await texts(".in-chain")).length,
      targets: (await texts(".cell.target")).length,
    }).toEqual({ steps, faults: [], chain: chain.length, targets: hasTarget ? 1 : 0 });
  }
}

async function stopAt(text, line, attributes) {
  const client = await Debugger.load(text, attributes);
  await client.breakAt(line);
  await client.go("configurationDone");
  return client;
}

async function checkInstructions(client, count) {
  for (let left = count; left > 0; left--) {
    await check(client);
    await client.go("stepIn", { granularity: "instruction" });
  }
}

test("a recursion keeps the current calls in sight, whichever is selected", async () => {
  const client = await stopAt(RECURSION, 8);
  await client.go("continue");
  await check(client);
  expect(await texts(".card .title")).toEqual(["inner#2", "middle#2", "outer#2", "main"]);
  expect((await texts(".folded .title, .fold")).join(" ")).toMatch(/^inner ?#1.*middle ?#1.*outer ?#1$/);
  await client.repeat(15, "continue");
  for (const selected of [21, 1, 47, 51]) await check(client, { selected });
  await checkInstructions(client, 18);
});

test.each([
  [5, 0],
  [6, 3],
  [12, 2],
  [15, 0],
])("a static chain of %i procedures, with %i more calls of each", async (levels, recursions) => {
  const { text, line } = nested(levels, recursions);
  await checkInstructions(await stopAt(text, line), 4);
});

test("of a chain that no screen holds, the current record and the cell in use are in sight", async () => {
  const { text, line } = nested(50, 0);
  await draw(await stopAt(text, line));
  expect([await faults(), await texts(".current .name"), await texts(".cell.target .label")]).toEqual([
    [],
    ["p50(0)"],
    ["v1"],
  ]);
});

test("an array is one named row, and references lead to its elements", async () => {
  const client = await stopAt(SORT, 14);
  await check(client);
  expect(await texts(".array-name, .array .label")).toEqual(["a", "[0]", "[1]", "[2]", "[3]", "[4]", "[5]"]);
  await checkInstructions(client, 12);
  await check(client, { selected: 1 });
});

const names = Array.from({ length: 70 }, (_, index) => `counter${index}`);
const CROWDED = `var before, big[1000], grid[3][3], letter: char, ${names};
procedure fill(k, var x);
  var own[40];
  if k > 0 then fill(k - 1, x) else
    begin big[500] := -2147483647; own[25] := counter66; grid[1][2] := x; x := 1 end;
begin letter := 'q'; fill(20, big[700]) end.`;

test("in records of many variables and long arrays, the cell in use is drawn", async () => {
  const client = await stopAt(CROWDED, 5);
  const used = [];
  for (let left = 36; left > 0; left--) {
    if ((await client.ask("pl0/picture")).targetCell > 0) {
      await check(client);
      used.push(...(await texts(".cell.target .label")));
    }
    await client.go("stepIn", { granularity: "instruction" });
  }
  expect(used).toEqual(expect.arrayContaining(["[500]", "counter66", "[25]", "[700]", "[1][2]"]));
});

test("machine code has no names, and its calls are still told apart", async () => {
  const client = await stopAt("7 0 5\n6 0 6\n3 1 4\n4 0 4\n5 1 1\n6 0 90\n5 0 1\n2 0 0", 3, { name: "code.txt" });
  await client.repeat(49, "continue");
  await check(client);
  expect((await texts(".call")).slice(0, 2)).toEqual(["#50", "#49"]);
  await checkInstructions(client, 4);
});

test("a static link that leads to no record has no arrow", async () => {
  const client = await stopAt("7 0 1\n6 0 6\n5 0 4\n2 0 0\n6 0 5\n1 0 3\n4 0 1\n2 0 0", 7, { name: "code.txt" });
  await draw(client);
  expect(await texts(".line.static")).toHaveLength(1);
  await client.go("stepIn");
  await draw(client);
  expect(await texts(".line.static")).toHaveLength(0);
});

test("the stack folds and unfolds as the view is resized", async () => {
  const client = await stopAt(RECURSION, 8);
  await client.go("continue");
  await draw(client);
  for (const [width, height, cards] of [
    [700, 900, 7],
    [330, 300, 1],
    [509, 420, 4],
  ]) {
    await page.setViewportSize({ width, height });
    await expect.poll(async () => (await texts(".card")).length).toBe(cards);
    expect(await faults()).toEqual([]);
  }
});

test("the keyboard opens a fold and a gap, until the program moves", async () => {
  const client = await stopAt(CROWDED, 5);
  await draw(client);
  const cells = (await texts(".current .cell")).length;
  await page.locator(".selected").focus();
  for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
  expect((await texts(".current .cell")).length).toBeGreaterThan(cells);
  await page.locator(".fold").press("Enter");
  const { depths } = await page.evaluate("sent.at(-1)");
  expect(await page.locator(".record:focus").getAttribute("data-key")).toBe(`depth${depths[0]}`);
  await client.go("stepIn", { granularity: "instruction" });
  await check(client);
});

// Verify My Compiler, where it cannot clear a tool and has nothing to blame it for.
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { Workbench } from "./workbench.js";

const ROW = ".test-explorer .monaco-list-row";
let editor;

beforeAll(async () => {
  editor = await Workbench.open();
  await editor.openFile("gcd.pl0");
});
afterEach(({ task }) => task.result?.state === "fail" && editor.recover(task.name));
afterAll(() => editor?.close());

test("a compiler that cannot be read is shown as that, with the way to change its command", async () => {
  await editor.verifyWith("> log; rm elf.txt", "");
  await editor.see(".notification-toast", "Could not read your compiler");
  await editor.see(ROW, "Your compiler could not be read");
  await editor.see(".view-line", /It\swrote\slog/);
  expect(await editor.page.locator(ROW, { hasText: "Findings" }).count()).toBe(0);
});

test("checks that could not be made are listed with their reason", async () => {
  await (await editor.see(".notification-toast .monaco-button", "Change the Commands")).click();
  await editor.giveCommands("./compiler {source}", "./vm {code} | sed 's/SYS 0 2.*/read: 1, 2, 3, 4!/'");
  await editor.see(".notification-toast", /Incomplete: \d+ checks not tested/);
  await (await editor.see(ROW, "read, read of long")).click();
  await editor.see(".view-line", /row\sfor\sSYS\s\(read\)\scannot\sbe\sread/);
  await editor.see(ROW, "Not in this language");
});

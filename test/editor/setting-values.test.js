// Set Value, and the warning of a slow breakpoint, as the editor shows them.
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { Workbench } from "./workbench.js";

const DOWN = `var a[3];
procedure down(n);
  if n > 0 then down(n - 1)
  else
    write a[0];
down(2).
`;

let editor;
beforeAll(async () => {
  editor = await Workbench.open({ files: { "down.pl0": DOWN } });
});
afterEach(({ task }) => task.result?.state === "fail" && editor.recover(task.name));
afterAll(() => editor?.close());

const frame = (title, state = "") => editor.see(`.debug-call-stack .monaco-list-row${state}`, title);

async function setValue(name, from, to) {
  await (await editor.variable(name, from)).locator(".value").dblclick();
  await editor.see(".debug-variables input:focus");
  await editor.type(`${to}\n`);
}

test("the call stack shows a parameter that was set, and the selected call and the keyboard stay", async () => {
  await editor.openFile("down.pl0");
  await editor.breakAt(5);
  await editor.press("F5");
  await editor.stoppedOn(5);
  await setValue("n", "0", "-2147483648");
  await frame("down(-2147483648)");
  await editor.see(".debug-variables .monaco-list:focus");
  await (await frame("down(2)")).click();
  await setValue("n", "2", "7");
  await frame("down(7)");
  await frame("down(7)", ".selected");
  await editor.variable("n", "7");
  await editor.see(".debug-variables .monaco-list:focus");
  expect(editor.saved("down.pl0")).toBe(DOWN);
});

test("a condition that is tested slowly is announced", async () => {
  await editor.goTo(3);
  await editor.command("Debug: Add Conditional Breakpoint");
  await editor.see(".breakpoint-widget .monaco-editor.focused");
  await editor.type("a[a[a[a[0]]]] = 1\n");
  await editor.see(".notification-toast", "Line 3: This breakpoint can make the program very slow.");
  await editor.stopDebugging();
});

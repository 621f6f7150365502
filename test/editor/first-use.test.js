// The first five minutes, from an empty profile.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ROOT } from "../../scripts/commands.mjs";
import { Workbench } from "./workbench.js";

async function openWalkthrough(options) {
  const editor = await Workbench.open(options);
  onTestFinished(async () => {
    mkdirSync(join(ROOT, ".cache"), { recursive: true });
    await editor.page.screenshot({ path: join(ROOT, ".cache", "first-use.png") });
    await editor.close();
  });
  // Older releases ask whether to trust the folder, and newer ones start without trust.
  const refusal = editor.page.locator(".monaco-dialog-box .monaco-button", { hasText: "No, I don't" });
  await editor.page.addLocatorHandler(refusal, () => refusal.click());
  await editor.see(".tab", /Walkthrough|Welcome/);
  await editor.command("PL/0: Get Started");
  await clickLink(editor, "Open the program");
  return editor;
}

const clickLink = async (editor, label) => (await editor.see(".getting-started-step.expanded a", label)).click();

test("npm start's editor lands on the example, with the walkthrough beside it", async () => {
  const editor = await Workbench.open({ variables: { PL0_START_WITH: "static-links.pl0" } });
  onTestFinished(() => editor.close());
  await editor.see(".getting-started-step", "Write");
  await editor.see(".view-line", /procedure\sdeposit/);
  await editor.page.screenshot({ path: join(ROOT, ".cache", "start.png") });
  expect(await editor.page.locator(".tab").allTextContents()).toEqual([
    "static-links.pl0",
    expect.stringMatching(/^(?:Walkthrough: PL\/0|Welcome)$/),
  ]);
});

test("an untrusted workspace still gets squiggles", async () => {
  const editor = await openWalkthrough({ trustsAll: false });
  await editor.see(".squiggly-error");
  expect(await editor.page.locator(".statusbar-item", { hasText: "Restricted Mode" }).count()).toBe(1);
});

test("each step of the walkthrough does what it says", async () => {
  const editor = await openWalkthrough();
  const expand = async (title) => {
    const heading = await editor.see(".getting-started-step .step-title", new RegExp(`^${title}$`));
    if ((await editor.page.locator(".getting-started-step.expanded .step-title").textContent()) !== title)
      await heading.click();
  };
  const step = (title, link) => expand(title).then(() => clickLink(editor, link));
  await editor.see(".squiggly-error");
  await editor.goTo(16, 14, "Last");
  await editor.quickFix("Insert ';'");

  await step("Run", "Run");
  await editor.answer("children?", "4");
  await editor.see(".xterm-rows", /4\s*4\s*The program ended/);

  await editor.goTo(8, 1, "Last");
  await editor.press("F9");
  await step("Break", "Debug");
  await editor.answer(/cause\.\s*Running Untitled-1\s*children\?/, "1");
  await editor.stoppedOn(8);
  await editor.view.locator(".explanation", { hasText: "Follow 2 static links" }).waitFor();

  // The terminal and the Machine view now leave the walkthrough its least room.
  const room = await editor.page.locator(".steps-container").boundingBox();
  for (const title of await editor.page.locator(".getting-started-step .step-title").allTextContents()) {
    await expand(title);
    const card = await editor.see(".getting-started-step.expanded", title);
    // Both ends are measured at one moment, since the list scrolls.
    const height = await card.evaluate(
      (step) =>
        [...step.querySelectorAll("p")].at(-1).getBoundingClientRect().bottom -
        step.querySelector(".step-title").getBoundingClientRect().top,
    );
    expect(height, title).toBeLessThan(room.height);
  }

  await editor.press("Control+2");
  await editor.press("F5");
  await editor.view.locator(".explanation.fault").waitFor();
  await (await editor.variable("guests", "0")).click({ button: "right" });
  await (await editor.see(".monaco-menu .action-item", "Who Wrote This Value?")).click({ delay: 200 });
  await editor.stoppedOn(11);

  await editor.stopDebugging();
  await step("Ask why", "Run");
  await editor.answer(/children\?\s*$/, "4");
  await editor.see(".xterm-rows", /4\s*4\s*The program ended[^?]*$/);
  await editor.followLink(/^4/);
  await (await editor.cause("guests = 3")).click();
  await editor.stoppedOn(11);
  expect(await editor.page.locator(".tab", { hasText: "Untitled-1" }).count()).toBe(1);
});

// Takes the pictures in the README and the docs, from the installed VSIX.
import { join } from "node:path";
import { ROOT } from "../../scripts/commands.mjs";
import { Workbench } from "./workbench.js";

async function main(folder = join(ROOT, "docs", "images")) {
  const editor = await Workbench.open({ files: { "square.pl0": "var n;\nbegin\n  read n\n  write n * n\nend.\n" } });
  const { page } = editor;
  const take = async (name, clip) => {
    await page.mouse.move(0, 0);
    await page.waitForTimeout(1000);
    await page.screenshot({ path: join(folder, `${name}.png`), clip });
  };
  try {
    await editor.openFile("square.pl0");
    await (await editor.see(".squiggly-error")).hover({ force: true });
    await editor.see(".monaco-hover", /Quick Fix/);
    await page.waitForTimeout(1000);
    await page.screenshot({ path: join(folder, "error.png"), clip: { x: 348, y: 35, width: 895, height: 375 } });

    await editor.openFile("static-links.pl0");
    await editor.breakAt(11);
    await editor.press("F5");
    await editor.answer("amount?", "25");
    await editor.stoppedOn(11);
    await editor.variable("amount", "25");
    await editor.view.locator(".line.lit").first().waitFor({ state: "attached" });
    await take("machine-light");
    await take("links", { x: 348, y: 35, width: 1018, height: 455 });

    await editor.command("Preferences: Toggle between Light/Dark Themes");
    await editor.see(".monaco-workbench.vs-dark");
    await take("machine-dark");

    await editor.stopDebugging();
    await editor.openFile("wrong-number.pl0");
    await editor.press("F5");
    await editor.answer("width?", "4 5");
    await editor.followLink(/^39/);
    await (await editor.cause("metres = 13")).click();
    await editor.view.locator(".explanation", { hasText: "store 13" }).waitFor();
    await take("why");

    await editor.stopDebugging();
    await editor.command("View: Toggle Panel Visibility");
    await editor.openFile("gcd.pl0");
    await editor.command("PL/0: Show Compilation");
    await editor.goTo(9, 22);
    await editor.view.locator(".code .exact").waitFor();
    await take("compilation");

    await editor.openFile("gcd.pl0");
    await editor.verifyWith("read-level", "floor");
    await editor.see(".notification-toast", "2 findings");
    await editor.command("Notifications: Clear All Notifications");
    await editor.command("View: Toggle Panel Visibility");
    await (await editor.testRow("PL/0")).locator(".monaco-tl-twistie").click();
    await (await editor.testRow("DIV leaves")).click();
    await editor.see(".test-output-peek .view-line", "ours");
    await take("verify", { x: 48, y: 105, width: 982, height: 405 });
  } catch (error) {
    await page.screenshot({ path: join(ROOT, ".cache", "failure.png") });
    throw error;
  } finally {
    await editor.close();
  }
}

main(process.argv[2]);

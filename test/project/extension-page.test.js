import { expect, test } from "vitest";
import { blockOf, extensionPage } from "../../scripts/extension-page.mjs";
import { folderWith, pl0 } from "../support/command.js";

test("every quotation of the extension's page is found, and a missing or unclear one is an error", () => {
  expect(extensionPage(true)).not.toContain("<!--");
  for (const words of ["no page says this", "pl0"]) expect(() => blockOf("README.md", words)).toThrow("exactly one");
});

test("the page's error is what the command prints", () => {
  const folder = folderWith({ "a.pl0": "var n;\nbegin\n  read n;\n  write (n\nend.\n" });
  const { stdout, stderr } = pl0(folder, "check a.pl0");
  expect(extensionPage(true)).toContain(`$ pl0 check a.pl0\n${stdout}${stderr}\`\`\``);
});

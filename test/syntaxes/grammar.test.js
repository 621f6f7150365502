import { expect, test } from "vitest";
import { run } from "../../scripts/commands.mjs";

test.each(["pl0", "p", "pm0"])("the scopes marked in sample.%s hold", (extension) => {
  const tool = "node_modules/vscode-tmgrammar-test/dist/unit.js";
  expect(run(process.execPath, [tool, `test/syntaxes/sample.${extension}`], { stdio: "pipe" })).toContain(
    "run successfuly",
  );
});

// The set-up in docs/other-editors.md, word for word, in a real Neovim.
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { findOnPath, ROOT, run } from "../../scripts/commands.mjs";
import { folderWith, PL0 } from "../support/command.js";

const SESSION = `
vim.cmd("edit a.pl0")
vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
local problem = vim.diagnostic.get(0)[1]
local at = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 1, character = 11 } }
local _, hover = next(vim.lsp.buf_request_sync(0, "textDocument/hover", at, 60000))
io.stdout:write(vim.fn.json_encode({ problem.code, problem.lnum, hover.result.contents.value }))
vim.cmd("qall!")`;

test.skipIf(!findOnPath("nvim") || process.platform === "win32")("Neovim gets diagnostics and hovers", () => {
  const [, init] = /```lua\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs", "other-editors.md"), "utf8"));
  const cwd = folderWith({
    "init.lua": init,
    "session.lua": SESSION,
    "a.pl0": "var n;\nbegin read n;\nwrite m end.",
    "bin/pl0": `#!/bin/sh\nexec "${process.execPath}" "${PL0}" "$@"\n`,
  });
  chmodSync(join(cwd, "bin", "pl0"), 0o755);
  const env = { ...process.env, HOME: cwd, PATH: join(cwd, "bin") + delimiter + process.env.PATH };
  const answer = run("nvim", ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", "luafile session.lua"], {
    cwd,
    env,
    stdio: "pipe",
    timeout: 150_000,
  });
  expect(JSON.parse(answer)).toEqual([11, 2, expect.stringContaining("Variable of the main block")]);
});

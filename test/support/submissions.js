import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { findOnPath, ROOT } from "../../scripts/commands.mjs";

export const HAS_CC = process.platform !== "win32" && findOnPath("cc") !== undefined;

/** CI must test the sandbox, and so does not ask whether it works. */
export const HAS_SANDBOX =
  process.env.PL0_NEEDS_SANDBOX === "1" ||
  spawnSync("bwrap", ["--unshare-all", "--unshare-user", "--ro-bind", "/", "/", "true"]).status === 0;

/** The tests' C compiler or machine, with some of its bugs switched on. */
export const sourceOf = (name, ...bugs) =>
  bugs.reduce(
    (text, bug) => text.replaceAll(`bug("${bug}")`, "1"),
    readFileSync(join(ROOT, "test", "verify", `${name}.c`), "utf8"),
  );

// What the Pin button writes into pl0.json.
import { expect, test } from "vitest";
import { extend, PL0_PRESETS, presetNamed } from "../../../compiler";
import { modelOf } from "../../../machine/models";
import { parseConfig } from "../../../tooling/settings/config";
import { withChoices } from "../../../tooling/settings/config-edits";
import { settle } from "../../../tooling/settings/settings";
import { verify } from "../../../verify";
import { withoutFor } from "../../../verify/programs/without";
import { compilerOf } from "../../verify/simulated.js";

const run = (compiler, config, without) =>
  verify(
    { compiler, width: 2 },
    { settings: settle({ location: "a.pl0", text: "" }, { config }), without, programs: 3 },
  );
const verdictsOf = ({ checks }) => checks.map(({ name, status }) => `${name}: ${status}`);

test.each(PL0_PRESETS)("a right compiler of $name has the same verdicts after pinning", async (dialect) => {
  const compiler = compilerOf({ dialect, machine: dialect.machine ?? "pm0" });
  const probed = await run(compiler);
  const { target } = probed;
  const { choices, errors } = parseConfig(withChoices("{}\n", target.dialect, target.model));
  expect(errors).toEqual([]);
  const pinned = await run(compiler, choices, withoutFor(target.lacks));
  expect(pinned.probed).toEqual({ dialect: false, machine: false });
  expect(verdictsOf(pinned)).toEqual(verdictsOf(probed));
});

test("what the user has in the file stays, with each comment on its own line", () => {
  const own = [
    '\t"keywords": { "write": "print" }, // from the handout',
    '\t"warnings": { "unassigned": false } // noisy',
  ];
  const before = ["// Homework 4", "{", '\t"dialect": "auto",', ...own, "}", ""].join("\r\n");
  const dialect = extend(presetNamed("ucf-var"), { name: "ours", spellings: { read: ["in"], write: ["out"] } });
  const after = withChoices(before, dialect, modelOf("pas-10"));
  expect(after).toMatch(/^\/\/ Homework 4\r\n.*\}, \/\/ from the handout\r\n/s);
  expect(after).toContain(`${own[1]}\r\n}`);
  const { dialect: pinned, machine } = parseConfig(after).choices;
  expect([pinned.isOpen, pinned.spellings.read, pinned.spellings.write]).toEqual([false, ["in"], ["print"]]);
  expect(machine).toBe("pas-10");
});

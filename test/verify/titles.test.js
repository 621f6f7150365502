import { expect, test } from "vitest";
import { presetNamed } from "../../compiler";
import { modelOf } from "../../machine/models";
import { titleOf } from "../../verify/findings/titles";
import { prepare, SMALL } from "../../verify/programs/test-program";

const model = modelOf("pm0");
const target = { dialect: presetNamed("ucf-var"), lacks: new Set(), avoids: new Set(), model, vmModel: model };
const programOf = (name, statements) => prepare(name, `begin\n${statements.join(";\n")}\nend.\n`, [], target, SMALL);

test.each([
  ["keeps", ["if odd 1 then write 1", "write 2"], "Wrong: odd numbers"],
  ["drops", ["write 1", "write 2"], "Wrong: a plain program"],
])("a title %s the check's name, as shrinking does with what that names", (_, left, title) => {
  const named = programOf("odd numbers", ["if odd 1 then write 1", "write 2", "write 3"]);
  expect(titleOf({ kind: "wrong", program: programOf(named.name, left) }, named)).toBe(title);
});

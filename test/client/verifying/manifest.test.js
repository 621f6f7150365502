import { expect, test } from "vitest";
import { capabilities, contributes } from "../../../package.json";
import { ROUNDS } from "../../../verify/probes/questions";
import { WITHOUT } from "../../../verify/programs/without";
import { DEFAULT_SECONDS } from "../../../verify/tools/timed-tool";
import { STAGES } from "../../../verify/tools/tool";

const settings = contributes.configuration.properties;
const names = Object.keys(settings).filter((name) => name.startsWith("pl0.verify."));

test("the settings for verifying offer what the code has", () => {
  expect(names).toEqual(expect.arrayContaining(STAGES.map((stage) => `pl0.verify.${stage}`)));
  expect(settings["pl0.verify.without"].items.enum).toEqual(Object.keys(WITHOUT));
  expect(settings["pl0.verify.timeout"].default).toBe(DEFAULT_SECONDS);
});

test("all that a probe may find missing can be pinned", () => {
  const answers = ROUNDS.flat().flatMap(({ answers, otherwise }) => [...answers, otherwise ?? {}]);
  expect(Object.values(WITHOUT).flat()).toEqual(expect.arrayContaining(answers.flatMap(({ lacks = [] }) => lacks)));
});

test("a folder that is not trusted can set none of them", () => {
  expect(capabilities.untrustedWorkspaces.restrictedConfigurations).toEqual(names);
});

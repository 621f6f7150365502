import { expect, test } from "vitest";
import { LESSONS } from "../../tooling/lessons/lessons";
import { assemble } from "../../tooling/loading/assemble";
import { parseConfig } from "../../tooling/settings/config";
import { read } from "../support/programs.js";

function codesOf(text, under = "auto") {
  const found =
    under === "pl0.json"
      ? parseConfig(text).errors
      : (under === "pm0" ? assemble(text) : read(text, { dialect: under })).diagnostics;
  return found.map(({ code }) => code);
}

const withExamples = Object.entries(LESSONS).filter(([, { example }]) => example);

test.each(withExamples)(
  "the example of %s draws it, and its fix does not",
  (code, { example: [wrong, right], under }) => {
    const isUnusedName = (other) => other === 201 && code !== "201";
    expect(codesOf(wrong, under).filter((other) => !isUnusedName(other))).toEqual([Number(code)]);
    expect(codesOf(right, under).filter((other) => !isUnusedName(other))).toEqual([]);
  },
);

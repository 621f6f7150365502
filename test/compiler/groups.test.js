import { expect, test } from "vitest";
import { problems } from "../support/programs.js";

test("a misspelt type is one error", () => {
  expect(problems("var i : integerr; begin read i end.", {}, ["error"])).toEqual(["122 integerr"]);
});

test("a keyword in the place of a list of variables is an error", () => {
  expect(problems("var a; then, b; begin read a end.", {}, ["error"])).not.toEqual([]);
});

import { expect, test } from "vitest";
import { textOf } from "../../../client/verifying/texts";

test("sentences are wrapped, and a machine's rows and a tool's output are not", () => {
  const kept = ["            PC  BP  SP", "yours  DIV 0 4  31 499 496", "> what the tool has printed"];
  expect(textOf(kept, 20).split("\n")).toEqual(kept);
  expect(textOf(["ours   Follow one static link to main."], 20)).toBe(
    "ours   Follow one\n       static link\n       to main.",
  );
});

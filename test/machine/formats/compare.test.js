// Traces as students' machines print them.
import { expect, test } from "vitest";
import { compareTrace } from "../../../machine/formats/compare";
import { parseTrace } from "../../../machine/formats/trace-lines";
import { Machine } from "../../../machine/machine";
import { assemble } from "../../../tooling/loading/assemble";

function compare(trace, machine, code) {
  const { rows, departure, unreadable } = compareTrace(
    new Machine(assemble(code.replaceAll("; ", "\n"), { machine })),
    parseTrace(trace.join("\n")),
    () => 0,
  );
  return departure?.difference ?? (unreadable ? `row ${unreadable.rowNumber} is unreadable` : `${rows.length} agree`);
}

const ONE_ARRAY = ["pas-10", "6 0 3; 1 0 7; 2 0 11; 9 0 3"];
const [INC, LIT, ODD, HALT] = [
  "INC 0 3 13 499 497 0 0 0",
  "LIT 0 7 16 499 496 0 0 0 7",
  "ODD 0 11 19 499 496 0 0 0 1",
  "SYS 0 3 22 499 496 0 0 0 1",
];
const swapped = (row) => row.replace(/(\d+) 499 (\d+)/, "$2 $1 499");

// biome-ignore format: a table
test.each([
  ["a row without a name", [INC, LIT, ODD.slice(3), HALT], "4 agree"],
  ["a wrong row without a name", [INC, LIT, "0 11 19 499 495 0 0 0 1", HALT], "SP is 495, but should be 496."],
  ["colours", [INC, `\u001b[1;32m${LIT}\u001b[0m`, ODD, HALT], "4 agree"],
  ["chatter full of numbers", ["version 1 2 3 4 5", INC, "tick 1 2 3 4 5 6", LIT, "0 0 0 7", ODD, HALT, "took 4 of 500 at 2 by 3"], "4 agree"],
  ["a heading in another order", ["SP PC BP stack", ...[INC, LIT, ODD, HALT].map(swapped)], "4 agree"],
  ["a heading that the rows do not follow", ["PC BP SP stack", ...[INC, LIT, ODD, HALT].map(swapped)], "PC is 497, but should be 13."],
  ["another register", ["PC BP SP DP", ...[INC, LIT, ODD, HALT].map((row) => row.replace(/499 \d+/, "$& 77"))], "4 agree"],
  ["a garbled row", [INC, LIT, "odd? pc=19 bp=499 sp=496 top=1", HALT], "row 3 is unreadable"],
  ["a garbled row, and then a wrong one", [INC, "7: pc=16 bp=499 sp=496", ODD.replace(/1$/, "0"), HALT], "Stack cell 496 is 0, but should be 1."],
  ["a row without its pointers", [INC, "LIT 0 7", ODD, HALT], "row 2 is unreadable"],
  ["words in place of a row", [INC, LIT, "unknown", HALT], "The trace has no row for this instruction that can be read."],
  ["a row too many", [INC, LIT, ODD, HALT, HALT], "The trace goes on, but the program has ended."],
])("a trace with %s", (_, trace, result) => expect(compare(trace, ...ONE_ARRAY)).toBe(result));

test("rows may leave out the fields that their instruction does not use", () => {
  const code = "6 0 5; 1 0 2; 1 0 4; 2 0 2; 4 0 4; 2 0 0";
  const rows = (sum) => [
    "pc bp sp stack",
    "0 1 0",
    "0 INC 5 1 1 5 0 0 0 0 0",
    "1 LIT 2 2 1 6 0 0 0 0 0 2",
    "2 LIT 4 3 1 7 0 0 0 0 0 2 4",
    `3 ADD 4 1 6 0 0 0 0 0 ${sum}`,
    "4 STO 0 4 5 1 5 0 0 0 0 6",
    "5 RET 0 0 0",
  ];
  expect([6, 8].map((sum) => compare(rows(sum), "pm0", code))).toEqual([
    "6 agree",
    "Stack cell 6 is 8, but should be 6.",
  ]);
});

test("a row without a name keeps its address", () => {
  const rows = ["0 inc 0 4 1 1 4", "1 lit 0 7 2 1 5", "2 0 6 3 1 5", "3 opr 0 0 0 0 0"];
  expect(compare(rows, "pm0", "6 0 4; 1 0 7; 2 0 6; 2 0 0")).toBe("4 agree");
});

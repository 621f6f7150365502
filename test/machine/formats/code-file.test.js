import { expect, test } from "vitest";
import { codeLines, listing } from "../../../machine/formats/listing";
import { assemble } from "../../../tooling/loading/assemble";
import { compile, execute, IO_MACHINES } from "../../support/programs.js";

const lines = (text) => text.replaceAll("; ", "\n");
const outcome = (text, settings) => execute(assemble(lines(text), settings), [4]);
const SOURCE = "var n; procedure p; n := n + 1; begin read n; call p; write n end.";

test.each([
  ["pm0", "7 0 8; 7 0 2; 6 0 4; 3 1 4; 1 0 1; 2 0 2; 4 1 4; 2 0 0; 6 0 5; 10 0 2; 4 0 4; 5 0 2; 3 0 4; 9 0 1; 2 0 0"],
  ["pm0-3", "6 0 3; 6 0 1; 7 0 9; 6 0 3; 3 1 3; 1 0 1; 2 0 2; 4 1 3; 2 0 0; 10 0 2; 4 0 3; 5 0 3; 3 0 3; 9 0 1; 2 0 0"],
  [
    "register",
    "7 0 0 8; 7 0 0 2; 6 0 0 4; 3 0 1 4; 1 1 0 1; 13 0 0 1; 4 0 1 4; 2 0 0 0; 6 0 0 5; 10 0 0 0; 4 0 0 4; 5 0 0 1; 3 0 0 4; 9 0 0 0; 11 0 0 3",
  ],
])("%s gets the textbook code", (machine, expected) =>
  expect(codeLines(compile(SOURCE, { machine })).join("; ")).toBe(expected),
);

test.each(IO_MACHINES)("the listing for %s runs as machine code", (machine) => {
  expect(execute(assemble(listing(compile(SOURCE, { machine })).join("\r\n")), [4])).toEqual([5]);
});

test.each([
  ["6 0 4; 10 0 1; 9 0 1; 11 0 3", undefined],
  ["6 0 4; 10 0 2; 9 0 1; 2 0 0", "9-from-0"],
  ["6 0 4; 9 0 1; 9 0 0; 9 0 2", undefined],
  ["6 0 4; 9 0 2; 9 0 1; 9 0 3", undefined],
  ["6 0 4; 9 0 2; 9 0 1; 2 0 0", "9-from-1"],
  ["INC 0 4; SIO 0 2 # read; sio 0 1; OPR 0 RET", undefined],
  ["0 inc 0 4; 1 sio 0 1; 2 sio 0 0; 3 sio 0 2", undefined],
])("%s echoes its input", (text, io) => expect(outcome(text, { io })).toEqual([4]));

test.each([
  ["6 0 4; 7 0 9", "bad-jump"],
  ["6 0 4", "bad-jump"],
  ["6 0 4; 3 1 4", "bad-level"],
  ["6 0 4; 1 0 1; 4 0 900", "bad-address"],
  ["6 0 4; 3 0 -5", "bad-address"],
  ["6 0 4; 1 0 1; 2 0 2", "stack-underflow"],
  ["6 0 -1", "stack-underflow"],
  ["6 0 2147483647", "stack-full"],
  ["1 -1 0 0", "bad-register"],
  ["26 0 0 0", "bad-register"],
])("%s is the fault %s", (text, kind) => expect(outcome(text)).toEqual([kind]));

test.each([
  ["6 0 4; 12 0 0", "150 12"],
  ["6 0 4; 3 -1 4", "150 -1"],
  ["6 0 4; 1 0 x", "152 x"],
  ["6 0 4; 1 0 99999999999", "152 99999999999"],
  ["6 0 4; 6 0 4; 1 0 0 1", "152 1 0 0 1"],
  ["# nothing", "152 "],
])("%s is a located error", (text, expected) => {
  expect(
    assemble(lines(text)).diagnostics.map(({ code, start, end }) => `${code} ${lines(text).slice(start, end)}`),
  ).toEqual([expected]);
});

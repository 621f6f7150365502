// Machine code that comes with no word of its machine.
import { expect, test } from "vitest";
import { codeLines } from "../../../machine/formats/listing";
import { MACHINE_NAMES } from "../../../machine/models";
import { assemble } from "../../../tooling/loading/assemble";
import { languageOf, recognise } from "../../../tooling/settings/languages";
import { folderWith, pl0 } from "../../support/command.js";
import { compile, execute, outputOf } from "../../support/programs.js";

const lines = (text) => text.replaceAll("; ", "\r\n");
const said = (text, options) =>
  assemble(lines(text), options).diagnostics.map(({ severity, code, message }) => `${severity} ${code}: ${message}`);

const SOURCE = `var a, b;
  procedure p; var c; begin c := a - 1; if odd c then b := b * 2 + c; if c >= 3 then b := b + 100 end;
  begin a := 4; b := 5; call p; write b end.`;

test.each(MACHINE_NAMES)("our own code for %s runs right, or says what was assumed", (machine) => {
  const assembly = assemble(codeLines(compile(SOURCE, { machine })).join("\n"));
  expect(assembly.guesses).toContain(machine);
  const isDoubted = assembly.diagnostics.some(({ message }) => message.includes("--machine"));
  expect(isDoubted).toBe(/^pas-(?:up|down|top)$|^pcode/.test(machine));
  if (machine !== "pas-top") expect(execute(assembly)).toEqual(outputOf(SOURCE, [], { machine }));
});

test("where the first variable lies tells a three-cell header from a four-cell one", () => {
  const guessFor = (offset) =>
    assemble(lines(`7 0 1; 6 0 5; 1 0 5; 4 0 ${offset}; 3 0 ${offset}; 9 0 1; 2 0 0`)).model.name;
  expect([guessFor(3), guessFor(4)]).toEqual(["pm0-3", "pm0"]);
});

test.each([
  [
    "a heading, and operations by name",
    "Assembly Code:; JMP 0 13; INC 0 3; LIT 0 6; LIT 0 7; MUL 0 3; SYS 0 1; SYS 0 3",
    "pas-10",
    [42],
  ],
  ["lines counted, though jumps are scaled", "0 7 0 13; 1 6 0 3; 2 1 0 8; 3 9 0 1; 4 9 0 3", "pas-10", [8]],
  ["several instructions on a line", "7 0 13 6 0 3 1 0 8; 9 0 1 9 0 3", "pas-10", [8]],
  ["a row of zeros at the end", "7 0 203; 6 0 3; 1 0 8; 9 0 1; 9 0 3; 0 0 0", "pas-200", [8]],
  ["colons and commas", "0: JMP 0,1; 1: INT 0,4; 2: LIT 0,8; 3: STO 0,3; 4: OPR 0,0", "pcode", [8]],
  ["parentheses", "0 (INT, 0, 3); 1 (LIT, 0, 8); 2 (OPR, 0, 15[WRITE]); 3 (OPR, 0, 0)", "pcode-1984", [8]],
  [
    "source lines and output",
    "0 var n;; 1 begin n := 8; 1 INT 0 4; 2 LIT 0 8; 3 STO 0 3; 4 OPR 0 0; START PL/0; 8",
    "pcode",
    [8],
  ],
  [
    "no opening jumps, for nested and sibling procedures",
    "3 int 0 3; 4 lit 0 1; 5 wrt 0 0; 6 opr 0 0; 7 int 0 3; 8 cal 0 2; 9 opr 0 0; 11 int 0 3; 12 cal 1 1; 13 opr 0 0; 14 int 0 3; 15 cal 0 10; 16 opr 0 0",
    "pcode-red-wrt",
    [1],
  ],
  ["a comment that names the machine", "// machine: pas-top; 6 0 3; 1 0 4; 2 0 11; 9 0 1; 9 0 3", "pas-top", [1]],
])("a listing with %s is read", (_, text, machine, output) => {
  const assembly = assemble(lines(text));
  expect([
    languageOf({ location: "a.txt", text: lines(text) }),
    assembly.model.name,
    said(text),
    execute(assembly),
  ]).toEqual(["pm0", machine, [], output]);
});

test.each([
  [
    "7 0 3; 6 0 3; 1 0 8; 1 0 2; 2 0 4; 9 0 1; 9 0 3",
    undefined,
    /^warning 214: The pas-up machine .* pas-2021, where this instruction is MUL, not DIV/,
  ],
  [
    "7 0 1; 6 0 3; 1 0 8; 1 0 2; 2 0 1; 9 0 1; 9 0 3",
    undefined,
    /^error 151: The jumps .* count instructions.* M must be 3/,
  ],
  ["7 0 1; 6 0 3; 9 0 3", "pas-10", /^error 151: .* M must be 13/],
  ["7 0 13; 6 0 3; 7 0 17; 9 0 3", "pas-10", /^warning 151: No instruction starts at address 17/],
  ["7 0 13; 6 0 3; 9 0 3", "pm0", /^warning 214: .* fits pas-10 better/],
  ["7 0 3; 6 0 3; 1 010000; 9 0 1; 9 0 3", undefined, /^error 152: L and M have run together: '0 10000'/],
  ["Error: undeclared identifier", undefined, /^error 152: This is a compiler's error message/],
  ["0 INT 0 3; 1 LIT 0 1; 2 DUP 0 0; 3 OPR 0 0", undefined, /^error 150: The pcode machine has no instruction 'DUP'/],
  ["0 INT 0 3; 1 LIT 0 1; 3 OPR 0 0", undefined, /^error 152: The listing has no row for address 2/],
  ["7 0 3; 6 0 1; 3 0 0; 9 0 1; 9 0 3", undefined, /^error 153: .*Fall 2021/],
])("%s (pinned: %s) is explained", (text, machine, message) =>
  expect(said(text, { machine })).toContainEqual(expect.stringMatching(message)),
);

test("a flag comes before a comment, and a comment before pl0.json", () => {
  const folder = folderWith({
    code: lines("# machine: pas-top; 6 0 3; 1 0 4; 2 0 11; 9 0 1; 9 0 3"),
    "pl0.json": '{ "machine": "pas-up" }',
  });
  expect(["run code", "run code --machine pas-down"].map((line) => pl0(folder, line).stdout)).toEqual(["1\n", "0\n"]);
});

test("a layout that is only guessed is mentioned with a trace, and not with a result", () => {
  const folder = folderWith({ code: lines("7 0 3; 6 0 3; 1 0 8; 9 0 1; 9 0 3") });
  expect([pl0(folder, "run code").stderr, pl0(folder, "run -v code").stderr]).toEqual([
    "",
    expect.stringMatching(/pas-up .* pas-down.* --machine/),
  ]);
});

test("a text file of machine code gets the offer, and a table of numbers does not", () => {
  expect(
    ["7 0 13; 6 0 3; 9 0 3", "1 2 3; 4 5 6; 7 8 9", "7 0 13; notes; more notes"].map((text) => recognise(lines(text))),
  ).toEqual(["pm0", undefined, undefined]);
});

test("an error message in place of the code is explained, whatever the file is called", () => {
  const { status, stderr } = pl0(folderWith({ "elf.txt": "Error: program must end with period\n" }), "run elf.txt");
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining("elf.txt:1:1: error 152: This is a compiler's error message"),
  ]);
});

test("a long file is recognised as a short one is", () => {
  const code = codeLines(compile(`var n; begin ${"n := n + 1; ".repeat(200)} write n end.`, { machine: "pas-200" }));
  expect(assemble(code.join("\n")).guesses).toEqual(["pas-200"]);
});

test("a case that fails on a guessed machine comes with word of the guess", () => {
  const folder = folderWith({ "a.pm0": lines("# expect: 1; 6 0 3; 1 0 4; 2 0 11; 9 0 1; 9 0 3") });
  expect(pl0(folder, "test a.pm0")).toMatchObject({ status: 1, stderr: expect.stringContaining("--machine") });
  expect(pl0(folder, "test a.pm0 --machine pas-top")).toMatchObject({ status: 0, stderr: "" });
});

test.each([
  ["adds with 11, and halts with 9", "11 0 0 1; 9 0 0 1; 9 0 0 3", "register-22", [10], []],
  ["adds with 13, and halts with 11", "13 0 0 1; 9 0 0 1; 11 0 0 3", "register", [10], []],
  ["adds or multiplies with 13", "13 0 0 1; 9 0 0 1; 9 0 0 3", "register", [10], [/also fits register-22/]],
  ["has a stray 9 before its halt", "13 0 0 1; 9 0 0 3; 11 0 0 3", "register", [10], []],
])("register code that %s", (_, end, name, output, warnings) => {
  const text = `6 0 0 4; 1 0 0 7; 1 1 0 3; ${end}`;
  const assembly = assemble(lines(text));
  expect([assembly.model.name, execute(assembly), said(text)]).toEqual([
    name,
    output,
    warnings.map((each) => expect.stringMatching(each)),
  ]);
});

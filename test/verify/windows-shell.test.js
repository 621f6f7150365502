// What needs no Windows to be tested. The rest is in test/windows.
import { expect, test } from "vitest";
import { expand, namesUnknownProgram, needsRelativePaths } from "../../verify/processes/command-line";
import { crashOf } from "../../verify/processes/crashes.node";

test.each([
  ['"./my tools/vm" {code} 2>&1', '".\\my tools\\vm" "%PL0_CODE%" 2>&1'],
  ['(bin/lex {source})|bin/parse "a&b/c"', '(bin\\lex "%PL0_SOURCE%")|bin\\parse "a&b/c"'],
  ['lex "out\\" {source}', 'lex "out\\" "%PL0_SOURCE%"'],
  ["lex it's {source}", 'lex it\'s "%PL0_SOURCE%"'],
])("%s is %s for cmd.exe", (command, line) => expect(expand(command, true)).toBe(line));

test.each([
  ["vn x", "'vn' is not recognized as an internal or external command,", true],
  ["lex x && .\\vn.exe", "'.\\vn.exe' 不是内部或外部命令", true],
  ["vn<x", 'Der Befehl "vn" ist entweder falsch geschrieben oder', true],
  ['"my tools\\vn" x', "'\"my tools\\vn\"' n'est pas reconnu", true],
  ["vm x", "vm: cannot open 'x'", false],
  ['vm "a & b"', "unknown name 'b'", false],
])("%s, which printed %s, was mistyped: %s", (line, errors, isUnknown) =>
  expect(namesUnknownProgram(line, errors)).toBe(isUnknown),
);

test("paths are relative in a folder whose name is not ASCII, unless the command leaves it", () => {
  expect(needsRelativePaths("vm {code}", "C:\\Users\\张三")).toBe(true);
  expect(needsRelativePaths("vm {code}", "C:\\Users\\Ann Lee")).toBe(false);
  expect(needsRelativePaths("CD build && vm {code}", "C:\\Users\\张三")).toBe(false);
});

test.each([
  [0xc00000fd | 0, "0xC00000FD, a stack overflow"],
  [0xe06d7363 | 0, "0xE06D7363, a C++ exception that nothing caught"],
  [0xc0000096 | 0, "0xC0000096"],
  [-1, undefined],
  [139, undefined],
])("on Windows, the status %d is the crash %s", (status, crash) => expect(crashOf(status, true)).toBe(crash));

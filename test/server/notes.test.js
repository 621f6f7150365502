// The one note on a file's additions, and the actions of what `auto` lets pass.
import { expect, test } from "vitest";
import { codeActions } from "../../server/features/code-actions";
import { diagnostics } from "../../server/features/diagnostics";
import { folderWith, pl0 } from "../support/command.js";
import { edited, open, textOf } from "../support/marked.js";

const SQUARES = `var a[3], i;
begin
  for i := 0 to 2 do a[i] := i * i;
  i += 1;
  i += 1;
  writeln(a[2])
end.`;

function actionsAt(marked) {
  const { document, range } = open(marked);
  return { document, actions: codeActions(document, range, ["quickfix"], true) };
}
const titlesAt = (marked) => actionsAt(marked).actions.map(({ title }) => title);

test("one note lists the additions, and links to the first use of each", () => {
  const { document } = open(SQUARES);
  const [note, ...others] = diagnostics(document);
  expect(others).toEqual([]);
  expect(note.code).toBe(215);
  expect(note.message).toMatch(/no arrays, 'for' loop, '\+=' and its kin or 'writeln'\./);
  const uses = note.relatedInformation.map(({ location: { range } }) => [range.start.line, textOf(document, range)]);
  expect(uses).toEqual([
    [0, "[3]"],
    [2, "for"],
    [3, "i += 1"],
    [5, "writeln"],
  ]);
});

test("the note offers every rewrite, and a first use offers its own", () => {
  const pinnings = ["Pin the extended dialect, which has it", "Choose my course's dialect..."];
  expect(titlesAt(SQUARES.replace("[3]", "[|3]"))).toEqual([
    ...pinnings,
    "Line 4: Write 'i := i + 1'",
    "Line 6: Replace with 'write'",
  ]);
  const { document, actions } = actionsAt(SQUARES.replace("writeln", "wri|teln"));
  expect(actions.map(({ title }) => title)).toEqual(["Replace with 'write'", ...pinnings]);
  expect(edited(document, actions[0].edit)).toBe(SQUARES.replace("writeln", "write"));
});

test("a habit can be put right, or a dialect pinned that has all of the file", () => {
  const choice = "Choose my course's dialect...";
  expect(titlesAt("if 1 |== 1 then write 1.")).toEqual([
    "Replace with '='",
    "Pin the ucf-2021 dialect, which has it",
    choice,
  ]);
  expect(titlesAt("|print 1.")).toEqual(["Replace with 'write'", choice]);
});

test("only `check` prints the note, and `run` prints a habit's warning", () => {
  const folder = folderWith({
    "a.pl0": `/* expect: 4 */ ${SQUARES}`,
    "b.pl0": "var n; begin n = 4; write n end.",
  });
  expect(pl0(folder, "check a.pl0").stdout.match(/ 215: /g)).toHaveLength(1);
  expect(pl0(folder, "run a.pl0")).toEqual({ status: 0, stdout: "4\n", stderr: "" });
  for (const command of ["test a.pl0", "compile a.pl0", "ast a.pl0"]) {
    const { status, stdout, stderr } = pl0(folder, command);
    expect([status, stdout + stderr]).toEqual([0, expect.not.stringContaining(" 215: ")]);
  }
  expect(pl0(folder, "run b.pl0")).toEqual({
    status: 0,
    stdout: "4\n",
    stderr: expect.stringContaining("warning 216"),
  });
});

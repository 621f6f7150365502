// Programs typed key by key, with suggestions, auto-closing and auto-save as a new user has them.
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { Workbench } from "./workbench.js";

const FACTORIAL = `/* The factorial of n. */
var n, fact, first;
procedure compute;
  var k;
  procedure step;
    begin
      fact := fact * k;
      k := k - 1
    end;
  begin
    k := n;
    while k > 1 do
      call step
  end;
begin
  read n;
  first := 1;
  fact := first;
  if n > 0 then
    begin
      call compute;
      write fact
    end
  else
    write n
end.
`;

const GERMAN = `variable n, endwert;
anfang
  lies n;
  endwert := 0;
  während n > endwert tue
    anfang
      schreibe n;
      n := n - 1
    ende;
  schreibe endwert
ende.
`;

const SHOUTED = `VAR FIB, FIRST;
BEGIN
  READ(FIB);
  REPEAT
    FIRST := FIB;
    IF ODD FIB THEN
      WRITE(FIRST)
    FI;
    FIB := FIB - 1
  UNTIL FIB = 0
END.
`;

const files = {
  ...Object.fromEntries(
    ["first", "fast", "shouted", "accept", "pause", "german/typed"].map((name) => [`${name}.pl0`, ""]),
  ),
  "wirth/pl0.json": '{ "dialect": "wirth" }',
  "wirth/short.pl0": "var n;\nbegin\n  ?n;\n  !n\nend.\n",
};
const flush = (program) => program.replace(/^ +/gm, "");

let editor;
beforeAll(async () => {
  editor = await Workbench.open({ files });
});
afterEach(({ task }) => task.result?.state === "fail" && editor.recover(task.name));
afterAll(() => editor?.close());

const expectSaved = (...path) => expect.poll(() => editor.saved(...path), { timeout: 15_000 });

test("a program is typed, stopped in a nested procedure, and shows an outer variable", async () => {
  await editor.openFile("first.pl0");
  await editor.type(flush(FACTORIAL), 120);
  await expectSaved("first.pl0").toBe(FACTORIAL);

  await editor.breakAt(7);
  await editor.press("F5");
  await editor.answer("n?", "5");
  await editor.stoppedOn(7);
  await editor.variable("k", "5");
  await editor.variable("fact", "1");
  await editor.stopDebugging();
});

test.each([
  ["faster than the server answers", ["fast.pl0"], FACTORIAL, 0],
  ["in a course's own keywords", ["german", "typed.pl0"], GERMAN, undefined],
  ["in capitals, with names that start like keywords", ["shouted.pl0"], SHOUTED, 120],
])("a program typed %s is exact and indented", async (_, path, program, delay) => {
  await editor.openFile(...path);
  await editor.type(flush(program), delay);
  await expectSaved(...path).toBe(program);
});

test("Enter and Tab accept a suggestion, and Enter after a whole word starts a line", async () => {
  await editor.openFile("accept.pl0");
  await editor.type("var total, t;\n");
  for (const [typed, suggested, key] of [
    ["begin", "begin", "Enter"],
    ["read tot", "total", "Enter"],
    [";\nt := tot", "total", "Tab"],
    [";\nwrite t", "t", "Enter"],
  ]) {
    await editor.type(typed);
    await editor.see(".suggest-widget .monaco-list-row.focused .label-name", new RegExp(`^${suggested}$`));
    await editor.press(key);
  }
  await editor.type("end.");
  await expectSaved("accept.pl0").toBe("var total, t;\nbegin\n  read total;\n  t := total;\n  write t\nend.");
});

test("an unfinished line has no squiggle until typing pauses", async () => {
  await editor.openFile("pause.pl0");
  for (const key of "var amount, other; begin amount := 1 +") {
    await editor.type(key);
    expect(await editor.page.locator(".squiggly-error").count()).toBe(0);
  }
  await editor.see(".squiggly-error");
});

test("Toggle Comment and the snippets keep to a pinned dialect", async () => {
  await editor.openFile("wirth", "short.pl0");
  await editor.goTo(4, 5);
  await editor.press("Control+/");
  await editor.goTo(1, 7);
  await editor.type("\nexpe");
  await editor.see(".suggest-widget .monaco-list-row.focused", "expect");
  for (const value of ["1", "2"]) {
    await editor.press("Tab");
    await editor.type(value);
  }
  await expectSaved("wirth", "short.pl0").toBe(
    "var n;\n(* input: 1 *) (* expect: 2 *)\nbegin\n  ?n;\n  (* !n *)\nend.\n",
  );
});

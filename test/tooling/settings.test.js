import { describe, expect, test } from "vitest";
import { presetNamed } from "../../compiler/dialects/presets";
import { parseConfig } from "../../tooling/settings/config";
import { findConfig } from "../../tooling/settings/find-config";
import { languageOf, recognise } from "../../tooling/settings/languages";
import { settle } from "../../tooling/settings/settings";
import { outputOf, problems } from "../support/programs.js";

const choicesOf = (json) => parseConfig(JSON.stringify(json)).choices;

describe("pl0.json", () => {
  test("respells a preset, and then refuses the old spelling", () => {
    const { dialect } = choicesOf({
      dialect: "ucf-var",
      keywords: { while: "when", write: ["show", "!"] },
      operators: { becomes: "<-", modulo: "rem" },
      comments: { line: ["--"] },
      limits: { nameLength: null },
    });
    const text =
      "var remainingturns; begin remainingturns <- 2; -- go\nwhen remainingturns > 0 do remainingturns <- 0; show 7 rem 4; !1 end.";
    expect(outputOf(text, [], { dialect })).toEqual([3, 1]);
    expect(problems("var n; while n > 0 do n := 0.", { dialect })).toEqual(["105 while", "105 :="]);
  });

  test("may have comments, trailing commas and a version", () => {
    expect(
      parseConfig('// term 2\n{ "version": 1, "machine": "register", "limits": { "stackCells": 99 }, }'),
    ).toMatchObject({
      errors: [],
      choices: { machine: "register", stackCells: 99 },
    });
  });

  test.each([
    ['{ "dialect": "wirth" "machine": "pm0" }', '"machine"', /comma expected/],
    ["", "", /not valid JSON/],
    ["[]", "[]", /an object/],
    ['{ "dialect": "pascal" }', '"pascal"', /"dunson"/],
    ['{ "version": 2 }', "2", /Expected 1/],
    ['{ "keywords": { "whlie": "when" } }', '"whlie"', /Did you mean 'while'/],
    ['{ "__proto__": {} }', '"__proto__"', /There is no/],
    ['{ "keywords": { "while": "if" } }', '"if"', /both 'if' and 'while'/],
    ['{ "keywords": { "while": "so lange" } }', '"so lange"', /one word/],
    ['{ "keywords": { "begin": [] } }', "[]", /needs 'begin'/],
    ['{ "dialect": "dunson", "keywords": { "repeat": "loop" } }', '"loop"', /go together/],
    ['{ "comments": { "line": [""] } }', '{ "line": [""] }', /punctuation/],
    ['{ "limits": { "nameLength": 0 } }', "0", /from 1 to/],
  ])("locates the mistake in %s", (text, culprit, message) => {
    const { errors, choices } = parseConfig(text);
    expect(errors.map(({ start, end }) => text.slice(start, end))).toEqual([culprit]);
    expect(errors[0].message).toMatch(message);
    expect(choices).toEqual({});
  });

  test.each([
    ["/a/b/c.pl0", ["/a/b/pl0.json", "/a/pl0.json", "/pl0.json"]],
    ["C:\\a b\\c.pl0", ["C:\\a b\\pl0.json", "C:\\pl0.json"]],
    ["vscode-vfs://host/a/c.pl0", ["vscode-vfs://host/a/pl0.json", "vscode-vfs://host/pl0.json"]],
    ["untitled:Untitled-1", []],
  ])("is looked for above %s", async (file, expected) => {
    const tried = [];
    await findConfig(file, async (location) => void tried.push(location));
    expect(tried).toEqual(expected);
  });
});

test("a flag comes before pl0.json, and that before the editor", () => {
  const [dunson, matias, wirth] = ["dunson", "matias", "wirth"].map((name) => ({ dialect: presetNamed(name) }));
  const outcome = (layers, text = "write 1.") => {
    const { dialect, machine, pinnedBy } = settle({ location: "a.txt", text }, layers);
    return [dialect.name, machine, pinnedBy];
  };
  expect(outcome({ explicit: dunson, config: matias, editor: wirth })).toEqual(["dunson", "pm0-3", "explicit"]);
  expect(outcome({ config: matias, editor: { ...dunson, machine: "pm0" } })).toEqual(["matias", "register", "config"]);
  expect(outcome({ explicit: { machine: "pm0" }, config: matias })).toEqual(["matias", "pm0", "config"]);
  expect(outcome({ config: wirth, editor: dunson })).toEqual(["wirth", undefined, "config"]);
  expect(outcome({ config: dunson }, "PROGRAM (X1) RESULT (X1)")).toEqual(["p", undefined, undefined]);
});

test.each([
  ["a.txt", "# adds\nPROGRAM (X1)", "plang"],
  ["a.p", "var n; read n.", "pl0"],
  ["a.p", "PROGRM", "plang"],
  ["a.txt", "7 0 1\n6 0 4", "pm0"],
  ["a.txt", "jmp 0 1", "pm0"],
  ["a.plmc", "oops", "pm0"],
  ["a.txt", "1 + 2", "pl0"],
])("%s holding %j is %s", (location, text, expected) => expect(languageOf({ location, text })).toBe(expected));

test.each([
  ["/* hw1 */\nint x;\nbegin x := 1 end.", "pl0"],
  ["PROGRAM (X1) RESULT (X1)", "plang"],
  ["Begin with the lexer; that is the end.", undefined],
  ["const x = 1; // JavaScript", undefined],
  ["program a; var x: integer; begin writeln(x) end.", undefined],
])("plain text %j is recognised as %s", (text, expected) => expect(recognise(text)).toBe(expected));

// The manifest repeats what the code defines, because VS Code reads it without running any.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { getLanguageService, TextDocument } from "vscode-json-languageservice";
import { WARNINGS } from "../../compiler/diagnostics/codes";
import { DIALECT_NAMES } from "../../compiler/dialects/presets";
import { DEFAULT_TEST_STEPS } from "../../grading/judge";
import { IO_ENCODINGS, MACHINE_NAMES } from "../../machine/models";
import { contributes } from "../../package.json";
import { ROOT } from "../../scripts/commands.mjs";
import { PROGRAM_EXTENSIONS } from "../../tooling/settings/languages";

const settings = contributes.configuration.properties;
const attributes = contributes.debuggers[0].configurationAttributes.launch.properties;

test("settings and launch attributes offer what the code has", () => {
  for (const choices of [settings["pl0.dialect"], attributes.dialect]) expect(choices.enum).toEqual(DIALECT_NAMES);
  for (const choices of [settings["pl0.machine"], attributes.machine])
    expect(choices.enum).toEqual(["auto", ...MACHINE_NAMES]);
  expect([attributes.io.enum, settings["pl0.tests.maxSteps"].default]).toEqual([IO_ENCODINGS, DEFAULT_TEST_STEPS]);
  expect(Object.keys(settings).flatMap((key) => key.split("pl0.warnings.")[1] ?? [])).toEqual(Object.keys(WARNINGS));
  expect(contributes.languages.flatMap(({ extensions }) => extensions)).toEqual(
    PROGRAM_EXTENSIONS.map((extension) => `.${extension}`),
  );
});

test("every setting and attribute has a description", () => {
  const entries = Object.entries({ ...settings, ...attributes });
  expect(entries.filter(([, { description, markdownDescription }]) => !(description ?? markdownDescription))).toEqual(
    [],
  );
});

test("the commands in the manifest are those that the client registers", () => {
  const sources = readdirSync(join(ROOT, "client"), { recursive: true }).filter((name) => name.endsWith(".ts"));
  const code = sources.map((name) => readFileSync(join(ROOT, "client", name), "utf8")).join("");
  const registered = [...code.matchAll(/registerCommand\(\s*"(.+?)"/g)].map(([, id]) => id);
  expect(registered.sort()).toEqual(contributes.commands.map(({ command }) => command).sort());
});

test("the extension's code names no way to reach a network, and only verifying can start a program", () => {
  const own = [
    "client",
    "server",
    "debug-adapter",
    "verify",
    "grading",
    "tooling",
    "compiler",
    "machine",
    "text",
  ].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).flatMap((name) =>
      name.endsWith(".ts") ? join(folder, name) : [],
    ),
  );
  const forbidden = /\bfetch\(|XMLHttpRequest|WebSocket|node:(?:child_process|https?|net)\b|shellPath|runInTerminal/;
  expect(own.length).toBeGreaterThan(50);
  expect(own.filter((path) => forbidden.test(readFileSync(join(ROOT, path), "utf8")))).toEqual([
    join("verify", "processes", "descendants.node.ts"),
    join("verify", "processes", "launchers.node.ts"),
    join("verify", "processes", "sandbox.node.ts"),
  ]);
});

test("VS Code's JSON service finds the rubric's schema by the file's name, and agrees with the example", async () => {
  const service = getLanguageService({});
  const read = (path) => readFileSync(join(ROOT, path), "utf8");
  const schemas = contributes.jsonValidation.map(({ fileMatch, url }) => ({
    uri: url,
    fileMatch: [`/${fileMatch}`],
    schema: JSON.parse(read(url)),
  }));
  service.configure({ schemas });
  const problemsIn = (text) => {
    const document = TextDocument.create("file:///course/hw4-pl0-rubric.json", "json", 1, text);
    return service.doValidation(document, service.parseJSONDocument(document));
  };
  expect(await problemsIn(read("examples/gradescope/pl0-rubric.json"))).toEqual([]);
  expect(await problemsIn('{ "compiler": { "featurs": 5, "errors": -1 } }')).toHaveLength(2);
});

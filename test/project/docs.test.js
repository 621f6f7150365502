import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { contributes } from "../../package.json";
import { ROOT } from "../../scripts/commands.mjs";
import { GENERATED_PAGES, regenerate } from "../../scripts/generated-docs";
import { parseConfig } from "../../tooling/settings/config";
import { folderWith, pl0 } from "../support/command.js";

const pages = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");
const blocksOf = (language) =>
  pages.flatMap((page) =>
    [...textOf(page).matchAll(new RegExp(`\`\`\`(?:${language})\n(.*?)\`\`\``, "gs"))].map(([, text]) => text),
  );

test.each(Object.entries(GENERATED_PAGES))("%s is up to date (npm run docs)", (page, generate) => {
  expect(textOf(page)).toBe(regenerate(textOf(page), generate()));
});

test("every program in the docs does what it expects", () => {
  const programs = blocksOf("pl0|plang|pm0");
  const folder = folderWith(Object.fromEntries(programs.map((text, index) => [`${index}.txt`, text])));
  expect(pl0(folder, "test .").stdout).toMatch(new RegExp(` 0 failed, in ${programs.length} files\n$`));
});

test("every pl0.json in the docs is valid", () => {
  const configs = blocksOf("jsonc");
  expect(configs.length).toBeGreaterThan(0);
  expect(configs.flatMap((text) => parseConfig(text).errors)).toEqual([]);
});

test("every link leads somewhere, and the README lists every page", () => {
  const links = pages.flatMap((page) =>
    [...textOf(page).matchAll(/\]\(([^)#]+)/g)].map(([, target]) => join(ROOT, dirname(page), target)),
  );
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
  expect(pages.slice(1).filter((page) => !textOf("README.md").includes(`(${page})`))).toEqual([]);
});

test("every setting, command, launch attribute and option is documented", () => {
  const hidden = contributes.menus.commandPalette.filter(({ when }) => when === "false").map(({ command }) => command);
  const names = [
    ...Object.keys(contributes.configuration.properties).filter((key) => !key.startsWith("pl0.warnings.")),
    ...contributes.commands.filter(({ command }) => !hidden.includes(command)).map(({ title }) => title),
    ...Object.keys(contributes.debuggers[0].configurationAttributes.launch.properties).map((name) => `\`${name}\``),
    ...pl0(ROOT, "--help").stdout.match(/--[a-z-]+/g),
  ];
  const all = pages.map(textOf).join("");
  expect(names.filter((name) => !all.includes(name))).toEqual([]);
});

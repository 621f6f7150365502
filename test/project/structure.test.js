// The shape of the imports, beyond what the linter holds.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/commands.mjs";

const FOLDERS = ["text", "machine", "compiler", "tooling", "grading", "server", "debug-adapter", "client", "cli"];
// biome-ignore format: a table
const COMPILER_LAYERS = [
  "diagnostics", "dialects", "scanner", "survey", "syntax", "conformance", "semantics", "warnings", "codegen", "native",
  "machine-code", "analysis.ts", "index.ts",
];

const files = FOLDERS.flatMap((folder) =>
  readdirSync(ROOT + folder, { recursive: true }).map((name) => `${folder}/${name.replaceAll("\\", "/")}`),
).filter((file) => file.endsWith(".ts"));

function importsOf(file) {
  const paths = [...readFileSync(ROOT + file, "utf8").matchAll(/ from "(\.[^"]*)"/g)];
  const targets = paths.map(([, path]) => posix.join(posix.dirname(file), path));
  return targets.flatMap((path) => [`${path}.ts`, `${path}/index.ts`].filter((each) => existsSync(ROOT + each)));
}

const graph = new Map(files.map((file) => [file, importsOf(file)]));
const edges = [...graph].flatMap(([from, targets]) => targets.map((to) => [from, to]));

test("no import runs upward inside the compiler", () => {
  const layerOf = (file) => COMPILER_LAYERS.indexOf(file.split("/")[1]);
  const inside = edges.filter((edge) => edge.every((file) => file.startsWith("compiler/")));
  expect(inside.length).toBeGreaterThan(100);
  expect(inside.filter(([from, to]) => layerOf(from) < layerOf(to) || layerOf(to) < 0)).toEqual([]);
});

test("no files import each other in a circle, but for the grammar's own recursion", () => {
  const reaches = (start, goal) => {
    const seen = new Set([start]);
    for (const file of seen) for (const next of graph.get(file) ?? []) seen.add(next);
    return seen.has(goal);
  };
  const isGrammar = (file) => file.startsWith("compiler/syntax/grammar/");
  expect(edges.filter(([from, to]) => reaches(to, from) && !(isGrammar(from) && isGrammar(to)))).toEqual([]);
});

// Which part may import which. `docs/architecture.md` has the same order.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/commands.mjs";

const SHARED = ["text", "machine", "compiler", "tooling", "grading", "verify"];
/** Each of these may import all that is shared, and the others that it lists. */
const INTERFACES = {
  server: [],
  "debug-adapter": [],
  client: ["server", "debug-adapter"],
  cli: ["server", "debug-adapter"],
};
// biome-ignore format: a table
const COMPILER_LAYERS = [
  "diagnostics", "dialects", "scanner", "survey", "syntax", "conformance", "semantics", "unsupported", "warnings", "codegen", "native",
  "analysis.ts", "index.ts",
];

const filesIn = (folders) =>
  folders
    .flatMap((folder) => readdirSync(ROOT + folder, { recursive: true }).map((name) => `${folder}/${name}`))
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => file.endsWith(".ts"));

const importsOf = (file) =>
  [...readFileSync(ROOT + file, "utf8").matchAll(/(?: from |\bimport\()"([^"]*)"/g)].map(([, name]) => name);

const filesImportedBy = (file) =>
  importsOf(file)
    .filter((name) => name.startsWith("."))
    .map((name) => posix.join(posix.dirname(file), name))
    .flatMap((path) => [`${path}.ts`, `${path}/index.ts`].filter((each) => existsSync(ROOT + each)));

const edgesFrom = (files) => files.flatMap((from) => filesImportedBy(from).map((to) => [from, to]));
const folderOf = (file) => file.split("/")[0];

const files = filesIn([...SHARED, ...Object.keys(INTERFACES)]);
const edges = edgesFrom(files);

test("a folder imports only from those before it", () => {
  const allowedIn = (folder) =>
    folder in INTERFACES ? [...SHARED, ...INTERFACES[folder], folder] : SHARED.slice(0, SHARED.indexOf(folder) + 1);
  expect(edges.length).toBeGreaterThan(1000);
  expect(edges.filter(([from, to]) => !allowedIn(folderOf(from)).includes(folderOf(to)))).toEqual([]);
});

test("only the client imports VS Code, and nothing shared imports a library of its protocols", () => {
  const forbiddenIn = (folder) => (SHARED.includes(folder) ? /^@?vscode/ : /^vscode$/);
  const others = files.filter((file) => folderOf(file) !== "client");
  expect(others.filter((file) => importsOf(file).some((name) => forbiddenIn(folderOf(file)).test(name)))).toEqual([]);
});

test("the compiler is reached only through its entry point", () => {
  const inward = [...edges, ...edgesFrom(filesIn(["bench", "scripts"]))].filter(
    ([from, to]) => folderOf(from) !== "compiler" && folderOf(to) === "compiler",
  );
  expect(new Set(inward.map(([, to]) => to))).toEqual(new Set(["compiler/index.ts"]));
});

test("no import runs upward inside the compiler", () => {
  const layerOf = (file) => COMPILER_LAYERS.indexOf(file.split("/")[1]);
  const inside = edges.filter((edge) => edge.every((file) => folderOf(file) === "compiler"));
  expect(inside.length).toBeGreaterThan(100);
  expect(inside.filter(([from, to]) => layerOf(from) < layerOf(to) || layerOf(to) < 0)).toEqual([]);
});

test("no files import each other in a circle, but for the grammar's own recursion", () => {
  const graph = new Map(files.map((file) => [file, filesImportedBy(file)]));
  const reaches = (start, goal) => {
    const seen = new Set([start]);
    for (const file of seen) for (const next of graph.get(file) ?? []) seen.add(next);
    return seen.has(goal);
  };
  const isGrammar = (file) => file.startsWith("compiler/syntax/grammar/");
  expect(edges.filter(([from, to]) => reaches(to, from) && !(isGrammar(from) && isGrammar(to)))).toEqual([]);
});

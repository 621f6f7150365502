// Bundles everything that ships into dist/.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { run } from "./commands.mjs";

/** @type {import("esbuild").BuildOptions} */
const common = {
  bundle: true,
  minify: true,
  metafile: true,
  outdir: "dist",
  logLevel: "warning",
  legalComments: "none",
};
/** @type {import("esbuild").BuildOptions} */
const node = { ...common, platform: "node", target: "node20", mainFields: ["module", "main"], external: ["vscode"] };
/** @type {import("esbuild").BuildOptions} */
const browser = { ...common, platform: "browser", target: "es2022" };

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
const results = await Promise.all([
  build({ ...node, entryPoints: { cli: "cli/main.ts" } }),
  build({ ...node, entryPoints: { pl0: "cli/launcher.ts" }, banner: { js: "#!/usr/bin/env node" } }),
  build({
    ...node,
    entryPoints: {
      extension: "client/node.ts",
      server: "server/node.ts",
      "debug-adapter": "debug-adapter/node.ts",
      grader: "cli/class/grader.ts",
      watchdog: "verify/processes/watchdog.node.ts",
    },
  }),
  build({ ...browser, entryPoints: { "server-browser": "server/browser.ts" } }),
  build({
    ...browser,
    entryPoints: { "extension-browser": "client/browser.ts" },
    format: "cjs",
    external: ["vscode"],
    alias: { url: "./client/shims/url.ts" },
  }),
  build({
    ...browser,
    entryPoints: ["machine", "compilation"].flatMap((name) => [
      `client/views/pages/${name}.ts`,
      `client/views/pages/${name}.css`,
    ]),
    outdir: "dist/webviews",
  }),
]);
writeCodeCache();
await writeSchema("pl0", "tooling/settings/schema.ts", "CONFIG_SCHEMA");
await writeSchema("pl0-rubric", "verify/marks/rubric-schema.ts", "RUBRIC_SCHEMA");
writeNotices(results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {})));

/** One run compiles the functions that most runs need, and the launcher keeps their bytecode. */
function writeCodeCache() {
  const env = { ...process.env, PL0_WRITE_CODE_CACHE: "1" };
  run(process.execPath, ["dist/pl0.js", "bench/workloads/fibonacci.pl0"], { env, input: "22", stdio: "pipe" });
}

/**
 * @param {string} name
 * @param {string} source
 * @param {string} exported
 */
async function writeSchema(name, source, exported) {
  const outfile = join(process.cwd(), "dist", `${name}.cjs`);
  await build({ ...node, entryPoints: [source], outdir: undefined, outfile });
  const own = createRequire(import.meta.url)(outfile)[exported];
  rmSync(outfile);
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    allowComments: true,
    allowTrailingCommas: true,
    ...own,
  };
  writeFileSync(`dist/${name}.schema.json`, `${JSON.stringify(schema, undefined, 2)}\n`);
}

/**
 * The bundles hold other people's code, whose licences must travel with it.
 * @param {string[]} inputs
 */
function writeNotices(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = [...folders]
    .filter((folder) => existsSync(folder))
    .sort()
    .map((folder) => {
      const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
      const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
      return `${name} ${version}\n\n${file ? readFileSync(join(folder, file), "utf8").trim() : license}\n`;
    });
  writeFileSync("dist/third-party-notices.txt", notices.join(`\n${"-".repeat(80)}\n\n`));
}

// Bundles the benchmark as the product is bundled, so that it measures the same code, and runs it.
// usage: npm run bench -- [editor|machine|debugger|grading|verify]...
import "./setup.mjs";
import { run } from "./commands.mjs";

const { build } = await import("esbuild");
const outfile = ".cache/bench.cjs";
await build({
  entryPoints: ["bench/index.ts"],
  outfile,
  bundle: true,
  platform: "node",
  mainFields: ["module", "main"],
});
run(process.execPath, ["--expose-gc", outfile, ...process.argv.slice(2)]);

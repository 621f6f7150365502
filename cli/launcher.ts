// The `pl0` executable. Compiling the command's JavaScript would take longer than running a small
// program, so it starts from V8's bytecode where the build has left that for this very Node.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";

const filename = `${__dirname}/cli.js`;
const cachePath = `${__dirname}/cli-${process.version}-${process.platform}-${process.arch}.cache`;
const cachedData = existsSync(cachePath) ? readFileSync(cachePath) : undefined;
// The bundle is ASCII, and this encoding is the quickest to read.
const script = new Script(`(function (require, __dirname) {${readFileSync(filename, "latin1")}\n})`, {
  filename,
  cachedData,
});

if (process.env.PL0_WRITE_CODE_CACHE) process.on("exit", () => writeFileSync(cachePath, script.createCachedData()));
script.runInThisContext()(require, __dirname);

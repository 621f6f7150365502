// The extension as it is packed: its files, its page and its command.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import yauzl from "yauzl";
import manifest from "../../package.json";
import { ROOT } from "../../scripts/commands.mjs";
import { packVsix } from "../../scripts/vsix.mjs";
import { folderWith } from "../support/command.js";

const SERVER = "https://example.org";

/** Returns its size, and the files of its extension by name. */
async function pack(repository) {
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv("GITHUB_SERVER_URL", SERVER).stubEnv("GITHUB_REPOSITORY", repository).stubEnv("GITHUB_SHA", "abc");
  const vsix = packVsix(join(folderWith(), "pl0.vsix"));
  const zip = await promisify(yauzl.fromBuffer)(readFileSync(vsix));
  const entries = [];
  await new Promise((resolve) => zip.on("entry", (entry) => entries.push(entry)).on("end", resolve));
  const files = {};
  for (const entry of entries.filter(({ fileName }) => fileName.startsWith("extension/")))
    files[entry.fileName.slice("extension/".length)] = await buffer(
      await promisify(zip.openReadStream).call(zip, entry),
    );
  return { size: statSync(vsix).size, files };
}

const targetsIn = (page) => [...page.matchAll(/\]\(([^)]*)\)/g)].map(([, target]) => target);

test("the VSIX holds each bundle and all that the manifest names, nothing else of the checkout, and is under 2 MB", async () => {
  const { size, files } = await pack();
  const named = JSON.stringify({ ...manifest, scripts: 0 }).match(/(?:dist|media|syntaxes)\/[\w./-]+/g);
  const bundles = readdirSync(join(ROOT, "dist")).flatMap((name) => (name.endsWith(".js") ? `dist/${name}` : []));
  expect([...named, ...bundles].filter((path) => !(path in files))).toEqual([]);
  const unwanted = /\.(?:ts|map|svg|pl0|cache)$|^(?:test|docs|node_modules)\/|page\.md/;
  expect(Object.keys(files).filter((path) => unwanted.test(path))).toEqual([]);
  expect(size).toBeLessThan(2_000_000);
});

test("the command works with no other files than the VSIX's", async () => {
  const script = join(folderWith((await pack()).files), manifest.bin.pl0);
  const cwd = folderWith({ "a.txt": "var n; begin read n; write n * 2 end.", "class/ann/notes.txt": "" });
  const pl0 = (args, input) => `${spawnSync(process.execPath, [script, ...args], { cwd, input }).stdout}`;
  const frame = (message) => `Content-Length: ${JSON.stringify(message).length}\r\n\r\n${JSON.stringify(message)}`;
  expect(pl0(["a.txt"], "21")).toBe("42\n");
  expect(pl0(["dap"], frame({ seq: 1, type: "request", command: "initialize" }))).toContain("supportsStepBack");
  expect(JSON.parse(pl0(["verify", "--json", "--vm", "exit 1"])).unreadable).toHaveLength(1);
  expect(
    pl0(["grade", "class", "--no-sandbox", "--machine", "pm0", "--dialect", "ucf-var", "--vm", "exit 1"]),
  ).toContain("ann");

  const server = spawn(process.execPath, [script, "lsp"]);
  onTestFinished(() => server.kill());
  server.stdin.write(frame({ jsonrpc: "2.0", id: 1, method: "initialize", params: { capabilities: {} } }));
  expect(`${await once(server.stdout, "data")}`).toContain("Content-Length");
});

test("with no repository, the page holds its three pictures, has no link, and is not about a checkout", async () => {
  const page = `${(await pack()).files["readme.md"]}`;
  expect(targetsIn(page).map((target) => target.slice(0, 27))).toEqual(Array(3).fill("data:image/png;base64,iVBOR"));
  const text = page.replaceAll(/\(data:.*\)/g, "");
  expect(text).toMatch(/See what is wrong.*## Your first minute.*## Checking your own compiler.*pl0 verify --vm/s);
  expect(text).not.toMatch(/npm|checkout|<!--/);
});

test("with a repository, each picture and link of the page leads to a file in it, and to a heading there", async () => {
  const targets = targetsIn(`${(await pack("course/pl0")).files["readme.md"]}`);
  const isDead = (target) => {
    const start = `${SERVER}/course/pl0/${target.endsWith(".png") ? "raw" : "blob"}/abc/`;
    const [path, anchor] = target.slice(start.length).split("#");
    if (!target.startsWith(start) || !existsSync(join(ROOT, path))) return true;
    return (
      anchor && !new RegExp(`^#+ ${anchor.replaceAll("-", "\\W+")}$`, "im").test(readFileSync(join(ROOT, path), "utf8"))
    );
  };
  expect(targets.filter((target) => target.endsWith(".png"))).toHaveLength(3);
  expect(targets.length).toBeGreaterThan(3);
  expect(targets.filter(isDead)).toEqual([]);
});

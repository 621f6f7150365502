// Finds the project in a submission: the folder that has the files which the commands name.
import { posix } from "node:path";
import { decode } from "../../text/encoding";
import { listOf } from "../../text/words";
import { type Files, Refusal } from "./unpack";

export interface Project {
  /** Where it lies in the submission. Empty at the top, or else with a `/` at its end. */
  readonly folder: string;
  readonly files: Files;
}

/** The files that a build tool reads without being told. */
// biome-ignore format: a table
const READ_BY = new Map([
  ["make", "Makefile makefile GNUmakefile"], ["cmake", "CMakeLists.txt"], ["cargo", "Cargo.toml"], ["mvn", "pom.xml"],
  ["gradle", "build.gradle*"], ["npm", "package.json"], ["go", "go.mod"], ["mingw32-make", "Makefile"], ["nmake", "Makefile"],
]);
const OTHER_ARCHIVE = /\.(?:tar|tgz|gz|bz2|xz|rar|7z)$/i;

/** `commands` are all the command lines, the build's too. */
export function projectIn(files: Files, commands: string): Project {
  if (files.size === 0) throw new Refusal("The submission has no files.");
  const paths = [...files.keys()];
  const patterns = patternsIn(commands);
  const scored = foldersOf(paths).map((folder) => {
    const inside = paths.filter((path) => path.startsWith(folder)).map((path) => path.slice(folder.length));
    return { folder, score: patterns.filter((pattern) => inside.some((path) => pattern.test(path))).length };
  });
  const most = Math.max(...scored.map(({ score }) => score));
  const archive = paths.find((path) => OTHER_ARCHIVE.test(path));
  if (most === 0 && archive) throw new Refusal(`'${archive}' is not a zip file. Unpack it, and grade again.`);
  if (most === 0)
    return within(files, scored.findLast(({ folder }) => paths.every((path) => path.startsWith(folder)))?.folder ?? "");

  const best = scored.filter(({ score }) => score === most).map(({ folder }) => folder);
  const outermost = best.filter((folder) => !best.some((other) => other !== folder && folder.startsWith(other)));
  const [first, ...others] = outermost.map((folder) => within(files, folder)) as [Project, ...Project[]];
  if (others.every((other) => areEqual(other.files, first.files))) return first;
  const names = listOf(
    outermost.map((folder) => `'${folder}'`),
    "and",
  );
  throw new Refusal(`The project may be in each of ${names}. Keep the one that counts, and grade again.`);
}

/** The shallowest come first. */
function foldersOf(paths: readonly string[]): string[] {
  const above = paths.flatMap((path) => [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1)));
  return [...new Set(["", ...above])].sort((a, b) => a.split("/").length - b.split("/").length);
}

/** Any word of a command may name a file. A variable stands for any name, and so does a `*`. Windows adds the ending of a program. */
function patternsIn(commands: string): RegExp[] {
  const isWindows = process.platform === "win32";
  const text = isWindows ? commands.replaceAll("\\", "/") : commands;
  const words = new Set(text.replace(/\$\{?\w+\}?/g, "*").match(/[^\s"';&|<>()=]+/g));
  const asPattern = (glob: string) =>
    posix
      .normalize(glob)
      .replace(/[$()+.?[\\\]^{|}]/g, "\\$&")
      .replace(/\*+/g, "[^/]*");
  return [...words]
    .filter((word) => /[^*./]/.test(word))
    .map((word) => (READ_BY.get(word) ?? word).split(" ").map(asPattern).join("|"))
    .map((names) =>
      isWindows ? new RegExp(`^(?:${names})(?:\\.exe|\\.bat|\\.cmd)?$`, "i") : new RegExp(`^(?:${names})$`),
    );
}

function within(files: Files, folder: string): Project {
  const inside = [...files].filter(([path]) => path.startsWith(folder));
  return { folder, files: new Map(inside.map(([path, content]) => [path.slice(folder.length), content])) };
}

const areEqual = (one: Files, other: Files): boolean =>
  one.size === other.size &&
  [...one].every(([path, content]) => Buffer.compare(content, other.get(path) ?? Buffer.of()) === 0);

/** Canvas adds `-1` to a file that is handed in again. The number stays if something names the file with it. */
export function withoutCanvasNumbers(files: Files, commands: string): Files {
  const numberOf = (path: string) => /^[^/]+?(-\d+)(?:\.[^/]*)?$/.exec(path)?.[1];
  if (![...files.keys()].some(numberOf)) return files;
  const texts = [commands, ...[...files.values()].map((content) => decode(content).text)];
  const renamed = new Map(files);
  for (const [path, content] of files) {
    const plain = path.replace(/-\d+(?=\.[^/]*$|$)/, "");
    if (!numberOf(path) || renamed.has(plain) || texts.some((text) => text.includes(path))) continue;
    renamed.delete(path);
    renamed.set(plain, content);
  }
  return renamed;
}

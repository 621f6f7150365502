// Finding each student's project in a download.
import { mkdirSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { submissionsIn } from "../../cli/class/download";
import { folderNamesFor } from "../../cli/class/feedback-folders";
import { projectIn, withoutCanvasNumbers } from "../../cli/class/project";
import { unpack } from "../../cli/class/unpack";
import { folderWith } from "../support/command.js";
import { zipOf } from "../support/zip.js";

const COMMANDS = "cc -o vm vm.c\n./vm {code}";

/** For each student, the project's files with their texts, or why there is none. */
async function projectsIn(download, commands = COMMANDS) {
  const projects = {};
  for (const { student, id, entries } of await submissionsIn(download, [])) {
    projects[student] = await unpack(entries())
      .then((all) => projectIn(id ? withoutCanvasNumbers(all, commands) : all, commands).files)
      .then((files) => Object.fromEntries([...files].map(([path, content]) => [path, `${content}`])))
      .catch(({ message }) => message);
  }
  return projects;
}

const MIXED = {
  "s1/vm.c": "1",
  "s1/.git/HEAD": "left out",
  "s2/hw1/src/vm.c": "2",
  "s2/hw1/src/lib/a.h": "h",
  "s2/README.md": "beside",
  "学生.zip": zipOf({ "作业/vm.c": "3", "__MACOSX/作业/._vm.c": "" }),
  "Ελένη_55_assignsubmission_file_/work.ZIP": zipOf({ "work\\vm.c": "4" }),
  "s5_101_9001_vm.c": "5",
  "s5_101_9002_read_me.txt": "notes",
  "s6_LATE_102_9003_vm-2.c": "6",
  "s7_103_9004_hw-1.zip": zipOf({ "inner.zip": zipOf({ "vm.c": "7" }) }),
  ".DS_Store": "",
  "pl0.json": "{}",
};
const PROJECTS = {
  s1: { "vm.c": "1" },
  s2: { "vm.c": "2", "lib/a.h": "h" },
  学生: { "vm.c": "3" },
  Ελένη_55_assignsubmission_file_: { "vm.c": "4" },
  s5: { "vm.c": "5", "read_me.txt": "notes" },
  s6: { "vm.c": "6" },
  s7: { "vm.c": "7" },
};

test("folders, zips and Canvas's files, also in a download that is itself a zip", async () => {
  expect(await projectsIn(folderWith(MIXED))).toEqual(PROJECTS);
  const wrapped = Object.entries(MIXED).map(([path, content]) => [`hw/${path}`, content]);
  const folder = folderWith({ "flat.zip": zipOf(MIXED), "hw.zip": zipOf([["hw/", ""], ...wrapped]) });
  for (const name of ["flat.zip", "hw.zip"]) expect(await projectsIn(join(folder, name))).toEqual(PROJECTS);
});

test("students with one name stay apart, and one with nothing gets a row", async () => {
  const folder = folderWith({
    "li_1_10_vm.c": "1",
    "li_2_11_vm.c": "2",
    "wu/vm.c": "3",
    "wu.zip": zipOf({ "vm.c": "4" }),
  });
  mkdirSync(join(folder, "late"));
  expect(await projectsIn(folder)).toEqual({
    late: "The submission has no files.",
    li_1: { "vm.c": "1" },
    li_2: { "vm.c": "2" },
    wu: { "vm.c": "3" },
    "wu.zip": { "vm.c": "4" },
  });
});

test("a number that a command or an include names is no mark of Canvas's", async () => {
  const folder = folderWith({ "a_1_1_hw-4.c": '#include "part-1.h"', "a_1_2_part-1.h": "", "a_1_3_Makefile-1": "" });
  expect(Object.keys((await projectsIn(folder, "cc hw-4.c")).a).sort()).toEqual(["Makefile", "hw-4.c", "part-1.h"]);
});

test("a name in a zip may be in GBK", async () => {
  const name = Buffer.from([0xd7, 0xf7, 0xd2, 0xb5, ...Buffer.from(".txt")]);
  expect(
    await projectsIn(
      folderWith({
        "a.zip": zipOf([
          ["vm.c", "1"],
          [name, "2"],
        ]),
      }),
    ),
  ).toEqual({ a: { "vm.c": "1", "作业.txt": "2" } });
});

test.each([
  ["a path that goes up", { "../../vm.c": "" }, /'a.zip' is refused: its path '..\/..\/vm.c' leads out/],
  ["one that goes up later", { "x/../../vm.c": "" }, /leads out/],
  ["one with backslashes", { "..\\vm.c": "" }, /leads out/],
  ["an absolute path", { "/tmp/vm.c": "" }, /leads out/],
  ["a drive", { "C:/vm.c": "" }, /leads out/],
  ["a link to another student", { "vm.c": { isLink: true, content: "../b/vm.c" } }, /its link 'vm.c' leads out/],
  [
    "a stated size that is too large",
    { "vm.c": { content: "", size: 2 ** 31 } },
    /'a.zip' is refused: .* more than 100 MiB/,
  ],
  ["more than its stated size", { "vm.c": { content: "x".repeat(1e6), size: 10 } }, /'a.zip' cannot be read/],
  ["too many files", Array.from({ length: 5001 }, (_, at) => [`${at}`, ""]), /5000 files/],
  ["an escape in an inner zip", { "b.zip": zipOf({ "../x": "" }) }, /'a.zip\/b.zip' is refused/],
])("a zip with %s is refused by name, and the rest go on", async (_, files, message) => {
  expect(await projectsIn(folderWith({ "a.zip": zipOf(files), "b/vm.c": "2" }))).toEqual({
    a: expect.stringMatching(message),
    b: { "vm.c": "2" },
  });
});

test("a broken zip, another kind of archive and a huge folder each get a reason", async () => {
  const folder = folderWith({ "a.zip": "not one", "b.tar.gz": "", "c/vm.c": "" });
  truncateSync(join(folder, "c", "vm.c"), 2 ** 27);
  expect(Object.values(await projectsIn(folder))).toEqual([
    expect.stringMatching(/'a.zip' cannot be read as a zip file/),
    expect.stringMatching(/'b.tar.gz' is not a zip file/),
    expect.stringMatching(/more than 100 MiB/),
  ]);
});

test.skipIf(process.platform === "win32")("a link in a folder is a copy, unless it leads out", async () => {
  const folder = folderWith({ "a/final.c": "1", "b/notes": "" });
  symlinkSync("final.c", join(folder, "a", "vm.c"));
  symlinkSync("../a/final.c", join(folder, "b", "vm.c"));
  expect(await projectsIn(folder)).toEqual({
    a: { "final.c": "1", "vm.c": "1" },
    b: expect.stringMatching(/link 'vm.c' leads out/),
  });
});

test.skipIf(process.platform !== "linux")("a folder's name need not be UTF-8", async () => {
  const folder = folderWith();
  const student = Buffer.concat([Buffer.from(`${folder}/`), Buffer.from([0xd1, 0xa7, 0xc9, 0xfa])]);
  mkdirSync(student);
  writeFileSync(Buffer.concat([student, Buffer.from("/vm.c")]), "1");
  expect(await projectsIn(folder)).toEqual({ 学生: { "vm.c": "1" } });
});

describe("the project", () => {
  const folderIn = (paths, commands) =>
    projectIn(
      new Map(paths.map((path) => [path.replace(/=$/, ""), Buffer.from(path.endsWith("=") ? "" : path)])),
      commands,
    ).folder;

  test.each([
    [["a/Makefile", "a/src/vm.c", "a/src/Makefile", "notes/x"], "make", "a/"],
    [["hw3/lex.c", "hw4/lex.c", "hw4/vm.c"], "cc lex.c; cc vm.c", "hw4/"],
    [["x/y/a.c", "x/readme"], "cc *.c", "x/y/"],
    [["x/a.c", "docs/a.txt"], "for n in a b; do cc $n.c; done", "x/"],
    [["p/src/Main.java"], "javac src/*.java", "p/"],
    [["one/two/a", "one/two/b"], "./build", "one/two/"],
    [["hw/vm.c=", "hw.zip/vm.c="], "cc vm.c", "hw/"],
  ])("of %j, for %s, is in %s", (paths, commands, folder) => expect(folderIn(paths, commands)).toBe(folder));

  test("is not guessed if two folders fit", () => {
    expect(() => folderIn(["old/vm.c", "new/src/vm.c"], "cc vm.c")).toThrow("may be in each of 'old/' and 'new/src/'");
  });
});

test("feedback folders have names that are safe and differ", () => {
  expect(folderNamesFor(["..", "a/b", "a:b", "Li", "li", "nul", "学生", ""])).toEqual([
    "__",
    "a_b",
    "a_b (2)",
    "Li",
    "li (2)",
    "nul_",
    "学生",
    "_",
  ]);
});

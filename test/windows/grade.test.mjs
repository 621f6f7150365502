import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { cmd, crlf, exe, FEW, folderWith } from "./support.mjs";

const handedIn = (folder, bug) => ({
  [`${folder}/bin/vm.exe`]: exe("vm"),
  [`${folder}/bin/Run.bat`]: crlf(`@bin\\vm %1 ${bug}`),
});

test("grade finds each project by a Windows command, and marks it", async () => {
  const folder = folderWith({
    ...handedIn("班/张 三/hw1", ""),
    "班/张 三/notes.txt": "",
    ...handedIn("班/李四", "floor"),
  });
  const line = `pl0 grade 班 --vm "bin\\run {code}" ${FEW.join(" ")}`;
  const refused = await cmd(folder, line);
  assert.equal(refused.status, 2);
  assert.match(refused.stderr, /cannot confine.*it needs Linux.*WSL 2.*--no-sandbox/s);

  const { status, stderr } = await cmd(folder, `${line} --no-sandbox --csv 成绩.csv --out 反馈`);
  assert.equal(status, 0, stderr);
  const csv = readFileSync(join(folder, "成绩.csv"), "utf8");
  assert.match(csv, /^"张 三",graded,100,100,/m);
  assert.match(csv, /^"李四",graded,9\d[.\d]*,100,.*DIV leaves a wrong value/m);
  assert.deepEqual(readdirSync(join(folder, "反馈")).sort(), ["张 三", "李四"]);
});

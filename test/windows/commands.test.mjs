// The commands, typed into cmd.exe, on files as Notepad saves them.
import assert from "node:assert/strict";
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { cmd, crlf, folderWith, pl0, spellingsOf } from "./support.mjs";

const SQUARE = crlf("/* 平方 */", "var x;", "begin", "  read x;", "  write x * x", "end.");
const WRONG = crlf("var x;", "begin", "  x := y", "end.");
const printed = (stdout) => ({ status: 0, stdout, stderr: "" });
const textAt = (...parts) => readFileSync(join(...parts), "utf8");

test("help and version", async () => {
  assert.match((await cmd(folderWith(), "pl0 --help")).stdout, /pl0 verify/);
  assert.match((await cmd(folderWith(), "pl0 --version")).stdout, /\d+\.\d+\.\d+/);
});

test("run takes input from a pipe, a file, and what PowerShell redirects", async () => {
  const folder = folderWith({
    "作业 1/平方.pl0": `\ufeff${SQUARE}`,
    "in.txt": "8\r\n\x1a",
    "wide.txt": Buffer.from("\ufeff9\r\n", "utf16le"),
  });
  assert.deepEqual(await cmd(folder, 'echo 7 | pl0 run "作业 1\\平方.pl0"'), printed("49\n"));
  assert.deepEqual(await cmd(folder, 'pl0 "作业 1/平方.pl0" < in.txt'), printed("64\n"));
  assert.deepEqual(await cmd(folder, 'pl0 ".\\作业 1\\平方.PL0" < wide.txt > out.txt'), printed(""));
  assert.equal(textAt(folder, "out.txt"), "81\n");
  const starved = await cmd(folder, 'pl0 "作业 1\\平方.pl0" < NUL');
  assert.equal(starved.status, 3);
  assert.match(starved.stderr, /平方\.pl0:4:/);
});

test("a long loop gives the same on the fast path", async () => {
  const loop = "var i, s; begin while i < 3000000 do begin i := i + 1; s := s + 2 end; write s end.";
  assert.equal((await pl0(folderWith({ "a.pl0": loop }), ["run", "a.pl0"])).stdout, "6000000\n");
});

test("check expands wildcards in any case, and searches folders", async () => {
  const folder = folderWith({ "源 码/A.PL0": WRONG, "源 码/b.pl0": SQUARE, "源 码/deep/c.pl0": WRONG });
  const placesIn = async (line) => {
    const { status, stdout, stderr } = await cmd(folder, line);
    return [status, ...`${stdout}${stderr}`.match(/^.*:\d+:\d+(?=: error)/gm)];
  };
  assert.deepEqual(await placesIn('pl0 check "源 码\\*.pl0"'), [1, "源 码\\A.PL0:3:8"]);
  assert.deepEqual(await placesIn("pl0 check *\\**\\?.pl0"), [1, "源 码\\A.PL0:3:8", "源 码\\deep\\c.pl0:3:8"]);
  assert.deepEqual(await placesIn(`pl0 check "${folder}\\*\\deep"`), [1, `${folder}\\源 码\\deep\\c.pl0:3:8`]);
  assert.deepEqual(await cmd(folder, "pl0 check *.p"), {
    status: 2,
    stdout: "",
    stderr: "pl0: cannot read *.p: there is no such file or folder\n",
  });
});

test("a pl0.json above the file applies, however the path is written", async () => {
  const folder = folderWith({ "pl0.json": `\ufeff${crlf("{", '"machine": "register"', "}")}`, "src/a.pl0": SQUARE });
  const { stdout } = await pl0(folderWith({ "a.pl0": SQUARE }), ["compile", "a.pl0", "--machine=register", "-o", "-"]);
  assert.match(stdout, /\d/);
  for (const path of spellingsOf(join(folder, "src", "a.pl0")).paths)
    assert.equal((await pl0(folderWith(), ["compile", path, "-o", "-"])).stdout, stdout);
});

test("compile writes code that runs, and compare reads a trace with CRLF", async () => {
  const folder = folderWith({ "平方.pl0": SQUARE, "in.txt": "7\r\n" });
  assert.deepEqual(await cmd(folder, "pl0 compile 平方.pl0 --machine pas-10"), printed(""));
  assert.deepEqual(await cmd(folder, "pl0 平方.pm0 --machine pas-10 < in.txt"), printed("49\n"));
  const { stdout } = await cmd(folder, "pl0 平方.pm0 --machine pas-10 -v < in.txt");
  const compare = (trace) => {
    writeFileSync(join(folder, "trace.txt"), Buffer.from(`\ufeff${trace.replaceAll("\n", "\r\n")}`, "utf16le"));
    return cmd(folder, "pl0 compare 平方.pm0 trace.txt --machine pas-10 < in.txt");
  };
  assert.equal((await compare(stdout)).status, 0);
  const wrong = await compare(stdout.replace(/(?<=MUL.*)49(?=\s*$)/m, "48"));
  assert.equal(wrong.status, 1);
  assert.match(wrong.stdout, /48, but should be 49/);
});

test("compile makes an .exe that reads, recurses deeply and faults", async () => {
  const deep = crlf(
    "var n, depth;",
    "procedure down;",
    "  if depth < n then begin depth := depth + 1; call down; n := n - 1 end;",
    "begin read n; call down; write depth; write 1 / n end.",
  );
  const folder = folderWith({ "深 处.pl0": deep, "in.txt": Buffer.from("\ufeff500000\r\n", "utf16le") });
  assert.deepEqual(await cmd(folder, 'pl0 compile "深 处.pl0" --target exe'), printed(""));
  const { status, stdout, stderr } = await cmd(folder, '"深 处.exe" < in.txt');
  assert.deepEqual([status, stdout.trimEnd()], [3, "500000"]);
  assert.match(stderr, /深 处\.pl0:4:.*zero/);
  for (const target of ["c", "asm"])
    assert.deepEqual(await cmd(folder, `pl0 compile "深 处.pl0" --target ${target}`), printed(""));
  assert.match(textAt(folder, "深 处.c"), /\bmain\(/);
  assert.match(textAt(folder, "深 处.s"), /^main:/m);
  const lacking = await pl0(folder, ["compile", "深 处.pl0", "--target", "exe"], { CC: "C:\\no such\\cc.exe" });
  assert.match(lacking.stderr, /was not found.*MinGW/);
});

test("compile keeps its input under another case, and makes no file of NUL", async () => {
  const folder = folderWith({ "a.pl0": SQUARE });
  assert.match((await cmd(folder, "pl0 compile a.pl0 -o A.PL0")).stderr, /is one of the inputs/);
  assert.deepEqual(await cmd(folder, "pl0 compile a.pl0 -o NUL"), printed(""));
  assert.deepEqual([readdirSync(folder), textAt(folder, "a.pl0")], [["a.pl0"], SQUARE]);
});

test("ast reads a file or standard input", async () => {
  const folder = folderWith({ "a.pl0": SQUARE });
  const named = await cmd(folder, "pl0 ast a.pl0");
  assert.match(named.stdout, /read/i);
  assert.deepEqual(await cmd(folder, "type a.pl0 | pl0 ast -"), named);
});

test("fmt writes in place, and keeps CRLF, the encoding and the name's case", async () => {
  const [untidy, tidy] = [crlf("var x;", "begin", "x:=1", "end."), crlf("var x;", "begin", "  x := 1", "end.")];
  const inGbk = (text) => Buffer.from(`/* \xb1\xe0\xd2\xeb\xd4\xad\xc0\xed */\r\n${text}`, "latin1");
  const folder = folderWith({ "Mixed.pl0": untidy, "国标.pl0": inGbk(untidy), "locked.txt": untidy });
  assert.deepEqual(await cmd(folder, "pl0 fmt --check *.pl0"), { ...printed("Mixed.pl0\n国标.pl0\n"), status: 1 });
  assert.deepEqual(await cmd(folder, "pl0 fmt MIXED.PL0 国*"), printed(""));
  assert.equal(textAt(folder, "Mixed.pl0"), tidy);
  assert.deepEqual(readFileSync(join(folder, "国标.pl0")), inGbk(tidy));
  chmodSync(join(folder, "locked.txt"), 0o444);
  assert.equal((await cmd(folder, "pl0 fmt locked.txt")).stderr, "pl0: cannot write locked.txt: permission denied\n");
  assert.deepEqual(readdirSync(folder).sort(), ["Mixed.pl0", "locked.txt", "国标.pl0"]);
});

test("test marks a class, and leaves out its own cases under another case", async () => {
  const folder = folderWith({
    "班/张 三/a.pl0": SQUARE,
    "班/李四/a.pl0": SQUARE.replace("x * x", "x + x"),
    "班/Cases.txt": crlf("input: 3", "expect: 9"),
  });
  const { status, stdout } = await cmd(folder, "pl0 test 班 --cases 班\\cases.TXT --csv 成绩.csv --junit out.xml");
  assert.equal(status, 1);
  assert.doesNotMatch(stdout, /cases\.txt/i);
  assert.match(textAt(folder, "成绩.csv"), /张 三.*passed.*\s+.*李四.*failed/);
  assert.match(textAt(folder, "out.xml"), /tests="2" failures="1"/);
});

test("single quotes, which cmd.exe passes on, are explained", async () => {
  assert.deepEqual(await cmd(folderWith(), "pl0 verify --vm './vm {code}'"), {
    status: 2,
    stdout: "",
    stderr: "pl0: cmd.exe does not know single quotes. Put the value of --vm in double quotes.\n",
  });
});

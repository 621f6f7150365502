// The autograder in examples/, in the folders that Gradescope's specification describes.
import { chmodSync, copyFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { npm, ROOT, run } from "../../scripts/commands.mjs";
import { HAS_CC, sourceOf } from "../support/submissions.js";

const FIELDS = [
  "score",
  "execution_time",
  "output",
  "output_format",
  "test_output_format",
  "test_name_format",
  "visibility",
  "stdout_visibility",
  "extra_data",
  "tests",
  "leaderboard",
];
const TEST_FIELDS = [
  "score",
  "max_score",
  "status",
  "name",
  "name_format",
  "number",
  "output",
  "output_format",
  "tags",
  "visibility",
  "extra_data",
];

let top;

function submit(files) {
  for (const name of ["submission", "results"]) rmSync(join(top, name), { recursive: true, force: true });
  mkdirSync(join(top, "results"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(top, "submission", name)), { recursive: true });
    writeFileSync(join(top, "submission", name), text);
  }
  run(join(top, "run_autograder"), [], { cwd: top, stdio: "pipe" });
  const results = JSON.parse(readFileSync(join(top, "results", "results.json"), "utf8"));
  expect(FIELDS).toEqual(expect.arrayContaining(Object.keys(results)));
  expect(TEST_FIELDS).toEqual(expect.arrayContaining(results.tests.flatMap(Object.keys)));
  expect(results).toMatchObject({ score: expect.any(Number), output_format: "text", test_output_format: "text" });
  return results;
}

describe.skipIf(process.platform !== "linux" || !HAS_CC)("the example autograder", () => {
  beforeAll(() => {
    top = mkdtempSync(join(tmpdir(), "autograder-"));
    chmodSync(top, 0o755);
    const source = join(top, "source");
    cpSync(join(ROOT, "examples", "gradescope"), source, { recursive: true });
    npm(["pack", "--pack-destination", source], { stdio: "pipe" });
    run("bash", [join(source, "setup.sh")], { stdio: "pipe" });
    copyFileSync(join(source, "run_autograder"), join(top, "run_autograder"));
  }, 120_000);
  afterAll(() => rmSync(top, { recursive: true, force: true }));

  test("gives all points to right work, a level down and with a pl0.json of its own", () => {
    const { score, tests } = submit({
      "hw 4/compiler.c": sourceOf("compiler"),
      "hw 4/vm.c": sourceOf("vm"),
      "hw 4/pl0.json": "{",
    });
    expect([score, tests.filter(({ status }) => status !== "passed")]).toEqual([100, []]);
    expect(tests.find(({ name }) => name === "compiler: steps.pl0")).toMatchObject({ score: 6, max_score: 6 });
  });

  test("shows a bug under the test that it fails", () => {
    const { score, tests } = submit({ "compiler.c": sourceOf("compiler", "read-level"), "vm.c": sourceOf("vm") });
    expect(score).toBeLessThan(100);
    expect(score).toBeCloseTo(tests.reduce((sum, each) => sum + each.score, 0));
    expect(tests[0]).toMatchObject({
      status: "failed",
      output: expect.stringMatching(/STO has the wrong level\n 1 \| var b;/),
    });
  });

  test("says that work which does not build has no mark yet", () => {
    const { output, extra_data } = submit({ "compiler.c": "int main( {" });
    expect([output, extra_data.status]).toEqual([
      expect.stringMatching(/no mark yet.*compiler.c:1:\d+: error/s),
      "ungraded",
    ]);
  });
});

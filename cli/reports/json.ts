import { type FileResult, failuresOf, statusOf } from "./results";

export function jsonReport(files: readonly FileResult[]): string {
  const all = files.flatMap(({ cases }) => cases);
  const failed = failuresOf(all).length;
  const records = files.map((file) => ({
    file: file.path,
    status: statusOf(file),
    reason: file.whySkipped,
    cases: file.cases.map(({ name, failure, expected, actual }) => ({
      name,
      status: failure ? "failed" : "passed",
      message: failure,
      expected,
      actual,
    })),
  }));
  return JSON.stringify({ passed: all.length - failed, failed, files: records }, undefined, 2);
}

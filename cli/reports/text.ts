import { diffArrays } from "diff";
import { count, printable } from "../../text/words";
import { type CaseResult, type FileResult, failuresOf, wasGraded } from "./results";

const CONTEXT = 2;
const MAX_CHANGED = 10;

export function fileReport({ path, cases, whySkipped }: FileResult): string[] {
  if (whySkipped) return [`skip ${printable(path)} (${whySkipped})`];
  const failures = failuresOf(cases);
  return [
    `${failures.length > 0 ? "FAIL" : "ok  "} ${printable(path)} (${cases.length - failures.length}/${cases.length})`,
    ...failures.flatMap((each) => [
      ...`  ${each.name}: ${each.failure}`.split("\n").map(printable),
      ...difference(each).map((line) => `    ${printable(line)}`),
    ]),
  ];
}

/** `lacked` is what the skipped files did not have. */
export function summary(files: readonly FileResult[], lacked: string): string {
  const graded = files.filter(wasGraded);
  const all = graded.flatMap(({ cases }) => cases);
  const [failed, skipped] = [failuresOf(all).length, files.length - graded.length];
  const note = skipped > 0 ? ` (skipped ${count(skipped, "file")} with no ${lacked})` : "";
  return `${all.length - failed} passed, ${failed} failed, in ${count(graded.length, "file")}${note}`;
}

export function difference({ expected, actual }: CaseResult): string[] {
  const parts = diffArrays([...expected], [...actual], { maxEditLength: 1000 });
  if (!parts?.some(({ added, removed }) => added || removed)) return [];
  const lines = parts.flatMap(({ value, added, removed }) => {
    const kept = added || removed ? MAX_CHANGED / 2 : CONTEXT;
    const shown = value.length > 2 * kept + 1 ? [...value.slice(0, kept), "...", ...value.slice(-kept)] : value;
    return shown.map((line) => `${added ? "+" : removed ? "-" : " "} ${line}`);
  });
  return ["- expected, + actual", ...lines];
}

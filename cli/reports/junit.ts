import { type CaseResult, type FileResult, failuresOf } from "./results";
import { difference } from "./text";

const escaped = (text: string): string =>
  text
    .replace(/[^\P{Cc}\n\t]|[\ufffe\uffff]/gu, "\ufffd")
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

function totals(cases: readonly CaseResult[]): string {
  const seconds = cases.reduce((sum, each) => sum + each.seconds, 0);
  return `tests="${cases.length}" failures="${failuresOf(cases).length}" errors="0" time="${seconds.toFixed(3)}"`;
}

function caseElement(path: string, result: CaseResult): string {
  const { name, seconds, failure } = result;
  const open = `    <testcase classname="${escaped(path)}" name="${escaped(name)}" time="${seconds.toFixed(3)}"`;
  if (!failure) return `${open}/>`;
  return `${open}>\n      <failure message="${escaped(failure)}">${escaped(difference(result).join("\n"))}</failure>\n    </testcase>`;
}

export function junitXml(files: readonly FileResult[]): string {
  const suites = files.flatMap(({ path, cases }) => [
    `  <testsuite name="${escaped(path)}" ${totals(cases)}>`,
    ...cases.map((each) => caseElement(path, each)),
    "  </testsuite>",
  ]);
  const head = `<testsuites name="pl0" ${totals(files.flatMap(({ cases }) => cases))}>`;
  return ['<?xml version="1.0" encoding="UTF-8"?>', head, ...suites, "</testsuites>", ""].join("\n");
}

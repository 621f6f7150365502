import { type CaseResult, type FileResult, failuresOf } from "./results";
import { difference } from "./text";

const escaped = (text: string): string =>
  text
    .replace(/[^\P{Cc}\n\t]|[\ufffe\uffff]/gu, "\ufffd")
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A reader would turn an attribute's line ends and tabs into blanks. */
const attribute = (text: string): string =>
  escaped(text).replace(/[\n\t]/g, (character) => `&#${character.charCodeAt(0)};`);

function totals(cases: readonly CaseResult[]): string {
  const seconds = cases.reduce((sum, each) => sum + each.seconds, 0);
  const untested = cases.filter(({ whyUntested }) => whyUntested).length;
  return `tests="${cases.length}" failures="${failuresOf(cases).length}" errors="0"${untested > 0 ? ` skipped="${untested}"` : ""} time="${seconds.toFixed(3)}"`;
}

function caseElement(path: string, result: CaseResult): string {
  const { name, seconds, failure, whyUntested } = result;
  const open = `    <testcase classname="${attribute(path)}" name="${attribute(name)}" time="${seconds.toFixed(3)}"`;
  if (whyUntested) return `${open}>\n      <skipped message="${attribute(whyUntested)}"/>\n    </testcase>`;
  if (!failure) return `${open}/>`;
  return `${open}>\n      <failure message="${attribute(failure)}">${escaped(difference(result).join("\n"))}</failure>\n    </testcase>`;
}

export function junitXml(files: readonly FileResult[]): string {
  const suites = files.flatMap(({ path, cases }) => [
    `  <testsuite name="${attribute(path)}" ${totals(cases)}>`,
    ...cases.map((each) => caseElement(path, each)),
    "  </testsuite>",
  ]);
  const head = `<testsuites name="pl0" ${totals(files.flatMap(({ cases }) => cases))}>`;
  return ['<?xml version="1.0" encoding="UTF-8"?>', head, ...suites, "</testsuites>", ""].join("\n");
}

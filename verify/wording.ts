// What the command line and the editor both say of a verification.
import type { Finding } from "./causes";
import { expectedOf } from "./saved";
import type { Stage } from "./tool";
import type { Group } from "./verify";

export const STAGE_TITLES: Record<Stage, string> = { compiler: "Your compiler", vm: "Your machine" };

export const GROUP_TITLES: Record<Group, string> = {
  ladder: "Features",
  errors: "Classic errors",
  random: "Random programs",
  own: "Your programs",
};

const MAX_VALUES = 12;

const listed = (values: readonly (string | number)[]): string =>
  [...values.slice(0, MAX_VALUES), ...(values.length > MAX_VALUES ? ["..."] : [])].join(" ") || "nothing";

export function resultsOf(finding: Finding): string[] {
  const { trial, flaw } = finding;
  return [
    ...(trial.input.length > 0 ? [`input:    ${listed(trial.input)}`] : []),
    `expected: ${listed(expectedOf(finding))}`,
    `actual:   ${listed(flaw.actual)}`,
  ];
}

export function describeFinding(finding: Finding): string[] {
  const lines = finding.trial.file.text.trimEnd().split(/\r?\n/);
  const numbered = lines.map((line, index) => `${`${index + 1}`.padStart(2)} | ${line}`);
  return [...numbered, ...resultsOf(finding), ...finding.message.split("\n")];
}

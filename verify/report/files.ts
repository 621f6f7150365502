// A finding as files that F5 and `pl0 test` can open.
import { presetNamed, writeComment } from "../../compiler";
import { expectationOf } from "../../grading/cases";
import { configText } from "../../tooling/settings/config-text";
import { CONFIG_NAME } from "../../tooling/settings/find-config";
import type { Finding } from "../findings";
import type { Target } from "../target";

/** It tells a `pl0.json` that may be replaced from the user's own. */
export const CONFIG_MARK = "// Written by pl0 verify.";

export interface SavedFile {
  readonly name: string;
  readonly text: string;
}

export const expectedOf = ({ expected, program: { reference } }: Finding): string[] => [
  ...(expected ?? reference?.output ?? ["error"]),
];

/** The program, and then the code if there is any. */
export function filesOf(finding: Finding, number: number, { dialect }: Target): SavedFile[] {
  const { stage, program, code } = finding;
  const directives = [
    ...(program.input.length > 0 ? [`input: ${program.input.join(" ")}`] : []),
    `expect: ${program.reference?.output.map(expectationOf).join(" ") ?? "error"}`.trimEnd(),
  ];
  const comments = directives.map((text) => `${(writeComment(` ${text} `, dialect) ?? `/* ${text} */`).trimEnd()}\n`);
  // Below the program, so that its lines keep the numbers that the message gives them.
  const source = { name: `${number}-${stage}.pl0`, text: `${program.file.text.trimEnd()}\n${comments.join("")}` };
  return code?.trim() ? [source, { name: `${number}-${stage}.pm0`, text: code }] : [source];
}

/** Where the dialect has no comments, these files need some. */
export function configOf({ dialect, model, io }: Target): SavedFile {
  const hasComments = writeComment("", dialect) !== undefined;
  const comments = hasComments ? dialect.comments : { line: [], block: [["/*", "*/"] as const] };
  const preset = presetNamed(dialect.name);
  const own = preset && hasComments ? preset : { ...dialect, comments };
  return { name: CONFIG_NAME, text: `${CONFIG_MARK}\n${configText(own, model, io)}` };
}

// A finding as files that F5 and `pl0 test` can open.
import { presetNamed, writeComment } from "../compiler";
import { expectationOf } from "../grading/cases";
import { configText } from "../tooling/settings/config-text";
import { CONFIG_NAME } from "../tooling/settings/find-config";
import type { Finding } from "./causes";
import type { Target } from "./target";

/** It tells a `pl0.json` that may be replaced from the user's own. */
export const CONFIG_MARK = "// Written by pl0 verify.";

export interface SavedFile {
  readonly name: string;
  readonly text: string;
}

export const expectedOf = ({ trial: { run } }: Finding): string[] => [...(run?.output ?? ["error"])];

/** The program, and then the code if there is any. */
export function filesOf(finding: Finding, number: number, { dialect }: Target): SavedFile[] {
  const { stage, trial, flaw } = finding;
  const directives = [
    ...(trial.input.length > 0 ? [`input: ${trial.input.join(" ")}`] : []),
    `expect: ${trial.run?.output.map(expectationOf).join(" ") ?? "error"}`.trimEnd(),
  ];
  const comments = directives.map((text) => `${(writeComment(` ${text} `, dialect) ?? `/* ${text} */`).trimEnd()}\n`);
  // Below the program, so that its lines keep the numbers that the message gives them.
  const program = { name: `${number}-${stage}.pl0`, text: `${trial.file.text.trimEnd()}\n${comments.join("")}` };
  return flaw.code?.trim() ? [program, { name: `${number}-${stage}.pm0`, text: flaw.code }] : [program];
}

/** Where the dialect has no comments, these files need some. */
export function configOf({ dialect, model, io }: Target): SavedFile {
  const hasComments = writeComment("", dialect) !== undefined;
  const comments = hasComments ? dialect.comments : { line: [], block: [["/*", "*/"] as const] };
  const preset = presetNamed(dialect.name);
  const own = preset && hasComments ? preset : { ...dialect, comments };
  return { name: CONFIG_NAME, text: `${CONFIG_MARK}\n${configText(own, model, io)}` };
}

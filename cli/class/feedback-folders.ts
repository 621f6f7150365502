// A folder for each student, with the feedback and the programs that show the bugs.
import { rmSync } from "node:fs";
import { join } from "node:path";
import type { SavedFile } from "../../verify/report/files";
import { STAGES } from "../../verify/tools/tool";
import { namesIn } from "../paths";
import { makeFolder, writeOutput } from "../write-file";
import { distinct } from "./download";

const MAX_NAME_LENGTH = 60;
const FINDING_NAME = new RegExp(`^\\d+-(?:${STAGES.join("|")})\\.p[lm]0$`);

/** Names that every system allows, and that stay inside the folder. */
export const folderNamesFor = (students: readonly string[]): string[] =>
  distinct(
    students.map((name) =>
      [...name]
        .slice(0, MAX_NAME_LENGTH)
        .join("")
        .replace(/[\p{Cc}\p{Cs}/\\:*?"<>|]|^\.|[. ]$|^$/gu, "_")
        .replace(/^(?:con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, "$&_"),
    ),
  );

/** The findings of an earlier run go, once this run's are written. */
export function saveFeedback(folder: string, files: readonly SavedFile[]): void {
  makeFolder(folder);
  for (const { name, text } of files) writeOutput(join(folder, name), text);
  for (const name of namesIn(folder))
    if (FINDING_NAME.test(name) && !files.some((file) => file.name === name)) rmSync(join(folder, name));
}
